/* Which columns of a table of points are its coordinates, and which its values. */
#include "io/table.h"

#include "core/numbers.h"
#include "io/axes.h"
#include "io/names.h"

static span name_of(const lsbp_table *table, int64_t column)
{
    return span_of(lsbp_table_column_name(table, column));
}

static lsbp_status refuse_columns(const lsbp_table *table)
{
    set_message("%s; the columns are", lsbp_last_error());
    for (int64_t c = 0; c < smaller(table->column_count, 12); c++)
        set_message("%s%s \"%s\"", lsbp_last_error(), c ? "," : "",
                    span_excerpt(name_of(table, c)).text);
    return TABLE_FAULT(table, 0, 0, "%s%s", lsbp_last_error(),
                       table->column_count > 12 ? " and more" : "");
}

#define COLUMN_FAULT(table, ...) (set_message(__VA_ARGS__), refuse_columns(table))

static lsbp_status check_complete(const lsbp_table *table, int64_t column)
{
    const table_column *const own = &table->columns[column];
    return own->bad_row < 0 ? LSBP_OK
                            : table_refuse_cell(table, own->bad_row, column, own->bad_text.text);
}

/* A flat mesh's table may have a coordinate more, which is constant. */
static lsbp_status keep_coordinates(point_columns *chosen, int count, const int64_t *columns)
{
    const lsbp_table *const table = chosen->table;
    double lower[MAX_DIM];
    double upper[MAX_DIM];
    for (int j = 0; j < count; j++) {
        TRY(check_complete(table, columns[j]));
        lower[j] = upper[j] = table_value(table, 0, columns[j]);
        for (int64_t r = 1; r < table->row_count; r++) {
            lower[j] = fmin(lower[j], table_value(table, r, columns[j]));
            upper[j] = fmax(upper[j], table_value(table, r, columns[j]));
        }
    }
    char axes[MAX_DIM + 1];
    if (!keep_varying_axes(count, lower, upper, chosen->dim, axes))
        return TABLE_FAULT(table, 0, columns[count - 1],
                           "the points vary in more coordinates than the %d that the mesh has",
                           chosen->dim);
    for (int j = 0; j < chosen->dim; j++)
        chosen->coordinate[j] = columns[axes[j] - 'x'];
    return LSBP_OK;
}

static lsbp_status find_named_axes(const point_columns *chosen, int *count, int64_t *columns)
{
    const lsbp_table *const table = chosen->table;
    for (int axis = 0; axis < MAX_DIM; axis++)
        for (int64_t c = 0, found = 0; c < table->column_count; c++) {
            if (c == chosen->value || axis_named(name_of(table, c)) != axis)
                continue;
            if (found++)
                return COLUMN_FAULT(table, "two columns are named %c", "xyz"[axis]);
            columns[(*count)++] = c;
        }
    return LSBP_OK;
}

static bool rises_by(const lsbp_table *table, int64_t column, double step)
{
    for (int64_t r = 0; r < table->row_count; r++)
        if (table_value(table, r, column) != table_value(table, 0, column) + step * (double)r)
            return false;
    return true;
}

static bool holds_numbers(const lsbp_table *table, int64_t column)
{
    for (int64_t r = 0; r < table->row_count; r++)
        if (!isnan(table_value(table, r, column)))
            return true;
    return false;
}

static lsbp_status find_named_value(point_columns *chosen, const char *name)
{
    const lsbp_table *const table = chosen->table;
    for (int loose = 0; loose <= 1; loose++) {
        int64_t matches = 0;
        for (int64_t c = 0; c < table->column_count; c++) {
            const span own = name_of(table, c);
            if (loose ? spans_match(own, span_of(name)) ||
                            spans_match(without_unit(own), span_of(name))
                      : strcmp(own.start, name) == 0) {
                chosen->value = c;
                matches++;
            }
        }
        if (matches == 1)
            return LSBP_OK;
        if (matches > 1)
            return COLUMN_FAULT(table, "several columns are named \"%.128s\"", name);
    }
    return COLUMN_FAULT(table, "no column is named \"%.128s\"", name);
}

/* A column of text is taken only if there is no other, so that its first cell is reported. */
static lsbp_status find_only_value(point_columns *chosen, int *count, const int64_t *columns)
{
    const lsbp_table *const table = chosen->table;
    int64_t candidates = 0;
    for (int64_t c = 0; c < table->column_count; c++) {
        const span name = name_of(table, c);
        if (axis_named(name) >= 0 || (span_size(name) == 0 && rises_by(table, c, 1)) ||
            names_an_index(name))
            continue;
        const bool numeric = holds_numbers(table, c);
        chosen->value = numeric || chosen->value < 0 ? c : chosen->value;
        candidates += numeric;
    }
    /* A graph y(x) or z(x, y) has its values in the coordinate that the mesh lacks. */
    if (chosen->value < 0 && *count == chosen->dim + 1 && !rises_by(table, columns[*count - 1], 0))
        chosen->value = columns[--*count];
    if (chosen->value < 0)
        return COLUMN_FAULT(table, "the table has no column of values");
    if (candidates > 1)
        return COLUMN_FAULT(table, "several columns could be the values, so name one (--column)");
    return LSBP_OK;
}

/* With no names to go by: perhaps the rows' numbers, the coordinates, and the value. */
static lsbp_status choose_by_place(point_columns *chosen, int *count, int64_t *columns)
{
    const lsbp_table *const table = chosen->table;
    const int64_t first = table->column_count == chosen->dim + 2 && rises_by(table, 0, 1);
    const int64_t width = table->column_count - first;
    if (width != chosen->dim + 1 && width != MAX_DIM + 1)
        return TABLE_FAULT(table, 0, 0,
                           "a table for a %dD mesh needs a header that names x, y and z, or just "
                           "%d columns, coordinates first, but this has %" PRId64,
                           chosen->dim, chosen->dim + 1, table->column_count);
    for (*count = 0; *count < width - 1; ++*count)
        columns[*count] = first + *count;
    if (chosen->value < 0)
        chosen->value = table->column_count - 1;
    return LSBP_OK;
}

lsbp_status choose_columns(const lsbp_table *table, int dim, const char *name,
                           point_columns *chosen)
{
    *chosen = (point_columns){.table = table, .dim = dim, .value = -1};
    int count = 0;
    int64_t columns[MAX_DIM] = {0};
    if (name)
        TRY(find_named_value(chosen, name));
    TRY(find_named_axes(chosen, &count, columns));
    if (count == 0)
        TRY(choose_by_place(chosen, &count, columns));
    else if (count < dim)
        return COLUMN_FAULT(table, "the mesh is %dD, but the table names %d of x, y and z", dim,
                            count);
    else if (!name)
        TRY(find_only_value(chosen, &count, columns));
    TRY(keep_coordinates(chosen, count, columns));
    return check_complete(table, chosen->value);
}

/* A column has a fixed number of decimals, or of significant digits. Numbers with more digits than
 * single precision has may still have been stored in it. */
double point_rounding(const point_columns *points, int axis, double x)
{
    const table_column *const column = &points->table->columns[points->coordinate[axis]];
    const double leading_place = x != 0 ? floor(log10(fabs(x))) : DBL_MIN_10_EXP;
    const double place = fmax(column->last_place, leading_place + 1 - column->digits);
    return 0.501 * pow(10, place) + FLT_EPSILON * fabs(x);
}

/* Which columns of a table of points are its coordinates, and which its values. */
#include "io/table.h"

#include "core/numbers.h"
#include "io/axes.h"

static span without_unit(span name)
{
    const char *end = name.start;
    while (end < name.end && !strchr("([{/,", *end))
        end++;
    return span_trim((span){name.start, end});
}

/* Takes "X", "x (mm)", "pos_x" and ParaView's "Points:0", but not "x velocity". */
int axis_named(span name)
{
    name = without_unit(name);
    if (span_among(name, "Points:0|Points:1|Points:2|Points_0|Points_1|Points_2|"))
        return name.end[-1] - '0';
    int axis = -1;
    for (span word = {name.start, name.start}; word.start < name.end; word.start = ++word.end) {
        while (word.end < name.end && !strchr(" _-.:#", *word.end))
            word.end++;
        if (axis < 0 && span_among(word, "x|y|z|"))
            axis = lower_case(*word.start) - 'x';
        else if (!span_among(word,
                             "|coord|coords|coordinate|coordinates|pos|position|location|"
                             "point|points|node|axis|in|m|km|cm|mm|um|\u00B5m|\u03BCm|nm|ft|px|"))
            return -1;
    }
    return axis;
}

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

static lsbp_status find_named_axes(const lsbp_table *table, int *count, int64_t *columns)
{
    for (int axis = 0; axis < MAX_DIM; axis++)
        for (int64_t c = 0, found = 0; c < table->column_count; c++) {
            if (axis_named(name_of(table, c)) != axis)
                continue;
            if (found++)
                return COLUMN_FAULT(table, "two columns are named %c", "xyz"[axis]);
            columns[(*count)++] = c;
        }
    return LSBP_OK;
}

static bool numbers_the_rows(const lsbp_table *table, int64_t column)
{
    for (int64_t r = 0; r < table->row_count; r++)
        if (table_value(table, r, column) != table_value(table, 0, column) + (double)r)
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
static lsbp_status find_only_value(point_columns *chosen)
{
    const lsbp_table *const table = chosen->table;
    int64_t candidates = 0;
    chosen->value = -1;
    for (int64_t c = 0; c < table->column_count; c++) {
        const span name = name_of(table, c);
        if (axis_named(name) >= 0 || (span_size(name) == 0 && numbers_the_rows(table, c)) ||
            span_among(name, "id|index|node|node id|node_id|nodeid|node number|nodenumber|point|"
                             "point id|row|nr|no.|#|Unnamed: 0|"))
            continue;
        const bool numeric = holds_numbers(table, c);
        chosen->value = numeric || chosen->value < 0 ? c : chosen->value;
        candidates += numeric;
    }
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
    const int64_t first = table->column_count == chosen->dim + 2 && numbers_the_rows(table, 0);
    const int64_t width = table->column_count - first;
    if (width != chosen->dim + 1 && width != MAX_DIM + 1)
        return TABLE_FAULT(table, 0, 0,
                           "a table for a %dD mesh needs a header that names x, y and z, or just "
                           "%d columns, coordinates first, but this has %" PRId64,
                           chosen->dim, chosen->dim + 1, table->column_count);
    for (*count = 0; *count < width - 1; ++*count)
        columns[*count] = first + *count;
    chosen->value = table->column_count - 1;
    return LSBP_OK;
}

lsbp_status choose_columns(const lsbp_table *table, int dim, const char *name,
                           point_columns *chosen)
{
    *chosen = (point_columns){.table = table, .dim = dim};
    int count = 0;
    int64_t columns[MAX_DIM] = {0};
    TRY(find_named_axes(table, &count, columns));
    if (count == 0)
        TRY(choose_by_place(chosen, &count, columns));
    else if (count < dim)
        return COLUMN_FAULT(table, "the mesh is %dD, but the table names %d of x, y and z", dim,
                            count);
    else if (!name)
        TRY(find_only_value(chosen));
    if (name)
        TRY(find_named_value(chosen, name));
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

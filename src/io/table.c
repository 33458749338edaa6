#include "io/table.h"

#include "core/numbers.h"
#include "io/number.h"
#include "io/output.h"

lsbp_status table_allocate(const char *path, int64_t row_count, int64_t column_count,
                           lsbp_table **result)
{
    REQUIRE(row_count <= LSBP_MAX_NODES && column_count <= LSBP_MAX_NODES, LSBP_ERROR_LIMIT,
            "%.400s has %" PRId64 " rows and %" PRId64 " columns, past the limit of %d", path,
            row_count, column_count, LSBP_MAX_NODES);
    TRY(memory_require(sizeof(double) * (double)row_count * (double)column_count, path));
    OWNED(lsbp_table_destroy) lsbp_table *table = NULL;
    TRY(ALLOCATE(table, 1));
    table->row_count = row_count;
    table->column_count = column_count;
    TRY(span_copy(span_of(path), &table->path));
    TRY(ALLOCATE(table->values, row_count * column_count));
    *result = TAKE(table);
    return LSBP_OK;
}

lsbp_status table_add_columns(lsbp_table *table)
{
    TRY(ALLOCATE(table->columns, table->column_count));
    for (int64_t c = 0; c < table->column_count; c++)
        table->columns[c] =
            (table_column){.digits = DBL_DECIMAL_DIG, .last_place = DBL_MIN_10_EXP, .bad_row = -1};
    return LSBP_OK;
}

lsbp_status table_refuse_cell(const lsbp_table *table, int64_t row, int64_t column,
                              const char *text)
{
    const int64_t line = table_line(table, row);
    const int64_t place = table->first_column + column + 1;
    if (!*text)
        return FAULT(table->path, line, place,
                     "the cell in line %" PRId64 ", column %" PRId64
                     " is empty, but needs a number",
                     line, place);
    return FAULT(table->path, line, place,
                 "\"%s\" in line %" PRId64 ", column %" PRId64 " is not a finite number", text,
                 line, place);
}

lsbp_status lsbp_table_create(int64_t row_count, int64_t column_count, const double *values,
                              lsbp_table **table)
{
    CLEAR_OUTPUT(table);
    REQUIRE_GIVEN(values);
    REQUIRE(row_count >= 1 && column_count >= 1, LSBP_ERROR_ARGUMENT,
            "a table needs a row and a column, but has %" PRId64 " and %" PRId64, row_count,
            column_count);
    OWNED(lsbp_table_destroy) lsbp_table *made = NULL;
    TRY(table_allocate("the table", row_count, column_count, &made));
    TRY(require_finite("a table's values", row_count * column_count, values));
    COPY(made->values, values, row_count * column_count);
    *table = TAKE(made);
    return LSBP_OK;
}

static lsbp_status check_column(const lsbp_table *table, int64_t column)
{
    REQUIRE(column >= 0 && column < table->column_count, LSBP_ERROR_ARGUMENT,
            "there is no column %" PRId64 ": they run from 0 to %" PRId64, column,
            table->column_count - 1);
    return LSBP_OK;
}

lsbp_status lsbp_table_set_column_name(lsbp_table *table, int64_t column, const char *name)
{
    REQUIRE_GIVEN(table);
    REQUIRE_GIVEN(name);
    TRY(check_column(table, column));
    SCOPED char *own = NULL;
    TRY(span_copy(span_of(name), &own));
    if (!table->columns)
        TRY(table_add_columns(table));
    free(table->columns[column].name);
    table->columns[column].name = TAKE(own);
    return LSBP_OK;
}

void lsbp_table_destroy(lsbp_table **table)
{
    lsbp_table *const own = table ? TAKE(*table) : NULL;
    if (!WAS_LAST(own))
        return;
    for (int64_t c = 0; own->columns && c < own->column_count; c++)
        free(own->columns[c].name);
    free(own->columns);
    free(own->values);
    free(own->path);
    free(own->lines);
    free(own);
}

int64_t lsbp_table_row_count(const lsbp_table *table)
{
    return VALUE_OR(table, table->row_count, 0);
}

int64_t lsbp_table_column_count(const lsbp_table *table)
{
    return VALUE_OR(table, table->column_count, 0);
}

const char *lsbp_table_column_name(const lsbp_table *table, int64_t column)
{
    const bool named = table && check_column(table, column) == LSBP_OK && table->columns &&
                       table->columns[column].name;
    return VALUE_OR(table, named ? table->columns[column].name : "", "");
}

const char *lsbp_table_layout(const lsbp_table *table)
{
    return VALUE_OR(table, table->layout, "");
}

lsbp_status lsbp_table_get_values(const lsbp_table *table, int64_t count, double *values)
{
    REQUIRE_GIVEN(table);
    REQUIRE_GIVEN(values);
    REQUIRE_LENGTH(count, table->row_count * table->column_count);
    COPY(values, table->values, count);
    return LSBP_OK;
}

/* A leading apostrophe keeps a spreadsheet from running a name as a formula. */
static void write_name(output *out, const char *name)
{
    const char first = *span_trim(span_of(name)).start;
    const bool formula = first && strchr("=+-@", first);
    const bool quoted = strpbrk(name, ",;\"#%!/ ") != NULL;
    output_text(out, quoted ? "\"" : "");
    output_text(out, formula ? "'" : "");
    for (const char *c = name; *c; c++)
        output_bytes(out, *c == '"' ? "\"\"" : c, 1 + (*c == '"'));
    output_text(out, quoted ? "\"" : "");
}

/* Whole numbers get ".0", so that no row is taken for labels, nor a comma for a decimal mark. */
static void write_value(output *out, double value)
{
    const numeral written = number_format(value);
    output_text(out, written.text);
    output_text(out, strpbrk(written.text, ".en") ? "" : ".0");
}

lsbp_status lsbp_table_write_csv(const lsbp_table *table, const char *path)
{
    REQUIRE_GIVEN(table);
    REQUIRE_GIVEN(path);
    OWNED(output_abandon) output out = {0};
    TRY(output_open(path, &out));
    bool named = false;
    for (int64_t c = 0; c < table->column_count; c++)
        named |= *lsbp_table_column_name(table, c) != '\0';
    for (int64_t r = named ? -1 : 0; r < table->row_count; r++)
        for (int64_t c = 0; c < table->column_count; c++) {
            if (r < 0)
                write_name(&out, lsbp_table_column_name(table, c));
            else
                write_value(&out, table_value(table, r, c));
            output_text(&out, c + 1 < table->column_count ? "," : "\n");
        }
    return output_commit(&out);
}

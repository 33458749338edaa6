/* From a text of numbers to a table. */
#include "io/table.h"

#include "core/numbers.h"
#include "io/names.h"
#include "io/sheet.h"

static lsbp_status check_options(int options)
{
    REQUIRE(options >= 0 && options < 2 * LSBP_READ_NO_INDEX, LSBP_ERROR_ARGUMENT,
            "the options %d are not made of LSBP_READ_ bits", options);
    for (int bit = LSBP_READ_DECIMAL_POINT; bit < LSBP_READ_NO_INDEX; bit *= 4)
        REQUIRE(!(options & bit) || !(options & 2 * bit), LSBP_ERROR_ARGUMENT,
                "the options %d and %d contradict each other", bit, 2 * bit);
    return LSBP_OK;
}

static bool read_cell(const sheet *s, span cell, number *read)
{
    return number_parse(cell, s->mark, read) && isfinite(read->value);
}

static void body_clear(sheet_body *body)
{
    free(body->values);
    free(body->whole);
}

static lsbp_status read_body(const sheet *s, sheet_body *body)
{
    body->rows = s->end - s->first;
    body->columns = s->width;
    TRY(ALLOCATE(body->values, body->rows * body->columns));
    TRY(ALLOCATE(body->whole, body->rows * body->columns));
    for (int64_t r = 0, k = 0; r < body->rows; r++) {
        cell_cursor cursor = cells_of(s->rows[s->first + r].text, s->separator);
        for (int64_t c = 0; c < body->columns; c++, k++) {
            span cell;
            number read;
            next_cell(&cursor, &cell);
            body->values[k] = read_cell(s, cell, &read) ? read.value : NAN;
            body->whole[k] = !isnan(body->values[k]) && read.whole;
        }
    }
    return LSBP_OK;
}

/* From here on, the sheet's first row is the table's. */
static lsbp_status check_grid(const sheet *s, const lsbp_table *table)
{
    for (int64_t r = 0; r < table->row_count; r++)
        for (int64_t c = 0; c < table->column_count; c++)
            if (isnan(table_value(table, r, c))) {
                const span cell =
                    cell_at(s->rows[s->first + r].text, s->separator, table->first_column + c);
                return table_refuse_cell(table, r, c, span_excerpt(cell).text);
            }
    return LSBP_OK;
}

static cell_cursor cells_from(span line, char separator, int64_t column)
{
    cell_cursor cursor = cells_of(line, separator);
    for (span cell; column > 0; column--)
        next_cell(&cursor, &cell);
    return cursor;
}

static lsbp_status name_columns(const sheet *s, lsbp_table *table)
{
    const int64_t shift = s->width - s->header.width;
    cell_cursor cursor =
        cells_from(s->header.text, s->header_separator, table->first_column - shift);
    span cell;
    for (int64_t c = larger(shift - table->first_column, 0);
         c < table->column_count && next_cell(&cursor, &cell); c++) {
        TRY(span_copy(cell, &table->columns[c].name));
        char *out = table->columns[c].name;
        for (const char *in = out; (*out = *in) != '\0'; out++)
            in += in[0] == '"' && in[1] == '"' ? 2 : 1;
    }
    return LSBP_OK;
}

static lsbp_status describe_columns(const sheet *s, lsbp_table *table)
{
    TRY(table_add_columns(table));
    for (int64_t c = 0; c < table->column_count; c++) {
        table->columns[c].digits = 1;
        table->columns[c].last_place = 0;
    }
    for (int64_t r = 0; r < table->row_count; r++) {
        cell_cursor cursor =
            cells_from(s->rows[s->first + r].text, s->separator, table->first_column);
        for (table_column *c = table->columns; c < table->columns + table->column_count; c++) {
            span cell;
            number read;
            next_cell(&cursor, &cell);
            if (read_cell(s, cell, &read)) {
                c->digits = (int)larger(c->digits, read.digits);
                c->last_place = (int)smaller(c->last_place, read.last_place);
            } else if (c->bad_row < 0) {
                c->bad_row = r;
                c->bad_text = span_excerpt(cell);
            }
        }
    }
    return s->header.width ? name_columns(s, table) : LSBP_OK;
}

static void describe_layout(const sheet *s, bool numbered_header, lsbp_table *table)
{
    const char *const separator = s->width == 1          ? "one column"
                                  : s->separator == ','  ? "separated by commas"
                                  : s->separator == ';'  ? "separated by semicolons"
                                  : s->separator == '\t' ? "separated by tabs"
                                  : s->separator == '|'  ? "separated by bars"
                                                         : "separated by spaces";
    char skipped[64] = "";
    if (s->skipped > 0)
        format_text(skipped, sizeof skipped, ", %" PRId64 " line%s of text skipped", s->skipped,
                    s->skipped == 1 ? "" : "s");
    format_text(table->layout, sizeof table->layout, "%s%s%s%s%s%s%s", separator,
                s->mark == ',' ? ", decimal commas" : "", s->file->encoding ? ", " : "",
                s->file->encoding ? s->file->encoding : "",
                s->header.width || numbered_header ? ", a header row" : "",
                table->first_column ? ", an index column" : "", skipped);
}

static lsbp_status cut_out(const sheet *s, const sheet_body *body, bool header, bool index,
                           lsbp_table **result)
{
    if (body->rows == header || body->columns == index)
        return FAULT(s->file->path, s->rows[s->end - 1].line, 1,
                     "no numbers are left beside the labels");
    TRY(table_allocate(s->file->path, body->rows - header, body->columns - index, result));
    lsbp_table *const table = *result;
    table->first_column = index;
    TRY(ALLOCATE(table->lines, table->row_count));
    for (int64_t r = 0; r < table->row_count; r++) {
        table->lines[r] = s->rows[s->first + r].line;
        COPY(table->values + r * table->column_count,
             body->values + (r + header) * body->columns + index, table->column_count);
    }
    return LSBP_OK;
}

static bool heads_points(const sheet *s)
{
    return s->header.width > 1 && names_an_axis(s->header.text, s->header_separator) &&
           (s->width <= MAX_DIM + 1 || axis_named(cell_at(s->header.text, s->separator, 1)) >= 0);
}

lsbp_status table_parse(source *file, bool points, int options, lsbp_table **result)
{
    TRY(source_decode(file));
    OWNED(sheet_clear) sheet s = {.file = file, .points = points, .options = options};
    TRY(sheet_survey(&s));
    REQUIRE(points || (options & LSBP_READ_HEADER) || !heads_points(&s), LSBP_ERROR_UNSUPPORTED,
            "%.400s:%" PRId64 ":1: the header \"%s\" names coordinates, so this is not a grid but "
            "a table of points, which needs a mesh (--mesh)",
            file->path, s.header.line, span_excerpt(s.header.text).text);
    TRY(sheet_find_mark(&s));
    OWNED(body_clear) sheet_body body = {0};
    TRY(read_body(&s, &body));
    labelling header = LABELS_NO;
    labelling index = LABELS_NO;
    sheet_find_labels(&s, &body, &header, &index);
    s.first += header == LABELS_YES;
    OWNED(lsbp_table_destroy) lsbp_table *table = NULL;
    TRY(cut_out(&s, &body, header == LABELS_YES, index == LABELS_YES, &table));
    TRY(points ? describe_columns(&s, table) : check_grid(&s, table));
    if (header == LABELS_PERHAPS || index == LABELS_PERHAPS)
        return TABLE_FAULT(table, 0, 0, "the first %s counts up, so it may be labels or data: %s",
                           header == LABELS_PERHAPS ? "row" : "column",
                           header == LABELS_PERHAPS ? "state which (--header yes or --header no)"
                                                    : "state which (--index yes or --index no)");
    describe_layout(&s, header == LABELS_YES, table);
    *result = TAKE(table);
    return LSBP_OK;
}

static lsbp_status read_table(const char *path, bool points, int options, lsbp_table **table)
{
    TRY(check_options(options));
    OWNED(source_clear) source file = {0};
    TRY(source_read(path, &file));
    return table_parse(&file, points, options, table);
}

lsbp_status lsbp_table_read_grid(const char *path, int options, lsbp_table **table)
{
    CLEAR_OUTPUT(table);
    REQUIRE_GIVEN(path);
    return read_table(path, false, options, table);
}

lsbp_status lsbp_table_read_points(const char *path, int options, lsbp_table **table)
{
    CLEAR_OUTPUT(table);
    REQUIRE_GIVEN(path);
    return read_table(path, true, options, table);
}

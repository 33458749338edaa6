#include "io/sheet.h"

#include "core/numbers.h"
#include "io/names.h"

#include <backpar/io.h>

void sheet_clear(sheet *s)
{
    free(s->rows);
}

static sheet_row measure_row(span text, char separator, int64_t line)
{
    sheet_row row = {.text = text, .line = line};
    cell_cursor cursor = cells_of(text, separator);
    for (span cell; next_cell(&cursor, &cell);) {
        const cell_kind kind = classify_cell(cell);
        row.cells++;
        row.width = kind == CELL_EMPTY ? row.width : row.cells;
        row.numbers += kind == CELL_NUMBER || kind == CELL_GAP;
        row.texts += kind == CELL_TEXT;
    }
    if (row.cells == 1 && span_starts(text, "\"\"")) /* as pandas marks a gap in a lone column */
        row.width = row.numbers = 1;
    return row;
}

static span without_mark(span comment)
{
    while (comment.start < comment.end && strchr("#%!/ \t", *comment.start))
        comment.start++;
    return comment;
}

/* A remark after the numbers starts with " # ". */
static span without_remark(span line)
{
    for (const char *c = line.start; c < line.end && *c != '"'; c++)
        if (*c == '#' && c > line.start && is_space(c[-1]) && c + 1 < line.end && c[1] == ' ')
            return (span){line.start, c};
    return line;
}

/* Old programs end a text with Ctrl-Z. */
static span text_of(const source *file)
{
    const bool marked = file->size > 0 && file->bytes[file->size - 1] == '\x1A';
    return (span){file->bytes, file->bytes + file->size - marked};
}

static lsbp_status check_lines(const source *file)
{
    span text = text_of(file);
    span line;
    for (int64_t count = 1; next_line(&text, &line); count++) {
        REQUIRE(span_size(line) <= LSBP_MAX_LINE_LENGTH, LSBP_ERROR_LIMIT,
                "%.400s:%" PRId64 ":1: the line is longer than the limit of %d bytes", file->path,
                count, LSBP_MAX_LINE_LENGTH);
        if (memchr(line.start, '\0', (size_t)span_size(line)))
            return FAULT(file->path, count, 1,
                         "the file is binary: export the numbers as text, such as CSV");
        if (span_starts(line, "$MeshFormat"))
            return FAULT(file->path, count, 1, "this is a Gmsh file, not a grid or a table");
    }
    return LSBP_OK;
}

static lsbp_status list_rows(sheet *s)
{
    span text = text_of(s->file);
    s->separator = find_separator(text, s->options);
    span comment = span_of("");
    span line;
    for (int64_t count = 1; next_line(&text, &line); count++) {
        if (is_comment(line)) {
            comment = span_size(without_mark(line)) > 0 ? without_mark(line) : comment;
            continue;
        }
        sheet_row row = measure_row(without_remark(line), s->separator, count);
        if (row.width == 0)
            continue;
        row.comment = comment;
        comment = span_of("");
        TRY(RESERVE(s->rows, s->row_capacity, s->row_count + 1));
        s->rows[s->row_count++] = row;
    }
    return LSBP_OK;
}

/* A row of the width that most numbers are in, by Boyer and Moore's vote; NULL with none. */
static const sheet_row *typical_row(const sheet *s)
{
    const sheet_row *leader = NULL;
    int64_t lead = 0;
    for (int64_t r = 0; r < s->row_count; r++) {
        const sheet_row *const row = &s->rows[r];
        if (row->numbers == 0)
            continue;
        const int64_t votes = row->texts ? row->numbers : 4 * (int64_t)row->numbers;
        lead += leader && leader->width == row->width ? votes : -votes;
        if (!leader || lead < 0 || (leader->width == row->width && row->numbers > leader->numbers))
            leader = row;
        lead = llabs(lead);
    }
    return leader;
}

static bool starts_with_digit(const sheet *s, const sheet_row *row)
{
    const span cell = cell_at(row->text, s->separator, 0);
    const bool sign = span_starts(cell, "-") && span_size(cell) > 1;
    return span_size(cell) > 0 && is_digit(cell.start[sign]);
}

/* Such as numbers that Fortran's fixed widths ran together. */
static bool has_numerals_only(const sheet *s, const sheet_row *row)
{
    for (const char *c = row->text.start; c < row->text.end; c++)
        if (!is_digit(*c) && !strchr("+-.,;|*eEdD \t", *c))
            return false;
    return classify_cell(cell_at(row->text, s->separator, 0)) == CELL_NUMBER;
}

/* A damaged row must count as data, so that it is reported and not passed over. */
static bool is_data(const sheet *s, const sheet_row *row, const sheet_row *typical)
{
    if (row->numbers == 0)
        return typical->width == 1 && row->width == 1 && starts_with_digit(s, row);
    if (row->width == typical->width)
        return row->numbers >= row->texts || row->numbers >= typical->numbers - 1 ||
               starts_with_digit(s, row);
    return row->texts == 0 || has_numerals_only(s, row) ||
           (row->numbers > row->texts && 2 * row->numbers > typical->width);
}

bool names_an_axis(span text, char separator)
{
    cell_cursor cursor = cells_of(text, separator);
    for (span cell; next_cell(&cursor, &cell);)
        if (axis_named(cell) >= 0)
            return true;
    return false;
}

static void take_header(sheet *s, sheet_row row, char separator)
{
    s->header = row;
    s->header_separator = separator;
    s->width = larger(s->width, row.width);
}

/* NumPy and COMSOL write the names as a comment, not always with the numbers' separator. */
static void find_header_in_comment(sheet *s)
{
    const sheet_row *const first = &s->rows[s->first];
    const char separators[] = {s->separator, ',', ' '};
    for (size_t k = 0; k < sizeof separators && !s->header.width; k++) {
        const sheet_row row = measure_row(first->comment, separators[k], first->line - 1);
        if (row.width == s->width && !row.numbers && names_an_axis(row.text, separators[k]))
            take_header(s, row, separators[k]);
    }
}

/* R, and pandas when it prints, leave out the corner above a column of row numbers. */
static bool lacks_corner(const sheet *s, const sheet_row *row)
{
    if (row->width < 2 || row->cells != s->width - 1 || s->end - s->first < 2)
        return false;
    const sheet_row *const last = &s->rows[s->end - 1];
    number highest;
    if (!number_parse(cell_at(last->text, s->separator, 0), '.', &highest))
        return classify_cell(cell_at(last->text, s->separator, 0)) == CELL_TEXT;
    number label = highest;
    for (const sheet_row *below = last; below > row && below >= s->rows + s->first; below--)
        if (!number_parse(cell_at(below->text, s->separator, 0), '.', &label) || !label.whole ||
            label.value != highest.value - (double)(last - below))
            return false;
    return label.value == 0 || label.value == 1;
}

static bool counts_up(const sheet *s, const sheet_row *row)
{
    cell_cursor cursor = cells_of(row->text, s->separator);
    double start = 0;
    span cell;
    for (int64_t c = 0; next_cell(&cursor, &cell); c++) {
        number label;
        if (!number_parse(cell, '.', &label) || !label.whole)
            return false;
        start = c == 0 && label.value == 1 ? 1 : start;
        if (label.value != start + (double)c)
            return false;
    }
    return true;
}

static void find_header(sheet *s)
{
    /* Between the names and the numbers there may be a row of units. */
    for (int64_t r = s->first - 1; r >= 0 && !s->rows[r].numbers; r--) {
        const sheet_row *const row = &s->rows[r];
        if (names_an_axis(row->text, s->separator) &&
            (row->width == s->width ||
             (s->points && (row->width > s->width || lacks_corner(s, row))))) {
            take_header(s, *row, s->separator);
            return;
        }
    }
    const sheet_row *const first = &s->rows[s->first];
    if (s->first > 0 && !first[-1].numbers &&
        ((first[-1].width >= s->width && first[-1].width <= larger(first->cells, s->width)) ||
         (!(s->options & LSBP_READ_NO_INDEX) && lacks_corner(s, first - 1)))) {
        take_header(s, first[-1], s->separator);
    } else if (!(s->options & LSBP_READ_NO_HEADER) && lacks_corner(s, first) &&
               counts_up(s, first)) {
        take_header(s, *first, s->separator);
        s->first++;
    }
}

static lsbp_status check_widths(const sheet *s, int64_t model_line)
{
    for (const sheet_row *row = s->rows + s->first; row < s->rows + s->end; row++) {
        if (row->cells >= s->width && row->width <= s->width)
            continue;
        const bool perhaps_marks = s->separator == ',' && s->width + row->width == 3;
        return FAULT(
            s->file->path, row->line, (row->width < s->width ? row->width : s->width) + 1,
            "line %" PRId64 " has %d column%s, but line %" PRId64 " has %" PRId64 ": \"%s\"%s",
            row->line, row->width, row->width == 1 ? "" : "s", model_line, s->width,
            span_excerpt(row->text).text,
            perhaps_marks ? "; if the commas mark decimals, say so (--decimal comma)" : "");
    }
    return LSBP_OK;
}

lsbp_status sheet_survey(sheet *s)
{
    TRY(check_lines(s->file));
    TRY(list_rows(s));
    const sheet_row *const typical = typical_row(s);
    if (!typical && s->row_count == 0)
        return FAULT(s->file->path, 1, 1, "the file is empty: it holds no numbers");
    if (!typical)
        return FAULT(s->file->path, s->rows[s->row_count - 1].line, 1,
                     "the file holds no rows of numbers: it ends with \"%s\"",
                     span_excerpt(s->rows[s->row_count - 1].text).text);
    s->width = typical->width;
    while (!is_data(s, &s->rows[s->first], typical))
        s->first++;
    for (s->end = s->row_count;; s->end--) {
        const sheet_row *const last = &s->rows[s->end - 1];
        if (is_data(s, last, typical) || last->width == s->width || starts_with_digit(s, last))
            break;
    }
    find_header(s);
    s->skipped = s->row_count - (s->end - s->first) - (s->header.width > 0);
    if (s->points)
        find_header_in_comment(s);
    return check_widths(s, s->width > typical->width ? s->header.line : typical->line);
}

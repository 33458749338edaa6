/* Whether a file's numbers have decimal points or decimal commas. */
#include "io/sheet.h"

#include <backpar/io.h>

#define ADVICE "state the decimal mark (--decimal point or --decimal comma)"

typedef struct {
    int64_t line, column; /* 0 until there is one */
    span cell;
} witness;

typedef struct {
    witness point, comma;
    witness either; /* such as 1,234 */
    /* Decimal commas that are not quoted cut each number into two that are whole. */
    bool could_be_halves;
    witness second_half; /* one with a leading zero */
} evidence;

static void note(witness *w, const sheet_row *row, int64_t column, span cell)
{
    if (!w->line)
        *w = (witness){row->line, column + 1, cell};
}

static void weigh_cell(const sheet *s, const sheet_row *row, int64_t column, span cell, evidence *e)
{
    number with_point;
    number with_comma;
    const bool point = number_parse(cell, '.', &with_point);
    const bool digits_only = point && with_point.whole && !with_point.doubtful;
    const bool padded = digits_only && span_size(cell) > 1 && *cell.start == '0';
    e->could_be_halves &= digits_only && (column % 2 ? is_digit(*cell.start) : !padded);
    if (padded)
        note(&e->second_half, row, column, cell);
    const bool has_comma = memchr(cell.start, ',', (size_t)span_size(cell)) != NULL;
    if (point && !with_point.doubtful && !has_comma) {
        if (!e->point.line && memchr(cell.start, '.', (size_t)span_size(cell)))
            note(&e->point, row, column, cell);
        return;
    }
    const bool comma = number_parse(cell, ',', &with_comma);
    /* Semicolons are what programs choose when the comma is their decimal mark. */
    if (point && comma && s->separator != ';')
        note(&e->either, row, column, cell);
    else if (point || comma)
        note(comma ? &e->comma : &e->point, row, column, cell);
}

static evidence gather_evidence(const sheet *s)
{
    evidence e = {.could_be_halves = s->separator == ',' && s->width % 2 == 0};
    for (const sheet_row *row = s->rows + s->first; row < s->rows + s->end; row++) {
        cell_cursor cursor = cells_of(row->text, s->separator);
        span cell;
        for (int64_t column = 0; column < s->width && next_cell(&cursor, &cell); column++)
            weigh_cell(s, row, column, cell, &e);
        for (const char *c = row->text.start; e.could_be_halves && c < row->text.end; c++)
            e.could_be_halves = *c != '"' && !(*c == ',' && c[1] == ' ');
    }
    return e;
}

lsbp_status sheet_find_mark(sheet *s)
{
    enum { SHORTEST_PROFILE = 4 };
    s->mark = s->options & LSBP_READ_DECIMAL_COMMA ? ',' : '.';
    if (s->options & (LSBP_READ_DECIMAL_POINT | LSBP_READ_DECIMAL_COMMA))
        return LSBP_OK;
    const evidence e = gather_evidence(s);
    const char *const path = s->file->path;
    if (e.point.line && e.comma.line)
        return FAULT(
            path, e.comma.line, e.comma.column,
            "\"%s\" has a decimal comma, but \"%s\" in line %" PRId64 " has a point: " ADVICE,
            span_excerpt(e.comma.cell).text, span_excerpt(e.point.cell).text, e.point.line);
    if (e.either.line && !e.comma.line)
        return FAULT(path, e.either.line, e.either.column,
                     "the comma in \"%s\" may mark decimals or thousands: " ADVICE,
                     span_excerpt(e.either.cell).text);
    const bool profile = !s->points && s->width == 2 && s->end - s->first >= SHORTEST_PROFILE;
    if (e.could_be_halves && !s->header.width && (profile || e.second_half.line))
        return FAULT(path, s->rows[s->first].line, 1,
                     "the commas in \"%s\" may separate columns or mark decimals: " ADVICE,
                     span_excerpt(s->rows[s->first].text).text);
    s->mark = e.comma.line ? ',' : '.';
    return LSBP_OK;
}

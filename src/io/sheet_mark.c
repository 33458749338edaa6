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
    uint64_t lengths[2]; /* a bit for each length of a cell, in even and in odd columns */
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
    e->lengths[column % 2] |= UINT64_C(1) << span_size(cell) % 64;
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

/* Decimals may start with a zero, and tend to have one length, which the whole parts need not. */
static bool looks_like_halves(const sheet *s, const evidence *e)
{
    enum { ENOUGH_NUMBERS = 4 };
    const bool enough = (s->end - s->first) * s->width / 2 >= ENOUGH_NUMBERS;
    const bool alternate =
        __builtin_popcountll(e->lengths[1]) == 1 && !(e->lengths[0] & e->lengths[1]);
    return e->could_be_halves && !s->header.width &&
           (e->second_half.line || (enough && !s->points && (s->width == 2 || alternate)));
}

lsbp_status sheet_find_mark(sheet *s)
{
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
    if (looks_like_halves(s, &e))
        return FAULT(path, s->rows[s->first].line, 1,
                     "the commas in \"%s\" may separate columns or mark decimals: %s",
                     span_excerpt(s->rows[s->first].text).text,
                     s->width == 2 ? ADVICE
                                   : "save the file with semicolons, or state that the numbers "
                                     "are whole (--decimal point)");
    s->mark = e.comma.line ? ',' : '.';
    return LSBP_OK;
}

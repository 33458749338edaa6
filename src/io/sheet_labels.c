/* Telling a row or a column of numbered labels from data. */
#include "io/sheet.h"

#include "core/numbers.h"
#include "io/names.h"

#include <backpar/io.h>

/* A row or a column of the body. */
typedef struct {
    const sheet_body *body;
    int64_t start, stride, count;
} strip;

static strip row_from(const sheet_body *body, int64_t row, int64_t column)
{
    return (strip){body, row * body->columns + column, 1,
                   row < body->rows ? body->columns - column : 0};
}

static strip column_from(const sheet_body *body, int64_t row, int64_t column)
{
    return (strip){body, row * body->columns + column, body->columns,
                   column < body->columns ? body->rows - row : 0};
}

static double at(strip s, int64_t i)
{
    return s.body->values[s.start + i * s.stride];
}

static bool all_whole(strip s)
{
    for (int64_t i = 0; i < s.count; i++)
        if (!s.body->whole[s.start + i * s.stride])
            return false;
    return true;
}

/* The step between values that are equispaced, rounding apart, and otherwise 0. */
static double step_of(strip s)
{
    if (s.count < 2)
        return 0;
    const double step = (at(s, s.count - 1) - at(s, 0)) / (double)(s.count - 1);
    for (int64_t i = 0; i < s.count; i++)
        if (!(fabs(at(s, i) - at(s, 0) - (double)i * step) <= 0.1 * fabs(step)))
            return 0;
    return step;
}

static bool is_counter(strip s)
{
    return s.count > 0 && all_whole(s) && (at(s, 0) == 0 || at(s, 0) == 1) &&
           (s.count == 1 || step_of(s) == 1);
}

/* With no corner to go by, a count is labels if the strip beside it is of another sort. */
static labelling judge(strip first, strip second)
{
    if (first.count < 3 || second.count == 0 || !is_counter(first))
        return LABELS_NO;
    const double step = step_of(second);
    if (step == 1 || (step != 0 && all_whole(second)))
        return LABELS_NO;
    return step != 0 || all_whole(second) ? LABELS_PERHAPS : LABELS_YES;
}

/* A corner that is no number, between two counts or two scales. A ramp with a gap is neither. */
static bool has_corner(const sheet *s, const sheet_body *body)
{
    if (classify_cell(cell_at(s->rows[s->first].text, s->separator, 0)) == CELL_GAP ||
        !isnan(body->values[0]))
        return false;
    const strip top = row_from(body, 0, 1);
    const strip side = column_from(body, 1, 0);
    if (is_counter(top) && is_counter(side))
        return true;
    const double step = step_of(top);
    return top.count >= 3 && side.count >= 3 && step != 0 && step_of(side) != 0 &&
           fabs(step_of(row_from(body, 1, 1)) - step) > 0.1 * fabs(step);
}

/* A first column of words, such as "Row 1", or of nothing. */
static bool has_worded_index(const sheet *s)
{
    for (const sheet_row *row = s->rows + s->first; row < s->rows + s->end; row++) {
        const span cell = cell_at(row->text, s->separator, 0);
        const cell_kind kind = classify_cell(cell);
        if (kind != CELL_EMPTY && (kind != CELL_TEXT || is_digit(*cell.start)))
            return false;
    }
    return s->width > 1 && s->end - s->first > 1;
}

static labelling stated_or(const sheet *s, int yes, int no, bool found)
{
    return (s->options & yes) || (found && !(s->options & no)) ? LABELS_YES : LABELS_NO;
}

void sheet_find_labels(const sheet *s, const sheet_body *body, labelling *header, labelling *index)
{
    const bool named = s->header.width > 0;
    const bool corner = !named && !(s->options & LSBP_READ_NO_HEADER) && has_corner(s, body);
    const span first_name = named ? cell_at(s->header.text, s->header_separator, 0) : span_of("");
    const bool headed_index = named && (s->header.width < s->width || span_size(first_name) == 0 ||
                                        (!s->points && names_an_index(first_name)));
    *header = named ? LABELS_NO : stated_or(s, LSBP_READ_HEADER, LSBP_READ_NO_HEADER, corner);
    *index = stated_or(s, LSBP_READ_INDEX, LSBP_READ_NO_INDEX,
                       corner || headed_index || (!(named && s->points) && has_worded_index(s)));
    if (s->points)
        return;
    if (!named && *header == LABELS_NO && !(s->options & LSBP_READ_NO_HEADER))
        *header =
            judge(row_from(body, 0, *index == LABELS_YES), row_from(body, 1, *index == LABELS_YES));
    if (*index == LABELS_NO && !(s->options & LSBP_READ_NO_INDEX))
        *index = judge(column_from(body, *header == LABELS_YES, 0),
                       column_from(body, *header == LABELS_YES, 1));
}

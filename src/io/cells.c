#include "io/cells.h"

#include <backpar/io.h>

static const char *find_any(span text, const char *characters)
{
    while (text.start < text.end && !(*text.start && strchr(characters, *text.start)))
        text.start++;
    return text.start;
}

static const char *find(span text, char character)
{
    while (text.start < text.end && *text.start != character)
        text.start++;
    return text.start;
}

bool next_line(span *text, span *line)
{
    const char *end = text->start;
    while (end < text->end && *end != '\n' && *end != '\r')
        end++;
    *line = (span){text->start, end};
    text->start = end;
    text->start += span_starts(*text, "\r\n") ? 2 : span_size(*text) > 0;
    return line->start < text->end;
}

/* Spreadsheets write errors such as #N/A, #DIV/0! and #WERT!, and fill a narrow cell with #. */
static bool is_spreadsheet_error(span cell)
{
    if (!span_starts(cell, "#"))
        return false;
    const char *c = cell.start;
    while (c < cell.end && *c == '#')
        c++;
    if (c == cell.end)
        return true;
    while (c < cell.end &&
           ((*c >= 'A' && *c <= 'Z') || *c == '/' || *c == '0' || (uint8_t)*c > 127))
        c++;
    return span_among((span){c, cell.end}, "!|?|") || span_among(cell, "#N/A|#NV|#N/B|#N/D|");
}

bool is_comment(span line)
{
    line = span_trim(line);
    if (!span_starts(line, "#"))
        return span_starts(line, "%") || span_starts(line, "!") || span_starts(line, "//") ||
               span_starts(line, "```");
    const span first = {line.start, find_any(line, ",;\t ")};
    const bool only_marks = first.end[-1] == '#';
    return !is_spreadsheet_error(first) ||
           (only_marks && (span_size(first) < 2 || first.end == line.end || *first.end == ' '));
}

/* Past the closing quote, if the text starts with a quoted part. Inside one, quotes are doubled. */
static const char *after_quotes(span text)
{
    while (span_starts(text, "\"")) {
        text.start = find((span){text.start + 1, text.end}, '"');
        text.start += text.start < text.end;
    }
    return text.start;
}

/* A unit in brackets belongs to the word before it. */
static const char *word_end(span text)
{
    const char *const end = find_any(text, " \t");
    const char *next = end;
    while (next < text.end && is_space(*next))
        next++;
    if (next == text.end || (*next != '(' && *next != '['))
        return end;
    return find_any((span){find_any((span){next, text.end}, ")]"), text.end}, " \t");
}

bool next_cell(cell_cursor *cursor, span *cell)
{
    span *const rest = &cursor->rest;
    const bool spaced = cursor->separator == ' ';
    while (span_size(*rest) > 0 && is_space(*rest->start) &&
           (spaced || *rest->start != cursor->separator))
        rest->start++;
    *cell = (span){rest->start, rest->start};
    if (cursor->ended || (spaced && span_size(*rest) == 0))
        return false;
    const span tail = {after_quotes(*rest), rest->end};
    const char *const end = spaced ? word_end(tail) : find(tail, cursor->separator);
    *cell = span_trim((span){rest->start, end});
    if (span_size(*cell) >= 2 && *cell->start == '"' && cell->end[-1] == '"')
        *cell = span_trim((span){cell->start + 1, cell->end - 1});
    cursor->ended = end == rest->end;
    rest->start = end + !cursor->ended;
    return true;
}

span cell_at(span line, char separator, int64_t column)
{
    cell_cursor cursor = cells_of(line, separator);
    span cell;
    while (next_cell(&cursor, &cell) && column > 0)
        column--;
    return cell;
}

cell_kind classify_cell(span cell)
{
    number read;
    if (span_size(cell) == 0)
        return CELL_EMPTY;
    if (number_parse(cell, '.', &read) || number_parse(cell, ',', &read))
        return CELL_NUMBER;
    cell.start += *cell.start == '-' || *cell.start == '+';
    const bool gap = span_among(cell, "nan|nan(ind)|inf|infinity|\u221E|na|n/a|<na>|null|none|") ||
                     is_spreadsheet_error(cell) || span_among(cell, "***|****|*****|******|");
    return gap ? CELL_GAP : CELL_TEXT;
}

/* How much of a line is numbers, if the separator cuts it at all. */
static int64_t score(span line, char separator)
{
    cell_cursor cursor = cells_of(line, separator);
    int64_t cells = 0;
    int64_t covered = 0;
    for (span cell; next_cell(&cursor, &cell); cells++)
        covered += classify_cell(cell) == CELL_NUMBER ? span_size(cell) + 1 : 0;
    return cells > 1 ? covered : 0;
}

char find_separator(span text, int options)
{
    enum { CANDIDATES = 5, SAMPLE_BYTES = 1 << 18 };
    /* The earlier wins a tie: a tab shows an empty cell, which white space would hide. */
    static const char separators[CANDIDATES] = {'\t', ';', ',', '|', ' '};
    int64_t scores[CANDIDATES] = {0};
    int best = CANDIDATES - 1;
    for (span line; scores[best] < SAMPLE_BYTES && next_line(&text, &line);) {
        if (is_comment(line))
            continue;
        const bool commas_are_marks =
            (options & LSBP_READ_DECIMAL_COMMA) && find(line, '"') == line.end;
        for (int k = 0; k < CANDIDATES; k++)
            scores[k] += separators[k] == ',' && commas_are_marks ? 0 : score(line, separators[k]);
        for (int k = CANDIDATES - 1; k >= 0; k--)
            best = scores[k] > 0 && scores[k] >= scores[best] ? k : best;
    }
    return separators[best];
}

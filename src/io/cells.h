/* The lines of a text, and the cells of a line. */
#ifndef IO_CELLS_H
#define IO_CELLS_H

#include "io/number.h"

/* A separator of ' ' stands for any run of spaces and tabs. */
typedef struct {
    span rest;
    char separator;
    bool ended;
} cell_cursor;

typedef enum {
    CELL_EMPTY,
    CELL_NUMBER, /* with either decimal mark */
    CELL_GAP,    /* what programs write for a missing number, such as NaN or #DIV/0! */
    CELL_TEXT
} cell_kind;

/* Takes the next line, whatever its line end. False at the end of the text. */
bool next_line(span *text, span *line);

bool is_comment(span line);

static inline cell_cursor cells_of(span line, char separator)
{
    return (cell_cursor){line, separator, false};
}

/* Takes the next cell, without its padding and quotes. False, and an empty cell, past the last. */
bool next_cell(cell_cursor *cursor, span *cell);

span cell_at(span line, char separator, int64_t column);

cell_kind classify_cell(span cell);

/* The separator that makes the most of a text read as numbers. `options` are LSBP_READ_ bits. */
char find_separator(span text, int options);

#endif

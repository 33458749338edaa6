/* Where the numbers are in a text, among its titles, comments and notes. */
#ifndef IO_SHEET_H
#define IO_SHEET_H

#include "io/cells.h"

/* A line that is neither empty nor a comment. */
typedef struct {
    span text;
    span comment; /* the last one since the row before, without its mark */
    int64_t line;
    int32_t cells, width;   /* with and without the empty ones at the end */
    int32_t numbers, texts; /* a gap counts as a number */
} sheet_row;

typedef struct {
    const source *file;
    bool points;
    int options; /* LSBP_READ_ bits */
    char separator, mark;
    int64_t row_count, row_capacity;
    sheet_row *rows;

    int64_t first, end, width; /* of the body: the rows of numbers, with any numbered labels */
    int64_t skipped;           /* rows of text that are no header */
    sheet_row header;          /* a row of names; of width 0 if there is none */
    char header_separator;
} sheet;

/* Fills in all that follows `options`, and checks that the body's rows are equally long. */
lsbp_status sheet_survey(sheet *s);

void sheet_clear(sheet *s);

/* True if a row names one of x, y and z. */
bool names_an_axis(span text, char separator);

/* Finds the decimal mark of the body. */
lsbp_status sheet_find_mark(sheet *s);

/* The body as numbers, with NaN for every other cell. */
typedef struct {
    int64_t rows, columns;
    double *values;
    bool *whole; /* which were written as integers */
} sheet_body;

typedef enum { LABELS_NO, LABELS_YES, LABELS_PERHAPS } labelling;

/* Whether the body's first row, and its first column, hold labels and not data. */
void sheet_find_labels(const sheet *s, const sheet_body *body, labelling *header, labelling *index);

#endif

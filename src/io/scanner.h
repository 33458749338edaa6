/* The words and numbers of a Gmsh file, text or binary.
 *
 * The first fault sticks: it sets the message and `status`, and every later read gives 0. So a
 * record is read in plain statements, and checked once. */
#ifndef IO_SCANNER_H
#define IO_SCANNER_H

#include "io/source.h"

typedef struct {
    const source *file;
    span rest;
    const char *item; /* where the latest one started */
    bool binary;      /* numbers are, at this point of the file */
    bool swapped;     /* from the other byte order */
    int size_width;   /* the bytes in the writer's size_t */
    lsbp_status status;
} scanner;

/* Notes the current message as a fault of the latest item. */
void scan_fail(scanner *in, lsbp_status status);

#define EXPECT(in, condition, ...)                                                                 \
    do {                                                                                           \
        if ((in)->status == LSBP_OK && !(condition))                                               \
            scan_fail(in, FAILURE(LSBP_ERROR_FORMAT, __VA_ARGS__));                                \
    } while (0)

/* What lies between white space; empty at the end of the file. */
span scan_word(scanner *in);

/* A text in quotes, or else the rest of the line. */
span scan_string(scanner *in);

/* Moves to the start of the next line. */
void scan_line_end(scanner *in);

/* Whole numbers that a binary file stores as int and as size_t. `what` names them in a fault. */
int64_t scan_int(scanner *in, const char *what);
int64_t scan_size(scanner *in, const char *what);

/* It may be infinite or NaN. */
double scan_real(scanner *in, const char *what);

/* The count that was just read, if the rest of the file has room for that many `things` of
 * `numbers` numbers each. */
int64_t scan_check_count(scanner *in, int64_t count, int64_t numbers, const char *things);

#endif

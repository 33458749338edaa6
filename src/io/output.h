/* Writing a file so that it appears whole or not at all.
 *
 *     OWNED(output_abandon) output out = {0};
 *     TRY(output_open(path, &out));
 *     output_text(&out, ...);
 *     return output_commit(&out);
 */
#ifndef IO_OUTPUT_H
#define IO_OUTPUT_H

#include "core/memory.h"

#include <stdio.h>

typedef struct {
    char *path;      /* as the caller gave it */
    char *target;    /* what that leads to, through any links */
    char *temporary; /* NULL for a device or a pipe, which is written directly */
    FILE *stream;
    int error; /* of the first write that failed */
} output;

lsbp_status output_open(const char *path, output *out);

/* A failure of these is reported when the file is closed. */
void output_bytes(output *out, const void *bytes, size_t size);
void output_text(output *out, const char *text);

/* Flushes the file to the disk, still under its temporary name. */
lsbp_status output_close(output *out);

/* Closes the file if need be, and renames it into place. */
lsbp_status output_commit(output *out);

/* Frees the output, and removes its file unless that was committed. */
void output_abandon(output *out);

#endif

/* Named facts, as aligned lines for people or as a JSON object. Keys use underscores, which the
 * lines show as spaces. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "common.h"

typedef struct {
    FILE *stream;
    bool json;
    const char *list; /* the key of the list that is open, or NULL */
    int items, facts; /* so far, in that list and in all */
} report;

void report_text(report *r, const char *key, const char *text);
void report_count(report *r, const char *key, int64_t count);

/* `remark` is for people only. A value that is not finite is null in JSON, and else left out. */
void report_number(report *r, const char *key, double value, const char *remark);

/* An array of numbers, which people see with `joint` between them. */
void report_numbers(report *r, const char *key, int count, const double *values, const char *joint);

/* The items between these two calls form an array. People see one line for each. */
void report_open_list(report *r, const char *key);
void report_close_list(report *r);

void report_item(report *r, const char *text);

/* An item that is a tag of a mesh, with its number of `members`. */
void report_group(report *r, int tag, const char *name, int64_t size, const char *members);

void report_end(report *r);

#endif

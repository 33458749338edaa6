/* A field as a sum of products a(t) k(x), over some sites and times. */
#ifndef PROBLEM_SPLIT_H
#define PROBLEM_SPLIT_H

#include "problem/timeline.h"

typedef struct {
    profile factor;   /* a; never zero throughout */
    snapshot shape;   /* k */
    lsbp_field *kept; /* the reference to the shape's field */
} split_term;

typedef struct {
    int64_t count, capacity;
    split_term *terms;
} split;

/* `share` is that of lsbp_solver_set_sampling(). `sum` starts zeroed, and must be cleared after a
 * failure too. */
lsbp_status split_init(split *sum, lsbp_field *field, const char *name, const sites *where,
                       const timeline *times, double share);
void split_clear(split *sum);

#endif

/* The times at which a field is looked at. */
#ifndef PROBLEM_TIMELINE_H
#define PROBLEM_TIMELINE_H

#include "problem/field.h"
#include "time/grid.h"

/* A timeline starts zeroed. */
typedef struct {
    double origin;
    range window;    /* the indices of the times, as a profile counts them */
    double *offsets; /* rising, from that of window.first on */
} timeline;

/* t1 - t0, but never so much that rounding takes a callback past t1. */
double latest_offset(double t0, double t1);

/* The samples of some intervals of a grid. */
lsbp_status timeline_of_samples(timeline *times, const lsbp_time *grid, range intervals);

/* The trial nodes of a grid. */
lsbp_status timeline_of_nodes(timeline *times, const lsbp_time *grid);

/* The midpoints of `count` equal parts of an interval. */
lsbp_status timeline_of_midpoints(timeline *times, double t0, double t1, int64_t count);

void timeline_clear(timeline *times);

static inline instant timeline_at(const timeline *times, int64_t index)
{
    return (instant){times->origin, times->offsets[index - times->window.first]};
}

/* A scalar field of time alone, or NULL for 1, as a new profile. It must be cleared after a failure
 * too. */
lsbp_status timeline_sample(const timeline *times, const lsbp_field *factor, const char *name,
                            profile *result);

#endif

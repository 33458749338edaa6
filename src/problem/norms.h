/* Distances between a finite element function and a field. */
#ifndef PROBLEM_NORMS_H
#define PROBLEM_NORMS_H

#include <backpar/field.h>

#include <stdbool.h>

/* Writes the finite element function's values at all nodes, at the time with this index. */
typedef lsbp_status (*nodal_source)(const void *context, int64_t index, double *values);

/* At each of `count` times, writes the squared L2(Ω) norm of the function minus `exact`, or with
 * `gradient` of its gradient minus `exact`. A NULL `exact` is zero. */
lsbp_status squared_distances(const lsbp_space *space, const lsbp_field *exact, bool gradient,
                              int64_t count, const double *times, nodal_source source,
                              const void *context, double *squares);

#endif

/* The data and the solution at the points that a picture shows. */
#ifndef CLI_SAMPLE_H
#define CLI_SAMPLE_H

#include "input.h"

/* Each writes `count` values, with NaN for a point outside the mesh. */
outcome sample_data(const input *in, int64_t count, const double *points, double *values);
outcome sample_solution(const input *in, const lsbp_solution *solution, double t, int64_t count,
                        const double *points, double *values);

#endif

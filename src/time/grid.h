/* Finite elements in time.
 *
 * Interval i of a grid of degree q carries
 *   the trial nodes     i q        to i q + q,              at its Gauss-Lobatto points;
 *   the test functions  i (q + 1)  to i (q + 1) + q,        orthonormal Legendre polynomials;
 *   the samples         i (q + 2)  to i (q + 2) + q + 1,    at its Gauss points.
 *
 * Times are kept as offsets from t0, so that a late origin costs no digits. */
#ifndef TIME_GRID_H
#define TIME_GRID_H

#include "core/memory.h"
#include "core/numbers.h"

#include <backpar/time.h>

enum { MAX_SHAPES = LSBP_MAX_TIME_DEGREE + 1, MAX_SAMPLES = LSBP_MAX_TIME_DEGREE + 2 };

struct lsbp_time {
    references references;
    double t0, t1;
    int64_t intervals;
    int degree;
    double *offsets; /* of the knots: from 0 to t1 - t0 */

    /* The element on (0, 1). */
    double node[MAX_SHAPES];
    double sample[MAX_SAMPLES], weight[MAX_SAMPLES];
    double trial[MAX_SAMPLES][MAX_SHAPES], slope[MAX_SAMPLES][MAX_SHAPES];
    double test[MAX_SAMPLES][MAX_SHAPES];
};

/* Numbers along time (at samples, trial nodes or test functions) that vanish outside a window. */
typedef struct {
    int64_t first, count;
    double *values;
} profile;

static inline double profile_at(const profile *p, int64_t i)
{
    return i >= p->first && i < p->first + p->count ? p->values[i - p->first] : 0;
}

static inline int64_t time_nodes(const lsbp_time *grid)
{
    return grid->intervals * grid->degree + 1;
}

static inline int64_t time_tests(const lsbp_time *grid)
{
    return grid->intervals * (grid->degree + 1);
}

static inline int64_t time_samples(const lsbp_time *grid)
{
    return grid->intervals * (grid->degree + 2);
}

static inline double time_length(const lsbp_time *grid)
{
    return grid->offsets[grid->intervals];
}

static inline double time_step(const lsbp_time *grid, int64_t interval)
{
    return grid->offsets[interval + 1] - grid->offsets[interval];
}

/* `offsets` has intervals + 1 rising entries, from 0 to t1 - t0. */
lsbp_status time_create_from_offsets(double t0, double t1, int64_t intervals, const double *offsets,
                                     int degree, lsbp_time **result);

bool time_equal(const lsbp_time *a, const lsbp_time *b);

double time_node_offset(const lsbp_time *grid, int64_t node);
double time_sample_offset(const lsbp_time *grid, int64_t sample);

/* The quadrature weights; they add up to t1 - t0. */
double time_sample_weight(const lsbp_time *grid, int64_t sample);

/* The offset of a time, which must lie in the grid's interval up to rounding. */
lsbp_status time_offset_of(const lsbp_time *grid, double t, double *offset);

/* Writes the q + 1 trial functions that live at an offset, and returns the first one's node. */
int64_t time_shapes_at(const lsbp_time *grid, double offset, double shapes[MAX_SHAPES]);

/* The temporal factor of a Kronecker term: D = (φ', ψ), or E = (a φ, ψ) with a at the samples. */
typedef struct {
    bool derivative;
    const profile *factor; /* a; NULL is 1 */
} time_form;

/* The intervals outside which the form vanishes. */
range time_form_support(const lsbp_time *grid, time_form form);

/* The form on one interval, as block[test][trial]. */
void time_form_block(const lsbp_time *grid, time_form form, int64_t interval,
                     double block[MAX_SHAPES][MAX_SHAPES]);

/* The form times coefficients at the trial nodes, as a new profile over the test functions of
 * `intervals`. Its count is 0 if the windows do not meet. */
lsbp_status time_form_apply(const lsbp_time *grid, time_form form, const profile *nodal,
                            range intervals, profile *tested);

/* (a, ψ) for a at the samples, likewise. */
lsbp_status time_integrate(const lsbp_time *grid, const profile *sampled, range intervals,
                           profile *tested);

#endif

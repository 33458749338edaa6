/* The problem in time that is left for one spatial mode, on which M is 1, A is a and K is lambda:
 *
 *     minimise  |Dz + aEz - f|² / lambda + (z(t1) - g)² + epsilon² z(t0)². */
#ifndef KRON_MODE_H
#define KRON_MODE_H

#include "time/grid.h"

/* The first two terms of the functional. */
typedef struct {
    double residual, misfit;
} mode_fit;

/* How many e-foldings of decay can be undone at this epsilon: the L of docs/method.md. */
static inline double mode_reach(double epsilon)
{
    return fmax(2, -log(fmax(epsilon, 1e-8)));
}

typedef struct {
    double a, lambda, g, epsilon;
    const double *f; /* at the test functions; NULL is zero */
} mode_problem;

/* The numbers that mode_solve() needs as work space. */
static inline int64_t mode_work_length(const lsbp_time *grid)
{
    return time_nodes(grid) * (grid->degree + 2);
}

/* Writes the minimiser at the trial nodes. */
mode_fit mode_solve(const lsbp_time *grid, mode_problem problem, double *z, double *work);

/* The least |Dz + aEz| / sqrt(a) with z(t0) = 1. The grid acts like an epsilon of this size on a
 * mode that decays at the rate a. */
double mode_least_residual(const lsbp_time *grid, double a);

/* The terms for f = 0 and g = 0, when Radau steps take z from z(t0) = 1. */
mode_fit mode_stepped(const lsbp_time *grid, double a, double lambda);

#endif

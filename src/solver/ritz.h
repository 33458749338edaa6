/* The problem on the first vectors of a Krylov basis, where it falls apart into one small problem
 * in time for each Ritz vector. */
#ifndef SOLVER_RITZ_H
#define SOLVER_RITZ_H

#include "solver/discrete.h"
#include "solver/krylov.h"

typedef struct {
    int64_t count;
    double *values, *vectors; /* of Vᵀ K V */

    /* The latest minimiser: the `count` weights of the basis at each time node, and the squares of
     * the functional's first two terms. */
    double *weights;
    double residual, misfit;
} ritz;

/* `result` is cleared first. */
lsbp_status ritz_create(const krylov *k, int64_t count, ritz *result);
void ritz_clear(ritz *r);

/* `projections` has a row for each vector of the basis: its product with each of the load's
 * vectors, and then with M times the target. */
lsbp_status ritz_solve(ritz *r, const discrete *d, const double *projections, double epsilon,
                       int threads);

#endif

/* Approximate inverses of K + s M for a few shifts s, applied to panels.
 *
 * It is a symmetric multigrid cycle with Galerkin levels, and Cholesky on the coarsest. With no
 * levels it is exact. */
#ifndef PRECOND_INNER_H
#define PRECOND_INNER_H

#include "linalg/cholesky.h"
#include "problem/discrete.h"

typedef struct inner_solver inner_solver;

typedef struct {
    sparse *norm;
    sparse *mass; /* NULL for K alone, which counts as one shift */
    geometry where;
    const hierarchy *levels;
    const cholesky_plan *plan; /* of K + M, or NULL; it saves an analysis if there are no levels */
    int shift_count;
    const double *shifts;
    int threads;
} inner_recipe;

lsbp_status inner_create(inner_recipe recipe, inner_solver **result);
void inner_destroy(inner_solver **handle);

/* Lane l of x becomes the inverse with shift number which[l], times that lane of b. `worker` is
 * below the recipe's threads. */
void inner_apply(const inner_solver *c, int worker, const int *which, const double *b, double *x);

#endif

/* Approximate inverses of K + s M for a few shifts s, applied to panels.
 *
 * It is a symmetric multigrid cycle with Galerkin levels, and Cholesky on the coarsest. With no
 * levels it is exact. */
#ifndef PRECOND_INNER_H
#define PRECOND_INNER_H

#include "linalg/cholesky.h"
#include "problem/discrete.h"

typedef struct inner inner;

typedef struct {
    sparse *norm;
    const sparse *mass; /* NULL for K alone, which counts as one shift */
    geometry where;
    const hierarchy *levels;
    const cholesky_plan *plan; /* of K + M, or NULL; it saves an analysis if there are no levels */
    int shift_count;
    const double *shifts;
    int sweeps; /* of Gauss-Seidel, before and after each coarse correction */
    int threads;
} inner_recipe;

lsbp_status inner_create(inner_recipe recipe, inner **result);
void inner_destroy(inner **handle);

/* Lane l of x becomes the inverse with shift number which[l], times that lane of b. `worker` is
 * below the recipe's threads. */
void inner_apply(const inner *c, int worker, const int *which, const double *b, double *x);

#endif

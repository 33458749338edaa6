/* PCG's past search directions V, with their images S V.
 *
 * Keeping new directions S-orthogonal to them restores the convergence that rounding takes away
 * when a few eigenvalues stand out. And since a change of epsilon alters S only at t0, they also
 * give most of the solution at the next epsilon. */
#ifndef SOLVER_RECYCLE_H
#define SOLVER_RECYCLE_H

#include "solver/normal.h"

typedef struct recycler recycler;

/* Borrows the system. With room for no directions, it does nothing. */
lsbp_status recycler_create(const normal_system *s, int capacity, recycler **result);
void recycler_destroy(recycler **handle);

bool recycler_is_empty(const recycler *v);

/* Keeps p and q = S p. False if there is no room left. */
bool recycler_add(recycler *v, const double *p, const double *q, double energy);

/* The rest is collective. This one follows a change of epsilon² by `change`. `work` is a vector. */
lsbp_status recycler_retune(recycler *v, double change, double *work);

/* Makes p S-orthogonal to the directions. */
lsbp_status recycler_project(recycler *v, double *p);

/* Moves x, whose residual is r, to the best point along the directions. The functional falls by
 * `gain`. */
lsbp_status recycler_correct(recycler *v, double *x, double *r, double *gain);

#endif

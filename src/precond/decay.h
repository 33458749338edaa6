/* The decay correction Φ C Φᵀ, which G_X lacks on near-solutions of the homogeneous equation.
 *
 * G_X also knows nothing of advection. The two sweeps of the correction can carry a load at little
 * cost, and then give Ψ (I ⊗ K) Ψᵀ, the inverse of Bᵀ G_Y B on their own rows, in its place. */
#ifndef PRECOND_DECAY_H
#define PRECOND_DECAY_H

#include "kron/stepper.h"

typedef struct decay decay;

typedef struct {
    bool enriched; /* the system's own test space is larger than the model's */
    double trust;  /* the share of u(t1) that is taken to follow diffusion alone */
} decay_options;

/* Borrows the model, which has l = 0, its plan, and the slab. */
lsbp_status decay_create(const model *m, const cholesky_plan *plan, const slab *s,
                         decay_options options, decay **result);
void decay_destroy(decay **handle);

/* Fits C to the system whose traces at t1 and t0 have the weights `end` and epsilon². */
lsbp_status decay_tune(decay *d, double end, double epsilon);

/* Solves every time step to rounding, so that the correction is linear and symmetric. */
void decay_make_exact(decay *d);

/* True if the sweeps should stand in for G_X. */
bool decay_stands_alone(const model *m, const lsbp_time *grid);

/* Collective. z += Φ C Φᵀ r; or `alone`, z = Φ C Φᵀ r + Ψ (I ⊗ K) Ψᵀ r. */
lsbp_status decay_apply(decay *d, bool alone, const double *r, double *z);

#endif

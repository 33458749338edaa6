/* The decay correction Φ C Φᵀ, which G_X lacks on near-solutions of the homogeneous equation. */
#ifndef PRECOND_DECAY_H
#define PRECOND_DECAY_H

#include "kron/stepper.h"

typedef struct decay decay;

/* Borrows the model, which has l = 0, its plan, and the slab. `enriched` says that the
 * system's own test space is larger than the model's. */
lsbp_status decay_create(const model *m, const cholesky_plan *plan, const slab *s, bool enriched,
                         decay **result);
void decay_destroy(decay **handle);

/* Fits C to the system whose traces at t1 and t0 have the weights `end` and epsilon². */
lsbp_status decay_tune(decay *d, double end, double epsilon);

/* Solves every time step to rounding, so that the correction is linear and symmetric. */
void decay_make_exact(decay *d);

/* Collective. z += Φ C Φᵀ r */
lsbp_status decay_add(decay *d, const double *r, double *z);

#endif

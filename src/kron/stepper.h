/* Radau IIA time stepping through a slab, and its transpose. */
#ifndef KRON_STEPPER_H
#define KRON_STEPPER_H

#include "kron/slab.h"
#include "linalg/cholesky.h"
#include "problem/discrete.h"

typedef struct stepper stepper;

/* Borrows the model, which has l = 0, and the slab. `plan` is from plan_for_model(). */
lsbp_status stepper_create(const model *m, const cholesky_plan *plan, const slab *s,
                           stepper **result);
void stepper_destroy(stepper **handle);

/* Steps that have no exact factorisation are solved to this relative accuracy. */
void stepper_set_tolerance(stepper *phi, double tolerance);

/* Takes `value` from the start of one of the slab's intervals to its end. `load` may be NULL.
 * False if the tolerance was not reached. */
bool stepper_advance(stepper *phi, int64_t interval, const dyads *load, double *value);

/* The values that the latest step found at a time node of its interval, from 1 to the degree. */
const double *stepper_values(const stepper *phi, int node);

/* Collective. x += Φ start, where Φ solves the homogeneous equation from an initial value.
 * Rank 0 supplies `start`, which is overwritten on all. */
lsbp_status stepper_add_evolution(stepper *phi, double *start, double *x);

/* Collective. start = Φᵀ x, on rank 0. */
lsbp_status stepper_transposed(stepper *phi, const double *x, double *start);

#endif

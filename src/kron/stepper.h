/* Radau IIA time stepping through a slab, and its transpose. */
#ifndef KRON_STEPPER_H
#define KRON_STEPPER_H

#include "kron/slab.h"
#include "linalg/cholesky.h"
#include "problem/discrete.h"

typedef struct stepper stepper;

/* Borrows the model, which has l = 0, its plan from plan_for_model(), and the slab. */
lsbp_status stepper_create(const model *m, const cholesky_plan *plan, const slab *s,
                           stepper **result);
void stepper_destroy(stepper **handle);

/* Finds or makes a factorisation for each interval in turn, before its first step. If each is
 * stepped only `once`, straight after this, those that have served are freed. */
lsbp_status stepper_prepare(stepper *phi, int64_t interval, bool once);

/* Steps that have no exact factorisation are solved to this relative accuracy. */
void stepper_set_tolerance(stepper *phi, double tolerance);

/* Takes `value` from the start of one of the slab's intervals to its end.
 * False if the tolerance was not reached. */
bool stepper_advance(stepper *phi, int64_t interval, const dyads *load, double *value);

/* The values that the latest step found at a time node of its interval, from 1 to the degree. */
const double *stepper_values(const stepper *phi, int node);

/* Collective. start = Φᵀ x, on rank 0, where Φ solves the homogeneous equation from an initial
 * value. With Ψ for the map from the steps' loads to their solution, `loads` becomes K Ψᵀ x. It is
 * NULL, or a vector of zeros that then goes to stepper_evolve(). */
lsbp_status stepper_transposed(stepper *phi, const double *x, double *start, double *loads);

/* Collective. x becomes Φ start + x, or if it is `loaded`, Φ start + Ψ x.
 * Rank 0 supplies `start`, which is overwritten on all. */
lsbp_status stepper_evolve(stepper *phi, double *start, bool loaded, double *x);

#endif

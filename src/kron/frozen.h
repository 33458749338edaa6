/* The inverse of a Radau step whose operator is held at its mean over one interval. */
#ifndef KRON_FROZEN_H
#define KRON_FROZEN_H

#include "kron/radau.h"
#include "linalg/lu.h"
#include "problem/discrete.h"

typedef struct {
    const radau_stages *stages; /* borrowed */
    int degree, threads;
    int64_t nodes;
    double step;
    lu *factor[MAX_STAGES];
} frozen_step;

/* The model has l = 0, and `plan` is from plan_for_model(). */
lsbp_status frozen_step_create(const model *m, const cholesky_plan *plan, const lsbp_time *grid,
                               int64_t interval, const radau_stages *stages, int threads,
                               frozen_step *result);
void frozen_step_clear(frozen_step *f);

/* Replaces q right-hand sides, one after the other, with the values at the q nodes; or the
 * transpose of that. `work` holds four vectors for each stage. */
void frozen_step_solve(const frozen_step *f, bool transposed, double *x, double *work);

#endif

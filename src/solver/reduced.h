/* The reduced solver: the minimiser within (time) ⊗ (a Krylov basis), which grows until the
 * solution stops changing. */
#ifndef SOLVER_REDUCED_H
#define SOLVER_REDUCED_H

#include "solver/attempt.h"
#include "solver/record.h"
#include "solver/ritz.h"

typedef struct {
    krylov *krylov;
    model_data *data; /* that the basis was last seeded with */
    uint64_t data_revision;
    int64_t projected, projections_capacity;
    double *projections; /* see ritz_solve() */
    ritz coarse, fine;   /* on the basis as it was at the last two checks */
    record record;
} reduced;

/* NULL if the reduced solver finds the minimiser of this model, and otherwise why not. */
const char *reduced_obstacle(const discrete *d);

/* Makes *handle, which may be NULL, ready for `d`, and keeps what is still valid. A new basis is
 * best for this epsilon, but serves any. */
lsbp_status reduced_update(reduced **handle, const discrete *d, double epsilon, int threads);
void reduced_destroy(reduced **handle);

/* Fills the attempt's outcome, residual and traces. The solution is then in `fine`. */
lsbp_status reduced_run(reduced *r, const discrete *d, goal g, attempt *result);

#endif

/* Preconditioned conjugate gradients on the normal equations, at one epsilon after another. */
#ifndef SOLVER_PCG_H
#define SOLVER_PCG_H

#include "solver/attempt.h"
#include "solver/record.h"
#include "solver/recycle.h"

#include <backpar/system.h>

typedef struct {
    lsbp_precond_kind kind;
    lsbp_precond *custom; /* borrowed; for LSBP_PRECOND_CUSTOM */
    double end;           /* the weight of the trace at t1 */
    int directions;       /* to keep */
    int64_t limit;
} pcg_options;

typedef struct {
    normal_system *system; /* borrowed */
    const layout *layout;
    pcg_options options;
    double *x, *r, *p;
    double *q;     /* S p, or the preconditioned residual */
    double *plain; /* two vectors for a custom preconditioner */
    recycler *memory;
    record record;

    double functional; /* its value at x, by recurrence */
    double rz, first;  /* the preconditioned residual's square, and its norm at x = 0 */
    bool started;
    bool reused; /* x comes from another epsilon, so the Ritz values miss the slowest modes */
} pcg;

/* The space-time vectors that it holds, besides the kept directions. */
enum { PCG_VECTORS = 4 };

lsbp_status pcg_create(normal_system *s, pcg_options options, pcg **result);
void pcg_destroy(pcg **handle);

/* Starts from x = 0, after the caller has written the right-hand side to r. */
void pcg_start(pcg *c, double functional);

/* Collective. Goes on from the last x. */
lsbp_status pcg_run(pcg *c, goal g, lsbp_status *outcome);

#endif

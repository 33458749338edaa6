/* What each method is asked for at one epsilon, and what it gives back. */
#ifndef SOLVER_ATTEMPT_H
#define SOLVER_ATTEMPT_H

#include "solver/discrete.h"

#include <backpar/solver.h>

/* Follows a whole solve, over all values of epsilon. */
typedef struct {
    lsbp_monitor monitor;
    void *context;
    int64_t iterations;
    double seconds[LSBP_PHASE_ITERATION + 1];
} progress;

/* Counts an iteration. True if the monitor asks to stop. */
static inline bool progress_step(progress *p, double epsilon, double residual, double target)
{
    p->iterations++;
    return p->monitor && p->monitor(p->context, p->iterations, epsilon, residual, target) != 0;
}

typedef struct {
    double epsilon;
    double tolerance; /* 0 for the default rule */
    int64_t limit;
    progress *progress;
    double slack; /* if not 0, the default rule needs w(t0) only to this share of its size */
} goal;

/* The same on every rank. */
typedef struct {
    double epsilon;
    lsbp_status outcome;                /* LSBP_OK, LSBP_NOT_CONVERGED or LSBP_STOPPED */
    double residual, misfit, departure; /* the norms in the functional */
    double *start, *end;                /* w(t0) and w(t1) */
} attempt;

/* The paper's η. */
static inline double attempt_error(const attempt *a)
{
    return hypot(a->residual, a->misfit);
}

static inline void attempt_swap(attempt *a, attempt *b)
{
    const attempt held = *a;
    *a = *b;
    *b = held;
}

/* Makes room for the two traces, unless there is some. */
lsbp_status attempt_reserve(attempt *a, int64_t nodes);
void attempt_clear(attempt *a);

/* Computes the misfit and the departure from the traces. `work` is a spatial vector. */
void attempt_measure(attempt *a, const discrete *d, double *work);

/* |x - y| in H, likewise. */
double mass_distance(const model *m, const double *x, const double *y, double *work);

#endif

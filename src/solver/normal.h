/* The normal equations S w = h, and the preconditioners of S.
 *
 *     S = Bᵀ G_Y B + end γ1ᵀ M γ1 + epsilon² γ0ᵀ M γ0 */
#ifndef SOLVER_NORMAL_H
#define SOLVER_NORMAL_H

#include "kron/operator.h"
#include "precond/decay.h"
#include "precond/plain.h"
#include "solver/attempt.h"

#include <backpar/solution.h>

typedef struct {
    /* In space. */
    model *model;
    lsbp_inner kind;
    int threads;
    hierarchy levels;
    cholesky_plan *plan;
    inner_solver *riesz;
    double *trace; /* two spatial vectors of work */

    /* In time. */
    slab *slab;
    kron *b;
    plain_precond *plain;
    model *stepped; /* the model with l = 0 */
    decay *decay;

    double end, epsilon;
} normal_system;

/* Makes *handle, which may be NULL, the system of `d`, and keeps those of its parts that are still
 * valid. `kind` is not AUTO. None of the calls that build is collective. */
lsbp_status normal_update(normal_system **handle, const discrete *d, lsbp_inner kind, team *t,
                          int threads);
void normal_destroy(normal_system **handle);

/* Builds the parts of a preconditioner of this kind, unless they exist. */
lsbp_status normal_add_precond(normal_system *s, const lsbp_problem *problem, const discrete *d,
                               lsbp_precond_kind kind);

/* Sets the weights of the traces, for S and for a preconditioner of this kind. */
lsbp_status normal_tune(normal_system *s, lsbp_precond_kind kind, double end, double epsilon);

/* Above epsilon = 1 there are no slow modes to correct. */
static inline bool normal_corrects(const normal_system *s, lsbp_precond_kind kind)
{
    return kind == LSBP_PRECOND_DECAY && s->epsilon <= 1;
}

riesz_map normal_riesz(normal_system *s);

/* out += weight γᵀ M γ x for the trace at one column, on the rank that owns it. */
void normal_add_trace(const normal_system *s, int64_t column, double weight, const double *x,
                      double *out);

/* The rest is collective. */
lsbp_status normal_apply(normal_system *s, const double *x, double *out);
lsbp_status normal_precondition(const normal_system *s, lsbp_precond_kind kind, const double *r,
                                double *z);

/* Writes h, and the functional's value at w = 0 without its term at t0. */
lsbp_status normal_rhs(normal_system *s, const model_data *data, double *rhs, double *functional);

/* Fills the attempt's residual and traces from w. */
lsbp_status normal_read(normal_system *s, const model_data *data, const double *w, attempt *result);

#endif

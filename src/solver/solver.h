/* A solver's settings, and what it keeps from one solve to the next. */
#ifndef SOLVER_SOLVER_H
#define SOLVER_SOLVER_H

#include "solver/normal.h"
#include "solver/reduced.h"

#include <backpar/system.h>

/* Its square times that of the data must not overflow. */
#define LARGEST_EPSILON 1e30

struct lsbp_solver {
    references references;
    lsbp_problem *problem;
    bool busy; /* a callback is running inside one of its solves */

    lsbp_time *time; /* NULL if it is to be chosen */
    bool has_epsilon;
    double epsilon, data_error;
    model_options options;
    lsbp_method method;
    lsbp_inner inner;
    lsbp_precond_kind precond_kind;
    lsbp_precond *custom;
    double tolerance; /* 0 for the default rule */
    int64_t limit;
    int threads;
    struct {
        lsbp_monitor function;
        void *context;
        lsbp_release release;
    } monitor;
    team *team;

    discrete discrete;
    normal_system *normal;
    reduced *reduced;
};

/* Refuses, in the name of a public call, a solver that is NULL or is in the middle of a solve. */
lsbp_status solver_require_idle(const lsbp_solver *solver, const char *call);

lsbp_solver *solver_enter(lsbp_solver *solver);
void solver_leave(lsbp_solver *const *handle);

/* Until the scope ends, callbacks can neither change the solver nor free it. */
#define BUSY(solver)                                                                               \
    TRY(solver_require_idle(solver, __func__));                                                    \
    OWNED(solver_leave) __attribute__((unused)) lsbp_solver *const held = solver_enter(solver)

#endif

/* u = reference + w, where w is held as panels or, factored, as weights of a basis. */
#ifndef SOLVER_SOLUTION_H
#define SOLVER_SOLUTION_H

#include "linalg/panels.h"
#include "solver/report.h"
#include "solver/ritz.h"

struct lsbp_solution {
    references references;
    discrete discrete;
    team *team;
    layout layout;
    int32_t *unknown_of; /* for each node; -1 for a Dirichlet node */

    double *panels; /* this rank's; NULL if w is factored */
    basis *basis;
    int64_t rank;
    double **vectors; /* its own list, since the basis may grow while it is read */
    double *weights;  /* `rank` for each time node */

    lsbp_method method;
    lsbp_inner inner;
    lsbp_precond_kind precond_kind;
    int64_t iterations, history_count;
    double *history;
    double condition, energy_error;
    double seconds[LSBP_PHASE_ITERATION + 1];
    report report;
};

/* A solution that has no w yet. */
lsbp_status solution_create(const discrete *d, team *t, int threads, lsbp_solution **result);

lsbp_status solution_share_basis(lsbp_solution *u, basis *v, const ritz *fit);

/* Refuses, in the name of a public call, the solution of a problem from matrices. */
lsbp_status solution_require_space(const lsbp_solution *u, const char *call);

/* Collective. Writes u at all nodes, at an offset from t0. It starts with the ranks agreeing on
 * their status, so a rank that has failed can take part with team_agree() alone. */
lsbp_status solution_read(const lsbp_solution *u, double offset, double *values);

#endif

/* One call of a solver: it sets a method up on a time grid, and runs it at any epsilon.
 * All calls here are collective, and give every rank the same status. */
#ifndef SOLVER_JOB_H
#define SOLVER_JOB_H

#include "solver/pcg.h"
#include "solver/solution.h"
#include "solver/solver.h"

typedef struct {
    lsbp_solver *solver; /* borrowed */
    problem_outline outline;
    int threads;
    bool several; /* epsilon will change */
    double slack; /* for the next run's goal */
    double began;
    progress progress;

    lsbp_method method;
    pcg *pcg;
    double *work; /* a spatial vector */
} job;

job job_begin(lsbp_solver *solver, bool several);
void job_clear(job *j);

/* Gets ready for values of epsilon down to this one, on the caller's grid or a chosen one. */
lsbp_status job_prepare(job *j, double epsilon);

/* Minimises the functional. `result` starts zeroed, or holds an earlier attempt. */
lsbp_status job_run(job *j, double epsilon, attempt *result);

/* Turns the latest run into a solution, which ends the job's use. */
lsbp_status job_finish(job *j, const attempt *last, findings found, lsbp_solution **solution);

#endif

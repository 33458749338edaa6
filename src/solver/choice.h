/* The solves from which epsilon is chosen. */
#ifndef SOLVER_CHOICE_H
#define SOLVER_CHOICE_H

#include "solver/job.h"
#include "solver/ladder.h"

/* Prepares the job and runs it until `result` is at the chosen epsilon, or has not converged. */
lsbp_status choose_epsilon(job *j, attempt *result, findings *found);

/* On a prepared job's grid, builds the ladder that judges any epsilon down to `least`. It ends
 * early if `last` has not converged. */
lsbp_status survey_epsilons(job *j, double least, ladder *l, attempt *last);

#endif

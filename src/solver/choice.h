/* The choice of epsilon from the data: a floor where epsilon |u(t0) - prior| meets the error of the
 * fit, and above that the epsilon at which the solution changes least. */
#ifndef SOLVER_CHOICE_H
#define SOLVER_CHOICE_H

#include "solver/job.h"

/* What the rule minimises, from attempts at an epsilon and at twice that. */
double choice_criterion(const job *j, const attempt *lower, const attempt *doubled);

/* Prepares the job and runs it until `result` is at the chosen epsilon, or has not converged. */
lsbp_status choose_epsilon(job *j, attempt *result, findings *found);

#endif

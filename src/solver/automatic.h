/* What the solver chooses when a caller has not. No choice depends on the machine. */
#ifndef SOLVER_AUTOMATIC_H
#define SOLVER_AUTOMATIC_H

#include "solver/solver.h"

/* The least epsilon that is chosen. */
#define LEAST_EPSILON 1e-6

/* The epsilon that a grid acts like, on the finest modes that this epsilon lets through. */
double grid_epsilon(const lsbp_time *grid, double epsilon);

/* True if the grid is fine enough for this epsilon to set the result. */
bool grid_serves(const lsbp_time *grid, double epsilon);

/* A new reference to the caller's grid, or to one that serves this epsilon and the fields. */
lsbp_status choose_grid(const lsbp_solver *solver, double epsilon, lsbp_time **grid);

/* Likewise, for stepping forward from initial data that may be rough. */
lsbp_status choose_forward_grid(const lsbp_solver *solver, lsbp_time **grid);

/* True if the settings alone ask for PCG. */
bool settings_imply_pcg(const lsbp_solver *solver);

/* The rest needs the solver's model. `several` says that epsilon will change. */
bool reduced_is_candidate(const lsbp_solver *solver);

/* For a candidate, once its data are known too. */
bool reduced_is_faster(const lsbp_solver *solver, bool several);

lsbp_inner choose_inner(const lsbp_solver *solver, const discrete *d);
lsbp_precond_kind choose_precond(const lsbp_solver *solver, double epsilon, bool several);

#endif

/** @file
 *  The solver, which minimises
 *
 *      |Bu - f|² + |u(t1) - g|² + epsilon² |u(t0) - prior|²
 *
 *  Every setting is optional: the solver chooses what is left unset. */
#ifndef BACKPAR_SOLVER_H
#define BACKPAR_SOLVER_H

#include <backpar/problem.h>
#include <backpar/solution.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A problem's settings, and the factorisations and bases that its solves can reuse. */
typedef struct lsbp_solver lsbp_solver;

/** Watches a solve, once for each iteration or time step. Any result but 0 stops it.
 *
 *  At this `epsilon` the solve ends when `residual` has fallen to `target`, which may move. A
 *  forward solve reports the share of its steps that are left, with a target of 0. */
typedef int (*lsbp_monitor)(void *context, int64_t iteration, double epsilon, double residual,
                            double target);

/** A solver sees `problem` as it is at each solve, and reuses what is still valid. */
LSBP_API lsbp_status lsbp_solver_create(lsbp_problem *problem, lsbp_solver **solver);

/** Gives up this reference. */
LSBP_API void lsbp_solver_destroy(lsbp_solver **solver);

/** Sets the time grid, which must span the problem's interval. NULL restores the default: a grid
 *  chosen from epsilon and from how fast the problem's fields change. */
LSBP_API lsbp_status lsbp_solver_set_time(lsbp_solver *solver, lsbp_time *time);

/** Sets the weight of the prior, which has no unit, from 0 to 1e30. By default it is chosen from
 *  the data, between 1e-6 and 1. */
LSBP_API lsbp_status lsbp_solver_set_epsilon(lsbp_solver *solver, double epsilon);

/** Lets the solver choose epsilon again. */
LSBP_API lsbp_status lsbp_solver_unset_epsilon(lsbp_solver *solver);

/** States the root-mean-square error of the data, in the units of u. It puts a floor under the
 *  chosen epsilon and enters the error estimates. The default is 0. */
LSBP_API lsbp_status lsbp_solver_set_data_error(lsbp_solver *solver, double rms);

/** Sets the paper's l, by which the test space's degree exceeds the trial space's: from 0, the
 *  default and stable in practice, to dim + 1, which is proven stable. */
LSBP_API lsbp_status lsbp_solver_set_test_increment(lsbp_solver *solver, int increment);

/** Sets the method. A solve with ::LSBP_METHOD_REDUCED fails, and says why, where that does not
 *  apply. */
LSBP_API lsbp_status lsbp_solver_set_method(lsbp_solver *solver, lsbp_method method);

/** Sets the inner solver. Multigrid measures the residual in a slightly different norm, which
 *  moves u(t0) by about 1% on noisy data, and it implies PCG unless a method is set. */
LSBP_API lsbp_status lsbp_solver_set_inner(lsbp_solver *solver, lsbp_inner inner);

/** Sets PCG's preconditioner. Naming one implies PCG unless a method is set. */
LSBP_API lsbp_status lsbp_solver_set_precond_kind(lsbp_solver *solver, lsbp_precond_kind kind);

/** Replaces the default stopping rule with a positive tolerance.
 *
 *  For PCG it bounds the residual's preconditioned norm, relative to its first. For the reduced
 *  solver it bounds the solution's relative change over the whole interval. Reaching rounding
 *  level, or the whole space, counts as converged. */
LSBP_API lsbp_status lsbp_solver_set_tolerance(lsbp_solver *solver, double tolerance);

/** Restores the default stopping rule. */
LSBP_API lsbp_status lsbp_solver_unset_tolerance(lsbp_solver *solver);

/** Limits the PCG iterations or Krylov steps at each epsilon. The default is 10,000. */
LSBP_API lsbp_status lsbp_solver_set_max_iterations(lsbp_solver *solver, int64_t limit);

/** Sets the number of threads. 0, the default, takes OpenMP's at the time of the solve. */
LSBP_API lsbp_status lsbp_solver_set_threads(lsbp_solver *solver, int threads);

/** Sets how closely a callback that varies in both space and time is watched.
 *
 *  Such a callback is split into a few products a(t) k(x). On a large problem the split is checked
 *  at each time on a changing sample of some thousand points, and on at least this `share` of all
 *  of them, 1/128 by default. Set 1 for a field with flashes of a few cells and one time step. */
LSBP_API lsbp_status lsbp_solver_set_sampling(lsbp_solver *solver, double share);

/** Sets the monitor. NULL removes it. */
LSBP_API lsbp_status lsbp_solver_set_monitor(lsbp_solver *solver, lsbp_monitor monitor,
                                             void *context, lsbp_release release);

/** Recovers u from its final data.
 *
 *  With ::LSBP_NOT_CONVERGED and ::LSBP_STOPPED the last iterate is still handed out, for the
 *  caller to destroy. */
LSBP_API lsbp_status lsbp_solver_solve(lsbp_solver *solver, lsbp_solution **solution);

/** Steps the problem's initial data forward by Radau IIA collocation.
 *
 *  It heeds the time grid, the threads, the sampling and the monitor. If the monitor stops it, the
 *  solution is zero from there on, apart from the initial and boundary values. */
LSBP_API lsbp_status lsbp_solver_solve_forward(lsbp_solver *solver, lsbp_solution **solution);

/** Solves for `count` positive values of epsilon on one time grid, to show how it is chosen.
 *
 *  `residuals` against `departures` is the L-curve: the root of |Bu - f|² + |u(t1) - g|², and
 *  |u(t0) - prior|. The `criteria` estimate the part of the error of u(t0), in H, that depends on
 *  epsilon. The solver takes the least of them, unless the data error sets a floor above that.
 *  They need further solves, down to an eighth of the least epsilon. Any of the three may be
 *  NULL. A sweep ends at the first solve that is stopped or does not converge, and the entries
 *  that it has not reached are NaN. */
LSBP_API lsbp_status lsbp_solver_sweep(lsbp_solver *solver, int64_t count, const double *epsilons,
                                       double *residuals, double *departures, double *criteria);

/** Checks the test space: the smallest eigenvalue of the pencil of Bᵀ G_Y B with the solver's l
 *  and with l = dim + 1, which is the square of the inf-sup constant between the two.
 *
 *  It lies between 0 and 1, and near 1 nothing is lost. With l = 0 it falls towards 0 where the
 *  time grid is more accurate than the mesh, and then only epsilon keeps the result stable.
 *  The time grid must be set. With a transport this call is collective. */
LSBP_API lsbp_status lsbp_solver_inf_sup(lsbp_solver *solver, double *eigenvalue);

#ifdef __cplusplus
}
#endif

#endif

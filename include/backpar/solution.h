/** @file
 *  The recovered field u(t, x), and the report on how it was found and how far it holds.
 *
 *  The norm of H is that of L2, weighted with the capacity. After a distributed solve, the calls
 *  that read values or errors are collective. */
#ifndef BACKPAR_SOLUTION_H
#define BACKPAR_SOLUTION_H

#include <backpar/field.h>
#include <backpar/time.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A solution. It never changes, and stays valid when its problem or solver changes or goes. */
typedef struct lsbp_solution lsbp_solution;

/** How the minimiser is found. */
typedef enum {
    LSBP_METHOD_AUTO = 0,    /**< The faster of the next two. */
    LSBP_METHOD_PCG = 1,     /**< Conjugate gradients on all space-time unknowns. */
    LSBP_METHOD_REDUCED = 2, /**< A small spatial basis, for constant self-adjoint operators. */
    LSBP_METHOD_FORWARD = 3  /**< Radau stepping. Only ever reported, by a forward solve. */
} lsbp_method;

/** How spatial systems are solved. */
typedef enum {
    LSBP_INNER_AUTO = 0,     /**< Chosen from the size and dimension of the problem alone. */
    LSBP_INNER_CHOLESKY = 1, /**< Exactly, by CHOLMOD. */
    LSBP_INNER_MULTIGRID = 2 /**< By a multigrid cycle; by CHOLMOD if the mesh was never refined. */
} lsbp_inner;

/** How PCG is preconditioned. */
typedef enum {
    LSBP_PRECOND_AUTO = 0,  /**< With the decay correction wherever it pays. */
    LSBP_PRECOND_PLAIN = 1, /**< By the paper's G_X. */
    LSBP_PRECOND_DECAY = 2, /**< By the decay correction, with G_X where that is needed. */
    LSBP_PRECOND_CUSTOM = 3 /**< By the caller's own. Only ever reported. */
} lsbp_precond_kind;

/** Reasons to doubt a solution. Later releases may add bits. */
typedef enum {
    LSBP_WARNING_NOT_CONVERGED = 1,  /**< The solve ended before its stopping rule was met. */
    LSBP_WARNING_NO_INFORMATION = 2, /**< The data say nothing about u(t0): it is the prior. */
    LSBP_WARNING_TIME_GRID = 4,      /**< The time grid, not epsilon, limits the result. */
    LSBP_WARNING_BOUNDARY = 8,       /**< The data contradict the boundary conditions. */
    LSBP_WARNING_ADVECTION = 16      /**< Advection is too strong for the mesh. */
} lsbp_warning;

/** The parts of a solve that are timed. */
typedef enum {
    LSBP_PHASE_TOTAL = 0,    /**< The whole call. */
    LSBP_PHASE_ASSEMBLY = 1, /**< Matrices and data. */
    LSBP_PHASE_SETUP = 2,    /**< Factorisations and multigrid levels. */
    LSBP_PHASE_OPERATOR = 3, /**< Applying S. */
    LSBP_PHASE_PRECOND = 4,  /**< Applying the preconditioner. */
    LSBP_PHASE_ITERATION = 5 /**< All of the iteration, the previous two included. */
} lsbp_phase;

/** Gives up this reference. */
LSBP_API void lsbp_solution_destroy(lsbp_solution **solution);

/** Writes u(t) at the space's nodes, boundary nodes included.
 *
 *  `t` may be any time of the problem's interval, not only a knot.
 *  Safe to call from several threads at once, unless the solve was distributed. */
LSBP_API lsbp_status lsbp_solution_get_values(const lsbp_solution *solution, double t,
                                              int64_t node_count, double *values);

/** Writes u(t) at `count` points. A point outside the mesh is an error. */
LSBP_API lsbp_status lsbp_solution_evaluate(const lsbp_solution *solution, double t, int64_t count,
                                            const double *points, double *values);

/** Hands out a new reference to the space. A problem from matrices has none. */
LSBP_API lsbp_status lsbp_solution_get_space(const lsbp_solution *solution, lsbp_space **space);

/** Hands out a new reference to the time grid that was used. */
LSBP_API lsbp_status lsbp_solution_get_time(const lsbp_solution *solution, lsbp_time **time);

/** The epsilon that was used; 0 after a forward solve. */
LSBP_API double lsbp_solution_epsilon(const lsbp_solution *solution);

/** The PCG iterations of the solve, over all values of epsilon that it tried; the Krylov steps in
 *  the reduced solver's basis; or the time steps of a forward solve. */
LSBP_API int64_t lsbp_solution_iterations(const lsbp_solution *solution);

/** The paper's DoFs: time nodes times the space nodes that are not Dirichlet nodes. */
LSBP_API int64_t lsbp_solution_unknowns(const lsbp_solution *solution);

/** The method that ran. */
LSBP_API lsbp_method lsbp_solution_method(const lsbp_solution *solution);

/** The inner solver that ran. */
LSBP_API lsbp_inner lsbp_solution_inner(const lsbp_solution *solution);

/** The preconditioner that ran; ::LSBP_PRECOND_AUTO if the method was not PCG. */
LSBP_API lsbp_precond_kind lsbp_solution_precond_kind(const lsbp_solution *solution);

/** The wall-clock seconds that a phase took. */
LSBP_API double lsbp_solution_seconds(const lsbp_solution *solution, lsbp_phase phase);

/** The norm of Bu - f in Y': how far u is from solving the equation. The functional is the sum of
 *  the squares of this, of the misfit, and of epsilon times the departure. */
LSBP_API double lsbp_solution_residual(const lsbp_solution *solution);

/** The norm of u(t1) - g in H. */
LSBP_API double lsbp_solution_misfit(const lsbp_solution *solution);

/** The norm of u(t0) - prior in H. */
LSBP_API double lsbp_solution_departure(const lsbp_solution *solution);

/** The number of values in the history. */
LSBP_API int64_t lsbp_solution_history_count(const lsbp_solution *solution);

/** Writes what the stopping rule watched at the final epsilon. For PCG that is the residual's
 *  preconditioned norm, relative to its first, before and after each iteration. For the reduced
 *  solver it is the solution's relative change at each check. */
LSBP_API lsbp_status lsbp_solution_get_history(const lsbp_solution *solution, int64_t count,
                                               double *history);

/** PCG's estimate, from below, of the preconditioned system's condition number; NaN without PCG. */
LSBP_API double lsbp_solution_condition(const lsbp_solution *solution);

/** PCG's estimate, mostly from above, of the distance to the minimiser in the norm of S; NaN
 *  without PCG. */
LSBP_API double lsbp_solution_energy_error(const lsbp_solution *solution);

/** The estimated root-mean-square noise of the data at a node, in the units of u. */
LSBP_API double lsbp_solution_noise(const lsbp_solution *solution);

/** The smallest feature that can be recovered at time `t`, as half a wavelength, in the mesh's
 *  units. Finer ones have decayed below epsilon by t1, or fall between the nodes. */
LSBP_API lsbp_status lsbp_solution_get_resolution(const lsbp_solution *solution, double t,
                                                  double *length);

/** The ::lsbp_warning bits that are raised, or 0. */
LSBP_API int lsbp_solution_warnings(const lsbp_solution *solution);

/** What one warning means here and what to do about it, or "" if it is not raised. The text
 *  belongs to the solution. */
LSBP_API const char *lsbp_solution_warning_text(const lsbp_solution *solution,
                                                lsbp_warning warning);

/** Estimates the error of u(t) in H from conditional stability, with no knowledge of the truth.
 *
 *  It holds for A(t) = a(t) A with A self-adjoint and not negative, and is
 *  ::LSBP_ERROR_UNSUPPORTED otherwise. It takes the error of u(t0) to be twice the departure, and
 *  the data's error to be as stated. The residual sees the mesh's own error only with a test
 *  increment of 1 or more. */
LSBP_API lsbp_status lsbp_solution_estimate_error_at(const lsbp_solution *solution, double t,
                                                     double *estimate);

/** The main theorem's estimate of the error in L2(H^beta), for 0 <= `beta` < 1, under the
 *  conditions of lsbp_solution_estimate_error_at(). It is an interpolation bound between that
 *  estimate in L2(L2) and the energy estimate in L2(H¹). */
LSBP_API lsbp_status lsbp_solution_estimate_error_sobolev(const lsbp_solution *solution,
                                                          double beta, double *estimate);

/** The L2 norm of u(t) - `exact`(t). A NULL `exact` is zero, here and below. */
LSBP_API lsbp_status lsbp_solution_error_at(const lsbp_solution *solution, lsbp_field *exact,
                                            double t, double *error);

/** The norm of u - `exact` in L2(L2), over all space and time. */
LSBP_API lsbp_status lsbp_solution_error_l2(const lsbp_solution *solution, lsbp_field *exact,
                                            double *error);

/** The L2(H¹) seminorm of the error, given the exact `gradient` as a field of dim components. */
LSBP_API lsbp_status lsbp_solution_error_h1(const lsbp_solution *solution, lsbp_field *gradient,
                                            double *error);

/** The interpolation bound on the error in L2(H^beta), for 0 <= `beta` <= 1: the root of the
 *  integral over time of |e|_L2^(2 - 2 beta) |e|_H1^(2 beta), with the full H¹ norm. It is the
 *  norm itself for `beta` = 0 and 1. */
LSBP_API lsbp_status lsbp_solution_error_sobolev_bound(const lsbp_solution *solution,
                                                       lsbp_field *exact, lsbp_field *gradient,
                                                       double beta, double *bound);

#ifdef __cplusplus
}
#endif

#endif

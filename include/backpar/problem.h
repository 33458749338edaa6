/** @file
 *  The equation, its boundary conditions and its data.
 *
 *      c (du/dt + b . grad u) - div(kappa grad u) + r u = f   on (t0, t1),   u(t1) = g + noise
 *
 *  Any consistent units will do. A problem keeps its own references to what it is given. */
#ifndef BACKPAR_PROBLEM_H
#define BACKPAR_PROBLEM_H

#include <backpar/field.h>
#include <backpar/matrix.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A problem. It may be changed between solves. */
typedef struct lsbp_problem lsbp_problem;

/** A boundary tag that every mesh has. */
enum { LSBP_WHOLE_BOUNDARY = -1 /**< All boundary facets, tagged or not. */ };

/** Starts as the heat equation with unit diffusion, no source and an insulated boundary. */
LSBP_API lsbp_status lsbp_problem_create(lsbp_space *space, double t0, double t1,
                                         lsbp_problem **problem);

/** Gives up this reference. */
LSBP_API void lsbp_problem_destroy(lsbp_problem **problem);

/** Sets the measured field g, which is read at t1. A backward solve needs it. */
LSBP_API lsbp_status lsbp_problem_set_final_data(lsbp_problem *problem, lsbp_field *data);

/** Sets u(t0) for lsbp_solver_solve_forward(). A backward solve ignores it. */
LSBP_API lsbp_status lsbp_problem_set_initial_data(lsbp_problem *problem, lsbp_field *data);

/** Sets the source f. NULL removes it. */
LSBP_API lsbp_status lsbp_problem_set_source(lsbp_problem *problem, lsbp_field *source);

/** Sets the guess at u(t0) that regularisation pulls towards. It is read at t0.
 *
 *  NULL restores the default: the steady state of the boundary data at t0 under diffusion alone,
 *  or the mean of g where there is no Dirichlet or Robin part. */
LSBP_API lsbp_status lsbp_problem_set_prior(lsbp_problem *problem, lsbp_field *prior);

/** Sets kappa: a positive scalar, or a symmetric positive definite tensor of dim² components.
 *  NULL restores 1. */
LSBP_API lsbp_status lsbp_problem_set_diffusion(lsbp_problem *problem, lsbp_field *diffusion);

/** Sets the velocity b, of dim components. NULL removes it. */
LSBP_API lsbp_status lsbp_problem_set_advection(lsbp_problem *problem, lsbp_field *velocity);

/** Sets r, which may have either sign. NULL removes it. */
LSBP_API lsbp_status lsbp_problem_set_reaction(lsbp_problem *problem, lsbp_field *rate);

/** Sets c, which must be positive and must not vary in time. NULL restores 1. */
LSBP_API lsbp_status lsbp_problem_set_capacity(lsbp_problem *problem, lsbp_field *capacity);

/** Prescribes u = `value` on the facets with this tag. NULL is zero.
 *
 *  On each facet the latest of the three boundary calls holds. */
LSBP_API lsbp_status lsbp_problem_set_dirichlet(lsbp_problem *problem, int tag, lsbp_field *value);

/** Prescribes kappa grad u . n = `inflow`, with n the outward normal. NULL insulates. */
LSBP_API lsbp_status lsbp_problem_set_neumann(lsbp_problem *problem, int tag, lsbp_field *inflow);

/** Prescribes kappa grad u . n = `transfer` (`ambient` - u), with `transfer` >= 0. NULL is zero. */
LSBP_API lsbp_status lsbp_problem_set_robin(lsbp_problem *problem, int tag, lsbp_field *transfer,
                                            lsbp_field *ambient);

/** A problem M du/dt + A(t) u = f(t) from a caller's own discretisation, with no mesh.
 *
 *  `mass` is symmetric positive definite, and its rows count as the nodes. Dirichlet unknowns are
 *  the caller's to eliminate. A, f and the prior start as zero. The calls below serve this kind
 *  of problem alone, and those above that take a field do not. */
LSBP_API lsbp_status lsbp_problem_create_algebraic(lsbp_matrix *mass, double t0, double t1,
                                                   lsbp_problem **problem);

/** Adds `factor`(t) `matrix` to A. `factor` is a scalar field of time alone, or NULL for 1. */
LSBP_API lsbp_status lsbp_problem_add_operator(lsbp_problem *problem, lsbp_matrix *matrix,
                                               lsbp_field *factor);

/** Adds `factor`(t) `load` to f. `factor` is a scalar field of time alone, or NULL for 1. */
LSBP_API lsbp_status lsbp_problem_add_load(lsbp_problem *problem, int64_t node_count,
                                           const double *load, lsbp_field *factor);

/** Sets the symmetric positive definite K whose inverse measures residuals.
 *
 *  NULL restores the default: the symmetric part of the time-mean of A, plus M / (t1 - t0), plus
 *  as much more of M as outweighs a negative part of A. */
LSBP_API lsbp_status lsbp_problem_set_norm_matrix(lsbp_problem *problem, lsbp_matrix *norm);

/** Sets the coefficients of g. */
LSBP_API lsbp_status lsbp_problem_set_final_values(lsbp_problem *problem, int64_t node_count,
                                                   const double *values);

/** Sets the coefficients of u(t0) for lsbp_solver_solve_forward(). */
LSBP_API lsbp_status lsbp_problem_set_initial_values(lsbp_problem *problem, int64_t node_count,
                                                     const double *values);

/** Sets the coefficients of the prior. */
LSBP_API lsbp_status lsbp_problem_set_prior_values(lsbp_problem *problem, int64_t node_count,
                                                   const double *values);

#ifdef __cplusplus
}
#endif

#endif

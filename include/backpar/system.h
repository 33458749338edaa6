/** @file
 *  The discrete system and its preconditioners, for use in other Krylov loops.
 *
 *  The system is S w = h, with S = Bᵀ G_Y B + γ1ᵀ M γ1 + epsilon² γ0ᵀ M γ0. Its unknown w is
 *  u minus a fixed function that carries the Dirichlet values and the prior.
 *
 *  A trial vector holds all spatial unknowns of the first time node, then of the second, and so
 *  on. A test vector does the same for each interval and, within it, each Legendre polynomial.
 *  A system and the handles taken from it serve one thread at a time. */
#ifndef BACKPAR_SYSTEM_H
#define BACKPAR_SYSTEM_H

#include <backpar/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A problem discretised for one time grid and epsilon. */
typedef struct lsbp_system lsbp_system;

/** A matrix-free linear map. */
typedef struct lsbp_operator lsbp_operator;

/** A symmetric positive definite map from residuals to corrections. */
typedef struct lsbp_precond lsbp_precond;

/** The operators of a system. */
typedef enum {
    LSBP_OPERATOR_B = 0,            /**< From trial to test vectors. */
    LSBP_OPERATOR_B_TRANSPOSED = 1, /**< From test to trial vectors. */
    LSBP_OPERATOR_S = 2             /**< From trial to trial vectors. */
} lsbp_operator_kind;

/** Writes a preconditioner times `in` to `out`. Any result but 0 stops the solve. */
typedef int (*lsbp_precond_function)(void *context, int64_t count, const double *in, double *out);

/** Discretises the solver's problem as it is now. Epsilon must be set, and the solver must be the
 *  only rank. */
LSBP_API lsbp_status lsbp_system_create(lsbp_solver *solver, lsbp_system **system);

/** Gives up this reference. */
LSBP_API void lsbp_system_destroy(lsbp_system **system);

/** The length of a trial vector. */
LSBP_API int64_t lsbp_system_trial_count(const lsbp_system *system);

/** The length of a test vector. */
LSBP_API int64_t lsbp_system_test_count(const lsbp_system *system);

/** The number of spatial unknowns of a trial vector at each time node. */
LSBP_API int64_t lsbp_system_spatial_count(const lsbp_system *system);

/** Writes the node of the space that each spatial unknown belongs to. */
LSBP_API lsbp_status lsbp_system_get_nodes(const lsbp_system *system, int64_t spatial_count,
                                           int64_t *nodes);

/** Writes the right-hand side h. */
LSBP_API lsbp_status lsbp_system_get_rhs(lsbp_system *system, int64_t trial_count, double *rhs);

/** Hands out B, Bᵀ or S. */
LSBP_API lsbp_status lsbp_system_get_operator(lsbp_system *system, lsbp_operator_kind kind,
                                              lsbp_operator **op);

/** Hands out a preconditioner of S: G_X for ::LSBP_PRECOND_PLAIN, or with ::LSBP_PRECOND_DECAY the
 *  corrected one. */
LSBP_API lsbp_status lsbp_system_get_trial_precond(lsbp_system *system, lsbp_precond_kind kind,
                                                   lsbp_precond **precond);

/** Hands out G_Y, which acts on test vectors. */
LSBP_API lsbp_status lsbp_system_get_test_precond(lsbp_system *system, lsbp_precond **precond);

/** The number of Kronecker terms of B. */
LSBP_API int64_t lsbp_system_term_count(const lsbp_system *system);

/** Hands out one term of B, the sum of `temporal` ⊗ `spatial`. Term 0 is D ⊗ M, and term 1 is
 *  E ⊗ A for the part of A that does not vary in time. */
LSBP_API lsbp_status lsbp_system_get_term(const lsbp_system *system, int64_t term,
                                          lsbp_matrix **temporal, lsbp_matrix **spatial);

/** Hands out M on the trial space. */
LSBP_API lsbp_status lsbp_system_get_mass_matrix(const lsbp_system *system, lsbp_matrix **mass);

/** Hands out K on the test space: G_Y is, or approximates, I ⊗ K⁻¹. */
LSBP_API lsbp_status lsbp_system_get_norm_matrix(const lsbp_system *system, lsbp_matrix **norm);

/** Turns a trial vector w into a solution. */
LSBP_API lsbp_status lsbp_system_make_solution(lsbp_system *system, int64_t trial_count,
                                               const double *w, lsbp_solution **solution);

/** Gives up this reference. */
LSBP_API void lsbp_operator_destroy(lsbp_operator **op);

/** Writes the operator times `in` to `out`, which may overlap. */
LSBP_API lsbp_status lsbp_operator_apply(lsbp_operator *op, int64_t in_count, const double *in,
                                         int64_t out_count, double *out);

/** A caller's own preconditioner of S, which must be symmetric and positive definite. */
LSBP_API lsbp_status lsbp_precond_create_function(lsbp_precond_function function, void *context,
                                                  lsbp_release release, lsbp_precond **precond);

/** Gives up this reference. */
LSBP_API void lsbp_precond_destroy(lsbp_precond **precond);

/** Writes the preconditioner times `in` to `out`. */
LSBP_API lsbp_status lsbp_precond_apply(lsbp_precond *precond, int64_t count, const double *in,
                                        double *out);

/** Makes PCG use this preconditioner, and implies PCG unless a method is set. NULL removes it.
 *
 *  Set the time grid too, which fixes the length of the vectors. The default stopping rule
 *  assumes the scale of G_X; for any other, set a tolerance. */
LSBP_API lsbp_status lsbp_solver_set_precond(lsbp_solver *solver, lsbp_precond *precond);

#ifdef __cplusplus
}
#endif

#endif

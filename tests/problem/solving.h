/* Solves through the public interface, exactly and to a tight tolerance. */
#ifndef TESTS_PROBLEM_SOLVING_H
#define TESTS_PROBLEM_SOLVING_H

#include "problem/samples.h"

#define SOLVER OWNED(lsbp_solver_destroy) lsbp_solver
#define SOLUTION OWNED(lsbp_solution_destroy) lsbp_solution

/* In place of an epsilon. */
enum { FORWARD = -1, CHOSEN = -2 };

/* A NULL grid is left to the solver. */
static inline lsbp_solution *solved(lsbp_problem *problem, lsbp_time *grid, double epsilon,
                                    double tolerance)
{
    SOLVER *solver = NULL;
    lsbp_solution *solution = NULL;
    OK(lsbp_solver_create(problem, &solver));
    OK(lsbp_solver_set_time(solver, grid));
    OK(lsbp_solver_set_inner(solver, LSBP_INNER_CHOLESKY));
    OK(lsbp_solver_set_tolerance(solver, tolerance));
    if (epsilon >= 0)
        OK(lsbp_solver_set_epsilon(solver, epsilon));
    OK((epsilon == FORWARD ? lsbp_solver_solve_forward : lsbp_solver_solve)(solver, &solution));
    return solution;
}

static inline double error_at(const lsbp_solution *solution, lsbp_field *exact, double t)
{
    double error = NAN;
    OK(lsbp_solution_error_at(solution, exact, t, &error));
    return error;
}

/* A new array. */
static inline double *values_at(const lsbp_solution *solution, double t, int64_t node_count)
{
    double *values = NULL;
    OK(ALLOCATE(values, node_count));
    OK(lsbp_solution_get_values(solution, t, node_count, values));
    return values;
}

#endif

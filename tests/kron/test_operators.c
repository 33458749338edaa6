/* The algebra of B, S and the preconditioners, on random problems. */
#include "support/check.h"
#include "support/random_cases.h"
#include "support/systems.h"

#include <stdlib.h>

enum { SEEDS = 24 };

static lsbp_system *random_system(uint64_t seed)
{
    EXAMPLE e = random_example(seed, (disguise){0});
    need(lsbp_solver_set_inner(e.solver, seed % 2 ? LSBP_INNER_MULTIGRID : LSBP_INNER_CHOLESKY));
    return system_of(&e);
}

static double *transposed(int64_t rows, int64_t columns, const double *x)
{
    double *const y = zeroed(rows * columns, sizeof *y);
    for (int64_t i = 0; i < rows * columns; i++)
        y[i % columns * rows + i / columns] = x[i];
    return y;
}

static void add_term(lsbp_system *system, int64_t term, const double *x, double *y)
{
    HANDLE(matrix) *temporal = NULL;
    HANDLE(matrix) *spatial = NULL;
    OK(lsbp_system_get_term(system, term, &temporal, &spatial));
    const int64_t times = lsbp_matrix_column_count(temporal);
    const int64_t tests = lsbp_matrix_row_count(temporal);
    const int64_t nodes = lsbp_matrix_row_count(spatial);
    NUMBERS *in_space = matrix_apply(spatial, times, x);
    NUMBERS *by_node = transposed(times, nodes, in_space);
    NUMBERS *in_time = matrix_apply(temporal, nodes, by_node);
    NUMBERS *by_test = transposed(nodes, tests, in_time);
    for (int64_t i = 0; i < nodes * tests; i++)
        y[i] += by_test[i];
}

static void b_is_the_sum_of_its_kronecker_products(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        HANDLE(system) *system = random_system(seed);
        MAP b = operator_map(system, LSBP_OPERATOR_B);
        NUMBERS *x = random_numbers(b.columns, seed);
        NUMBERS *image = map_apply(&b, x);
        NUMBERS *expected = zeroed(b.rows, sizeof *expected);
        for (int64_t term = 0; term < lsbp_system_term_count(system); term++)
            add_term(system, term, x, expected);
        AT_MOST(relative_gap(b.rows, image, expected), 1e-13);
    }
}

static void the_transpose_is_adjoint(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        HANDLE(system) *system = random_system(seed);
        MAP b = operator_map(system, LSBP_OPERATOR_B);
        MAP bt = operator_map(system, LSBP_OPERATOR_B_TRANSPOSED);
        NUMBERS *x = random_numbers(b.columns, seed);
        NUMBERS *y = random_numbers(b.rows, ~seed);
        NUMBERS *bx = map_apply(&b, x);
        NUMBERS *bty = map_apply(&bt, y);
        NEAR(inner_product(b.rows, y, bx), inner_product(b.columns, x, bty),
             1e-13 * sqrt(inner_product(b.rows, bx, bx) * inner_product(b.rows, y, y)));
    }
}

static void s_and_the_preconditioners_are_symmetric_and_positive(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        HANDLE(system) *system = random_system(seed);
        MAP s = operator_map(system, LSBP_OPERATOR_S);
        MAP riesz = test_precond_map(system);
        MAP plain = trial_precond_map(system, LSBP_PRECOND_PLAIN);
        MAP decay = trial_precond_map(system, LSBP_PRECOND_DECAY);
        AT_MOST(asymmetry(&s, seed), 1e-12);
        AT_MOST(asymmetry(&riesz, seed), 1e-12);
        AT_MOST(asymmetry(&plain, seed), 1e-12);
        AT_MOST(asymmetry(&decay, seed), 1e-9);
    }
}

static void s_is_the_hessian_of_the_functional(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        HANDLE(system) *system = random_system(seed);
        MAP s = operator_map(system, LSBP_OPERATOR_S);
        NUMBERS *h = zeroed(s.rows, sizeof *h);
        NUMBERS *origin = zeroed(s.rows, sizeof *origin);
        NUMBERS *x = random_numbers(s.rows, seed);
        NUMBERS *sx = map_apply(&s, x);
        OK(lsbp_system_get_rhs(system, s.rows, h));
        double functional[2];
        for (int k = 0; k < 2; k++) {
            HANDLE(solution) *u = NULL;
            OK(lsbp_system_make_solution(system, s.rows, k ? x : origin, &u));
            functional[k] = pow(lsbp_solution_residual(u), 2) + pow(lsbp_solution_misfit(u), 2) +
                            pow(lsbp_solution_epsilon(u) * lsbp_solution_departure(u), 2);
        }
        CLOSE(functional[1] - functional[0],
              inner_product(s.rows, x, sx) - 2 * inner_product(s.rows, x, h), 1e-11);
    }
}

static void threads_do_not_change_the_operators(void)
{
    EXAMPLE e = paper_example(2, 5);
    OK(lsbp_solver_set_inner(e.solver, LSBP_INNER_MULTIGRID));
    double *images[2][2];
    int64_t n = 0;
    for (int k = 0; k < 2; k++) {
        OK(lsbp_solver_set_threads(e.solver, 1 + 2 * k));
        HANDLE(system) *system = system_of(&e);
        MAP s = operator_map(system, LSBP_OPERATOR_S);
        MAP p = trial_precond_map(system, LSBP_PRECOND_DECAY);
        n = s.rows;
        NUMBERS *x = random_numbers(n, 1);
        images[k][0] = map_apply(&s, x);
        images[k][1] = map_apply(&p, x);
    }
    for (int k = 0; k < 2; k++) {
        AT_MOST(relative_gap(n, images[0][k], images[1][k]), 1e-14);
        free(images[0][k]);
        free(images[1][k]);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(b_is_the_sum_of_its_kronecker_products), TEST(the_transpose_is_adjoint),
        TEST(s_and_the_preconditioners_are_symmetric_and_positive),
        TEST(s_is_the_hessian_of_the_functional), TEST(threads_do_not_change_the_operators)};
    return RUN(tests);
}

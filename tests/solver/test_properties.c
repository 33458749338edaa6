/* What must hold for the minimiser of any problem, checked on random ones. */
#include "support/check.h"
#include "support/random_cases.h"
#include "support/systems.h"

enum { SEEDS = 16, POINTS = 5 };

static lsbp_solution *solve_tightly(const example *e)
{
    need(lsbp_solver_set_inner(e->solver, LSBP_INNER_CHOLESKY));
    need(lsbp_solver_set_tolerance(e->solver, 1e-13));
    return solve(e);
}

static void all_methods_find_the_same_minimiser(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        EXAMPLE e = random_example(seed, (disguise){.reducible = true});
        HANDLE(solution) *reduced = solve_tightly(&e);
        CHECK(lsbp_solution_method(reduced) == LSBP_METHOD_REDUCED);
        for (lsbp_precond_kind kind = LSBP_PRECOND_PLAIN; kind <= LSBP_PRECOND_DECAY; kind++) {
            use_pcg(&e, LSBP_INNER_CHOLESKY, kind);
            HANDLE(solution) *u = solve_tightly(&e);
            for (int k = 0; k <= 3; k++)
                AT_MOST(gap_at(&e, u, reduced, e.t1 * k / 3), 1e-8);
            CLOSE(lsbp_solution_residual(u), lsbp_solution_residual(reduced), 1e-7);
            CLOSE(lsbp_solution_misfit(u), lsbp_solution_misfit(reduced), 1e-7);
            CLOSE(lsbp_solution_departure(u), lsbp_solution_departure(reduced), 1e-7);
        }
    }
}

static void the_default_stop_is_near_the_minimiser(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        EXAMPLE e = random_example(seed, (disguise){.reducible = seed % 2});
        if (seed % 2 == 0)
            use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_DECAY);
        HANDLE(solution) *u = solve(&e);
        HANDLE(solution) *minimiser = solve_tightly(&e);
        AT_MOST(gap_at(&e, u, minimiser, 0), 1e-3);
    }
}

static void sample(uint64_t seed, disguise how, double values[2 * POINTS])
{
    EXAMPLE e = random_example(seed, how);
    HANDLE(solution) *u = solve_tightly(&e);
    for (int i = 0; i < 2 * POINTS; i++) {
        const double x[] = {0.1 + 0.08 * i, 0.7 - 0.06 * i, 0.5};
        double moved[3];
        disguised_point(e.dim, how, x, moved);
        OK(lsbp_solution_evaluate(u, i < POINTS ? 0 : e.t1 / 2, 1, moved, &values[i]));
    }
}

static void renumbering_rotating_and_rescaling_change_nothing(void)
{
    const disguise disguises[] = {{.renumbered = true}, {.rotated = true}, {.scale = 3e-6}};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        double plain[2 * POINTS];
        double disguised[2 * POINTS];
        sample(seed, (disguise){.reducible = seed % 2}, plain);
        for (int k = 0; k < 3; k++) {
            disguise how = disguises[k];
            how.reducible = seed % 2;
            sample(seed, how, disguised);
            AT_MOST(relative_gap(2L * POINTS, disguised, plain), 1e-8);
        }
    }
}

static double *recovered(const example *e, const double *data)
{
    give(e, lsbp_problem_set_final_data, nodal_field(e, data));
    HANDLE(solution) *u = solve_tightly(e);
    return values_at(e, u, 0);
}

/* The source and the boundary data make it affine, so the weights add up to 1. */
static void the_solution_is_linear_in_the_data(void)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        EXAMPLE e = random_example(seed, (disguise){.reducible = seed % 2});
        NUMBERS *first = random_numbers(e.nodes, seed);
        NUMBERS *second = random_numbers(e.nodes, ~seed);
        NUMBERS *expected = recovered(&e, first);
        NUMBERS *other = recovered(&e, second);
        for (int64_t i = 0; i < e.nodes; i++) {
            first[i] = 3 * first[i] - 2 * second[i];
            expected[i] = 3 * expected[i] - 2 * other[i];
        }
        NUMBERS *mixed = recovered(&e, first);
        AT_MOST(relative_gap(e.nodes, mixed, expected), 1e-8);
    }
}

int main(void)
{
    const test_case tests[] = {TEST(all_methods_find_the_same_minimiser),
                               TEST(the_default_stop_is_near_the_minimiser),
                               TEST(renumbering_rotating_and_rescaling_change_nothing),
                               TEST(the_solution_is_linear_in_the_data)};
    return RUN(tests);
}

/* Solves with no grid given, against solutions in closed form. */
#include "problem/solving.h"

FORMULA(cosine, cos(M_PI *x[0]))
FORMULA(heater, t < M_1_PI ? cosine(t, x) : 0)
FORMULA(heated, cosine(t, x) * (exp(-fmax(0, t - M_1_PI)) - exp(-t)))

static void a_heater_that_switches_off_is_resolved(void)
{
    lsbp_field *const exact = callback(1, IN_BOTH, heated);
    lsbp_problem *const problem = problem_on(unit_space(1, 16, 4), 0, 1);
    OK(lsbp_problem_set_diffusion(problem, constant(square(M_1_PI))));
    OK(lsbp_problem_set_source(problem, callback(1, IN_BOTH, heater)));
    OK(lsbp_problem_set_initial_data(problem, exact));
    OK(lsbp_problem_set_final_data(problem, exact));
    const double directions[] = {FORWARD, 1e-3, CHOSEN};
    for (int i = 0; i < 3; i++) {
        SOLUTION *solution = solved(problem, NULL, directions[i], 1e-10);
        for (int k = 0; k <= 10; k++)
            AT_MOST(error_at(solution, exact, k / 10.0), 1e-4);
    }
}

/* A Gaussian that drifts by 0.4, spreads and decays, far from the ends. */
FORMULA(puff, exp(-t - square(x[0] - 0.3 - 0.4 * t) / (0.004 + 0.002 * t)) / sqrt(1 + t / 2))

static lsbp_problem *channel(int64_t steps, int degree)
{
    lsbp_problem *const problem = problem_on(unit_space(1, steps, degree), 0, 1);
    OK(lsbp_problem_set_diffusion(problem, constant(5e-4)));
    OK(lsbp_problem_set_advection(problem, constant(0.4)));
    OK(lsbp_problem_set_reaction(problem, constant(1)));
    OK(lsbp_problem_set_dirichlet(problem, LEFT, NULL));
    OK(lsbp_problem_set_initial_data(problem, callback(1, IN_BOTH, puff)));
    OK(lsbp_problem_set_final_data(problem, callback(1, IN_BOTH, puff)));
    return problem;
}

static void a_puff_is_carried_both_ways(void)
{
    lsbp_field *const exact = callback(1, IN_BOTH, puff);
    SOLUTION *forward = solved(channel(250, 2), NULL, FORWARD, 1);
    SOLUTION *backward = solved(channel(250, 2), NULL, 0.01, 1e-5);
    AT_MOST(error_at(forward, exact, 1) / error_at(forward, NULL, 1), 1e-4);
    AT_MOST(error_at(backward, exact, 0) / error_at(backward, NULL, 0), 0.02);
    CHECK(!((lsbp_solution_warnings(forward) | lsbp_solution_warnings(backward)) &
            LSBP_WARNING_ADVECTION));
}

static void a_mesh_too_coarse_for_the_flow_raises_a_warning(void)
{
    const double directions[] = {FORWARD, 0.1};
    for (int i = 0; i < 2; i++) {
        SOLUTION *solution = solved(channel(20, 1), NULL, directions[i], 1e-4);
        CHECK(lsbp_solution_warnings(solution) & LSBP_WARNING_ADVECTION);
        CHECK(strstr(lsbp_solution_warning_text(solution, LSBP_WARNING_ADVECTION), "20") != NULL);
    }
}

static void own_matrices_may_grow(void)
{
    lsbp_matrix *const one = tridiagonal(1, 0, 1, 0);
    lsbp_problem *const problem = problem_of_mass(one, 0, 1);
    OK(lsbp_problem_add_operator(problem, one, constant(-3)));
    OK(lsbp_problem_set_initial_values(problem, LIST(1)));
    OK(lsbp_problem_set_final_values(problem, LIST(exp(3))));
    const double directions[] = {FORWARD, 1e-4};
    for (int i = 0; i < 2; i++) {
        SOLUTION *solution = solved(problem, NULL, directions[i], 1e-10);
        SCOPED double *u = values_at(solution, 0.4, 1);
        CLOSE(*u, exp(1.2), 1e-4);
    }
}

FORMULA(slab, 1 + 2 * t + x[0])

static void a_mesh_with_no_unknowns_gives_its_boundary_values(void)
{
    lsbp_field *const exact = callback(2, IN_BOTH, slab);
    lsbp_problem *const problem = problem_on(unit_space(2, 1, 1), 0, 1);
    OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, exact));
    OK(lsbp_problem_set_initial_data(problem, exact));
    OK(lsbp_problem_set_final_data(problem, exact));
    const double directions[] = {FORWARD, 0.1, CHOSEN};
    for (int i = 0; i < 3; i++) {
        SOLUTION *solution = solved(problem, NULL, directions[i], 1e-10);
        AT_MOST(error_at(solution, exact, 0.3), 1e-13);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(a_heater_that_switches_off_is_resolved),
        TEST(a_puff_is_carried_both_ways),
        TEST(a_mesh_too_coarse_for_the_flow_raises_a_warning),
        TEST(own_matrices_may_grow),
        TEST(a_mesh_with_no_unknowns_gives_its_boundary_values),
    };
    return RUN(tests);
}

/* The preconditioners do not weaken as the mesh, the grid or epsilon get finer. */
#include "support/check.h"
#include "support/systems.h"

#include <stdlib.h>

/* The norm of I - G K in the energy of K, by the power method. */
static double cycle_rate(int dim, int bisections, int degree, int increment, bool dirichlet)
{
    EXAMPLE e = example_in_box(dim, bisections, degree, 0, 1, dirichlet);
    give_formula(&e, lsbp_problem_set_final_data, 1, STEADY, sines);
    use_grid(&e, 1, 1);
    OK(lsbp_solver_set_epsilon(e.solver, 1));
    OK(lsbp_solver_set_inner(e.solver, LSBP_INNER_MULTIGRID));
    OK(lsbp_solver_set_test_increment(e.solver, increment));
    HANDLE(system) *system = system_of(&e);
    HANDLE(matrix) *k = NULL;
    OK(lsbp_system_get_norm_matrix(system, &k));
    MAP g = test_precond_map(system);
    NUMBERS *error = random_numbers(g.rows, 1);
    double energies[2] = {1, 1};
    for (int step = 0; step < 12; step++) {
        NUMBERS *residual = matrix_apply(k, 2, error);
        NUMBERS *correction = map_apply(&g, residual);
        energies[0] = energies[1];
        energies[1] = inner_product(g.rows, error, residual);
        for (int64_t i = 0; i < g.rows; i++)
            error[i] -= correction[i];
    }
    return sqrt(energies[1] / energies[0]);
}

static void the_multigrid_rate_does_not_depend_on_the_mesh(void)
{
    /* Dimension, degree, increment, and a coarse and a fine number of bisections. */
    const int cases[][5] = {{1, 1, 0, 8, 12}, {1, 4, 2, 6, 10}, {2, 1, 0, 10, 14}, {2, 2, 0, 7, 11},
                            {2, 3, 0, 6, 10}, {2, 4, 0, 4, 8},  {2, 1, 3, 4, 8},   {3, 1, 0, 9, 12},
                            {3, 2, 0, 6, 9},  {3, 3, 1, 3, 6}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const int *const c = cases[i];
        const double coarse = cycle_rate(c[0], c[3], c[1], c[2], i % 2 == 0);
        const double fine = cycle_rate(c[0], c[4], c[1], c[2], i % 2 == 0);
        AT_MOST(fine, 0.5);
        AT_MOST(fine, coarse + 0.08);
    }
}

static example noisy_example(int dim, int bisections, double duration, bool dirichlet)
{
    const example e = example_in_box(dim, bisections, 1, 0, duration, dirichlet);
    (void)give_evolved_data(&e, two_bumps, 0.01, 1);
    return e;
}

/* With epsilon = 1 the system is that of the forward problem, and G_X should make it well
 * conditioned. The steps grow smoothly by the factor `grading` from the first to the last. */
static double plain_condition(int64_t intervals, int degree, double grading, double duration)
{
    EXAMPLE e = noisy_example(1, 5, duration, true);
    NUMBERS *knots = zeroed(intervals + 1, sizeof *knots);
    for (int64_t i = 1; i <= intervals; i++)
        knots[i] =
            knots[i - 1] + pow(grading, (double)i / (double)intervals) * (2 + sin((double)i));
    for (int64_t i = 1; i <= intervals; i++)
        knots[i] = duration * (knots[i] / knots[intervals]);
    HANDLE(time) *grid = NULL;
    OK(lsbp_time_create(intervals + 1, knots, degree, &grid));
    OK(lsbp_solver_set_time(e.solver, grid));
    OK(lsbp_solver_set_epsilon(e.solver, 1));
    OK(lsbp_solver_set_tolerance(e.solver, 1e-12));
    use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_PLAIN);
    HANDLE(solution) *u = solve(&e);
    return lsbp_solution_condition(u);
}

static void the_plain_preconditioner_is_uniform_on_any_grid(void)
{
    const int64_t lengths[] = {1, 7, 100, 1500};
    for (int k = 0; k < 4; k++) {
        AT_MOST(plain_condition(lengths[k], 1, 1, 1), 20);
        AT_MOST(plain_condition(lengths[k], 1, 1e4, 0.01), 20);
        AT_MOST(plain_condition(lengths[k], 3, 1e-3, 1), 20);
        AT_MOST(plain_condition(1 + lengths[k] / 4, 8, 1, 100), 20);
    }
}

static void check_count(example *e, double epsilon, double most)
{
    OK(lsbp_solver_set_epsilon(e->solver, epsilon));
    use_pcg(e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_DECAY);
    HANDLE(solution) *u = solve(e);
    OK(lsbp_solver_set_tolerance(e->solver, 1e-13));
    HANDLE(solution) *minimiser = solve(e);
    OK(lsbp_solver_unset_tolerance(e->solver));
    AT_MOST((double)lsbp_solution_iterations(u), most);
    AT_MOST(gap_at(e, u, minimiser, 0), 1e-3);
}

static void the_decay_correction_keeps_the_count_as_epsilon_falls(void)
{
    for (int dirichlet = 0; dirichlet < 2; dirichlet++) {
        EXAMPLE e = noisy_example(2, 8, 0.01, dirichlet);
        check_count(&e, 1e-2, 40);
        check_count(&e, 1e-4, 40);
    }
}

static double warming(int dim, double t, const double *x, int component)
{
    return 1 + 200 * x[0] * t;
}

static double wind(int dim, double t, const double *x, int component)
{
    return component == 0 ? 20 : 10;
}

static double gale(int dim, double t, const double *x, int component)
{
    return 5 * wind(dim, t, x, component);
}

static void the_decay_correction_serves_general_operators(void)
{
    for (int k = 0; k < 3; k++) {
        EXAMPLE e = example_in_box(2, 8, 1, 0, 0.01, k < 2);
        if (k > 0)
            give_formula(&e, lsbp_problem_set_advection, 2, STEADY, k == 1 ? wind : gale);
        else
            give_formula(&e, lsbp_problem_set_diffusion, 1, UNSTEADY, warming);
        (void)give_evolved_data(&e, two_bumps, 0.01, 1);
        check_count(&e, 1e-2, 80);
    }
}

static void the_decay_correction_serves_grids_with_sudden_steps(void)
{
    EXAMPLE e = example_in_box(2, 6, 1, 0, 0.01, true);
    give_formula(&e, lsbp_problem_set_advection, 2, STEADY, wind);
    (void)give_evolved_data(&e, two_bumps, 0.01, 1);
    for (int k = 0; k < 2; k++) {
        HANDLE(time) *grid = NULL;
        const double sliver = k == 0 ? 2e-4 : 1e-7;
        OK(lsbp_time_create(6, (const double[]){0, sliver, 0.003, 0.003 + sliver, 0.006, 0.01}, 4,
                            &grid));
        OK(lsbp_solver_set_time(e.solver, grid));
        check_count(&e, 1e-2, 80);
    }
}

int main(void)
{
    const test_case tests[] = {TEST(the_multigrid_rate_does_not_depend_on_the_mesh),
                               TEST(the_plain_preconditioner_is_uniform_on_any_grid),
                               TEST(the_decay_correction_keeps_the_count_as_epsilon_falls),
                               TEST(the_decay_correction_serves_general_operators),
                               TEST(the_decay_correction_serves_grids_with_sudden_steps)};
    return RUN(tests);
}

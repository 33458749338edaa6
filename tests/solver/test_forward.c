/* Radau stepping, on a mode whose decay is known exactly. */
#include "support/check.h"
#include "support/systems.h"

enum { BISECTIONS = 3, CELLS = 2 << BISECTIONS };

/* The nodal sine is an eigenvector of linear elements on an even mesh. */
static double rate(void)
{
    const double angle = M_PI / CELLS;
    return 6.0 * CELLS * CELLS * (1 - cos(angle)) / (2 + cos(angle));
}

static example decaying_sine(double duration)
{
    const example e = example_in_box(1, BISECTIONS, 1, 0, duration, true);
    NUMBERS *values = nodal_values(&e, sines, 0);
    give(&e, lsbp_problem_set_initial_data, nodal_field(&e, values));
    return e;
}

static double amplitude(const example *e, double t)
{
    HANDLE(solution) *u = NULL;
    double value = 0;
    OK(lsbp_solver_solve_forward(e->solver, &u));
    CHECK(lsbp_solution_method(u) == LSBP_METHOD_FORWARD);
    OK(lsbp_solution_evaluate(u, t, 1, (const double[]){0.5}, &value));
    return value;
}

static void the_order_at_the_knots_is_twice_the_degree_less_one(void)
{
    for (int q = 1; q <= 4; q++) {
        EXAMPLE e = decaying_sine(0.2);
        double errors[2];
        for (int k = 0; k < 2; k++) {
            use_grid(&e, (48 >> q) << k, q);
            errors[k] = amplitude(&e, 0.2) - exp(-0.2 * rate());
        }
        NEAR(log2(errors[0] / errors[1]), 2 * q - 1, 0.1);
    }
}

/* More lengths than get a factorisation of their own. */
static void steps_may_all_differ(void)
{
    enum { STEPS = 40 };
    double knots[STEPS + 1];
    for (int i = 0; i <= STEPS; i++)
        knots[i] = 0.2 * pow((double)i / STEPS, 2);
    for (int q = 5; q <= LSBP_MAX_TIME_DEGREE; q++) {
        EXAMPLE e = decaying_sine(0.2);
        HANDLE(time) *grid = NULL;
        OK(lsbp_time_create(STEPS + 1, knots, q, &grid));
        OK(lsbp_solver_set_time(e.solver, grid));
        CLOSE(amplitude(&e, 0.2), exp(-0.2 * rate()), 1e-9);
    }
}

static double quickening(int dim, double t, const double *x, int component)
{
    return 1 + 30 * t;
}

static void the_default_grid_is_accurate_between_its_knots(void)
{
    EXAMPLE e = decaying_sine(0.2);
    CLOSE(amplitude(&e, 0.0777), exp(-0.0777 * rate()), 1e-7);
    give_formula(&e, lsbp_problem_set_diffusion, 1, LSBP_VARIES_IN_TIME, quickening);
    CLOSE(amplitude(&e, 0.0777), exp(-(0.0777 + 15 * 0.0777 * 0.0777) * rate()), 1e-5);
}

static double explosive(int dim, double t, const double *x, int component)
{
    return -40;
}

static void a_negative_reaction_grows_until_it_overflows(void)
{
    EXAMPLE e = decaying_sine(0.2);
    give_formula(&e, lsbp_problem_set_reaction, 1, STEADY, explosive);
    CLOSE(amplitude(&e, 0.2), exp(0.2 * (40 - rate())), 1e-7);

    for (int k = 0; k < 2; k++) {
        EXAMPLE longer = decaying_sine(k == 0 ? 24.5 : 1e4);
        lsbp_solution *u = NULL;
        give_formula(&longer, lsbp_problem_set_reaction, 1, STEADY, explosive);
        FAILS(lsbp_solver_solve_forward(longer.solver, &u), LSBP_ERROR_NUMERICAL, "overflows");
    }
}

/* The sine grows 90-fold, so noise of 1% in the data is as large as u(t0) itself. */
static void what_has_grown_is_recovered_without_a_warning(void)
{
    for (int noisy = 0; noisy < 2; noisy++) {
        EXAMPLE e = example_in_box(1, 5, 1, 0, 0.15, true);
        give_formula(&e, lsbp_problem_set_reaction, 1, STEADY, explosive);
        (void)give_evolved_data(&e, sines, noisy ? 1e-2 : 1e-4, 1);
        HANDLE(solution) *u = solve(&e);
        double value = 0;
        OK(lsbp_solution_evaluate(u, 0, 1, (const double[]){0.5}, &value));
        CLOSE(value, 1.0, noisy ? 0.2 : 0.01);
        CHECK(lsbp_solution_warnings(u) == 0);
    }
}

static int stop_at_three(void *context, int64_t step, double epsilon, double left, double target)
{
    CLOSE(left, 1 - (double)step / 8, 1e-15);
    return step == 3;
}

static void a_stopped_solve_keeps_its_steps(void)
{
    EXAMPLE e = decaying_sine(0.08);
    use_grid(&e, 8, 4);
    OK(lsbp_solver_set_monitor(e.solver, stop_at_three, NULL, NULL));
    HANDLE(solution) *u = NULL;
    FAILS(lsbp_solver_solve_forward(e.solver, &u), LSBP_STOPPED, "after 3 steps");
    double value = 0;
    OK(lsbp_solution_evaluate(u, 0.03, 1, (const double[]){0.5}, &value));
    CLOSE(value, exp(-0.03 * rate()), 1e-9);
    CHECK(lsbp_solution_warnings(u) == LSBP_WARNING_NOT_CONVERGED);
}

int main(void)
{
    const test_case tests[] = {TEST(the_order_at_the_knots_is_twice_the_degree_less_one),
                               TEST(steps_may_all_differ),
                               TEST(the_default_grid_is_accurate_between_its_knots),
                               TEST(a_negative_reaction_grows_until_it_overflows),
                               TEST(what_has_grown_is_recovered_without_a_warning),
                               TEST(a_stopped_solve_keeps_its_steps)};
    return RUN(tests);
}

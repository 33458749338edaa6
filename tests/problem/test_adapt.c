/* Time grids that follow the source, the boundary data, the coefficients and the flow. */
#include "problem/discretised.h"

#define TOLERANCE 1e-4

typedef lsbp_status (*setter)(lsbp_problem *problem, lsbp_field *field);

/* From two intervals of degree 4. */
static lsbp_time *adapted(const lsbp_problem *problem)
{
    return POOLED(grid, problem_adapt_grid, problem, grid_for(problem, 2, 4), TOLERANCE);
}

static lsbp_time *adapted_to(setter set, lsbp_field *field)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 40, 1), 0, 1);
    OK(set(problem, field));
    return adapted(problem);
}

static double gap_to_knot(const lsbp_time *grid, double offset)
{
    double gap = INFINITY;
    for (int64_t i = 0; i <= grid->intervals; i++)
        gap = fmin(gap, fabs(grid->offsets[i] - offset));
    return gap;
}

static double step_at(const lsbp_time *grid, double offset)
{
    int64_t i = 0;
    while (grid->offsets[i + 1] < offset)
        i++;
    return time_step(grid, i);
}

/* The root-mean-square error of interpolation at the trial nodes, for a formula at one point. */
static double interpolation_error(const lsbp_time *grid, formula f, const double *x)
{
    double squares = 0;
    for (int i = 0; i < 5000; i++) {
        const double t = (i + 0.5) / 5000;
        double shapes[MAX_SHAPES];
        const int64_t first = time_shapes_at(grid, t, shapes);
        double error = f(t, x);
        for (int k = 0; k <= grid->degree; k++)
            error -= shapes[k] * f(time_node_offset(grid, first + k), x);
        squares += square(error) / 5000;
    }
    return sqrt(squares);
}

static lsbp_status set_wall(lsbp_problem *problem, lsbp_field *field)
{
    return lsbp_problem_set_dirichlet(problem, LEFT, field);
}

static lsbp_status set_inflow(lsbp_problem *problem, lsbp_field *field)
{
    return lsbp_problem_set_neumann(problem, LEFT, field);
}

static lsbp_status set_ambient(lsbp_problem *problem, lsbp_field *field)
{
    return lsbp_problem_set_robin(problem, LEFT, constant(1), field);
}

static lsbp_status set_transfer(lsbp_problem *problem, lsbp_field *field)
{
    return lsbp_problem_set_robin(problem, LEFT, field, NULL);
}

static bool in_spot(const double *x)
{
    return square(x[0] - 0.71) + square(x[1] - 0.33) < square(0.04);
}

FORMULA(cubic, 1 + t * t * t * x[0])
FORMULA(off_at_half, t < 0.5)
FORMULA(off_at_awkward, 1 + (t < M_1_PI))
FORMULA(off_in_a_late_epoch, t < 1.7e9 + 100 * M_1_PI)
FORMULA(local_heater, t < M_1_PI && in_spot(x))
FORMULA(local_pulse, t > 0.4 && t < 0.41 && in_spot(x))
FORMULA(swing, 2 + sin(40 * t))
FORMULA(warm_swing, 293 + swing(t, x))
FORMULA(travelling, exp(-(square(x[0] - 0.2 - 0.6 * t) + square(x[1] - 0.5)) / 0.003))
FORMULA(static_noise, fmod(1e5 * sin(1e5 * t), 1))

static void a_grid_that_follows_already_is_kept(void)
{
    CHECK(adapted_to(lsbp_problem_set_source, by_halves(1, 2))->intervals == 2);
    CHECK(adapted_to(lsbp_problem_set_source, callback(2, IN_BOTH, cubic))->intervals == 2);
    CHECK(adapted_to(lsbp_problem_set_source, callback(2, IN_TIME, off_at_half))->intervals == 2);
}

static void a_switch_gets_one_knot(void)
{
    const setter setters[] = {lsbp_problem_set_source,
                              lsbp_problem_set_diffusion,
                              lsbp_problem_set_reaction,
                              set_inflow,
                              set_ambient,
                              set_transfer};
    lsbp_field *const switches[] = {callback(2, IN_TIME, off_at_awkward),
                                    callback(2, IN_BOTH, off_at_awkward),
                                    series(LIST(-1, M_1_PI, M_1_PI, 2, /**/ 2, 2, 1, 1))};
    for (int i = 0; i < 18; i++) {
        const lsbp_time *const grid = adapted_to(setters[i / 3], switches[i % 3]);
        CHECK(grid->intervals == 3);
        AT_MOST(gap_to_knot(grid, M_1_PI), 1e-15);
    }
}

static void a_switch_is_found_in_a_late_epoch(void)
{
    lsbp_problem *const problem = problem_on(unit_space(1, 4, 1), 1.7e9, 1.7e9 + 100);
    OK(lsbp_problem_set_source(problem, callback(1, IN_TIME, off_in_a_late_epoch)));
    const lsbp_time *const grid = adapted(problem);
    CHECK(grid->intervals == 3);
    AT_MOST(gap_to_knot(grid, 100 * M_1_PI), 1e-6);
}

static void a_small_heater_is_seen(void)
{
    const lsbp_time *grid = adapted_to(lsbp_problem_set_source, callback(2, IN_BOTH, local_heater));
    AT_MOST(gap_to_knot(grid, M_1_PI), 1e-15);
    grid = adapted_to(lsbp_problem_set_source, callback(2, IN_BOTH, local_pulse));
    AT_MOST(gap_to_knot(grid, 0.4) + gap_to_knot(grid, 0.41), 1e-15);
}

static void a_series_shows_a_pulse_however_short(void)
{
    const double on = 0.7;
    const double off = 0.70001;
    lsbp_problem *const problem = problem_of_mass(tridiagonal(1, 0, 1, 0), 0, 1);
    OK(lsbp_problem_add_load(problem, LIST(1),
                             series(LIST(0, on, on, off, off, 1, /**/ 0, 0, 1, 1, 0, 0))));
    const lsbp_time *const grid = adapted(problem);
    CHECK(grid->intervals == 4);
    AT_MOST(gap_to_knot(grid, on) + gap_to_knot(grid, off), 0);
}

static void a_brief_pulse_on_a_steady_level_is_seen(void)
{
    const double on = 0.7;
    const double off = 0.7002;
    const lsbp_time *const grid = adapted_to(
        set_ambient, series(LIST(0, on, on, off, off, 1, /**/ 293, 293, 900, 900, 293, 293)));
    AT_MOST(gap_to_knot(grid, on) + gap_to_knot(grid, off), 0);
}

static void a_jump_of_a_dirichlet_value_gets_short_steps(void)
{
    const lsbp_time *const grid = adapted_to(set_wall, callback(2, IN_TIME, off_at_awkward));
    AT_MOST(interpolation_error(grid, off_at_awkward, NULL), 0.01);
    AT_MOST((double)grid->intervals, 30);
}

static void smooth_changes_are_followed_to_the_tolerance(void)
{
    const lsbp_time *grid = adapted_to(set_wall, callback(2, IN_TIME, swing));
    BETWEEN(interpolation_error(grid, swing, NULL), TOLERANCE / 64, 2 * TOLERANCE);
    CHECK(time_equal(grid, adapted_to(set_wall, callback(2, IN_TIME, warm_swing))));
    grid = adapted_to(lsbp_problem_set_source, callback(2, IN_BOTH, travelling));
    AT_MOST((double)grid->intervals, 32);
    for (int i = 0; i <= 10; i++)
        AT_MOST(interpolation_error(grid, travelling, (const double[]){i / 10.0, 0.5}),
                4 * TOLERANCE);
}

FORMULA(moving_disc, square(x[0] - 0.2 - 0.6 * t) + square(x[1] - 0.5) < 0.01)

static void a_moving_edge_gets_equal_steps(void)
{
    const lsbp_time *const grid =
        adapted_to(lsbp_problem_set_source, callback(2, IN_BOTH, moving_disc));
    BETWEEN((double)grid->intervals, 32, 128);
    for (int64_t i = 0; i < grid->intervals; i++)
        CHECK(fmod(128 * grid->offsets[i], 1) == 0);
}

static void noise_asks_for_a_bounded_grid(void)
{
    const lsbp_time *const grid =
        adapted_to(lsbp_problem_set_source, callback(2, IN_TIME, static_noise));
    AT_MOST((double)grid->intervals, 1024);
}

static lsbp_time *adapted_to_flow(lsbp_field *speed)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 40, 1), 0, 1);
    OK(lsbp_problem_set_diffusion(problem, constant(0.01)));
    OK(lsbp_problem_set_advection(problem, product(speed, constants(LIST(0.6, 0.8)))));
    return adapted(problem);
}

static void steps_shrink_with_the_speed(void)
{
    const int64_t slow = adapted_to_flow(constant(0.25))->intervals;
    CHECK(adapted_to_flow(constant(0))->intervals == 2);
    CHECK(slow > 2 && adapted_to_flow(constant(1))->intervals == 4 * slow);
}

static void a_burst_of_flow_gets_the_steps_of_a_steady_one(void)
{
    const lsbp_time *const burst =
        adapted_to_flow(series(LIST(0, 0.4, 0.4, 0.48, 0.48, 1, /**/ 0, 0, 4, 4, 0, 0)));
    AT_MOST(step_at(burst, 0.44), step_at(adapted_to_flow(constant(4)), 0.44));
}

int main(void)
{
    const test_case tests[] = {
        TEST(a_grid_that_follows_already_is_kept),
        TEST(a_switch_gets_one_knot),
        TEST(a_switch_is_found_in_a_late_epoch),
        TEST(a_small_heater_is_seen),
        TEST(a_series_shows_a_pulse_however_short),
        TEST(a_brief_pulse_on_a_steady_level_is_seen),
        TEST(a_jump_of_a_dirichlet_value_gets_short_steps),
        TEST(smooth_changes_are_followed_to_the_tolerance),
        TEST(a_moving_edge_gets_equal_steps),
        TEST(noise_asks_for_a_bounded_grid),
        TEST(steps_shrink_with_the_speed),
        TEST(a_burst_of_flow_gets_the_steps_of_a_steady_one),
    };
    return RUN(tests);
}

/* The reference, the target and the load, and with them the default prior. */
#include "problem/discretised.h"

FORMULA(along_x, x[0])
FORMULA(squared, square(x[0]))
FORMULA(harmonic, 293 + square(x[0]) - square(x[1]) + t)
FORMULA(two_layers, x[0] < 0.5 ? 2 * x[0] / 1.0001 : 1 - 2e-4 * (1 - x[0]) / 1.0001)
FORMULA(cooled, 20 + 6 / 3.0 + 6 * (1 - x[0]) / 2)
FORMULA(room, 293)
FORMULA(weighted_mean, (0.125 + 3 * 0.375) / 2)
FORMULA(islands, x[0] < 1.5 ? 7 : 1.5)

/* The largest gap between the reference at a time node and a formula at that time. */
static double reference_gap(const lsbp_problem *problem, int64_t time_node, formula f)
{
    const problem_outline outline = problem_describe(problem);
    const double t = outline.t0 + time_node_offset(grid_for(problem, 4, 2), time_node);
    DISCRETISED d = discretised_from(problem);
    SCOPED double *expected = at_nodes(outline.space, f, t);
    SCOPED double *values = NULL;
    OK(ALLOCATE(values, outline.node_count));
    for (const dyad *term = d.data->reference.terms;
         term < d.data->reference.terms + d.data->reference.count; term++)
        for (int64_t i = 0; i < outline.node_count; i++)
            values[i] += profile_at(&term->factor, time_node) * term->vector[i];
    return largest_gap(outline.node_count, values, expected);
}

static lsbp_problem *measured(int dim, int64_t steps, int degree)
{
    lsbp_problem *const problem = problem_on(unit_space(dim, steps, degree), 1, 2);
    OK(lsbp_problem_set_final_data(problem, callback(dim, IN_SPACE, along_x)));
    return problem;
}

static void the_default_prior_is_harmonic_at_the_start(void)
{
    for (int dim = 2; dim <= 3; dim++) {
        lsbp_problem *const problem = measured(dim, 2, 2);
        OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY,
                                      callback(dim, IN_BOTH, harmonic)));
        OK(lsbp_problem_set_source(problem, constant(5)));
        OK(lsbp_problem_set_reaction(problem, constant(5)));
        AT_MOST(reference_gap(problem, 0, harmonic), 1e-12);
    }
}

static void the_default_prior_bends_between_materials(void)
{
    lsbp_problem *const problem = measured(2, 4, 1);
    OK(lsbp_problem_set_diffusion(problem, by_halves(1, 1e4)));
    OK(lsbp_problem_set_dirichlet(problem, LEFT, NULL));
    OK(lsbp_problem_set_dirichlet(problem, RIGHT, constant(1)));
    AT_MOST(reference_gap(problem, 0, two_layers), 1e-13);
}

static void the_default_prior_balances_inflow_and_convection(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        lsbp_problem *const problem = measured(dim, 2, 1);
        OK(lsbp_problem_set_diffusion(problem, constant(2)));
        OK(lsbp_problem_set_neumann(problem, LEFT, series(LIST(1, 2, /**/ 6, 0))));
        OK(lsbp_problem_set_robin(problem, RIGHT, constant(3), constant(20)));
        AT_MOST(reference_gap(problem, 0, cooled), 1e-13);
    }
}

static void a_body_at_its_ambient_value_has_no_load(void)
{
    lsbp_problem *const problem = measured(2, 4, 2);
    OK(lsbp_problem_set_diffusion(problem, by_halves(50, 0.005)));
    OK(lsbp_problem_set_robin(problem, LSBP_WHOLE_BOUNDARY, by_halves(10, 25), constant(293)));
    OK(lsbp_problem_set_dirichlet(problem, TOP, constant(293)));
    AT_MOST(reference_gap(problem, 8, room), 0);
    DISCRETISED d = discretised_from(problem);
    CHECK(d.data->load.count == 0);
}

static void an_insulated_body_takes_the_mean_of_its_data(void)
{
    lsbp_problem *const problem = measured(2, 4, 1);
    OK(lsbp_problem_set_capacity(problem, by_halves(1, 3)));
    OK(lsbp_problem_set_neumann(problem, LEFT, constant(5)));
    OK(lsbp_problem_set_robin(problem, RIGHT, constant(0), constant(5)));
    AT_MOST(reference_gap(problem, 0, weighted_mean), 1e-15);
}

static void a_part_that_nothing_holds_takes_the_mean(void)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_create(1, LIST(0, 1, 2, 3), 2, (const int64_t[]){0, 1, 2, 3}, &mesh));
    OK(lsbp_mesh_tag_facets(mesh, LEFT, NULL, 1, (const int64_t[]){0}));
    lsbp_problem *const problem = problem_on(POOLED(space, lsbp_space_create, mesh, 2), 0, 1);
    OK(lsbp_problem_set_final_data(problem, callback(1, IN_SPACE, along_x)));
    OK(lsbp_problem_set_dirichlet(problem, LEFT, constant(7)));
    AT_MOST(reference_gap(problem, 0, islands), 1e-14);
}

static void a_given_prior_replaces_the_default(void)
{
    lsbp_problem *const problem = measured(2, 2, 2);
    OK(lsbp_problem_set_prior(problem, callback(2, IN_BOTH, harmonic)));
    AT_MOST(reference_gap(problem, 0, harmonic), 1e-11);
}

static void the_reference_follows_the_dirichlet_values(void)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 1, 1), 1, 2);
    OK(lsbp_problem_set_final_data(problem, constant(0)));
    OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, callback(2, IN_BOTH, harmonic)));
    for (int64_t node = 0; node <= 8; node++)
        AT_MOST(reference_gap(problem, node, harmonic) / 293, 1e-13);
}

FORMULA(left_wins, x[0] == 0)

static void the_later_condition_holds_where_two_meet(void)
{
    lsbp_problem *const problem = measured(2, 1, 1);
    OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    OK(lsbp_problem_set_dirichlet(problem, LEFT, constant(1)));
    AT_MOST(reference_gap(problem, 0, left_wins), 0);
}

/* x² is h²/√180 from the best line on each cell, and those lines join. */
static void the_target_is_the_projection_of_the_data(void)
{
    lsbp_problem *const problem = measured(1, 10, 1);
    OK(lsbp_problem_set_capacity(problem, constant(4)));
    OK(lsbp_problem_set_final_data(problem, callback(1, IN_SPACE, squared)));
    DISCRETISED d = discretised_from(problem);
    for (int64_t i = 0; i < d.m->trial_count; i++)
        NEAR(d.data->target[i], square(d.m->trial_geometry.points[i]) - 0.01 / 6 - 1 / 3.0, 1e-14);
    CLOSE(d.data->unfitted, 2 * 0.01 / sqrt(180), 1e-12);
    CLOSE(d.data->scale, 2 / sqrt(5), 1e-14);
    CLOSE(d.data->spread, sqrt(4 / 45.0), 1e-14);
}

static void data_that_contradict_a_wall_leave_a_gap(void)
{
    lsbp_problem *const problem = measured(2, 4, 1);
    OK(lsbp_problem_set_dirichlet(problem, RIGHT, series(LIST(1, 2, /**/ 1, 4))));
    DISCRETISED d = discretised_from(problem);
    CLOSE(d.data->boundary_gap, 3.0, 1e-14);
}

FORMULA(undefined_after_the_end, sqrt(0.9 - t))

/* In floating point, 0.3 + (0.9 - 0.3) exceeds 0.9. */
static void callbacks_are_never_asked_past_the_end(void)
{
    lsbp_problem *const problem = problem_on(unit_space(1, 2, 1), 0.3, 0.9);
    OK(lsbp_problem_set_initial_data(problem, constant(0)));
    OK(lsbp_problem_set_dirichlet(problem, LEFT, callback(1, IN_TIME, undefined_after_the_end)));
    DISCRETISED d = {0};
    OK(discretise(problem, POOLED(grid, problem_adapt_grid, problem, grid_for(problem, 1, 2), 1e-3),
                  0, &d));
}

int main(void)
{
    const test_case tests[] = {
        TEST(the_default_prior_is_harmonic_at_the_start),
        TEST(the_default_prior_bends_between_materials),
        TEST(the_default_prior_balances_inflow_and_convection),
        TEST(a_body_at_its_ambient_value_has_no_load),
        TEST(an_insulated_body_takes_the_mean_of_its_data),
        TEST(a_part_that_nothing_holds_takes_the_mean),
        TEST(a_given_prior_replaces_the_default),
        TEST(the_reference_follows_the_dirichlet_values),
        TEST(the_later_condition_holds_where_two_meet),
        TEST(the_target_is_the_projection_of_the_data),
        TEST(data_that_contradict_a_wall_leave_a_gap),
        TEST(callbacks_are_never_asked_past_the_end),
    };
    return RUN(tests);
}

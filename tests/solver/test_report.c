/* What a solution says about itself: the noise, the resolution and the warnings. */
#include "support/check.h"
#include "support/systems.h"
#include "support/trials.h"

#include <string.h>

/* The warning is raised alone, and its text has these words. */
static bool warns(const lsbp_solution *u, lsbp_warning warning, const char *words)
{
    return lsbp_solution_warnings(u) == (int)warning &&
           strstr(lsbp_solution_warning_text(u, warning), words) != NULL;
}

static void the_noise_is_found(void)
{
    const double levels[] = {0.1, 0.01, 2e-3};
    for (int k = 0; k < 6; k++) {
        recipe r = bumps_recipe(32, levels[k / 2]);
        r.noise = k % 2 ? ROUNDED : WHITE;
        r.offset = 293;
        TRIAL t = trial_from(&r);
        HANDLE(solution) *chosen = solve(&t.e);
        CLOSE(lsbp_solution_noise(chosen), t.noise, 0.1);
        OK(lsbp_solver_set_epsilon(t.e.solver, 2 * lsbp_solution_epsilon(chosen)));
        HANDLE(solution) *given = solve(&t.e);
        CLOSE(lsbp_solution_noise(given), t.noise, 0.25);
    }
}

/* Its slow modes cannot be told from the signal. */
static void most_of_correlated_noise_is_found(void)
{
    recipe r = bumps_recipe(48, 0.02);
    r.noise = CORRELATED;
    TRIAL t = trial_from(&r);
    HANDLE(solution) *u = solve(&t.e);
    BETWEEN(lsbp_solution_noise(u) / t.noise, 0.5, 1.1);
}

static double resolution(const lsbp_solution *u, double t)
{
    double length = NAN;
    need(lsbp_solution_get_resolution(u, t, &length));
    return length;
}

static void the_resolution_parts_what_comes_back_from_what_is_lost(void)
{
    recipe r = {.dim = 1, .side = 201, .duration = 0.004};
    for (int waves = 9; waves <= 13; waves += 4) {
        r.features[0] = (feature){WAVE, 1, {waves}};
        TRIAL t = trial_from(&r);
        OK(lsbp_solver_set_epsilon(t.e.solver, 0.01));
        HANDLE(solution) *u = solve(&t.e);
        CHECK(1.0 / waves > resolution(u, 0) ? trial_error(&t, u) < 0.1 : trial_error(&t, u) > 0.9);
        CLOSE(resolution(u, 0), M_PI * sqrt(r.duration / log(100)), 1e-6);
        CLOSE(resolution(u, 0.75 * r.duration), resolution(u, 0) / 2, 1e-6);
        CLOSE(resolution(u, r.duration), 1.0 / 200, 1e-6);
    }
}

static void sound_problems_raise_no_warning(void)
{
    for (uint64_t k = 0; k < 24; k++) {
        recipe r = draw_recipe(2000 + k);
        r.side = r.dim == 3 ? 9 : (int)fmin(r.side, r.dim == 2 ? 24 : 100);
        r.speed *= r.dim == 1;
        r.quickens = r.quickens && r.dim == 1;
        r.duration = fmin(r.duration, 0.02);
        TRIAL t = trial_from(&r);
        HANDLE(solution) *u = solve(&t.e);
        CHECK(lsbp_solution_warnings(u) == 0);
        CHECK(*lsbp_solution_warning_text(u, LSBP_WARNING_BOUNDARY) == '\0');
    }
}

static void a_strip_with_no_inner_node_raises_no_warning(void)
{
    HANDLE(mesh) *mesh = NULL;
    OK(lsbp_mesh_create_grid(2, (const int64_t[]){60, 2}, NULL, (const double[]){1, 0.02}, &mesh));
    EXAMPLE e = example_on(mesh, 1, 0, 0.01, false);
    (void)give_evolved_data(&e, two_bumps, 0.05, 1);
    HANDLE(solution) *u = solve(&e);
    CHECK(lsbp_solution_warnings(u) == 0);
}

/* In the paper's example, u(0) leaves exp(-2π²) of itself, which is far below the mesh's error. */
static void a_forgotten_start_is_reported(void)
{
    for (int k = 0; k < 4; k++) {
        EXAMPLE e = paper_example(2, 3);
        OK(lsbp_solver_unset_epsilon(e.solver));
        OK(lsbp_solver_set_time(e.solver, NULL));
        if (k % 2)
            use_grid(&e, 32, 3);
        NUMBERS *data = nodal_values(&e, paper_solution, 1);
        (void)add_noise(e.nodes, data, 0.01, 1);
        if (k / 2)
            give(&e, lsbp_problem_set_final_data, nodal_field(&e, data));
        HANDLE(solution) *u = solve(&e);
        CHECK(warns(u, LSBP_WARNING_NO_INFORMATION, "prior"));
        NUMBERS *found = values_at(&e, u, 0.5);
        NUMBERS *truth = nodal_values(&e, paper_solution, 0.5);
        AT_MOST(relative_gap(e.nodes, found, truth), 0.02);
    }
}

static void a_coarse_time_grid_is_reported(void)
{
    const recipe r = bumps_recipe(24, 1e-3);
    TRIAL t = trial_from(&r);
    use_grid(&t.e, 8, 1);
    HANDLE(solution) *coarse = solve(&t.e);
    CHECK(warns(coarse, LSBP_WARNING_TIME_GRID, "intervals"));
    use_grid(&t.e, 16, 4);
    HANDLE(solution) *fine = solve(&t.e);
    CHECK(lsbp_solution_warnings(fine) == 0);
    CHECK(trial_error(&t, coarse) > trial_error(&t, fine));
    CHECK(resolution(coarse, 0) > resolution(fine, 0));
}

/* So large a gap may drown the signal too, which raises a second warning. */
static void wrong_dirichlet_values_are_reported(void)
{
    for (int dim = 1; dim <= 2; dim++) {
        recipe r = bumps_recipe(dim == 1 ? 100 : 24, 0.01);
        r.dim = dim;
        r.dirichlet = true;
        r.offset = 20;
        TRIAL t = trial_from(&r);
        const double wrong = 20.1;
        HANDLE(field) *value = NULL;
        OK(lsbp_field_create_constant(1, &wrong, &value));
        OK(lsbp_problem_set_dirichlet(t.e.problem, LSBP_WHOLE_BOUNDARY, value));
        HANDLE(solution) *u = solve(&t.e);
        CHECK(lsbp_solution_warnings(u) & LSBP_WARNING_BOUNDARY);
        CHECK(strstr(lsbp_solution_warning_text(u, LSBP_WARNING_BOUNDARY), "Dirichlet") != NULL);
    }
}

/* The data come from a body whose boundary was held at zero. */
static void a_leaking_boundary_is_reported(void)
{
    const double levels[] = {0, 1e-3, 1e-2};
    for (int k = 0; k < 6; k++) {
        const recipe r = {.dim = 1 + k % 2,
                          .side = k % 2 ? 32 : 100,
                          .dirichlet = true,
                          .duration = 0.01,
                          .level = levels[k / 2],
                          .features = {{WAVE, 1, {1, 1}}, {BELL, 1, {0.4, 0.6}, {0.1, 0.1}}}};
        TRIAL t = trial_from(&r);
        OK(lsbp_problem_set_neumann(t.e.problem, LSBP_WHOLE_BOUNDARY, NULL));
        HANDLE(solution) *u = solve(&t.e);
        CHECK(warns(u, LSBP_WARNING_BOUNDARY, "flows"));
    }
}

/* A cell's Peclet number is the speed over 40. */
static void strong_advection_is_reported(void)
{
    for (int speed = 30; speed <= 50; speed += 20) {
        recipe r = {.dim = 1, .side = 21, .dirichlet = true, .duration = 0.002, .speed = speed};
        r.features[0] = (feature){BELL, 1, {0.4}, {0.1}};
        TRIAL t = trial_from(&r);
        HANDLE(solution) *u = solve(&t.e);
        CHECK(speed > 40 ? warns(u, LSBP_WARNING_ADVECTION, "1.25") : !lsbp_solution_warnings(u));
    }
}

static void an_unfinished_solve_is_reported(void)
{
    const recipe r = bumps_recipe(12, 0.01);
    TRIAL t = trial_from(&r);
    use_pcg(&t.e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_PLAIN);
    OK(lsbp_solver_set_max_iterations(t.e.solver, 2));
    HANDLE(solution) *u = NULL;
    FAILS(lsbp_solver_solve(t.e.solver, &u), LSBP_NOT_CONVERGED, "converged");
    CHECK(warns(u, LSBP_WARNING_NOT_CONVERGED, "minimiser"));
}

int main(void)
{
    const test_case tests[] = {TEST(the_noise_is_found),
                               TEST(most_of_correlated_noise_is_found),
                               TEST(the_resolution_parts_what_comes_back_from_what_is_lost),
                               TEST(sound_problems_raise_no_warning),
                               TEST(a_strip_with_no_inner_node_raises_no_warning),
                               TEST(a_forgotten_start_is_reported),
                               TEST(a_coarse_time_grid_is_reported),
                               TEST(wrong_dirichlet_values_are_reported),
                               TEST(a_leaking_boundary_is_reported),
                               TEST(strong_advection_is_reported),
                               TEST(an_unfinished_solve_is_reported)};
    return RUN(tests);
}

/* The choice of epsilon and of the time grid, and the sweep that shows it. */
#include "support/check.h"
#include "support/systems.h"
#include "support/trials.h"

#include <stdlib.h>

static bool says_nothing(const lsbp_solution *u)
{
    return lsbp_solution_warnings(u) & LSBP_WARNING_NO_INFORMATION;
}

static void constant_data_come_back(void)
{
    const double levels[] = {0, 293.15, -1e-9};
    for (int k = 0; k < 6; k++) {
        const recipe r = {
            .dim = 2, .side = 9, .duration = 0.01, .dirichlet = k % 2, .offset = levels[k / 2]};
        TRIAL t = trial_from(&r);
        HANDLE(solution) *u = solve(&t.e);
        NUMBERS *start = values_at(&t.e, u, 0);
        AT_MOST(relative_gap(t.e.nodes, start, t.data), 1e-12);
        CHECK(lsbp_solution_warnings(u) == 0);
        AT_MOST(lsbp_solution_noise(u), 1e-12 * fabs(r.offset));
    }
}

/* At epsilon = 1, no mode of u(t0) is larger than it is in the data. */
static void pure_noise_gives_the_prior(void)
{
    static const int sides[] = {0, 200, 24, 9};
    for (int k = 0; k < 12; k++) {
        const int dim = 1 + k % 3;
        const recipe r = {.dim = dim, .side = sides[dim], .duration = k < 6 ? 0.002 : 0.03};
        TRIAL t = trial_from(&r);
        NUMBERS *noise = random_numbers(t.e.nodes, (uint64_t)k + 1);
        give(&t.e, lsbp_problem_set_final_data, nodal_field(&t.e, noise));
        HANDLE(solution) *u = solve(&t.e);
        NUMBERS *start = values_at(&t.e, u, 0);
        CHECK(says_nothing(u) && lsbp_solution_epsilon(u) == 1);
        AT_MOST(inner_product(t.e.nodes, start, start), inner_product(t.e.nodes, noise, noise) / 4);
    }
}

static double excess_error(const recipe *r)
{
    TRIAL t = trial_from(r);
    HANDLE(solution) *u = solve(&t.e);
    CHECK(lsbp_solution_warnings(u) == 0);
    return trial_error(&t, u) - least_error(&t);
}

static void smooth_fields_come_back(void)
{
    for (uint64_t k = 8; k < 12; k++) {
        const recipe r = smooth_recipe(k);
        TRIAL t = trial_from(&r);
        HANDLE(solution) *u = solve(&t.e);
        AT_MOST(trial_error(&t, u), r.level > 0 ? 0.05 : 0.02);
    }
}

static void the_choice_is_near_the_best(void)
{
    double mean = 0;
    for (noise_kind kind = WHITE; kind <= ROUNDED; kind++) {
        recipe r = bumps_recipe(28, 0.01);
        r.noise = kind;
        r.offset = 293;
        const double excess = excess_error(&r);
        AT_MOST(excess, 0.12);
        mean += excess / 3;
    }
    AT_MOST(mean, 0.03);
}

/* The mesh can fit these data exactly, with a u(t0) that is many times too large. */
static void exact_data_on_a_coarse_mesh_are_not_overfitted(void)
{
    for (int side = 10; side <= 16; side += 6) {
        recipe r = bumps_recipe(side, 0);
        r.duration = 0.003;
        AT_MOST(excess_error(&r), 0.05);
    }
}

static void data_from_the_same_fine_mesh_are_used_to_the_full(void)
{
    TRIAL t = trial_from(&(recipe){.dim = 1, .side = 400, .duration = 0.005});
    NUMBERS *truth = nodal_values(&t.e, two_bumps, 0);
    (void)give_evolved_data(&t.e, two_bumps, 0, 1);
    HANDLE(solution) *u = solve(&t.e);
    NUMBERS *start = values_at(&t.e, u, 0);
    AT_MOST(relative_gap(t.e.nodes, start, truth), 0.01);
}

/* The fast mode is ten times the slow one at the start, and a tenth of it or less at the end. */
static void a_fast_mode_is_found_behind_a_slow_one(void)
{
    for (int waves = 5; waves <= 7; waves++) {
        const recipe r = {.dim = 1,
                          .side = 300,
                          .duration = 0.02,
                          .level = 1e-5,
                          .features = {{WAVE, 0.1, {1}}, {WAVE, 1, {waves}}}};
        TRIAL t = trial_from(&r);
        HANDLE(solution) *u = solve(&t.e);
        AT_MOST(trial_error(&t, u), 0.05);
    }
}

static void a_stated_error_is_a_floor(void)
{
    const recipe r = bumps_recipe(24, 1e-3);
    TRIAL t = trial_from(&r);
    HANDLE(solution) *unstated = solve(&t.e);
    OK(lsbp_solver_set_data_error(t.e.solver, t.noise / 100));
    HANDLE(solution) *small = solve(&t.e);
    CLOSE(lsbp_solution_epsilon(small), lsbp_solution_epsilon(unstated), 0.02);

    OK(lsbp_solver_set_data_error(t.e.solver, 50 * t.noise));
    HANDLE(solution) *large = solve(&t.e);
    BETWEEN(lsbp_solution_epsilon(large) * lsbp_solution_departure(large) / (50 * t.noise), 1, 1.1);

    OK(lsbp_solver_set_data_error(t.e.solver, 1));
    HANDLE(solution) *huge = solve(&t.e);
    CHECK(says_nothing(huge));
}

typedef struct {
    double length, time, t0, degree, zero;
} units;

/* u(t0) for the trial's data in other units, and converted back. */
static double *start_in(const recipe *r, const trial *t, units in)
{
    HANDLE(mesh) *mesh = lattice_mesh(r, in.length);
    EXAMPLE e = example_on(mesh, 1, in.t0, in.t0 + r->duration * in.time, false);
    const double diffusion = in.length * in.length / in.time;
    lsbp_field *field = NULL;
    need(lsbp_field_create_constant(1, &diffusion, &field));
    give(&e, lsbp_problem_set_diffusion, field);
    NUMBERS *data = zeroed(e.nodes, sizeof *data);
    for (int64_t i = 0; i < e.nodes; i++)
        data[i] = in.zero + in.degree * t->data[i];
    give(&e, lsbp_problem_set_final_data, nodal_field(&e, data));
    HANDLE(solution) *u = solve(&e);
    double *const start = values_at(&e, u, e.t0);
    for (int64_t i = 0; i < e.nodes; i++)
        start[i] = (start[i] - in.zero) / in.degree;
    return start;
}

static void the_choice_has_no_units(void)
{
    const units others[] = {{1e-6, 1e-9, 0, 1, 0},
                            {1e6, 1e9, 0, 1e-20, 0},
                            {1, 1, 1.7e9, 1, 0},
                            {1, 1, 0, 1.8, 459.67}};
    const recipe r = bumps_recipe(24, 5e-3);
    TRIAL t = trial_from(&r);
    NUMBERS *plain = start_in(&r, &t, (units){1, 1, 0, 1, 0});
    for (int k = 0; k < 4; k++) {
        NUMBERS *other = start_in(&r, &t, others[k]);
        AT_MOST(relative_gap(t.e.nodes, other, plain), 1e-3);
    }
}

static void both_methods_choose_alike(void)
{
    const recipe r = bumps_recipe(20, 0.01);
    TRIAL t = trial_from(&r);
    HANDLE(solution) *reduced = solve(&t.e);
    use_pcg(&t.e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_AUTO);
    HANDLE(solution) *pcg = solve(&t.e);
    CHECK(lsbp_solution_method(reduced) == LSBP_METHOD_REDUCED);
    CLOSE(lsbp_solution_epsilon(pcg), lsbp_solution_epsilon(reduced), 0.05);
    AT_MOST(gap_at(&t.e, pcg, reduced, 0), 0.01);
}

static void the_choice_costs_pcg_a_few_solves(void)
{
    for (int k = 0; k < 2; k++) {
        recipe r = bumps_recipe(20, 0.01);
        r.dirichlet = true;
        r.speed = k ? 10 : 0;
        r.quickens = !k;
        TRIAL t = trial_from(&r);
        HANDLE(solution) *chosen = solve(&t.e);
        OK(lsbp_solver_set_epsilon(t.e.solver, lsbp_solution_epsilon(chosen)));
        HANDLE(solution) *single = solve(&t.e);
        CHECK(lsbp_solution_method(chosen) == LSBP_METHOD_PCG);
        AT_MOST((double)lsbp_solution_iterations(chosen),
                5.0 * (double)lsbp_solution_iterations(single));
        AT_MOST(trial_error(&t, chosen), 0.35);
    }
}

static void the_sweep_shows_the_choice(void)
{
    enum { COUNT = 25 };
    const recipe r = bumps_recipe(24, 0.01);
    TRIAL t = trial_from(&r);
    double epsilons[COUNT];
    double residuals[COUNT];
    double departures[COUNT];
    double criteria[COUNT];
    for (int k = 0; k < COUNT; k++)
        epsilons[k] = exp2((k - 22) / 2.0);
    OK(lsbp_solver_sweep(t.e.solver, COUNT, epsilons, residuals, departures, criteria));
    int least = 0;
    for (int k = 1; k < COUNT; k++) {
        CHECK(residuals[k] > residuals[k - 1] && departures[k] < departures[k - 1]);
        CHECK(criteria[k] > 0 && isfinite(criteria[k]));
        least = criteria[k] < criteria[least] ? k : least;
    }
    HANDLE(solution) *chosen = solve(&t.e);
    NEAR(log2(lsbp_solution_epsilon(chosen)), log2(epsilons[least]), 0.5);

    OK(lsbp_solver_set_epsilon(t.e.solver, epsilons[12]));
    HANDLE(solution) *u = solve(&t.e);
    CLOSE(departures[12], lsbp_solution_departure(u), 1e-2);
    CLOSE(residuals[12], hypot(lsbp_solution_residual(u), lsbp_solution_misfit(u)), 0.05);
}

static const double HEATING = 0.02, SWITCH = 0.0097, POWER = 100;

static double heater_is_on(AT_A_POINT)
{
    return t < SWITCH ? POWER : 0;
}

/* From sin 2πx, with a source of POWER sin πx until SWITCH. */
static double heated(AT_A_POINT)
{
    const double rate = M_PI * M_PI;
    const double gained = POWER / rate * (exp(rate * (fmin(t, SWITCH) - t)) - exp(-rate * t));
    return exp(-4 * rate * t) * sin(2 * M_PI * x[0]) + gained * sin(M_PI * x[0]);
}

static void a_heater_that_switches_off_is_resolved(void)
{
    EXAMPLE e = example_in_box(1, 6, 1, 0, HEATING, true);
    give(&e, lsbp_problem_set_source,
         product_of(formula_field(1, 1, LSBP_VARIES_IN_TIME, heater_is_on),
                    formula_field(1, 1, STEADY, sines)));
    give_formula(&e, lsbp_problem_set_final_data, 1, UNSTEADY, heated);
    HANDLE(solution) *u = solve(&e);
    CHECK(lsbp_solution_warnings(u) == 0);
    const double times[] = {0, SWITCH / 2, SWITCH, 1.1 * SWITCH, HEATING};
    for (int k = 0; k < 5; k++) {
        NUMBERS *found = values_at(&e, u, times[k]);
        NUMBERS *truth = nodal_values(&e, heated, times[k]);
        AT_MOST(relative_gap(e.nodes, found, truth), 2e-3);
    }
}

static double most_of_two_bumps(AT_A_POINT)
{
    return 0.7 * two_bumps(dim, t, x, 0);
}

static void a_prior_shrinks_the_error(void)
{
    const recipe r = bumps_recipe(32, 1e-3);
    TRIAL t = trial_from(&r);
    HANDLE(solution) *without = solve(&t.e);
    give_formula(&t.e, lsbp_problem_set_prior, 1, STEADY, most_of_two_bumps);
    HANDLE(solution) *with = solve(&t.e);
    AT_MOST(trial_error(&t, with), trial_error(&t, without));
    AT_MOST(trial_error(&t, with), least_error(&t) + 0.12);
}

static double third_wave(AT_A_POINT)
{
    return 9 * M_PI * M_PI * sin(3 * M_PI * x[0]);
}

static double beside_a_third_wave(AT_A_POINT)
{
    const double rate = M_PI * M_PI;
    return exp(-rate * t) * sin(M_PI * x[0]) - expm1(-9 * rate * t) * sin(3 * M_PI * x[0]);
}

/* The mesh gets the source's wave slightly wrong, which a far too large start would explain. */
static void the_mesh_error_of_a_source_is_not_traced_back(void)
{
    EXAMPLE e = example_in_box(1, 4, 1, 0, 0.1, true);
    give_formula(&e, lsbp_problem_set_source, 1, STEADY, third_wave);
    NUMBERS *data = nodal_values(&e, beside_a_third_wave, e.t1);
    give(&e, lsbp_problem_set_final_data, nodal_field(&e, data));
    HANDLE(solution) *u = solve(&e);
    NUMBERS *found = values_at(&e, u, 0);
    NUMBERS *truth = nodal_values(&e, beside_a_third_wave, 0);
    AT_MOST(relative_gap(e.nodes, found, truth), 0.02);
}

int main(void)
{
    const test_case tests[] = {TEST(constant_data_come_back),
                               TEST(pure_noise_gives_the_prior),
                               TEST(smooth_fields_come_back),
                               TEST(the_choice_is_near_the_best),
                               TEST(exact_data_on_a_coarse_mesh_are_not_overfitted),
                               TEST(data_from_the_same_fine_mesh_are_used_to_the_full),
                               TEST(a_fast_mode_is_found_behind_a_slow_one),
                               TEST(a_stated_error_is_a_floor),
                               TEST(the_choice_has_no_units),
                               TEST(both_methods_choose_alike),
                               TEST(the_choice_costs_pcg_a_few_solves),
                               TEST(the_sweep_shows_the_choice),
                               TEST(a_heater_that_switches_off_is_resolved),
                               TEST(a_prior_shrinks_the_error),
                               TEST(the_mesh_error_of_a_source_is_not_traced_back)};
    return RUN(tests);
}

/* Every call of a solver, a solution and a system names what is wrong with its arguments. */
#include "support/check.h"
#include "support/systems.h"

#include <string.h>

#define REFUSED(call, words) FAILS(call, LSBP_ERROR_ARGUMENT, words)
#define NAMES_NULL(call) REFUSED(call, "is NULL")

static int no_sum(void *context, int64_t count, double *values)
{
    return 5;
}

static int no_exchange(void *context, int sends, const int *to, const int64_t *send_lengths,
                       const double *outgoing, int receives, const int *from,
                       const int64_t *receive_lengths, double *incoming)
{
    return 5;
}

static void a_null_solver_is_refused(void)
{
    lsbp_solver *solver = NULL;
    lsbp_solution *u = NULL;
    lsbp_system *system = NULL;
    double x = 1;
    NAMES_NULL(lsbp_solver_create(NULL, &solver));
    NAMES_NULL(lsbp_solver_set_time(NULL, NULL));
    NAMES_NULL(lsbp_solver_set_epsilon(NULL, 1));
    NAMES_NULL(lsbp_solver_unset_epsilon(NULL));
    NAMES_NULL(lsbp_solver_set_data_error(NULL, 1));
    NAMES_NULL(lsbp_solver_set_test_increment(NULL, 1));
    NAMES_NULL(lsbp_solver_set_method(NULL, LSBP_METHOD_PCG));
    NAMES_NULL(lsbp_solver_set_inner(NULL, LSBP_INNER_AUTO));
    NAMES_NULL(lsbp_solver_set_precond_kind(NULL, LSBP_PRECOND_AUTO));
    NAMES_NULL(lsbp_solver_set_precond(NULL, NULL));
    NAMES_NULL(lsbp_solver_set_tolerance(NULL, 1));
    NAMES_NULL(lsbp_solver_unset_tolerance(NULL));
    NAMES_NULL(lsbp_solver_set_max_iterations(NULL, 1));
    NAMES_NULL(lsbp_solver_set_threads(NULL, 1));
    NAMES_NULL(lsbp_solver_set_sampling(NULL, 1));
    NAMES_NULL(lsbp_solver_set_monitor(NULL, NULL, NULL, NULL));
    NAMES_NULL(lsbp_solver_set_transport(NULL, 0, 1, no_sum, no_exchange, NULL, NULL));
    NAMES_NULL(lsbp_solver_solve(NULL, &u));
    NAMES_NULL(lsbp_solver_solve_forward(NULL, &u));
    NAMES_NULL(lsbp_solver_sweep(NULL, 1, &x, NULL, NULL, NULL));
    NAMES_NULL(lsbp_solver_inf_sup(NULL, &x));
    NAMES_NULL(lsbp_system_create(NULL, &system));
    lsbp_solver_destroy(NULL);
    lsbp_solver_destroy(&solver);
}

static void bad_settings_are_refused(void)
{
    EXAMPLE e = paper_example(2, 1);
    lsbp_solver *const s = e.solver;
    const double bad[] = {-1, NAN, INFINITY};
    for (int k = 0; k < 3; k++) {
        REFUSED(lsbp_solver_set_epsilon(s, bad[k]), "epsilon");
        REFUSED(lsbp_solver_set_data_error(s, bad[k]), "data error");
        REFUSED(lsbp_solver_set_tolerance(s, bad[k]), "tolerance");
        REFUSED(lsbp_solver_set_sampling(s, bad[k]), "share");
        REFUSED(lsbp_solver_sweep(s, 1, &bad[k], NULL, NULL, NULL), "entry 0");
        const int number = k == 0 ? -1 : k == 1 ? INT32_MAX : INT32_MIN;
        REFUSED(lsbp_solver_set_test_increment(s, number), "between 0 and 3");
        REFUSED(lsbp_solver_set_method(s, (lsbp_method)number), "method");
        REFUSED(lsbp_solver_set_inner(s, (lsbp_inner)number), "inner solver");
        REFUSED(lsbp_solver_set_precond_kind(s, (lsbp_precond_kind)number), "kind");
        REFUSED(lsbp_solver_set_threads(s, number), "threads");
        REFUSED(lsbp_solver_set_transport(s, number, 2, no_sum, no_exchange, NULL, NULL), "rank");
        REFUSED(lsbp_solver_sweep(s, number, bad, NULL, NULL, NULL), "count");
    }
    REFUSED(lsbp_solver_set_epsilon(s, 1e300), "1e+300");
    REFUSED(lsbp_solver_set_max_iterations(s, 0), "at least 1");
    NAMES_NULL(lsbp_solver_set_transport(s, 0, 1, NULL, no_exchange, NULL, NULL));
    NAMES_NULL(lsbp_solver_sweep(s, 1, NULL, NULL, NULL, NULL));
    NAMES_NULL(lsbp_solver_solve(s, NULL));
    NAMES_NULL(lsbp_solver_inf_sup(s, NULL));
    HANDLE(time) *other = NULL;
    OK(lsbp_time_create_uniform(0, 2, 4, 1, &other));
    REFUSED(lsbp_solver_set_time(s, other), "time grid");
}

static void extreme_settings_work(void)
{
    const double epsilons[] = {0, 1e-300, 1e30};
    for (int k = 0; k < 9; k++) {
        EXAMPLE e = paper_example(2, 2);
        OK(lsbp_solver_set_epsilon(e.solver, epsilons[k % 3]));
        OK(lsbp_solver_set_precond_kind(e.solver, (lsbp_precond_kind)(k / 3)));
        OK(lsbp_solver_set_tolerance(e.solver, 1e-300));
        OK(lsbp_solver_set_threads(e.solver, LSBP_MAX_THREADS));
        HANDLE(solution) *u = solve(&e);
        double value = 0;
        OK(lsbp_solution_evaluate(u, 1, 1, (const double[]){0.5, 0.5}, &value));
        CLOSE(value, 2.0, 0.15);
    }
}

static void what_is_missing_is_named_at_the_solve(void)
{
    EXAMPLE e = example_in_box(1, 2, 1, 0, 1, true);
    lsbp_solution *u = NULL;
    lsbp_system *system = NULL;
    double x = 0;
    FAILS(lsbp_solver_solve(e.solver, &u), LSBP_ERROR_STATE, "no final data");
    FAILS(lsbp_solver_solve_forward(e.solver, &u), LSBP_ERROR_STATE, "no initial data");
    FAILS(lsbp_solver_inf_sup(e.solver, &x), LSBP_ERROR_STATE, "time grid");
    FAILS(lsbp_system_create(e.solver, &system), LSBP_ERROR_STATE, "epsilon");
    OK(lsbp_solver_set_transport(e.solver, 0, 2, no_sum, no_exchange, NULL, NULL));
    FAILS(lsbp_solver_solve(e.solver, &u), LSBP_ERROR_COMMUNICATION, "code 5");
}

static void a_null_solution_is_refused(void)
{
    double x = 0.5;
    lsbp_space *space = NULL;
    lsbp_time *time = NULL;
    NAMES_NULL(lsbp_solution_get_values(NULL, 0, 1, &x));
    NAMES_NULL(lsbp_solution_evaluate(NULL, 0, 1, &x, &x));
    NAMES_NULL(lsbp_solution_get_space(NULL, &space));
    NAMES_NULL(lsbp_solution_get_time(NULL, &time));
    NAMES_NULL(lsbp_solution_get_history(NULL, 1, &x));
    NAMES_NULL(lsbp_solution_get_resolution(NULL, 0, &x));
    NAMES_NULL(lsbp_solution_estimate_error_at(NULL, 0, &x));
    NAMES_NULL(lsbp_solution_estimate_error_sobolev(NULL, 0, &x));
    NAMES_NULL(lsbp_solution_error_at(NULL, NULL, 0, &x));
    NAMES_NULL(lsbp_solution_error_l2(NULL, NULL, &x));
    NAMES_NULL(lsbp_solution_error_h1(NULL, NULL, &x));
    NAMES_NULL(lsbp_solution_error_sobolev_bound(NULL, NULL, NULL, 0, &x));
    CHECK(isnan(lsbp_solution_epsilon(NULL)) && isnan(lsbp_solution_residual(NULL)) &&
          isnan(lsbp_solution_misfit(NULL)) && isnan(lsbp_solution_departure(NULL)) &&
          isnan(lsbp_solution_condition(NULL)) && isnan(lsbp_solution_energy_error(NULL)) &&
          isnan(lsbp_solution_noise(NULL)) && isnan(lsbp_solution_seconds(NULL, LSBP_PHASE_TOTAL)));
    CHECK(!lsbp_solution_iterations(NULL) && !lsbp_solution_unknowns(NULL) &&
          !lsbp_solution_method(NULL) && !lsbp_solution_inner(NULL) &&
          !lsbp_solution_precond_kind(NULL) && !lsbp_solution_history_count(NULL) &&
          !lsbp_solution_warnings(NULL) &&
          !*lsbp_solution_warning_text(NULL, LSBP_WARNING_BOUNDARY));
    CHECK(strstr(lsbp_last_error(), "solution is NULL") != NULL);
    lsbp_solution_destroy(NULL);
}

static void bad_readings_are_refused(void)
{
    EXAMPLE e = paper_example(2, 1);
    HANDLE(solution) *u = solve(&e);
    double values[13];
    const double middle[] = {0.5, 0.5};
    const double bad[] = {-1e-3, 1.001, NAN, 1e300};
    for (int k = 0; k < 4; k++) {
        REFUSED(lsbp_solution_get_values(u, bad[k], e.nodes, values), "time");
        REFUSED(lsbp_solution_evaluate(u, bad[k], 1, middle, values), "time");
        REFUSED(lsbp_solution_evaluate(u, 0, 1, (const double[]){0.5, bad[k]}, values), "point");
        REFUSED(lsbp_solution_get_resolution(u, bad[k], values), "time");
        REFUSED(lsbp_solution_estimate_error_at(u, bad[k], values), "time");
        REFUSED(lsbp_solution_error_at(u, NULL, bad[k], values), "time");
        REFUSED(lsbp_solution_estimate_error_sobolev(u, bad[k], values), "beta");
        REFUSED(lsbp_solution_error_sobolev_bound(u, NULL, NULL, bad[k], values), "beta");
    }
    REFUSED(lsbp_solution_evaluate(u, 0, 1, (const double[]){0.5, 2}, values), "(0.5, 2)");
    REFUSED(lsbp_solution_evaluate(u, 0, -1, middle, values), "-1");
    CHECK(lsbp_solution_evaluate(u, 0, INT64_MAX, middle, values) != LSBP_OK);
    OK(lsbp_solution_evaluate(u, 0, 0, NULL, NULL));
    REFUSED(lsbp_solution_get_values(u, 0, 12, values), "must be 13");
    REFUSED(lsbp_solution_get_history(u, -1, values), "count is -1");
    NAMES_NULL(lsbp_solution_get_values(u, 0, e.nodes, NULL));
    NAMES_NULL(lsbp_solution_evaluate(u, 0, 1, NULL, values));
    NAMES_NULL(lsbp_solution_error_l2(u, NULL, NULL));
    HANDLE(field) *scalar = formula_field(2, 1, STEADY, sines);
    REFUSED(lsbp_solution_error_h1(u, scalar, values), "component");
    CHECK(isnan(lsbp_solution_seconds(u, (lsbp_phase)99)));
    CHECK(!*lsbp_solution_warning_text(u, (lsbp_warning)-1));
}

static void bad_uses_of_a_system_are_refused(void)
{
    EXAMPLE e = paper_example(1, 1);
    HANDLE(system) *system = system_of(&e);
    MAP b = operator_map(system, LSBP_OPERATOR_B);
    MAP riesz = test_precond_map(system);
    double x[12] = {NAN};
    int64_t nodes[3];
    lsbp_operator *op = NULL;
    lsbp_precond *p = NULL;
    lsbp_matrix *a = NULL;
    lsbp_matrix *c = NULL;
    lsbp_solution *u = NULL;
    for (int k = 0; k < 2; k++) {
        lsbp_system *const s = k ? system : NULL;
        REFUSED(lsbp_system_get_nodes(s, 2, nodes), k ? "must be 3" : "NULL");
        REFUSED(lsbp_system_get_rhs(s, -9, x), k ? "must be 9" : "NULL");
        REFUSED(lsbp_system_get_operator(s, (lsbp_operator_kind)3, &op), k ? "kind" : "NULL");
        REFUSED(lsbp_system_get_trial_precond(s, LSBP_PRECOND_AUTO, &p), k ? "kind" : "NULL");
        REFUSED(lsbp_system_get_term(s, 2, &a, &c), k ? "no term 2" : "NULL");
        REFUSED(lsbp_system_make_solution(s, 9, x, &u), k ? "trial vector" : "NULL");
        NAMES_NULL(lsbp_system_get_test_precond(s, k ? NULL : &p));
        NAMES_NULL(lsbp_system_get_mass_matrix(s, k ? NULL : &a));
        NAMES_NULL(lsbp_system_get_norm_matrix(s, k ? NULL : &a));
        REFUSED(lsbp_operator_apply(k ? b.op : NULL, 9, x, 9, x), k ? "must be 12" : "NULL");
        REFUSED(lsbp_precond_apply(k ? riesz.precond : NULL, 9, x, x), k ? "must be 12" : "NULL");
    }
    REFUSED(lsbp_operator_apply(b.op, 9, x, 12, x), "operand");
    REFUSED(lsbp_solver_set_precond(e.solver, riesz.precond), "G_Y");
    NAMES_NULL(lsbp_precond_create_function(NULL, NULL, NULL, &p));
    CHECK(!lsbp_system_trial_count(NULL) && !lsbp_system_test_count(NULL) &&
          !lsbp_system_spatial_count(NULL) && !lsbp_system_term_count(NULL));
    lsbp_system_destroy(NULL);
    lsbp_operator_destroy(NULL);
    lsbp_precond_destroy(NULL);
}

int main(void)
{
    const test_case tests[] = {
        TEST(a_null_solver_is_refused),        TEST(bad_settings_are_refused),
        TEST(extreme_settings_work),           TEST(what_is_missing_is_named_at_the_solve),
        TEST(a_null_solution_is_refused),      TEST(bad_readings_are_refused),
        TEST(bad_uses_of_a_system_are_refused)};
    return RUN(tests);
}

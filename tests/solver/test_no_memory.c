/* Fails each allocation in turn, SuiteSparse's too, with one solver that must go on working.
 * A sanitizer then also sees any leak. */
#include "core/status.h"
#include "support/check.h"
#include "support/countdown.h"
#include "support/systems.h"

#include <SuiteSparse_config.h>
#include <errno.h>

int __real_posix_memalign(void **block, size_t alignment, size_t size);

int __wrap_posix_memalign(void **block, size_t alignment, size_t size)
{
    return --countdown == 0 ? ENOMEM : __real_posix_memalign(block, alignment, size);
}

static void count_suitesparse_too(void)
{
#if SUITESPARSE_MAIN_VERSION >= 7
    SuiteSparse_config_malloc_func_set(__wrap_malloc);
    SuiteSparse_config_calloc_func_set(__wrap_calloc);
    SuiteSparse_config_realloc_func_set(__wrap_realloc);
#else
    SuiteSparse_config.malloc_func = __wrap_malloc;
    SuiteSparse_config.calloc_func = __wrap_calloc;
    SuiteSparse_config.realloc_func = __wrap_realloc;
#endif
}

/* Each path ends in one number. */
typedef lsbp_status (*path)(const example *e, double *result);
typedef void (*settings)(const example *e);

static void fail_each_allocation(example *e, settings set, path run)
{
    give_formula(e, lsbp_problem_set_final_data, 1, STEADY, two_bumps);
    give_formula(e, lsbp_problem_set_initial_data, 1, STEADY, two_bumps);
    double expected = NAN;
    for (int64_t failing = 0;; failing++) {
        lsbp_solver_destroy(&e->solver);
        OK(lsbp_solver_create(e->problem, &e->solver));
        OK(lsbp_solver_set_threads(e->solver, 1));
        OK(lsbp_solver_set_epsilon(e->solver, 0.3));
        use_grid(e, 2, 3);
        set(e);
        double result = NAN;
        countdown = failing;
        const lsbp_status status = run(e, &result);
        const bool reached = countdown <= 0;
        countdown = 0;
        /* SuiteSparse makes do without some of its allocations. */
        if (status != LSBP_OK) {
            FAILS(status, LSBP_ERROR_MEMORY, "out of memory");
            OK(run(e, &result));
        }
        expected = failing == 0 ? result : expected;
        CLOSE(result, expected, 1e-4);
        if (!reached) {
            CHECK(failing > 50);
            return;
        }
    }
}

static lsbp_status read_out(const example *e, const lsbp_solution *u, double *result)
{
    double values[200];
    double norm = 0;
    TRY(lsbp_solution_get_values(u, 0, e->nodes, values));
    TRY(lsbp_solution_error_sobolev_bound(u, NULL, NULL, 0.5, &norm));
    return lsbp_solution_evaluate(u, e->t1 / 3, 1, (const double[]){0.4, 0.5}, result);
}

static lsbp_status backward(const example *e, double *result)
{
    HANDLE(solution) *u = NULL;
    const lsbp_status status = lsbp_solver_solve(e->solver, &u);
    CHECK((status == LSBP_OK) == (u != NULL));
    TRY(status);
    const lsbp_status estimated = lsbp_solution_estimate_error_sobolev(u, 0.5, result);
    return estimated == LSBP_ERROR_MEMORY ? estimated : read_out(e, u, result);
}

static lsbp_status forward(const example *e, double *result)
{
    HANDLE(solution) *u = NULL;
    TRY(lsbp_solver_solve_forward(e->solver, &u));
    return read_out(e, u, result);
}

static lsbp_status sweep(const example *e, double *result)
{
    return lsbp_solver_sweep(e->solver, 1, (const double[]){0.2}, NULL, NULL, result);
}

static lsbp_status embedded(const example *e, double *result)
{
    HANDLE(system) *system = NULL;
    HANDLE(operator) *s = NULL;
    HANDLE(precond) *p = NULL;
    HANDLE(matrix) *temporal = NULL;
    HANDLE(matrix) *spatial = NULL;
    HANDLE(solution) *u = NULL;
    double h[200];
    double w[200];
    TRY(lsbp_system_create(e->solver, &system));
    const int64_t n = lsbp_system_trial_count(system);
    TRY(lsbp_system_get_operator(system, LSBP_OPERATOR_S, &s));
    TRY(lsbp_system_get_trial_precond(system, LSBP_PRECOND_DECAY, &p));
    TRY(lsbp_system_get_term(system, 1, &temporal, &spatial));
    TRY(lsbp_system_get_rhs(system, n, h));
    TRY(lsbp_precond_apply(p, n, h, w));
    TRY(lsbp_system_make_solution(system, n, w, &u));
    return read_out(e, u, result);
}

static lsbp_status inf_sup(const example *e, double *result)
{
    return lsbp_solver_inf_sup(e->solver, result);
}

static void as_it_is(const example *e)
{
}

static void with_both_chosen(const example *e)
{
    OK(lsbp_solver_unset_epsilon(e->solver));
    OK(lsbp_solver_set_data_error(e->solver, 0.05));
    OK(lsbp_solver_set_time(e->solver, NULL));
}

static void with_multigrid(const example *e)
{
    use_pcg(e, LSBP_INNER_MULTIGRID, LSBP_PRECOND_PLAIN);
    use_grid(e, 12, 1);
}

static void with_decay(const example *e)
{
    use_pcg(e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_DECAY);
    OK(lsbp_solver_set_test_increment(e->solver, 1));
}

static double gusts(int dim, double t, const double *x, int component)
{
    return 1 + t;
}

static void in_the_reduced_solver(void)
{
    EXAMPLE e = example_in_box(2, 2, 1, 0, 0.1, true);
    fail_each_allocation(&e, as_it_is, backward);
}

static void in_the_choice_of_epsilon(void)
{
    EXAMPLE e = example_in_box(1, 2, 1, 0, 0.002, false);
    fail_each_allocation(&e, with_both_chosen, backward);
}

static void in_pcg_with_multigrid(void)
{
    EXAMPLE e = example_in_box(2, 6, 1, 0, 0.1, true);
    fail_each_allocation(&e, with_multigrid, backward);
}

static void in_a_sweep_with_the_decay_correction(void)
{
    EXAMPLE e = example_in_box(2, 1, 1, 0, 0.1, false);
    fail_each_allocation(&e, with_decay, sweep);
}

static void in_a_forward_solve(void)
{
    EXAMPLE e = example_in_box(2, 2, 1, 0, 0.1, false);
    give_formula(&e, lsbp_problem_set_advection, 2, LSBP_VARIES_IN_TIME, gusts);
    fail_each_allocation(&e, as_it_is, forward);
}

static void in_a_system_and_the_inf_sup_constant(void)
{
    EXAMPLE e = example_in_box(1, 1, 1, 0, 0.1, true);
    fail_each_allocation(&e, as_it_is, embedded);
    fail_each_allocation(&e, as_it_is, inf_sup);
}

static int watch_allocations(void *context, int64_t iteration, double epsilon, double residual,
                             double target)
{
    if (iteration == 1)
        countdown = 0;
    *(int64_t *)context = -countdown;
    return 0;
}

static void iterating_allocates_nothing(void)
{
    const settings kinds[] = {with_multigrid, with_decay, with_decay};
    for (int k = 0; k < 3; k++) {
        EXAMPLE e = paper_example(2, 3);
        if (k == 2)
            give_formula(&e, lsbp_problem_set_advection, 2, LSBP_VARIES_IN_TIME, gusts);
        kinds[k](&e);
        int64_t allocations = -1;
        OK(lsbp_solver_set_threads(e.solver, 1));
        OK(lsbp_solver_set_monitor(e.solver, watch_allocations, &allocations, NULL));
        HANDLE(solution) *u = solve(&e);
        CHECK(allocations == 0 && lsbp_solution_iterations(u) > 3);
    }
}

/* Each would take some terabytes. */
static void a_solve_that_cannot_fit_says_how_much_it_needs(void)
{
    EXAMPLE e = paper_example(2, 6);
    give_formula(&e, lsbp_problem_set_initial_data, 1, STEADY, sines);
    use_grid(&e, LSBP_MAX_INTERVALS, LSBP_MAX_TIME_DEGREE);
    use_pcg(&e, LSBP_INNER_AUTO, LSBP_PRECOND_AUTO);
    double result = 0;
    const path paths[] = {backward, forward, sweep, embedded, inf_sup};
    for (int k = 0; k < 5; k++)
        FAILS(paths[k](&e, &result), LSBP_ERROR_MEMORY, "GB of memory");
}

int main(void)
{
    count_suitesparse_too();
    const test_case tests[] = {
        TEST(in_the_reduced_solver),       TEST(in_the_choice_of_epsilon),
        TEST(in_pcg_with_multigrid),       TEST(in_a_sweep_with_the_decay_correction),
        TEST(in_a_forward_solve),          TEST(in_a_system_and_the_inf_sup_constant),
        TEST(iterating_allocates_nothing), TEST(a_solve_that_cannot_fit_says_how_much_it_needs)};
    return RUN(tests);
}

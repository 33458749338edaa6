/* How a solver behaves: its monitor, its statuses, and what it reuses. */
#include "support/check.h"
#include "support/systems.h"

#include <stdlib.h>
#include <string.h>

static example bumpy(lsbp_method method)
{
    const example e = example_in_box(2, 7, 1, 0, 0.01, false);
    (void)give_evolved_data(&e, two_bumps, 0.01, 1);
    need(lsbp_solver_set_method(e.solver, method));
    need(lsbp_solver_set_epsilon(e.solver, 1e-2));
    return e;
}

typedef struct {
    int64_t calls, stop_at, releases;
    double residual, target;
    example *meddled;
} watcher;

static int watch(void *context, int64_t iteration, double epsilon, double residual, double target)
{
    watcher *const w = context;
    CHECK(iteration == ++w->calls);
    w->residual = residual;
    w->target = target;
    if (w->meddled) {
        lsbp_solution *u = NULL;
        FAILS(lsbp_solver_set_epsilon(w->meddled->solver, 1), LSBP_ERROR_STATE, "middle");
        FAILS(lsbp_solver_solve(w->meddled->solver, &u), LSBP_ERROR_STATE, "middle");
        lsbp_solver_destroy(&w->meddled->solver);
        w->meddled = NULL;
    }
    return iteration == w->stop_at;
}

static void count_release(void *context)
{
    ((watcher *)context)->releases++;
}

static void the_monitor_sees_each_iteration_and_is_released_once(void)
{
    watcher w = {0};
    EXAMPLE e = bumpy(LSBP_METHOD_PCG);
    OK(lsbp_solver_set_monitor(e.solver, watch, &w, count_release));
    HANDLE(solution) *u = solve(&e);
    CHECK(w.calls == lsbp_solution_iterations(u) && w.residual <= w.target);
    OK(lsbp_solver_set_monitor(e.solver, NULL, NULL, NULL));
    lsbp_solver_destroy(&e.solver);
    CHECK(w.releases == 1);
}

static void an_unfinished_solve_says_so_and_returns_its_iterate(void)
{
    for (int k = 0; k < 8; k++) {
        const bool stopped = k & 1;
        watcher w = {.stop_at = stopped ? 2 : 0};
        EXAMPLE e = bumpy(k & 2 ? LSBP_METHOD_PCG : LSBP_METHOD_REDUCED);
        if (k & 4)
            OK(lsbp_solver_unset_epsilon(e.solver));
        OK(lsbp_solver_set_monitor(e.solver, watch, &w, NULL));
        OK(lsbp_solver_set_max_iterations(e.solver, stopped ? INT64_MAX : 2));
        HANDLE(solution) *u = NULL;
        FAILS(lsbp_solver_solve(e.solver, &u), stopped ? LSBP_STOPPED : LSBP_NOT_CONVERGED,
              "after 2 iterations");
        CHECK(lsbp_solution_iterations(u) == 2);
        CHECK(lsbp_solution_warnings(u) & LSBP_WARNING_NOT_CONVERGED);
        NUMBERS *values = values_at(&e, u, e.t1);
        BETWEEN(inner_product(e.nodes, values, values), 1e-3, 1e3);
    }
}

static void a_monitor_can_neither_change_nor_free_its_solver(void)
{
    EXAMPLE e = bumpy(LSBP_METHOD_PCG);
    HANDLE(solution) *expected = solve(&e);
    watcher w = {.meddled = &e};
    OK(lsbp_solver_set_monitor(e.solver, watch, &w, count_release));
    HANDLE(solution) *u = solve(&e);
    CHECK(e.solver == NULL && w.releases == 1);
    AT_MOST(gap_at(&e, u, expected, 0), 1e-12);
}

static double stiffer(int dim, double t, const double *x, int component)
{
    return 1 + x[1];
}

static void change_problem(const example *e, int change)
{
    if (change == 0)
        (void)give_evolved_data(e, sines, 0.01, 2);
    else if (change == 1)
        give_formula(e, lsbp_problem_set_diffusion, 1, STEADY, stiffer);
    else if (change == 2)
        give_formula(e, lsbp_problem_set_source, 1, UNSTEADY, paper_solution);
    else if (change == 3)
        need(lsbp_problem_set_dirichlet(e->problem, 2, NULL));
    else if (change == 4)
        give_formula(e, lsbp_problem_set_prior, 1, STEADY, sines);
}

static void a_used_solver_agrees_with_a_new_one(void)
{
    for (lsbp_method method = LSBP_METHOD_PCG; method <= LSBP_METHOD_REDUCED; method++) {
        EXAMPLE e = bumpy(method);
        OK(lsbp_solver_set_tolerance(e.solver, 1e-11));
        HANDLE(solution) *first = solve(&e);
        NUMBERS *before = values_at(&e, first, 0);
        for (int change = 0; change < 6; change++) {
            change_problem(&e, change);
            HANDLE(solver) *fresh = NULL;
            HANDLE(solution) *expected = NULL;
            OK(lsbp_solver_create(e.problem, &fresh));
            OK(lsbp_solver_set_tolerance(fresh, 1e-11));
            OK(lsbp_solver_set_epsilon(fresh, change < 4 ? 1e-2 : 1e-3));
            OK(lsbp_solver_set_epsilon(e.solver, change < 4 ? 1e-2 : 1e-3));
            OK(lsbp_solver_solve(fresh, &expected));
            HANDLE(solution) *u = solve(&e);
            AT_MOST(gap_at(&e, u, expected, 0), 1e-7);
        }
        example_clear(&e);
        NUMBERS *after = values_at(&e, first, 0);
        CHECK(relative_gap(e.nodes, after, before) == 0);
    }
}

static void another_epsilon_reuses_the_basis(void)
{
    watcher w = {0};
    EXAMPLE e = bumpy(LSBP_METHOD_REDUCED);
    HANDLE(solution) *u = solve(&e);
    OK(lsbp_solver_set_monitor(e.solver, watch, &w, NULL));
    OK(lsbp_solver_set_epsilon(e.solver, 2e-2));
    HANDLE(solution) *v = solve(&e);
    CHECK(w.calls == 0 && lsbp_solution_iterations(v) == lsbp_solution_iterations(u));
    CHECK(lsbp_solution_departure(v) < lsbp_solution_departure(u));
}

static int apply_other(void *context, int64_t count, const double *in, double *out)
{
    return (int)lsbp_precond_apply(context, count, in, out);
}

static int apply_faulty(void *context, int64_t count, const double *in, double *out)
{
    const double factor = *(const double *)context;
    for (int64_t i = 0; i < count; i++)
        out[i] = factor * in[i];
    return factor == 7 ? 7 : 0;
}

static void pcg_takes_a_callers_preconditioner(void)
{
    EXAMPLE e = paper_example(2, 3);
    use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_PLAIN);
    HANDLE(solution) *expected = solve(&e);
    HANDLE(system) *system = system_of(&e);
    MAP plain = trial_precond_map(system, LSBP_PRECOND_PLAIN);
    HANDLE(precond) *own = NULL;
    OK(lsbp_precond_create_function(apply_other, plain.precond, NULL, &own));
    OK(lsbp_solver_set_precond(e.solver, own));
    HANDLE(solution) *u = solve(&e);
    CHECK(lsbp_solution_precond_kind(u) == LSBP_PRECOND_CUSTOM);
    CHECK(lsbp_solution_iterations(u) == lsbp_solution_iterations(expected));
    AT_MOST(gap_at(&e, u, expected, 0), 1e-12);

    double factors[] = {7, NAN, -1};
    const char *const words[] = {"returned 7", "preconditioner's result", "not positive definite"};
    for (int k = 0; k < 3; k++) {
        HANDLE(precond) *faulty = NULL;
        lsbp_solution *none = NULL;
        OK(lsbp_precond_create_function(apply_faulty, &factors[k], NULL, &faulty));
        OK(lsbp_solver_set_precond(e.solver, faulty));
        FAILS(lsbp_solver_solve(e.solver, &none),
              k < 2 ? LSBP_ERROR_CALLBACK : LSBP_ERROR_NUMERICAL, words[k]);
    }
}

static void a_mesh_with_no_unknowns_gives_its_boundary_values(void)
{
    HANDLE(mesh) *mesh = NULL;
    OK(lsbp_mesh_create(2, 3, (const double[]){0, 0, 1, 0, 0, 1}, 1, (const int64_t[]){0, 1, 2},
                        &mesh));
    for (int k = 0; k < 4; k++) {
        EXAMPLE e = example_on(mesh, 1, 0, 1, false);
        HANDLE(field) *values = formula_field(2, 1, STEADY, stiffer);
        OK(lsbp_problem_set_dirichlet(e.problem, LSBP_WHOLE_BOUNDARY, values));
        (void)give_evolved_data(&e, stiffer, 0.1, 1);
        OK(lsbp_solver_set_precond_kind(e.solver, (lsbp_precond_kind)(k % 3)));
        OK(lsbp_solver_set_test_increment(e.solver, k == 3 ? 2 : 0));
        HANDLE(solution) *u = solve(&e);
        double value = 0;
        OK(lsbp_solution_evaluate(u, 0, 1, (const double[]){0.2, 0.3}, &value));
        CLOSE(value, 1.3, 1e-14);
        CHECK(lsbp_solution_unknowns(u) == 0);
    }
}

/* A source that travels has no short sum of products. */
static double torch(int dim, double t, const double *x, int component)
{
    return exp(-400 * (pow(x[0] - 0.1 - 80 * t, 2) + pow(x[1] - 0.5, 2)));
}

/* It burns between the samples of a coarse grid. */
static double flash(int dim, double t, const double *x, int component)
{
    return t > 0.0031 && t < 0.0033 ? 1e-6 * cos(70 * x[0]) * cos(70 * x[1]) : 0;
}

static void new_start_vectors_do_not_pass_for_convergence(void)
{
    EXAMPLE e = example_in_box(2, 10, 1, 0, 0.01, false);
    (void)give_evolved_data(&e, two_bumps, 0.01, 1);
    give_formula(&e, lsbp_problem_set_source, 1, UNSTEADY, flash);
    use_grid(&e, 1, 1);
    OK(lsbp_solver_set_epsilon(e.solver, 0.1));
    HANDLE(solution) *rough = solve(&e);
    use_grid(&e, 64, 2);
    OK(lsbp_solver_set_epsilon(e.solver, 1e-2));
    HANDLE(solution) *u = solve(&e);
    OK(lsbp_solver_set_tolerance(e.solver, 1e-10));
    HANDLE(solution) *minimiser = solve(&e);
    CHECK(lsbp_solution_method(u) == LSBP_METHOD_REDUCED);
    AT_MOST(gap_at(&e, u, minimiser, 0), 3e-4);
}

static void the_solution_says_what_ran(void)
{
    EXAMPLE e = paper_example(3, 2);
    HANDLE(solution) *u = solve(&e);
    CHECK(lsbp_solution_method(u) == LSBP_METHOD_REDUCED);
    CHECK(lsbp_solution_inner(u) == LSBP_INNER_CHOLESKY && isnan(lsbp_solution_condition(u)));
    OK(lsbp_solver_set_inner(e.solver, LSBP_INNER_MULTIGRID));
    HANDLE(solution) *v = solve(&e);
    CHECK(lsbp_solution_method(v) == LSBP_METHOD_PCG);
    CHECK(lsbp_solution_inner(v) == LSBP_INNER_MULTIGRID);
    CHECK(lsbp_solution_precond_kind(v) == LSBP_PRECOND_PLAIN);
    CHECK(lsbp_solution_seconds(v, LSBP_PHASE_TOTAL) >=
          lsbp_solution_seconds(v, LSBP_PHASE_ITERATION));

    EXAMPLE heated = example_in_box(2, 10, 1, 0, 0.01, true);
    give_formula(&heated, lsbp_problem_set_source, 1, UNSTEADY, torch);
    give_formula(&heated, lsbp_problem_set_final_data, 1, STEADY, two_bumps);
    OK(lsbp_solver_set_epsilon(heated.solver, 1e-2));
    HANDLE(solution) *w = solve(&heated);
    CHECK(lsbp_solution_method(w) == LSBP_METHOD_PCG);
    CHECK(lsbp_solution_precond_kind(w) == LSBP_PRECOND_DECAY);
}

static double rippled(int dim, double t, const double *x, int component)
{
    return sin(M_PI * x[0]) + 0.3 * sin(25 * M_PI * x[0]);
}

/* The ripple has decayed by exp(-300), so only the prior knows of it. */
static void what_the_data_have_lost_comes_from_the_prior(void)
{
    for (lsbp_method method = LSBP_METHOD_PCG; method <= LSBP_METHOD_REDUCED; method++) {
        EXAMPLE e = example_in_box(1, 7, 1, 0, 0.05, true);
        (void)give_evolved_data(&e, rippled, 0.01, 1);
        give_formula(&e, lsbp_problem_set_prior, 1, STEADY, rippled);
        OK(lsbp_solver_set_method(e.solver, method));
        OK(lsbp_solver_set_epsilon(e.solver, 0.01));
        HANDLE(solution) *u = solve(&e);
        NUMBERS *start = values_at(&e, u, 0);
        NUMBERS *truth = nodal_values(&e, rippled, 0);
        AT_MOST(relative_gap(e.nodes, start, truth), 0.05);
    }
}

static void points_and_nodes_give_the_same_values(void)
{
    for (lsbp_method method = LSBP_METHOD_PCG; method <= LSBP_METHOD_REDUCED; method++) {
        EXAMPLE e = bumpy(method);
        HANDLE(solution) *u = solve(&e);
        NUMBERS *points = zeroed(2 * e.nodes, sizeof *points);
        NUMBERS *expected = values_at(&e, u, 0.0037);
        NUMBERS *values = zeroed(e.nodes, sizeof *values);
        OK(lsbp_space_get_nodes(e.space, e.nodes, points));
        OK(lsbp_solution_evaluate(u, 0.0037, e.nodes, points, values));
        AT_MOST(relative_gap(e.nodes, values, expected), 1e-13);
        for (int64_t i = 0; i < e.nodes; i++)
            OK(lsbp_solution_evaluate(u, 0.0037, 1, points + 2 * i, values + i));
        AT_MOST(relative_gap(e.nodes, values, expected), 1e-13);
    }
}

int main(void)
{
    const test_case tests[] = {TEST(the_monitor_sees_each_iteration_and_is_released_once),
                               TEST(an_unfinished_solve_says_so_and_returns_its_iterate),
                               TEST(a_monitor_can_neither_change_nor_free_its_solver),
                               TEST(a_used_solver_agrees_with_a_new_one),
                               TEST(another_epsilon_reuses_the_basis),
                               TEST(new_start_vectors_do_not_pass_for_convergence),
                               TEST(pcg_takes_a_callers_preconditioner),
                               TEST(a_mesh_with_no_unknowns_gives_its_boundary_values),
                               TEST(the_solution_says_what_ran),
                               TEST(what_the_data_have_lost_comes_from_the_prior),
                               TEST(points_and_nodes_give_the_same_values)};
    return RUN(tests);
}

/* What a solution reports of itself, against closed forms and computations that stand apart. */
#include "linalg/dense.h"
#include "linalg/vector.h"
#include "support/cases.h"
#include "support/check.h"

#include <stdlib.h>

static const double PI2 = M_PI * M_PI;
static const double DURATION = 0.2;
static const double EPSILON = 0.05;

static double cosine(AT_A_POINT)
{
    return cos(M_PI * x[0]);
}

/* The data are one eigenfunction, of norm sqrt(1/2), and the discretisation's errors are tiny. */
static example one_mode(bool dirichlet)
{
    const example e = example_in_box(1, 4, 4, 0, DURATION, dirichlet);
    give_formula(&e, lsbp_problem_set_final_data, 1, STEADY, dirichlet ? sines : cosine);
    use_grid(&e, 4, 6);
    need(lsbp_solver_set_epsilon(e.solver, EPSILON));
    need(lsbp_solver_set_tolerance(e.solver, 1e-12));
    return e;
}

typedef struct {
    double residual, misfit, departure;
} terms;

/* z(T) = decay z(0) + r, and a residual of norm 1 makes r² at most `reach`. So the mode's problem
 * is to write the data as a sum of three parts at the least cost. */
static terms terms_of_one_mode(bool dirichlet)
{
    const double decay = exp(-PI2 * DURATION);
    const double reach = (1 + (dirichlet ? 0 : 1 / (PI2 * DURATION))) * (1 - decay * decay) / 2;
    const double misfit = sqrt(0.5) / (1 + reach + pow(decay / EPSILON, 2));
    return (terms){sqrt(reach) * misfit, misfit, decay * misfit / (EPSILON * EPSILON)};
}

static void the_three_terms_have_their_closed_form(void)
{
    for (int dirichlet = 0; dirichlet <= 1; dirichlet++)
        for (int variant = 0; variant < 3; variant++) {
            EXAMPLE e = one_mode(dirichlet);
            OK(lsbp_solver_set_method(e.solver, variant ? LSBP_METHOD_PCG : LSBP_METHOD_REDUCED));
            OK(lsbp_solver_set_test_increment(e.solver, variant / 2));
            HANDLE(solution) *u = solve(&e);
            const terms expected = terms_of_one_mode(dirichlet);
            CLOSE(lsbp_solution_residual(u), expected.residual, 1e-8);
            CLOSE(lsbp_solution_misfit(u), expected.misfit, 1e-8);
            CLOSE(lsbp_solution_departure(u), expected.departure, 1e-8);
            CHECK(isnan(lsbp_solution_condition(u)) == !variant);
            CHECK(isnan(lsbp_solution_energy_error(u)) == !variant);
        }
}

static void the_traces_count_what_the_mesh_cannot_fit(void)
{
    EXAMPLE e = example_in_box(2, 4, 1, 0, 0.05, true);
    HANDLE(field) *data = formula_field(2, 1, STEADY, sines);
    HANDLE(field) *prior = formula_field(2, 1, STEADY, cosine);
    OK(lsbp_problem_set_final_data(e.problem, data));
    OK(lsbp_problem_set_prior(e.problem, prior));
    OK(lsbp_solver_set_epsilon(e.solver, 0.01));
    HANDLE(solution) *u = solve(&e);
    double distance = 0;
    OK(lsbp_solution_error_at(u, data, e.t1, &distance));
    CLOSE(lsbp_solution_misfit(u), distance, 1e-3);
    OK(lsbp_solution_error_at(u, prior, e.t0, &distance));
    CLOSE(lsbp_solution_departure(u), distance, 1e-3);
}

/* A system small enough for dense matrices, and a textbook PCG on it. */
enum { N = 15 * 9, STEPS = 400 };
typedef struct {
    double s[N * N], g[N * N], rhs[N];
    double first, history[STEPS]; /* the first residual's norm, and all over that */
    double errors[STEPS];         /* in the norm of S */
    double least, greatest;       /* eigenvalues of G_X S */
} dense_system;

static void multiply(const double *matrix, const double *x, double *y)
{
    dense_multiply(N, 1, N, matrix, x, y);
}

/* The squared error is the sum of what all later steps gain. */
static void run_textbook_pcg(dense_system *d)
{
    double p[N] = {0};
    double q[N];
    double *const r = d->rhs;
    double last = 1;
    for (int k = 0; k < STEPS; k++) {
        multiply(d->g, r, q);
        const double rz = vector_dot(1, N, r, q);
        d->first = k == 0 ? sqrt(rz) : d->first;
        d->history[k] = sqrt(rz) / d->first;
        if (d->history[k] < 1e-20)
            break;
        vector_combine(1, N, 1, q, rz / last, p);
        multiply(d->s, p, q);
        const double alpha = rz / vector_dot(1, N, p, q);
        vector_combine(1, N, -alpha, q, 1, r);
        for (int j = 0; j <= k; j++)
            d->errors[j] = sqrt(d->errors[j] * d->errors[j] + alpha * rz);
        last = rz;
    }
}

static void find_spectrum(dense_system *d)
{
    static double gs[N * N];
    static double sgs[N * N];
    double values[N];
    dense_multiply(N, N, N, d->g, d->s, gs);
    dense_multiply(N, N, N, d->s, gs, sgs);
    need(dense_eigen_pencil(N, sgs, d->s, values));
    d->least = values[0];
    d->greatest = values[N - 1];
}

static example small_example(dense_system *d)
{
    const example e = example_in_box(1, 3, 1, 0, 0.05, true);
    give_formula(&e, lsbp_problem_set_final_data, 1, STEADY, two_bumps);
    use_grid(&e, 8, 1);
    use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_PLAIN);
    need(lsbp_solver_set_epsilon(e.solver, 0.1));
    HANDLE(system) *system = NULL;
    HANDLE(operator) *s = NULL;
    HANDLE(precond) *g = NULL;
    need(lsbp_system_create(e.solver, &system));
    need(lsbp_system_get_operator(system, LSBP_OPERATOR_S, &s));
    need(lsbp_system_get_trial_precond(system, LSBP_PRECOND_PLAIN, &g));
    need(lsbp_system_get_rhs(system, N, d->rhs));
    for (int j = 0; j < N; j++) {
        double unit[N] = {0};
        unit[j] = 1;
        need(lsbp_operator_apply(s, N, unit, N, d->s + j * N));
        need(lsbp_precond_apply(g, N, unit, d->g + j * N));
    }
    run_textbook_pcg(d);
    find_spectrum(d);
    return e;
}

static void history_and_energy_error_follow_a_textbook_pcg(void)
{
    static dense_system d;
    EXAMPLE e = small_example(&d);
    for (int digits = 2; digits <= 8; digits += 2) {
        const double tolerance = pow(10, -digits);
        OK(lsbp_solver_set_tolerance(e.solver, tolerance));
        HANDLE(solution) *u = solve(&e);
        const int64_t steps = lsbp_solution_iterations(u);
        double history[STEPS];
        CHECK(lsbp_solution_history_count(u) == steps + 1);
        FAILS(lsbp_solution_get_history(u, steps, history), LSBP_ERROR_ARGUMENT, "count");
        OK(lsbp_solution_get_history(u, steps + 1, history));
        /* Later on, rounding makes any two runs drift apart. */
        for (int k = 0; k <= steps && k <= 12; k++)
            CLOSE(history[k], d.history[k], 1e-6);
        CHECK(history[steps] <= tolerance && history[steps - 1] > tolerance);

        /* Once PCG has found the least eigenvalue, this is the Gauss-Radau bound from above. */
        if (digits < 4)
            continue;
        double sum = 0;
        for (int k = 0; k <= steps; k++)
            sum += pow(d.first * history[k], -2);
        CLOSE(lsbp_solution_energy_error(u), 1 / sqrt(d.least * sum), 0.02);
        BETWEEN(lsbp_solution_energy_error(u) / d.errors[steps], 1, sqrt(d.greatest / d.least));
    }
}

static void the_condition_estimate_rises_to_that_of_the_spectrum(void)
{
    static dense_system d;
    EXAMPLE e = small_example(&d);
    const double condition = d.greatest / d.least;
    OK(lsbp_solver_set_tolerance(e.solver, 0.1));
    HANDLE(solution) *early = solve(&e);
    OK(lsbp_solver_set_tolerance(e.solver, 1e-12));
    HANDLE(solution) *late = solve(&e);
    BETWEEN(lsbp_solution_condition(early), 1, lsbp_solution_condition(late));
    BETWEEN(lsbp_solution_condition(late) / condition, 0.99, 1 + 1e-6);
}

/* u = 0, so that an error is the norm of the field that it is compared with. */
static example nothing_happens(int dim)
{
    const example e = example_in_box(dim, dim == 1 ? 4 : 6, 1, 0, 1, true);
    lsbp_field *zero = NULL;
    need(lsbp_field_create_constant(1, (double[]){0}, &zero));
    give(&e, lsbp_problem_set_final_data, zero);
    use_grid(&e, 1, 2);
    need(lsbp_solver_set_epsilon(e.solver, 0.1));
    return e;
}

static void error_norms_have_their_closed_forms(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        EXAMPLE e = nothing_happens(dim);
        HANDLE(solution) *u = solve(&e);
        HANDLE(field) *exact = formula_field(dim, 1, UNSTEADY, paper_solution);
        HANDLE(field) *gradient = formula_field(dim, dim, UNSTEADY, paper_gradient);
        const double in_space = pow(0.5, dim / 2.0);
        const double l2 = in_space * sqrt(1 + 2.0 / 4 + 1.0 / 7);
        double error = 0;
        OK(lsbp_solution_error_at(u, exact, 0.5, &error));
        CLOSE(error, 1.125 * in_space, 1e-8);
        OK(lsbp_solution_error_l2(u, exact, &error));
        CLOSE(error, l2, 1e-8);
        OK(lsbp_solution_error_h1(u, gradient, &error));
        CLOSE(error, sqrt(dim * PI2) * l2, 1e-8);
        /* On an eigenfunction the bound is the norm itself. */
        for (int thirds = 0; thirds <= 3; thirds++) {
            OK(lsbp_solution_error_sobolev_bound(u, exact, gradient, thirds / 3.0, &error));
            CLOSE(error, pow(1 + dim * PI2, thirds / 6.0) * l2, 1e-8);
        }
    }
}

static double parabola(AT_A_POINT)
{
    return x[0] * (1 - x[0]);
}

static double parabola_slope(AT_A_POINT)
{
    return 1 - 2 * x[0];
}

/* In 1D the steady solution of degree 1 is the interpolant, whose error is (x - a)(b - x) on each
 * cell. A rule that is too low would miss a part of it. */
static void errors_between_the_nodes_are_counted(void)
{
    EXAMPLE e = example_in_box(1, 2, 1, 0, 4, true);
    double *const values = nodal_values(&e, parabola, 0);
    lsbp_field *two = NULL;
    OK(lsbp_field_create_constant(1, (double[]){2}, &two));
    give(&e, lsbp_problem_set_source, two);
    give(&e, lsbp_problem_set_final_data, nodal_field(&e, values));
    give(&e, lsbp_problem_set_prior, nodal_field(&e, values));
    free(values);
    HANDLE(solution) *u = solve(&e);
    HANDLE(field) *exact = formula_field(1, 1, STEADY, parabola);
    HANDLE(field) *slope = formula_field(1, 1, STEADY, parabola_slope);
    const double h = 0.125;
    double error = 0;
    OK(lsbp_solution_error_l2(u, exact, &error));
    CLOSE(error, 2 * h * h / sqrt(30), 1e-10);
    OK(lsbp_solution_error_h1(u, slope, &error));
    CLOSE(error, 2 * h / sqrt(3), 1e-10);
    OK(lsbp_solution_error_h1(u, NULL, &error));
    CLOSE(error, 2 * sqrt((1 - h * h) / 3), 1e-10);
}

static void error_norms_refuse_bad_arguments(void)
{
    EXAMPLE e = nothing_happens(2);
    HANDLE(solution) *u = solve(&e);
    HANDLE(field) *scalar = formula_field(2, 1, STEADY, sines);
    double x = 0;
    FAILS(lsbp_solution_error_h1(u, scalar, &x), LSBP_ERROR_ARGUMENT, "2 components");
    FAILS(lsbp_solution_error_at(u, scalar, 1.5, &x), LSBP_ERROR_ARGUMENT, "1.5");
    FAILS(lsbp_solution_error_l2(u, scalar, NULL), LSBP_ERROR_ARGUMENT, "NULL");
    FAILS(lsbp_solution_error_l2(NULL, scalar, &x), LSBP_ERROR_ARGUMENT, "NULL");
    FAILS(lsbp_solution_error_sobolev_bound(u, NULL, NULL, NAN, &x), LSBP_ERROR_ARGUMENT, "beta");
    FAILS(lsbp_solution_estimate_error_sobolev(u, 1, &x), LSBP_ERROR_ARGUMENT, "beta");
    FAILS(lsbp_solution_estimate_error_at(u, -1, &x), LSBP_ERROR_ARGUMENT, "-1");
}

static double estimate_at(const lsbp_solution *u, double t)
{
    double estimate = NAN;
    OK(lsbp_solution_estimate_error_at(u, t, &estimate));
    return estimate;
}

static double stability_bound(double rho, double start, double end, double omega)
{
    return rho + pow(start, 1 - omega) * pow(end + rho, omega);
}

static void the_estimates_have_their_closed_forms(void)
{
    const double data_error = 0.02;
    for (int dirichlet = 0; dirichlet <= 1; dirichlet++) {
        EXAMPLE e = one_mode(dirichlet);
        OK(lsbp_solver_set_data_error(e.solver, data_error));
        HANDLE(solution) *u = solve(&e);
        const terms known = terms_of_one_mode(dirichlet);
        const double rho = known.residual / (dirichlet ? sqrt(2) : 1);
        const double start = 2 * known.departure;
        const double end = known.misfit + data_error;
        for (int i = 0; i <= 7; i++)
            CLOSE(estimate_at(u, DURATION * i / 7), stability_bound(rho, start, end, i / 7.0),
                  1e-7);

        const double folds = log(start / (end + rho));
        const double values = DURATION * (rho * rho + 2 * rho * (start - end - rho) / folds +
                                          (start * start - pow(end + rho, 2)) / (2 * folds));
        const double slopes = start * start + 2 * rho * rho;
        double estimate = 0;
        OK(lsbp_solution_estimate_error_sobolev(u, 0, &estimate));
        CLOSE(estimate, sqrt(values), 1e-3);
        OK(lsbp_solution_estimate_error_sobolev(u, 0.5, &estimate));
        CLOSE(estimate, pow(values * (values + slopes), 0.25), 1e-3);
    }
}

static double pace(AT_A_POINT)
{
    return 1 + 3 * pow(t / DURATION, 2);
}

static double stiffening(AT_A_POINT)
{
    return 1 + x[0];
}

static double paced_stiffening(AT_A_POINT)
{
    return pace(dim, t, x, 0) * stiffening(dim, t, x, 0);
}

/* The pace has the mean 2 and the least value 1, which the Gauss points come close to. */
static void a_pace_in_time_bends_the_estimate(void)
{
    for (int as_product = 0; as_product <= 1; as_product++) {
        EXAMPLE e = one_mode(true);
        give(&e, lsbp_problem_set_diffusion,
             as_product ? product_of(formula_field(1, 1, LSBP_VARIES_IN_TIME, pace),
                                     formula_field(1, 1, STEADY, stiffening))
                        : formula_field(1, 1, UNSTEADY, paced_stiffening));
        OK(lsbp_solver_set_epsilon(e.solver, 1e-3));
        HANDLE(solution) *u = solve(&e);
        for (int i = 0; i <= 7; i++) {
            const double s = i / 7.0;
            CLOSE(estimate_at(u, s * DURATION),
                  stability_bound(lsbp_solution_residual(u), 2 * lsbp_solution_departure(u),
                                  lsbp_solution_misfit(u), (s + s * s * s) / 2),
                  5e-3);
        }
    }
}

/* Two modes, of which the second is too far gone by the end to be recovered. */
static double two_modes(AT_A_POINT)
{
    const double passed = 0.1 * t * (1 + pow(t / DURATION, 2));
    return exp(-PI2 * passed) * sin(M_PI * x[0]) + exp(-25 * PI2 * passed) * sin(5 * M_PI * x[0]);
}

static double two_modes_slope(AT_A_POINT)
{
    const double h = 1e-6;
    return (two_modes(dim, t, (double[]){*x + h}, 0) - two_modes(dim, t, (double[]){*x - h}, 0)) /
           (2 * h);
}

static void the_estimates_lie_above_the_true_errors(void)
{
    EXAMPLE e = one_mode(true);
    lsbp_field *tenth = NULL;
    OK(lsbp_field_create_constant(1, (double[]){0.1}, &tenth));
    give(&e, lsbp_problem_set_diffusion,
         product_of(formula_field(1, 1, LSBP_VARIES_IN_TIME, pace), tenth));
    double *const data = nodal_values(&e, two_modes, DURATION);
    OK(lsbp_solver_set_data_error(e.solver, add_noise(e.nodes, data, 1e-3, 1)));
    give(&e, lsbp_problem_set_final_data, nodal_field(&e, data));
    free(data);
    OK(lsbp_solver_set_epsilon(e.solver, 1e-3));
    HANDLE(solution) *u = solve(&e);
    HANDLE(field) *exact = formula_field(1, 1, UNSTEADY, two_modes);
    HANDLE(field) *slope = formula_field(1, 1, UNSTEADY, two_modes_slope);
    double error = 0;
    for (int i = 0; i <= 8; i++) {
        OK(lsbp_solution_error_at(u, exact, DURATION * i / 8, &error));
        BETWEEN(estimate_at(u, DURATION * i / 8) / error, 1, 20);
    }
    for (int quarters = 0; quarters < 4; quarters++) {
        double estimate = 0;
        OK(lsbp_solution_error_sobolev_bound(u, exact, slope, quarters / 4.0, &error));
        OK(lsbp_solution_estimate_error_sobolev(u, quarters / 4.0, &estimate));
        BETWEEN(estimate / error, 1, 5);
    }
}

static void check_refusal(const lsbp_solution *u, const char *words)
{
    double x = 0;
    FAILS(lsbp_solution_estimate_error_at(u, 0, &x), LSBP_ERROR_UNSUPPORTED, words);
    FAILS(lsbp_solution_estimate_error_sobolev(u, 0.5, &x), LSBP_ERROR_UNSUPPORTED, words);
}

static double tilting(AT_A_POINT)
{
    return 1 + t * x[0];
}

static void the_estimates_refuse_where_the_theorem_is_silent(void)
{
    static const struct {
        field_setter set;
        formula f;
        int varies;
        const char *words;
    } cases[] = {{lsbp_problem_set_advection, stiffening, STEADY, "not self-adjoint"},
                 {lsbp_problem_set_reaction, cosine, STEADY, "negative part"},
                 {lsbp_problem_set_diffusion, tilting, UNSTEADY, "a(t) A"},
                 {lsbp_problem_set_reaction, pace, LSBP_VARIES_IN_TIME, "a(t) A"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        EXAMPLE e = one_mode(true);
        give_formula(&e, cases[i].set, 1, cases[i].varies, cases[i].f);
        HANDLE(solution) *u = solve(&e);
        check_refusal(u, cases[i].words);
    }
    EXAMPLE e = one_mode(true);
    HANDLE(solution) *u = NULL;
    give_formula(&e, lsbp_problem_set_initial_data, 1, STEADY, sines);
    OK(lsbp_solver_solve_forward(e.solver, &u));
    check_refusal(u, "forward");
}

/* u' + a(t) u = 0 for two numbers. */
static lsbp_solution *solve_from_matrices(const double *paces, const double *norm_diagonal)
{
    const int64_t counting[] = {0, 1, 2};
    HANDLE(matrix) *identity = NULL;
    HANDLE(matrix) *norm = NULL;
    HANDLE(field) *factor = NULL;
    EXAMPLE e = {.t1 = 1};
    need(lsbp_matrix_create(2, 2, 2, counting, counting, (double[]){1, 1}, &identity));
    need(lsbp_matrix_create(2, 2, 2, counting, counting, norm_diagonal, &norm));
    need(lsbp_field_create_series(1, 4, (double[]){0, 0.5, 0.5, 1}, paces, &factor));
    need(lsbp_problem_create_algebraic(identity, 0, 1, &e.problem));
    need(lsbp_problem_add_operator(e.problem, identity, factor));
    need(lsbp_problem_set_norm_matrix(e.problem, norm));
    need(lsbp_problem_set_final_values(e.problem, 2, (double[]){1, 2}));
    need(lsbp_solver_create(e.problem, &e.solver));
    need(lsbp_solver_set_epsilon(e.solver, 0.01));
    return solve(&e);
}

static void the_estimate_serves_a_callers_matrices(void)
{
    HANDLE(solution) *u = solve_from_matrices((double[]){1, 1, 3, 3}, (double[]){2, 2});
    CLOSE(estimate_at(u, 0.75),
          stability_bound(lsbp_solution_residual(u), 2 * lsbp_solution_departure(u),
                          lsbp_solution_misfit(u), 0.625),
          1e-12);
    double x = 0;
    FAILS(lsbp_solution_estimate_error_sobolev(u, 0, &x), LSBP_ERROR_UNSUPPORTED, "mesh");
    HANDLE(solution) *paused = solve_from_matrices((double[]){0, 0, 4, 4}, (double[]){2, 2});
    FAILS(lsbp_solution_estimate_error_at(paused, 0, &x), LSBP_ERROR_UNSUPPORTED, "vanishes");
    HANDLE(solution) *skewed = solve_from_matrices((double[]){1, 1, 3, 3}, (double[]){2, 5});
    FAILS(lsbp_solution_estimate_error_at(skewed, 0, &x), LSBP_ERROR_UNSUPPORTED, "norm matrix");
}

int main(void)
{
    const test_case tests[] = {TEST(the_three_terms_have_their_closed_form),
                               TEST(the_traces_count_what_the_mesh_cannot_fit),
                               TEST(history_and_energy_error_follow_a_textbook_pcg),
                               TEST(the_condition_estimate_rises_to_that_of_the_spectrum),
                               TEST(error_norms_have_their_closed_forms),
                               TEST(errors_between_the_nodes_are_counted),
                               TEST(error_norms_refuse_bad_arguments),
                               TEST(the_estimates_have_their_closed_forms),
                               TEST(a_pace_in_time_bends_the_estimate),
                               TEST(the_estimates_lie_above_the_true_errors),
                               TEST(the_estimates_refuse_where_the_theorem_is_silent),
                               TEST(the_estimate_serves_a_callers_matrices)};
    return RUN(tests);
}

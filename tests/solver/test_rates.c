/* What approximation theory says of every degree, test space and grid. */
#include "support/cases.h"
#include "support/check.h"

/* The degrees of the polynomial below. */
static int space_degree, time_degree;

static double plane(int dim, const double *x)
{
    double sum = 0.3;
    for (int k = 0; k < dim; k++)
        sum += (k % 2 ? -0.5 : 0.5) * x[k];
    return sum;
}

static double polynomial(AT_A_POINT)
{
    return pow(t - 0.2, time_degree) * pow(plane(dim, x), space_degree) + t * x[0];
}

static double polynomial_source(AT_A_POINT)
{
    const int p = space_degree;
    const int q = time_degree;
    const double laplacian = p > 1 ? 0.25 * dim * p * (p - 1) * pow(plane(dim, x), p - 2) : 0;
    return q * pow(t - 0.2, q - 1) * pow(plane(dim, x), p) + x[0] - pow(t - 0.2, q) * laplacian;
}

/* The box, bisected again and again around one point. */
static lsbp_mesh *graded_mesh(int dim, int rounds)
{
    lsbp_mesh *mesh = NULL;
    need(lsbp_mesh_create_box(dim, NULL, NULL, &mesh));
    for (int round = 0; round < rounds; round++) {
        HANDLE(mesh) *coarse = mesh;
        int64_t cell = 0;
        need(lsbp_mesh_locate(coarse, 1, (double[]){0.31, 0.43, 0.47}, &cell));
        need(lsbp_mesh_refine_cells(coarse, 1, &cell, &mesh));
    }
    return mesh;
}

static example polynomial_example(int dim, int p, int q, int rounds)
{
    static const double knots[] = {0.5, 0.52, 0.8, 1.25};
    space_degree = p;
    time_degree = q;
    HANDLE(mesh) *mesh = graded_mesh(dim, rounds);
    const example e = example_on(mesh, p, knots[0], knots[3], false);
    HANDLE(field) *exact = formula_field(dim, 1, UNSTEADY, polynomial);
    need(lsbp_problem_set_dirichlet(e.problem, LSBP_WHOLE_BOUNDARY, exact));
    need(lsbp_problem_set_final_data(e.problem, exact));
    give_formula(&e, lsbp_problem_set_source, 1, UNSTEADY, polynomial_source);
    HANDLE(time) *grid = NULL;
    need(lsbp_time_create(4, knots, q, &grid));
    need(lsbp_solver_set_time(e.solver, grid));
    need(lsbp_solver_set_tolerance(e.solver, 1e-14));
    return e;
}

static void check_polynomial(const example *e, double tolerance)
{
    HANDLE(solution) *u = solve(e);
    HANDLE(field) *exact = formula_field(e->dim, 1, UNSTEADY, polynomial);
    for (int i = 0; i <= 2; i++) {
        double error = 0;
        OK(lsbp_solution_error_at(u, exact, e->t0 + i * (e->t1 - e->t0) / 2, &error));
        AT_MOST(error, tolerance);
    }
    AT_MOST(lsbp_solution_residual(u), tolerance);
}

/* The time degrees and the inner solvers take turns. The last case has degree 8 on tetrahedra. */
static void a_trial_function_comes_back_to_rounding(void)
{
    int turn = 0;
    for (int dim = 1; dim <= 3; dim++)
        for (int p = 1; p <= 4; p++)
            for (int l = 0; l <= dim + 1; l++, turn++) {
                EXAMPLE e = polynomial_example(dim, p, 1 + turn % 8, dim < 3 ? 7 : 2);
                give_formula(&e, lsbp_problem_set_prior, 1, UNSTEADY, polynomial);
                OK(lsbp_solver_set_epsilon(e.solver, 0.1));
                OK(lsbp_solver_set_test_increment(e.solver, l));
                OK(lsbp_solver_set_inner(e.solver, turn % 3 == 1 ? LSBP_INNER_MULTIGRID
                                                                 : LSBP_INNER_CHOLESKY));
                check_polynomial(&e, 1e-11);
            }
}

/* B alone is injective on the trial space, by a margin that a low time degree keeps wide. */
static void it_does_so_with_no_regularisation(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int l = 0; l <= 1; l++) {
            EXAMPLE e = polynomial_example(dim, 2, 2, 4);
            OK(lsbp_solver_set_epsilon(e.solver, 0));
            OK(lsbp_solver_set_test_increment(e.solver, l));
            check_polynomial(&e, 1e-10);
        }
}

typedef struct {
    double l2, h1, middle, end;
} errors;

static errors errors_of(const example *e, formula solution, formula gradient)
{
    HANDLE(field) *exact = formula_field(e->dim, 1, UNSTEADY, solution);
    HANDLE(field) *slope = formula_field(e->dim, e->dim, UNSTEADY, gradient);
    need(lsbp_solver_set_tolerance(e->solver, 1e-13));
    HANDLE(solution) *u = solve(e);
    errors result;
    need(lsbp_solution_error_l2(u, exact, &result.l2));
    need(lsbp_solution_error_h1(u, slope, &result.h1));
    need(lsbp_solution_error_at(u, exact, (e->t0 + e->t1) / 2, &result.middle));
    need(lsbp_solution_error_at(u, exact, e->t1, &result.end));
    return result;
}

static errors rates_of(errors coarse, errors fine)
{
    return (errors){log2(coarse.l2 / fine.l2), log2(coarse.h1 / fine.h1),
                    log2(coarse.middle / fine.middle), log2(coarse.end / fine.end)};
}

static double paper_source(AT_A_POINT)
{
    return 3 * t * t * sines(dim, t, x, 0) + dim * M_PI * M_PI * paper_solution(dim, t, x, 0);
}

/* The paper's solution is a cubic in time, so only the mesh has an error. */
static errors errors_in_space(int dim, int p, int k, bool true_prior)
{
    EXAMPLE e = example_in_box(dim, dim * k, p, 0, 0.125, true);
    give_formula(&e, lsbp_problem_set_final_data, 1, UNSTEADY, paper_solution);
    give_formula(&e, lsbp_problem_set_source, 1, UNSTEADY, paper_source);
    if (true_prior)
        give_formula(&e, lsbp_problem_set_prior, 1, UNSTEADY, paper_solution);
    use_grid(&e, 1, 3);
    need(lsbp_solver_set_epsilon(e.solver, true_prior ? 1 : ldexp(1, -k * p)));
    return errors_of(&e, paper_solution, paper_gradient);
}

/* With the true prior the problem is well posed, and the error is the best approximation's. */
static void space_degree_p_gives_order_p(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int p = 1; p <= (dim < 3 ? 4 : 1); p++) {
            const int k = 5 - dim - (dim == 2 && p > 1);
            const errors rate =
                rates_of(errors_in_space(dim, p, k, true), errors_in_space(dim, p, k + 1, true));
            NEAR(rate.h1, p, 0.1);
            NEAR(rate.l2, p + 1, 0.15);
        }
}

/* With no prior and epsilon = h^p, the paper promises the order p t / T at the time t. */
static void going_back_costs_no_more_order_than_promised(void)
{
    for (int p = 1; p <= 4; p++) {
        const errors rate =
            rates_of(errors_in_space(1, p, 3, false), errors_in_space(1, p, 4, false));
        CHECK(rate.end >= p);
        CHECK(rate.middle >= p / 2.0);
    }
}

static const double FREQUENCY = 12;

static double swing(AT_A_POINT)
{
    return cos(FREQUENCY * t) * x[0] * (1 - x[0]);
}

static double swing_gradient(AT_A_POINT)
{
    return cos(FREQUENCY * t) * (1 - 2 * x[0]);
}

static double swing_source(AT_A_POINT)
{
    return 2 * cos(FREQUENCY * t) - FREQUENCY * sin(FREQUENCY * t) * x[0] * (1 - x[0]);
}

/* The swing is a quadratic in space, so only the time grid has an error. */
static errors errors_in_time(int q, int64_t intervals, lsbp_method method)
{
    EXAMPLE e = example_in_box(1, 0, 2, 0, 1, true);
    give_formula(&e, lsbp_problem_set_final_data, 1, UNSTEADY, swing);
    give_formula(&e, lsbp_problem_set_prior, 1, UNSTEADY, swing);
    give_formula(&e, lsbp_problem_set_source, 1, UNSTEADY, swing_source);
    use_grid(&e, intervals, q);
    need(lsbp_solver_set_epsilon(e.solver, 1));
    need(lsbp_solver_set_method(e.solver, method));
    return errors_of(&e, swing, swing_gradient);
}

static void time_degree_q_gives_order_q_plus_1(void)
{
    for (int q = 1; q <= 8; q++)
        for (lsbp_method method = LSBP_METHOD_PCG; method <= LSBP_METHOD_REDUCED; method++) {
            const int64_t intervals = q < 3 ? 32 : q < 6 ? 16 : 6;
            const errors rate = rates_of(errors_in_time(q, intervals, method),
                                         errors_in_time(q, 2 * intervals, method));
            NEAR(rate.l2, q + 1, 0.15);
        }
}

int main(void)
{
    const test_case tests[] = {
        TEST(a_trial_function_comes_back_to_rounding), TEST(it_does_so_with_no_regularisation),
        TEST(space_degree_p_gives_order_p), TEST(going_back_costs_no_more_order_than_promised),
        TEST(time_degree_q_gives_order_q_plus_1)};
    return RUN(tests);
}

/* Small problems whose minimisers come from an independent NumPy implementation. */
#include "support/cases.h"
#include "support/check.h"

#include <stdlib.h>

typedef enum { HEAT, VARIABLE, ADVECTION, CHANGING } equation;

typedef struct {
    int dim, bisections, space_degree, time_degree, increment, knot_count;
    double knots[5], epsilon;
    bool dirichlet;
    equation kind;
    int64_t unknowns;
    double start_norm, at_point[3]; /* at the start, middle and end */
} minimiser;

/* clang-format off */
static const minimiser minimisers[] = {
    {1, 4, 1, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, HEAT, 155, 2.522695862e+00, {3.025314170e+00, 1.834507388e+00, 1.306718423e+00}},
    {2, 4, 1, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, HEAT, 125, 2.662462316e+00, {4.041610047e+00, 1.509180417e+00, 8.457352476e-01}},
    {2, 5, 1, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0, true, HEAT, 245, 2.769821460e+00, {4.241562290e+00, 1.595479817e+00, 8.857242058e-01}},
    {3, 6, 1, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, HEAT, 455, 2.997950782e-01, {6.364493135e-01, 1.794886744e-01, 4.888114410e-01}},
    {2, 4, 1, 1, 3, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, HEAT, 125, 1.378471035e+00, {2.095240860e+00, 8.660882048e-01, 6.881898165e-01}},
    {3, 3, 1, 1, 4, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, HEAT, 45, 4.860878669e-02, {9.418877805e-02, 7.340342181e-02, 3.096516241e-01}},
    {2, 4, 2, 2, 0, 5, {0, 0.01, 0.03, 0.06, 0.1}, 0.01, true, HEAT, 1017, 5.761166376e+00, {1.272588949e+01, 3.341964428e+00, 1.304738543e+00}},
    {2, 3, 3, 3, 3, 4, {0, 0.03, 0.07, 0.1}, 0.001, true, HEAT, 1210, 7.590657046e+00, {1.766370790e+01, 3.823833563e+00, 1.340384339e+00}},
    {3, 3, 3, 1, 0, 5, {0, 0.01, 0.03, 0.06, 0.1}, 0.01, true, HEAT, 1705, 1.118026392e+00, {2.401288185e+00, 6.744445576e-01, 6.064716129e-01}},
    {2, 6, 1, 3, 0, 3, {2, 2.02, 2.05}, 0.01, true, HEAT, 791, 3.992864835e+00, {8.408739185e+00, 3.442349574e+00, 1.584281863e+00}},
    {2, 4, 1, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, false, HEAT, 205, 7.313888050e-01, {1.004486439e+00, 8.199790782e-01, 9.888083516e-01}},
    {2, 4, 1, 2, 0, 5, {0, 0.01, 0.03, 0.06, 0.1}, 0.01, true, VARIABLE, 225, 1.256393123e+01, {2.185053677e+01, 4.849729073e+00, 1.229323009e+00}},
    {2, 4, 2, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, ADVECTION, 565, 1.164141924e+00, {2.056439445e+00, 5.890885843e-01, 6.229442379e-01}},
    {2, 4, 1, 1, 0, 5, {0, 0.025, 0.05, 0.075, 0.1}, 0.01, true, CHANGING, 125, 3.047711895e+00, {4.478242697e+00, 1.594413950e+00, 7.497741079e-01}},
};
/* clang-format on */

static double bubble(int dim, double t, const double *x, int component)
{
    double product = 1;
    for (int k = 0; k < dim; k++)
        product *= 4 * x[k] * (1 - x[k]);
    return product;
}

static double wavy_bubble(int dim, double t, const double *x, int component)
{
    return bubble(dim, t, x, 0) * (1 + sin(5 * x[0]));
}

static double ramp(int dim, double t, const double *x, int component)
{
    return 1 + t;
}

static double graded(int dim, double t, const double *x, int component)
{
    return 1 + x[0];
}

static double grading(int dim, double t, const double *x, int component)
{
    return 1 + 10 * t * x[0];
}

static double whirl(int dim, double t, const double *x, int component)
{
    return component == 0 ? 4 - 8 * x[1] : 8 * x[0] - 4;
}

static lsbp_field *interpolant(const example *e, formula f)
{
    double *const values = nodal_values(e, f, 0);
    lsbp_field *const field = nodal_field(e, values);
    free(values);
    return field;
}

static example example_of(const minimiser *row)
{
    const example e = example_in_box(row->dim, row->bisections, row->space_degree, row->knots[0],
                                     row->knots[row->knot_count - 1], row->dirichlet);
    give(&e, lsbp_problem_set_final_data, interpolant(&e, wavy_bubble));
    give(&e, lsbp_problem_set_source,
         product_of(formula_field(e.dim, 1, LSBP_VARIES_IN_TIME, ramp), interpolant(&e, bubble)));
    HANDLE(field) *zero = NULL;
    need(lsbp_field_create_constant(1, (const double[]){0}, &zero));
    need(lsbp_problem_set_prior(e.problem, zero));
    if (row->kind == CHANGING)
        give_formula(&e, lsbp_problem_set_diffusion, 1, UNSTEADY, grading);
    else if (row->kind != HEAT)
        give_formula(&e, lsbp_problem_set_diffusion, 1, STEADY, graded);
    if (row->kind == ADVECTION)
        give_formula(&e, lsbp_problem_set_advection, 2, STEADY, whirl);

    HANDLE(time) *grid = NULL;
    need(lsbp_time_create(row->knot_count, row->knots, row->time_degree, &grid));
    need(lsbp_solver_set_time(e.solver, grid));
    need(lsbp_solver_set_epsilon(e.solver, row->epsilon));
    need(lsbp_solver_set_test_increment(e.solver, row->increment));
    need(lsbp_solver_set_tolerance(e.solver, 1e-12));
    return e;
}

static void check_row(const minimiser *row, const example *e, lsbp_method method)
{
    HANDLE(solution) *u = solve(e);
    CHECK(lsbp_solution_method(u) == method);
    CHECK(lsbp_solution_unknowns(u) == row->unknowns);
    double value = 0;
    OK(lsbp_solution_error_at(u, NULL, e->t0, &value));
    CLOSE(value, row->start_norm, 1e-6);
    for (int k = 0; k < 3; k++) {
        OK(lsbp_solution_evaluate(u, e->t0 + k * (e->t1 - e->t0) / 2, 1,
                                  (const double[]){0.3, 0.4, 0.45}, &value));
        CLOSE(value, row->at_point[k], 1e-6);
    }
}

enum { ROWS = sizeof minimisers / sizeof *minimisers };

static void check_pcg(lsbp_precond_kind kind)
{
    for (const minimiser *row = minimisers; row < minimisers + ROWS; row++) {
        EXAMPLE e = example_of(row);
        use_pcg(&e, LSBP_INNER_CHOLESKY, kind);
        check_row(row, &e, LSBP_METHOD_PCG);
    }
}

static void plain_pcg_finds_them(void)
{
    check_pcg(LSBP_PRECOND_PLAIN);
}

static void corrected_pcg_finds_them(void)
{
    check_pcg(LSBP_PRECOND_DECAY);
}

static void the_default_finds_them_and_is_reduced_where_it_can_be(void)
{
    for (const minimiser *row = minimisers; row < minimisers + ROWS; row++) {
        EXAMPLE e = example_of(row);
        const bool reducible = row->increment == 0 && row->kind <= VARIABLE;
        check_row(row, &e, reducible ? LSBP_METHOD_REDUCED : LSBP_METHOD_PCG);
    }
}

static void the_reduced_solver_says_why_it_does_not_apply(void)
{
    for (const minimiser *row = minimisers; row < minimisers + ROWS; row++) {
        if (row->increment == 0 && row->kind <= VARIABLE)
            continue;
        EXAMPLE e = example_of(row);
        lsbp_solution *u = NULL;
        OK(lsbp_solver_set_method(e.solver, LSBP_METHOD_REDUCED));
        FAILS(lsbp_solver_solve(e.solver, &u), LSBP_ERROR_UNSUPPORTED,
              row->increment > 0       ? "test increment"
              : row->kind == ADVECTION ? "advection"
                                       : "varies in time");
        CHECK(u == NULL);
    }
}

int main(void)
{
    const test_case tests[] = {TEST(plain_pcg_finds_them), TEST(corrected_pcg_finds_them),
                               TEST(the_default_finds_them_and_is_reduced_where_it_can_be),
                               TEST(the_reduced_solver_says_why_it_does_not_apply)};
    return RUN(tests);
}

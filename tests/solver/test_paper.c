/* The paper's experiments, against an independent implementation with exact inner solves. */
#include "../../docs/experiments/problems.h"
#include "support/check.h"

#define EXPERIMENT __attribute__((cleanup(experiment_clear))) experiment
#define SOLUTION __attribute__((cleanup(lsbp_solution_destroy))) lsbp_solution

typedef struct {
    lsbp_method method;
    lsbp_inner inner;
    double tolerance;
} algorithm;

/* The tables depend a little on quadrature, and multigrid measures in a slightly different norm. */
static const algorithm ALGORITHMS[] = {{LSBP_METHOD_PCG, LSBP_INNER_CHOLESKY, 0.01},
                                       {LSBP_METHOD_PCG, LSBP_INNER_MULTIGRID, 0.1},
                                       {LSBP_METHOD_REDUCED, LSBP_INNER_CHOLESKY, 0.01}};
static const algorithm *const END = ALGORITHMS + sizeof ALGORITHMS / sizeof *ALGORITHMS;

static lsbp_solution *solve_by(const experiment *e, const algorithm *a, double epsilon)
{
    must(lsbp_solver_set_method(e->solver, a->method));
    must(lsbp_solver_set_inner(e->solver, a->inner));
    return solve_with(e, epsilon);
}

static void exact_data_match_the_reference(void)
{
    static const double times[] = {0, 0.125, 0.25, 0.5, 1};
    static const struct {
        int dim, k;
        int64_t unknowns;
        double at[5], l2, h1;
    } rows[] = {
        {2,
         2,
         125,
         {3.0785e-02, 2.6109e-02, 2.6790e-02, 3.3103e-02, 4.2903e-02},
         2.9348e-02,
         5.8933e-01},
        {2,
         3,
         1017,
         {9.0606e-03, 6.4664e-03, 6.9785e-03, 8.4047e-03, 1.0026e-02},
         7.4056e-03,
         2.9465e-01},
        {2,
         4,
         8177,
         {3.2739e-03, 1.7382e-03, 1.7536e-03, 2.1038e-03, 2.4411e-03},
         1.9096e-03,
         1.4733e-01},
        {3,
         2,
         455,
         {6.1668e-02, 5.9283e-02, 6.0688e-02, 6.7920e-02, 9.9598e-02},
         7.1435e-02,
         9.5562e-01},
        {3,
         3,
         7695,
         {1.7024e-02, 1.5191e-02, 1.5919e-02, 1.7936e-02, 2.3640e-02},
         1.8535e-02,
         4.8527e-01},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        EXPERIMENT e = growing_sines(rows[i].dim, rows[i].k, 1);
        CLOSE(e.mesh_epsilon, pow((double)rows[i].unknowns, -1.0 / e.dim), 1e-14);
        for (const algorithm *a = ALGORITHMS; a < END; a++) {
            SOLUTION *u = solve_by(&e, a, e.mesh_epsilon);
            CHECK(lsbp_solution_unknowns(u) == rows[i].unknowns);
            for (int j = 0; j < 5; j++)
                CLOSE(error_at(&e, u, times[j]), rows[i].at[j], a->tolerance);
            double error = 0;
            OK(lsbp_solution_error_l2(u, e.exact, &error));
            CLOSE(error, rows[i].l2, a->tolerance);
            OK(lsbp_solution_error_h1(u, e.gradient, &error));
            CLOSE(error, rows[i].h1, a->tolerance);
        }
    }
}

static void interval_lengths_match_the_reference(void)
{
    static const struct {
        int k;
        double length;
        int64_t unknowns;
        double error;
    } rows[] = {
        {2, 0.125, 125, 1.3767e+00}, {2, 1, 825, 1.6723e+00},      {3, 0.125, 1017, 8.0024e-01},
        {3, 1, 7345, 1.6694e+00},    {4, 0.125, 8177, 2.9831e-01},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        EXPERIMENT e = decaying_sines(rows[i].k, rows[i].length);
        for (const algorithm *a = ALGORITHMS; a < END; a++) {
            SOLUTION *u = solve_by(&e, a, e.mesh_epsilon);
            CHECK(lsbp_solution_unknowns(u) == rows[i].unknowns);
            CLOSE(error_at(&e, u, 15.0 / 16), rows[i].error, a->tolerance);
        }
    }
}

static void smooth_perturbations_match_the_reference(void)
{
    static const struct {
        int k;
        double with_noise, mesh_only; /* the errors for the two choices of epsilon */
    } rows[] = {
        {2, 5.4871e-02, 2.2010e-02},
        {3, 5.7739e-03, 7.4291e-02},
        {4, 3.3895e-02, 1.3987e-01},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        EXPERIMENT e = growing_sines(2, rows[i].k, 0.125);
        perturb(&e, 1, 0.05);
        for (const algorithm *a = ALGORITHMS; a < END; a++) {
            SOLUTION *u = solve_by(&e, a, e.mesh_epsilon + 0.05);
            SOLUTION *v = solve_by(&e, a, e.mesh_epsilon);
            CLOSE(error_at(&e, u, 1.0 / 16), rows[i].with_noise, a->tolerance);
            CLOSE(error_at(&e, v, 1.0 / 16), rows[i].mesh_only, a->tolerance);
        }
    }
}

int main(void)
{
    const test_case tests[] = {TEST(exact_data_match_the_reference),
                               TEST(interval_lengths_match_the_reference),
                               TEST(smooth_perturbations_match_the_reference)};
    return RUN(tests);
}

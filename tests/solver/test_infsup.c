/* The inf-sup constant, against independent values and a dense eigenproblem. */
#include "linalg/dense.h"
#include "support/cases.h"
#include "support/check.h"

#include <stdlib.h>

static double inf_sup(const example *e, int increment)
{
    double eigenvalue = NAN;
    OK(lsbp_solver_set_test_increment(e->solver, increment));
    OK(lsbp_solver_inf_sup(e->solver, &eigenvalue));
    return eigenvalue;
}

static void the_papers_meshes_match_the_reference(void)
{
    static const double expected[] = {9.851127360e-01, 9.807438445e-01, 9.796786502e-01};
    for (int k = 1; k <= 3; k++) {
        EXAMPLE e = paper_example(2, k);
        CLOSE(inf_sup(&e, 0), expected[k - 1], 1e-6);
    }
}

static void it_rises_with_l_to_one(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        EXAMPLE e = paper_example(dim, dim < 3 ? 2 : 0);
        double last = 0;
        for (int l = 0; l <= dim + 1; l++) {
            const double eigenvalue = inf_sup(&e, l);
            BETWEEN(eigenvalue, last - 1e-9, 1);
            last = eigenvalue;
        }
        NEAR(last, 1, 1e-12);
    }
}

enum { MOST = 128 };

/* Writes Bᵀ G_Y B, and returns its order. */
static int dense_gram(const example *e, int increment, double *gram)
{
    HANDLE(system) *system = NULL;
    HANDLE(operator) *b = NULL;
    HANDLE(operator) *transposed = NULL;
    HANDLE(precond) *riesz = NULL;
    need(lsbp_solver_set_test_increment(e->solver, increment));
    need(lsbp_system_create(e->solver, &system));
    need(lsbp_system_get_operator(system, LSBP_OPERATOR_B, &b));
    need(lsbp_system_get_operator(system, LSBP_OPERATOR_B_TRANSPOSED, &transposed));
    need(lsbp_system_get_test_precond(system, &riesz));
    const int64_t n = lsbp_system_trial_count(system);
    const int64_t m = lsbp_system_test_count(system);
    if (n > MOST || m > 16 * MOST)
        abort();
    for (int64_t j = 0; j < n; j++) {
        double unit[MOST] = {0};
        double tested[16 * MOST];
        double lifted[16 * MOST];
        unit[j] = 1;
        need(lsbp_operator_apply(b, n, unit, m, tested));
        need(lsbp_precond_apply(riesz, m, tested, lifted));
        need(lsbp_operator_apply(transposed, m, lifted, n, gram + j * n));
    }
    return (int)n;
}

/* Where B annihilates the constants, a term of rank one gives them the eigenvalue 1. */
static void check_against_dense(const example *e, bool has_kernel)
{
    static double low[MOST * MOST];
    static double high[MOST * MOST];
    double values[MOST];
    give_formula(e, lsbp_problem_set_final_data, 1, STEADY, sines);
    OK(lsbp_solver_set_epsilon(e->solver, 1));
    const int n = dense_gram(e, 0, low);
    (void)dense_gram(e, e->dim + 1, high);
    for (int i = 0; has_kernel && i < n * n; i++) {
        low[i] += 1;
        high[i] += 1;
    }
    OK(dense_eigen_pencil(n, low, high, values));
    /* The call adds 1e-12 |z(t0)|² to forms that are above 1e-3 |z(t0)|² on these coarse meshes. */
    NEAR(inf_sup(e, 0), values[0], 1e-6 * values[0] + 1e-9);
}

static double drift(AT_A_POINT)
{
    return component == 0 ? 3 : 4 * x[0];
}

static double warming(AT_A_POINT)
{
    return 1 + 5 * t * x[0];
}

static void any_operator_matches_a_dense_eigenproblem(void)
{
    for (int dim = 1; dim <= 2; dim++)
        for (int variant = 0; variant < 8; variant++) {
            const bool insulated = variant & 1;
            EXAMPLE e = example_in_box(dim, dim, 3 - dim, 0, 0.25, !insulated);
            if (variant & 2)
                give_formula(&e, lsbp_problem_set_advection, dim, STEADY, drift);
            if (variant & 4)
                give_formula(&e, lsbp_problem_set_diffusion, 1, UNSTEADY, warming);
            use_grid(&e, 3, 3 - dim);
            check_against_dense(&e, insulated);
        }
}

/* With l = 0 the residual of a discrete mode is the time grid's error alone. */
static void a_fine_time_grid_takes_it_to_zero(void)
{
    for (int degree = 2; degree <= 8; degree += 2)
        for (int insulated = 0; insulated <= 1; insulated++) {
            EXAMPLE e = example_in_box(1, 2, 1, 0, 0.25, !insulated);
            use_grid(&e, 1, degree);
            check_against_dense(&e, insulated);
            use_grid(&e, 32 / degree, degree);
            AT_MOST(inf_sup(&e, 0), 1e-3);
        }
}

static void with_no_unknowns_nothing_is_lost(void)
{
    HANDLE(mesh) *mesh = NULL;
    OK(lsbp_mesh_create(1, 2, (double[]){0, 1}, 1, (int64_t[]){0, 1}, &mesh));
    EXAMPLE e = example_on(mesh, 1, 0, 1, true);
    use_grid(&e, 2, 1);
    CHECK(inf_sup(&e, 0) == 1);
}

static int stop(SPARE void *context, SPARE int64_t iteration, SPARE double epsilon,
                SPARE double residual, SPARE double target)
{
    return 1;
}

static void it_needs_a_grid_and_heeds_the_monitor(void)
{
    EXAMPLE e = example_in_box(2, 2, 1, 0, 1, true);
    double eigenvalue = 0;
    FAILS(lsbp_solver_inf_sup(e.solver, &eigenvalue), LSBP_ERROR_STATE, "time grid");
    use_grid(&e, 2, 1);
    FAILS(lsbp_solver_inf_sup(e.solver, NULL), LSBP_ERROR_ARGUMENT, "eigenvalue is NULL");
    OK(lsbp_solver_set_monitor(e.solver, stop, NULL, NULL));
    FAILS(lsbp_solver_inf_sup(e.solver, &eigenvalue), LSBP_STOPPED, "monitor");
}

int main(void)
{
    const test_case tests[] = {TEST(the_papers_meshes_match_the_reference),
                               TEST(it_rises_with_l_to_one),
                               TEST(any_operator_matches_a_dense_eigenproblem),
                               TEST(a_fine_time_grid_takes_it_to_zero),
                               TEST(with_no_unknowns_nothing_is_lost),
                               TEST(it_needs_a_grid_and_heeds_the_monitor)};
    return RUN(tests);
}

/* Factorisations and sparse arithmetic, judged by their residuals. */
#include "linalg/gmres.h"
#include "linalg/kernels.h"
#include "linalg/lu.h"
#include "support/check.h"
#include "support/systems.h"

enum { SIDE = 67, N = SIDE * SIDE };

/* The five-point matrix of -Δ + wind ∂x. Entries are given out of order, and some twice. */
static sparse *five_point(double wind, double diagonal)
{
    static int64_t starts[N + 1];
    static int64_t indices[6 * N];
    static double values[6 * N];
    const int steps[] = {SIDE, 0, 1, -1, -SIDE, 0};
    const double weights[] = {-1, diagonal / 2, wind - 1, -wind - 1, -1, diagonal / 2};
    int64_t count = 0;
    for (int64_t i = 0; i < N; starts[++i] = count)
        for (int k = 0; k < 6; k++) {
            const int64_t j = i + steps[k];
            if (j >= 0 && j < N && (j / SIDE == i / SIDE || j % SIDE == i % SIDE)) {
                indices[count] = j;
                values[count++] = weights[k];
            }
        }
    sparse *a = NULL;
    need(lsbp_matrix_create(N, N, count, starts, indices, values, &a));
    return a;
}

static cholesky_plan *plan_of(const sparse *a, bool with_points)
{
    static double points[N][2];
    for (int i = 0; i < N; i++) {
        const int row = i / SIDE;
        points[i][0] = i % SIDE;
        points[i][1] = row;
    }
    cholesky_plan *plan = NULL;
    need(cholesky_plan_create(a, with_points ? (geometry){2, 1, &points[0][0]} : (geometry){0},
                              &plan));
    return plan;
}

static void cholesky_solves_vectors_and_panels(void)
{
    HANDLE(matrix) *a = five_point(0, 4);
    for (int with_points = 0; with_points < 2; with_points++) {
        OWNED(cholesky_plan_destroy) cholesky_plan *plan = plan_of(a, with_points);
        OWNED(cholesky_destroy) cholesky *factor = NULL;
        OK(cholesky_create(plan, a, 0, NULL, "A", &factor));
        AT_MOST(cholesky_plan_size(plan), SIDE * N); /* the band */

        const int64_t length = (int64_t)N * LANES;
        NUMBERS *x = random_numbers(length, 1);
        NUMBERS *b = zeroed(length, sizeof *b);
        NUMBERS *work = zeroed(length, sizeof *work);
        kernels()->multiply(a, x, false, b);
        cholesky_solve_panel(factor, ALL_LANES, b, b, work);
        AT_MOST(relative_gap(length, b, x), 1e-13);
        for (int threads = 1; threads <= 3; threads++) {
            OWNED(crew_destroy) crew *c = NULL;
            OK(cholesky_plan_crew(plan, threads, &c));
            sparse_apply(a, x, b);
            cholesky_solve(factor, c, b, b);
            AT_MOST(relative_gap(N, b, x), 1e-13);
        }
    }
}

static void an_indefinite_matrix_is_refused_by_name(void)
{
    HANDLE(matrix) *a = five_point(0, 3.9);
    OWNED(cholesky_plan_destroy) cholesky_plan *plan = plan_of(a, true);
    cholesky *factor = NULL;
    FAILS(cholesky_create(plan, a, 0, NULL, "our A", &factor), LSBP_ERROR_NUMERICAL,
          "our A is not positive definite");
}

static void lu_solves_with_any_shift_and_its_transpose(void)
{
    HANDLE(matrix) *m = five_point(0, 9);
    OWNED(cholesky_plan_destroy) cholesky_plan *plan = plan_of(m, true);
    for (int k = 0; k < 16; k++) {
        const bool transposed = k & 1;
        const double wind = k & 2 ? 30 : 0;
        const double complex z = k & 4 ? 0.02 + 0.03 * I : 0.02;
        const double diagonal = k & 8 ? 1 : 4;
        HANDLE(matrix) *a = five_point(wind, diagonal);
        HANDLE(matrix) *applied = five_point(transposed ? -wind : wind, diagonal);
        OWNED(lu_destroy) lu *factor = NULL;
        OK(lu_create(plan, a, wind == 0, z, m, &factor));
        NUMBERS *b = random_numbers(2L * N, 1);
        NUMBERS *x = zeroed(2L * N, sizeof *x);
        lu_solve(factor, transposed, b, x);
        NUMBERS *image = matrix_apply(applied, 2, x);
        sparse_apply_add(m, creal(z), x, image);
        sparse_apply_add(m, -cimag(z), x + N, image);
        sparse_apply_add(m, creal(z), x + N, image + N);
        sparse_apply_add(m, cimag(z), x, image + N);
        AT_MOST(relative_gap(cimag(z) == 0 ? N : 2 * N, image, b), 1e-9);
    }
}

static void apply_matrix(void *context, const double *in, double *out)
{
    sparse_apply(context, in, out);
}

static void gmres_restarts_until_it_has_converged(void)
{
    HANDLE(matrix) *a = five_point(0.5, 4.1);
    NUMBERS *work = zeroed((int64_t)GMRES_VECTORS * N, sizeof *work);
    NUMBERS *b = random_numbers(N, 1);
    NUMBERS *x = zeroed(N, sizeof *x);
    const gmres_system system = {1, N, apply_matrix, a, work};
    CHECK(!gmres(&system, b, 1e-10, GMRES_RESTART + 5, x));
    CHECK(gmres(&system, b, 1e-10, 1000, x));
    NUMBERS *image = matrix_apply(a, 1, x);
    AT_MOST(relative_gap(N, image, b), 1.1e-10);
}

static void products_and_transposes_act_as_they_should(void)
{
    HANDLE(matrix) *a = five_point(2, 4);
    HANDLE(matrix) *b = five_point(-1, 7);
    HANDLE(matrix) *product = NULL;
    HANDLE(matrix) *transpose = NULL;
    HANDLE(matrix) *sum = NULL;
    OK(sparse_product(a, b, &product));
    OK(sparse_transpose(product, &transpose));
    OK(sparse_add(1, product, 1, transpose, &sum));
    CHECK(sparse_is_symmetric(sum) && !sparse_is_symmetric(product));
    NUMBERS *x = random_numbers(N, 1);
    NUMBERS *bx = matrix_apply(b, 1, x);
    CLOSE(sparse_form(sum, x, x), 2 * sparse_form(a, x, bx), 1e-13);
}

static void bad_matrices_are_refused(void)
{
    lsbp_matrix *none = NULL;
    const lsbp_status bad = LSBP_ERROR_ARGUMENT;
    const int64_t starts[] = {0, 1, 2};
    const int64_t indices[] = {0, 1};
    const double values[] = {1, NAN};
    FAILS(lsbp_matrix_create(2, 2, 2, starts, indices, values, &none), bad, "nan");
    FAILS(lsbp_matrix_create(2, 1, 2, starts, indices, values, &none), bad, "column 1");
    FAILS(lsbp_matrix_create(2, 2, -2, starts, indices, values, &none), bad, "entry_count is -2");
    FAILS(lsbp_matrix_create(1, 2, 2, starts + 1, indices, values, &none), bad, "count from 0");
    FAILS(lsbp_matrix_create(2, 2, 1, (const int64_t[]){0, 2, 1}, indices, values, &none), bad,
          "fall");
    FAILS(lsbp_matrix_create(0, 2, 0, starts, indices, values, &none), bad, "needs rows");
    FAILS(lsbp_matrix_create(INT64_MAX, 2, 2, starts, indices, values, &none), LSBP_ERROR_LIMIT,
          "limit");
    FAILS(lsbp_matrix_create(2, 2, 2, NULL, indices, values, &none), bad, "starts is NULL");
    FAILS(lsbp_matrix_get_csr(NULL, 0, 0, NULL, NULL, NULL), bad, "matrix is NULL");
    CHECK(!lsbp_matrix_row_count(NULL) && !lsbp_matrix_column_count(NULL) &&
          !lsbp_matrix_entry_count(NULL));
}

int main(void)
{
    const test_case tests[] = {TEST(cholesky_solves_vectors_and_panels),
                               TEST(an_indefinite_matrix_is_refused_by_name),
                               TEST(lu_solves_with_any_shift_and_its_transpose),
                               TEST(gmres_restarts_until_it_has_converged),
                               TEST(products_and_transposes_act_as_they_should),
                               TEST(bad_matrices_are_refused)};
    return RUN(tests);
}

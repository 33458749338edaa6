#include "support/cases.h"
#include "support/check.h"
#include "time/grid.h"

static void the_test_functions_are_orthonormal(void)
{
    for (int q = 1; q <= LSBP_MAX_TIME_DEGREE; q++) {
        HANDLE(time) *grid = NULL;
        OK(lsbp_time_create_uniform(0, 1, 1, q, &grid));
        for (int m = 0; m <= q; m++)
            for (int k = 0; k <= q; k++) {
                double product = 0;
                for (int s = 0; s < q + 2; s++)
                    product += grid->weight[s] * grid->test[s][m] * grid->test[s][k];
                NEAR(product, m == k, 1e-14);
            }
    }
}

/* DᵀE + EᵀD = e1 e1ᵀ - e0 e0ᵀ, which is integration by parts. */
static void the_two_forms_leave_the_traces(void)
{
    for (int q = 1; q <= LSBP_MAX_TIME_DEGREE; q++) {
        HANDLE(time) *grid = NULL;
        OK(lsbp_time_create(3, (const double[]){2, 2.5, 2.507}, q, &grid));
        double d[MAX_SHAPES][MAX_SHAPES];
        double e[MAX_SHAPES][MAX_SHAPES];
        time_form_block(grid, (time_form){.derivative = true}, 1, d);
        time_form_block(grid, (time_form){.derivative = false}, 1, e);
        for (int j = 0; j <= q; j++)
            for (int k = 0; k <= q; k++) {
                double sum = 0;
                for (int m = 0; m <= q; m++)
                    sum += d[m][j] * e[m][k] + e[m][j] * d[m][k];
                NEAR(sum, j != k ? 0 : (j == q) - (j == 0), 1e-13);
            }
    }
}

static void the_trial_functions_reproduce_polynomials(void)
{
    const double knots[] = {-1, -0.3, 0.1, 1};
    for (int q = 1; q <= LSBP_MAX_TIME_DEGREE; q++) {
        HANDLE(time) *grid = NULL;
        OK(lsbp_time_create(4, knots, q, &grid));
        double times[3 * LSBP_MAX_TIME_DEGREE + 1];
        double read[4];
        CHECK(lsbp_time_degree(grid) == q && lsbp_time_knot_count(grid) == 4);
        OK(lsbp_time_get_nodes(grid, lsbp_time_node_count(grid), times));
        OK(lsbp_time_get_knots(grid, 4, read));
        AT_MOST(relative_gap(4, read, knots), 1e-15);
        for (int k = 0; k <= 16; k++) {
            double shapes[MAX_SHAPES];
            const int64_t first = time_shapes_at(grid, k / 8.0, shapes);
            double value = 0;
            for (int j = 0; j <= q; j++)
                value += shapes[j] * pow(times[first + j], q);
            NEAR(value, pow(k / 8.0 - 1, q), 1e-14);
        }
    }
}

static void bad_grids_are_refused(void)
{
    lsbp_time *none = NULL;
    const lsbp_status bad = LSBP_ERROR_ARGUMENT;
    FAILS(lsbp_time_create(3, (const double[]){0, 2, 1}, 1, &none), bad, "must increase");
    FAILS(lsbp_time_create(2, (const double[]){0, NAN}, 1, &none), bad, "nan");
    FAILS(lsbp_time_create(1, (const double[]){0}, 1, &none), bad, "knots");
    FAILS(lsbp_time_create(2, NULL, 1, &none), bad, "knots is NULL");
    FAILS(lsbp_time_create_uniform(0, 1, -4, 1, &none), bad, "-4");
    FAILS(lsbp_time_create_uniform(1, 1, 4, 1, &none), bad, "t1");
    FAILS(lsbp_time_create_uniform(0, 1, 4, 9, &none), bad, "degree");
    FAILS(lsbp_time_create_uniform(0, 1, (int64_t)1 << 62, 1, &none), LSBP_ERROR_LIMIT, "limit");
    FAILS(lsbp_time_create_uniform(0, 1, 4, 1, NULL), bad, "is NULL");
    CHECK(lsbp_time_create_uniform(-1e308, 1e308, 4, 1, &none) == bad && none == NULL);

    HANDLE(time) *grid = NULL;
    double values[3];
    OK(lsbp_time_create_uniform(0, 1, 1, 2, &grid));
    FAILS(lsbp_time_get_knots(grid, 3, values), bad, "must be 2");
    FAILS(lsbp_time_get_nodes(grid, 2, values), bad, "must be 3");
    FAILS(lsbp_time_get_nodes(NULL, 2, values), bad, "is NULL");
    CHECK(!lsbp_time_degree(NULL) && !lsbp_time_knot_count(NULL) && !lsbp_time_node_count(NULL));
}

int main(void)
{
    const test_case tests[] = {
        TEST(the_test_functions_are_orthonormal), TEST(the_two_forms_leave_the_traces),
        TEST(the_trial_functions_reproduce_polynomials), TEST(bad_grids_are_refused)};
    return RUN(tests);
}

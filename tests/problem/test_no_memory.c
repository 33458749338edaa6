/* Fails each allocation in turn. A sanitizer then also sees any leak. */
#include "problem/discretised.h"
#include "problem/norms.h"
#include "support/countdown.h"

/* Repeats the call until no allocation of it fails. */
#define SURVIVES(call)                                                                             \
    for (int64_t failing = 1;; failing++) {                                                        \
        countdown = failing;                                                                       \
        const lsbp_status status = (call);                                                         \
        const bool reached = countdown <= 0;                                                       \
        countdown = 0;                                                                             \
        if (!reached) {                                                                            \
            OK(status);                                                                            \
            break;                                                                                 \
        }                                                                                          \
        FAILS(status, LSBP_ERROR_MEMORY, "out of memory");                                         \
    }

FORMULA(bump, 2 + sin(x[0] + x[1]))
FORMULA(front, 1 + (x[0] < t))
FORMULA(warming, 1 + t * x[0])
FORMULA(rocking, cos(4 * t) + x[0])

static lsbp_status make_fields(lsbp_space *space)
{
    static const double numbers[] = {0, 1, 2, 3};
    FIELD *nodal = NULL;
    FIELD *regions = NULL;
    FIELD *timed = NULL;
    FIELD *grid = NULL;
    FIELD *first = NULL;
    FIELD *second = NULL;
    FIELD *both = NULL;
    double values[3];
    TRY(lsbp_field_create_nodal(space, 1, 3, numbers, &nodal));
    TRY(lsbp_field_create_regions(1, 1, &(const int){LEFT_HALF}, numbers, numbers, &regions));
    TRY(lsbp_field_create_series(1, 4, numbers, numbers, &timed));
    TRY(lsbp_field_create_grid(1, &(const int64_t){4}, NULL, NULL, 1, 4, numbers, &grid));
    TRY(lsbp_field_create_product(nodal, timed, &first));
    TRY(lsbp_field_create_product(regions, grid, &second));
    TRY(lsbp_field_create_sum(first, second, &both));
    return lsbp_field_get_values(both, space, 1, 3, values);
}

static lsbp_status write_nothing(const void *context, int64_t index, double *values)
{
    (void)context, (void)index, (void)values;
    return LSBP_OK;
}

static void fields_report_each_failed_allocation(void)
{
    lsbp_space *const space = unit_space(1, 2, 1);
    const lsbp_field *const elsewhere = interpolant(unit_space(1, 3, 1), bump);
    double result = 0;
    SURVIVES(make_fields(space));
    SURVIVES(squared_distances(space, elsewhere, true, 1, &result, write_nothing, NULL, &result));
}

static lsbp_status try_out(const lsbp_problem *problem, lsbp_time *grid, int increment)
{
    DISCRETISED d = {0};
    OWNED(hierarchy_clear) hierarchy levels = {0};
    TRY(discretise(problem, grid, increment, &d));
    return model_hierarchy(d.m, true, &levels);
}

static void mesh_problems_report_each_failed_allocation(void)
{
    lsbp_space *const space = unit_space(2, 2, 1);
    lsbp_field *const shape = callback(2, IN_SPACE, bump);
    lsbp_field *const varying = callback(2, IN_BOTH, warming);
    lsbp_field *const rate = product(series(LIST(0, 1, /**/ -1, 1)), by_halves(1, 2));
    lsbp_field *const velocity = constants(LIST(1, 2));
    lsbp_field *const nodal = interpolant(space, bump);
    lsbp_time *const grid = uniform_grid(0, 1, 1, 1);
    PROBLEM *p = NULL;
    SURVIVES(lsbp_problem_create(space, 0, 1, &p));
    SURVIVES(lsbp_problem_set_capacity(p, nodal));
    SURVIVES(lsbp_problem_set_diffusion(p, varying));
    SURVIVES(lsbp_problem_set_reaction(p, rate));
    SURVIVES(lsbp_problem_set_advection(p, velocity));
    SURVIVES(lsbp_problem_set_source(p, varying));
    SURVIVES(lsbp_problem_set_initial_data(p, shape));
    SURVIVES(try_out(p, grid, 1));
    SURVIVES(lsbp_problem_set_neumann(p, LSBP_WHOLE_BOUNDARY, shape));
    SURVIVES(lsbp_problem_set_dirichlet(p, BOTTOM, varying));
    SURVIVES(lsbp_problem_set_robin(p, TOP, varying, shape));
    SURVIVES(lsbp_problem_set_final_data(p, shape));
    SURVIVES(try_out(p, grid, 0));
}

static void a_split_of_high_rank_reports_each_failed_allocation(void)
{
    lsbp_problem *const p = problem_on(unit_space(1, 24, 1), 0, 1);
    lsbp_time *const grid = uniform_grid(0, 1, 6, 1);
    OK(lsbp_problem_set_source(p, callback(1, IN_BOTH, front)));
    OK(lsbp_problem_set_final_data(p, constant(1)));
    SURVIVES(try_out(p, grid, 0));
}

static void own_matrices_report_each_failed_allocation(void)
{
    lsbp_matrix *const mass = tridiagonal(3, 1, 2, 1);
    lsbp_matrix *const drift = tridiagonal(3, -9, 0, 1);
    lsbp_field *const ramp = series(LIST(0, 1, /**/ 0, 1));
    lsbp_time *const grid = uniform_grid(0, 1, 2, 1);
    PROBLEM *p = NULL;
    SURVIVES(lsbp_problem_create_algebraic(mass, 0, 1, &p));
    SURVIVES(lsbp_problem_add_operator(p, mass, NULL));
    SURVIVES(lsbp_problem_add_operator(p, drift, ramp));
    SURVIVES(lsbp_problem_add_load(p, LIST(1, 2, 3), NULL));
    SURVIVES(lsbp_problem_set_prior_values(p, LIST(1, 2, 3)));
    SURVIVES(lsbp_problem_set_final_values(p, LIST(1, 2, 3)));
    SURVIVES(try_out(p, grid, 0));
    SURVIVES(lsbp_problem_set_norm_matrix(p, mass));
    SURVIVES(try_out(p, grid, 0));
}

static void adapting_reports_each_failed_allocation(void)
{
    lsbp_problem *const p = problem_on(unit_space(1, 2, 1), 0, 1);
    lsbp_time *const grid = uniform_grid(0, 1, 1, 4);
    GRID *adapted = NULL;
    OK(lsbp_problem_set_advection(p, callback(1, IN_BOTH, warming)));
    OK(lsbp_problem_set_source(p, series(LIST(0, 0.3, 0.3, 1, /**/ 1, 1, 0, 0))));
    OK(lsbp_problem_set_dirichlet(p, LEFT, callback(1, IN_TIME, rocking)));
    SURVIVES(problem_adapt_grid(p, grid, 1e-3, &adapted));
    CHECK(adapted->intervals > 1);
}

int main(void)
{
    const test_case tests[] = {
        TEST(fields_report_each_failed_allocation),
        TEST(mesh_problems_report_each_failed_allocation),
        TEST(a_split_of_high_rank_reports_each_failed_allocation),
        TEST(own_matrices_report_each_failed_allocation),
        TEST(adapting_reports_each_failed_allocation),
    };
    return RUN(tests);
}

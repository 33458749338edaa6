/* The values of every kind of field. */
#include "problem/norms.h"
#include "problem/samples.h"

FORMULA(affine, 1 + 2 * x[0] - 3 * x[1] + 5 * x[2])
FORMULA(quadratic, square(x[0] - x[2]) + x[0] * x[1])
FORMULA(multilinear, (1 + x[0]) * (2 - x[1]) * (3 + x[2]))
FORMULA(wave, sin(x[0] + x[1] - t))
FORMULA(cubed_time, pow(t, 3))
FORMULA(mixture, (wave(t, x) + 2 * t) * pow(t, 3) + affine(t, x))

/* The largest gap at the nodes between a scalar field and a formula. */
static double gap_to(const lsbp_field *field, const lsbp_space *space, double t, formula f)
{
    const int64_t count = lsbp_space_node_count(space);
    SCOPED double *expected = at_nodes(space, f, t);
    SCOPED double *values = NULL;
    OK(ALLOCATE(values, count));
    OK(lsbp_field_get_values(field, space, t, count, values));
    return largest_gap(count, values, expected);
}

/* The value of a scalar field at x = 0 or x = 1. */
static double at_end(const lsbp_field *field, double t, int end)
{
    double values[3];
    OK(lsbp_field_get_values(field, unit_space(1, 2, 1), t, 3, values));
    return values[2 * end];
}

static void callbacks_see_the_nodes_and_the_time(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        const lsbp_space *const space = unit_space(dim, 6, 3);
        CHECK(gap_to(callback(dim, IN_BOTH, wave), space, 0.3, wave) == 0);
        CHECK(gap_to(callback(dim, IN_TIME, cubed_time), space, 0.3, cubed_time) == 0);
    }
}

static void nodal_values_serve_other_degrees_and_meshes(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 4, 1);
        lsbp_space *const own = POOLED(space, lsbp_space_create, mesh, 2);
        const lsbp_field *const field = interpolant(own, quadratic);
        CHECK(gap_to(field, own, 0, quadratic) == 0);
        AT_MOST(gap_to(field, POOLED(space, lsbp_space_create, mesh, 3), 0, quadratic), 1e-14);
        AT_MOST(gap_to(field, unit_space(dim, 5, 1), 0, quadratic), 1e-14);
    }
}

static void nodal_values_reach_just_past_their_mesh(void)
{
    const lsbp_field *const field = interpolant(unit_space(2, 8, 1), affine);
    double values[9];
    AT_MOST(gap_to(field, cube_space(2, 1.01, 2, 1), 0, affine), 0.05);
    FAILS(lsbp_field_get_values(field, cube_space(2, 2, 2, 1), 0, 9, values), LSBP_ERROR_ARGUMENT,
          "outside the mesh");
}

static void grids_are_multilinear(void)
{
    const int64_t counts[] = {3, 4, 2};
    const double lower[] = {-1, 0, 0};
    const double upper[] = {1, 1.5, 2};
    int64_t points = 1;
    for (int dim = 1; dim <= 3; dim++) {
        double values[24];
        points *= counts[dim - 1];
        for (int i = 0; i < points; i++) {
            const int place[] = {i % 3, i / 3 % 4, i / 12};
            values[i] =
                multilinear(0, (const double[]){place[0] - 1, place[1] / 2.0, 2 * place[2]});
        }
        const lsbp_field *const field =
            POOLED(field, lsbp_field_create_grid, dim, counts, lower, upper, 1, points, values);
        AT_MOST(gap_to(field, unit_space(dim, 3, 2), 0, multilinear), 1e-14);
    }
}

static void series_are_linear_between_jumps(void)
{
    const lsbp_field *const field = series(LIST(0, 1, 1, 3, /**/ 0, 4, 10, 6));
    NEAR(at_end(field, 0, 0), 0, 0);
    NEAR(at_end(field, 0.25, 1), 1, 1e-15);
    NEAR(at_end(field, 1 - 1e-9, 0), 4, 1e-8);
    NEAR(at_end(field, 1 + 1e-9, 0), 10, 1e-8);
    NEAR(at_end(field, 2.5, 0), 7, 1e-15);
    NEAR(at_end(field, 3, 0), 6, 0);
}

static void regions_take_the_last_tag_or_the_value_elsewhere(void)
{
    const int tags[] = {LEFT_HALF, LEFT_HALF};
    const lsbp_field *const field = POOLED(field, lsbp_field_create_regions, 1, 2, tags,
                                           ((const double[]){1, 2}), &(const double){9});
    CHECK(at_end(field, 0, 0) == 2 && at_end(field, 0, 1) == 9);
    CHECK(at_end(by_halves(3, 4), 0, 0) == 3 && at_end(by_halves(3, 4), 0, 1) == 4);
}

static void sums_and_products_mix_all_kinds(void)
{
    lsbp_space *const space = unit_space(2, 5, 2);
    lsbp_field *const inner = sum(callback(2, IN_BOTH, wave), series(LIST(0, 1, /**/ 0, 2)));
    lsbp_field *const field =
        sum(product(inner, callback(2, IN_TIME, cubed_time)), interpolant(space, affine));
    AT_MOST(gap_to(field, space, 0.7, mixture), 1e-15);
}

static void a_scalar_scales_each_component(void)
{
    lsbp_field *const vector = constants(LIST(1, 2));
    const lsbp_field *const field =
        sum(product(vector, by_halves(1, 10)), product(constant(100), vector));
    double values[6];
    CHECK(lsbp_field_components(field) == 2);
    OK(lsbp_field_get_values(field, unit_space(1, 2, 1), 0, 3, values));
    CHECK(values[0] == 101 && values[1] == 202 && values[4] == 110 && values[5] == 220);
}

static void trees_may_be_deep_and_share_their_parts(void)
{
    lsbp_field *const one = series(LIST(0, 1, /**/ 1, 1));
    FIELD *chain = NULL;
    OK(lsbp_field_create_sum(one, one, &chain));
    for (int i = 2; i < 200000; i++) {
        FIELD *shorter = TAKE(chain);
        CHECK(lsbp_field_create_sum(i % 2 ? shorter : one, i % 2 ? one : shorter, &chain) == 0);
    }
    CHECK(at_end(chain, 0.5, 0) == 200000);
    lsbp_field *doubled = one;
    for (int i = 0; i < 500; i++)
        doubled = sum(doubled, doubled);
    CHECK(at_end(doubled, 0.5, 0) == 0x1p500);
}

static void count_release(void *context)
{
    ++*(int *)context;
}

static void a_context_is_released_once_by_its_last_user(void)
{
    int releases = 0;
    FIELD *field = NULL;
    FIELD *twice = NULL;
    PROBLEM *problem = NULL;
    FAILS(lsbp_field_create_function(0, IN_TIME, call_formula, &releases, count_release, &field),
          LSBP_ERROR_ARGUMENT, "components");
    OK(lsbp_field_create_function(1, IN_TIME, call_formula, &releases, count_release, &field));
    OK(lsbp_field_create_sum(field, field, &twice));
    OK(lsbp_problem_create(unit_space(1, 2, 1), 0, 1, &problem));
    OK(lsbp_problem_set_source(problem, twice));
    OK(lsbp_problem_set_robin(problem, LEFT, field, twice));
    lsbp_field_destroy(&field);
    lsbp_field_destroy(&twice);
    OK(lsbp_problem_set_source(problem, NULL));
    CHECK(releases == 0);
    OK(lsbp_problem_set_neumann(problem, LSBP_WHOLE_BOUNDARY, NULL));
    CHECK(releases == 1);
}

FORMULA(first_coordinate, x[0])
FORMULA(timed_square, t *square(x[0]))

static lsbp_status write_first_coordinate(const void *space, int64_t index, double *values)
{
    (void)index;
    SCOPED double *nodal = at_nodes(space, first_coordinate, 0);
    COPY(values, nodal, lsbp_space_node_count(space));
    return LSBP_OK;
}

static void distances_are_exact_for_polynomials(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        const lsbp_space *const space = unit_space(dim, 2, 1);
        const double times[] = {1, 0};
        double squares[2];
        OK(squared_distances(space, callback(dim, IN_BOTH, timed_square), false, 2, times,
                             write_first_coordinate, space, squares));
        CLOSE(squares[0], 1.0 / 30, 1e-13);
        CLOSE(squares[1], 1.0 / 3, 1e-13);
        OK(squared_distances(space, constants(dim, (const double[]){3, 1, 1}), true, 1, times,
                             write_first_coordinate, space, squares));
        CLOSE(squares[0], 3.0 + dim, 1e-13);
        OK(squared_distances(space, NULL, true, 1, times, write_first_coordinate, space, squares));
        CLOSE(squares[0], 1.0, 1e-13);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(callbacks_see_the_nodes_and_the_time),
        TEST(nodal_values_serve_other_degrees_and_meshes),
        TEST(nodal_values_reach_just_past_their_mesh),
        TEST(grids_are_multilinear),
        TEST(series_are_linear_between_jumps),
        TEST(regions_take_the_last_tag_or_the_value_elsewhere),
        TEST(sums_and_products_mix_all_kinds),
        TEST(a_scalar_scales_each_component),
        TEST(trees_may_be_deep_and_share_their_parts),
        TEST(a_context_is_released_once_by_its_last_user),
        TEST(distances_are_exact_for_polynomials),
    };
    return RUN(tests);
}

/* NULL, negative, huge, NaN and mismatched arguments to the calls of field.h and problem.h. */
#include "problem/samples.h"

#define REFUSED(call, words) FAILS(call, LSBP_ERROR_ARGUMENT, words)

/* The call is refused, and clears the handle that it was to make. */
#define NOT_MADE(type, status, words, create, ...)                                                 \
    do {                                                                                           \
        type *made = (type *)&made;                                                                \
        FAILS(create(__VA_ARGS__, &made), status, words);                                          \
        CHECK(made == NULL);                                                                       \
        REFUSED(create(__VA_ARGS__, NULL), "is NULL");                                             \
    } while (0)

#define NO_FIELD(words, kind, ...)                                                                 \
    NOT_MADE(lsbp_field, LSBP_ERROR_ARGUMENT, words, lsbp_field_create_##kind, __VA_ARGS__)
#define TOO_LARGE(kind, ...)                                                                       \
    NOT_MADE(lsbp_field, LSBP_ERROR_LIMIT, "past the limit", lsbp_field_create_##kind, __VA_ARGS__)

static const double good[] = {1, 2, 3, 4};
static const double spoilt[] = {1, NAN, 3, 4};
static const int64_t two_by_two[] = {2, 2};
static const int tags[] = {1, 2};

static void components_are_checked(void)
{
    const int counts[] = {0, -1, LSBP_MAX_COMPONENTS + 1, INT32_MAX, INT32_MIN};
    for (int i = 0; i < 5; i++) {
        const int n = counts[i];
        NO_FIELD("components", constant, n, good);
        NO_FIELD("components", function, n, 0, call_formula, NULL, NULL);
        NO_FIELD("components", nodal, unit_space(1, 1, 1), n, 2, good);
        NO_FIELD("components", regions, n, 2, tags, good, NULL);
        NO_FIELD("components", series, n, 2, good, good);
        NO_FIELD("components", grid, 2, two_by_two, NULL, NULL, n, 4, good);
    }
    NO_FIELD("have 2 and 1", sum, constants(2, good), constant(1));
    NO_FIELD("must be a scalar", product, constants(2, good), constants(2, good));
}

static void arrays_must_be_given(void)
{
    NO_FIELD("values is NULL", constant, 1, NULL);
    NO_FIELD("function is NULL", function, 1, 0, NULL, NULL, NULL);
    NO_FIELD("space is NULL", nodal, NULL, 1, 2, good);
    NO_FIELD("values is NULL", nodal, unit_space(1, 1, 1), 1, 2, NULL);
    NO_FIELD("tags is NULL", regions, 1, 2, NULL, good, NULL);
    NO_FIELD("values is NULL", regions, 1, 2, tags, NULL, NULL);
    NO_FIELD("times is NULL", series, 1, 2, NULL, good);
    NO_FIELD("values is NULL", series, 1, 2, good, NULL);
    NO_FIELD("counts is NULL", grid, 2, NULL, NULL, NULL, 1, 4, good);
    NO_FIELD("values is NULL", grid, 2, two_by_two, NULL, NULL, 1, 4, NULL);
    NO_FIELD("a is NULL", sum, NULL, constant(1));
    NO_FIELD("b is NULL", sum, constant(1), NULL);
    NO_FIELD("a is NULL", product, NULL, constant(1));
    NO_FIELD("b is NULL", product, constant(1), NULL);
}

static void numbers_must_be_finite_and_in_order(void)
{
    NO_FIELD("finite", constant, 2, spoilt);
    NO_FIELD("finite", nodal, unit_space(1, 1, 1), 1, 2, spoilt);
    NO_FIELD("finite", regions, 1, 2, tags, spoilt, NULL);
    NO_FIELD("finite", regions, 1, 2, tags, good, spoilt + 1);
    NO_FIELD("finite", series, 1, 2, spoilt, good);
    NO_FIELD("finite", series, 1, 2, good, spoilt);
    NO_FIELD("finite", series, 1, LIST(-1e308, 1e308), good);
    NO_FIELD("must not fall", series, 1, LIST(0, 2, 1), good);
    NO_FIELD("positive", series, 1, LIST(1, 1), good);
    NO_FIELD("finite", grid, 2, two_by_two, NULL, NULL, 1, 4, spoilt);
    NO_FIELD("axis 1", grid, 2, two_by_two, NULL, spoilt, 1, 4, good);
    NO_FIELD("axis 0", grid, 2, two_by_two, good, good, 1, 4, good);
    NO_FIELD("varies", function, 1, 4, call_formula, NULL, NULL);
    NO_FIELD("varies", function, 1, -1, call_formula, NULL, NULL);
}

static void counts_are_checked_before_arrays_are_read(void)
{
    NO_FIELD("must be 2", nodal, unit_space(1, 1, 1), 1, INT64_MAX, good);
    NO_FIELD("at least 1", regions, 1, 0, tags, good, NULL);
    NO_FIELD("at least 0", regions, 1, -1, tags, good, good);
    NO_FIELD("at least 2", series, 1, 1, good, good);
    NO_FIELD("at least 2", series, 1, INT64_MIN, good, good);
    NO_FIELD("dimension", grid, 0, two_by_two, NULL, NULL, 1, 4, good);
    NO_FIELD("dimension", grid, 4, two_by_two, NULL, NULL, 1, 4, good);
    NO_FIELD("at least 2", grid, 2, ((const int64_t[]){-2, -2}), NULL, NULL, 1, 4, good);
    NO_FIELD("must be 4", grid, 2, two_by_two, NULL, NULL, 1, 5, good);
    TOO_LARGE(regions, 1, INT64_MAX, tags, good, NULL);
    TOO_LARGE(series, 1, INT64_MAX, good, good);
    TOO_LARGE(grid, 3, ((const int64_t[]){1 << 30, 1 << 30, 16}), NULL, NULL, 1, 0, good);
}

static void reading_a_field_is_checked(void)
{
    const lsbp_space *const space = unit_space(1, 1, 1);
    double values[2];
    REFUSED(lsbp_field_get_values(NULL, space, 0, 2, values), "field is NULL");
    REFUSED(lsbp_field_get_values(constant(1), NULL, 0, 2, values), "space is NULL");
    REFUSED(lsbp_field_get_values(constant(1), space, 0, 2, NULL), "values is NULL");
    REFUSED(lsbp_field_get_values(constant(1), space, 0, 3, values), "must be 2");
    REFUSED(lsbp_field_get_values(constant(1), space, NAN, 2, values), "finite");
    REFUSED(lsbp_field_get_values(series(4, good), space, 2.5, 2, values), "does not cover");
    CHECK(lsbp_field_components(NULL) == 0);
    lsbp_field_destroy(NULL);
    lsbp_field_destroy(&(lsbp_field *){NULL});
}

static void a_problem_needs_an_interval(void)
{
    const double ends[][2] = {{0, 0},        {1, 0},          {NAN, 1},   {0, NAN},
                              {0, INFINITY}, {-1e308, 1e308}, {0, 1e-320}};
    for (int i = 0; i < 7; i++) {
        NOT_MADE(lsbp_problem, LSBP_ERROR_ARGUMENT, "t0 < t1", lsbp_problem_create,
                 unit_space(1, 1, 1), ends[i][0], ends[i][1]);
        NOT_MADE(lsbp_problem, LSBP_ERROR_ARGUMENT, "t0 < t1", lsbp_problem_create_algebraic,
                 tridiagonal(1, 0, 1, 0), ends[i][0], ends[i][1]);
    }
    NOT_MADE(lsbp_problem, LSBP_ERROR_ARGUMENT, "space is NULL", lsbp_problem_create, NULL, 0, 1);
    NOT_MADE(lsbp_problem, LSBP_ERROR_ARGUMENT, "mass is NULL", lsbp_problem_create_algebraic, NULL,
             0, 1);
    lsbp_problem_destroy(NULL);
    lsbp_problem_destroy(&(lsbp_problem *){NULL});
}

static void refuse_mesh_calls(lsbp_problem *p, lsbp_status status, const char *words)
{
    lsbp_status (*const setters[])(lsbp_problem *, lsbp_field *) = {
        lsbp_problem_set_final_data, lsbp_problem_set_initial_data, lsbp_problem_set_source,
        lsbp_problem_set_prior,      lsbp_problem_set_diffusion,    lsbp_problem_set_advection,
        lsbp_problem_set_reaction,   lsbp_problem_set_capacity};
    for (int i = 0; i < 8; i++)
        FAILS(setters[i](p, constant(1)), status, words);
    FAILS(lsbp_problem_set_dirichlet(p, LEFT, NULL), status, words);
    FAILS(lsbp_problem_set_neumann(p, LEFT, NULL), status, words);
    FAILS(lsbp_problem_set_robin(p, LEFT, NULL, NULL), status, words);
}

static void refuse_vectors(lsbp_problem *p, int64_t count, const double *values, lsbp_status status,
                           const char *words)
{
    FAILS(lsbp_problem_add_load(p, count, values, NULL), status, words);
    FAILS(lsbp_problem_set_final_values(p, count, values), status, words);
    FAILS(lsbp_problem_set_initial_values(p, count, values), status, words);
    FAILS(lsbp_problem_set_prior_values(p, count, values), status, words);
}

static void refuse_matrix_calls(lsbp_problem *p, lsbp_status status, const char *words)
{
    FAILS(lsbp_problem_add_operator(p, tridiagonal(2, 0, 1, 0), NULL), status, words);
    FAILS(lsbp_problem_set_norm_matrix(p, NULL), status, words);
    refuse_vectors(p, 2, good, status, words);
}

static void each_call_needs_its_kind_of_problem(void)
{
    lsbp_problem *const on_mesh = problem_on(unit_space(1, 1, 1), 0, 1);
    lsbp_problem *const own = problem_of_mass(tridiagonal(2, 0, 1, 0), 0, 1);
    refuse_mesh_calls(NULL, LSBP_ERROR_ARGUMENT, "problem is NULL");
    refuse_mesh_calls(own, LSBP_ERROR_UNSUPPORTED, "made from matrices");
    refuse_matrix_calls(NULL, LSBP_ERROR_ARGUMENT, "problem is NULL");
    refuse_matrix_calls(on_mesh, LSBP_ERROR_UNSUPPORTED, "on a mesh");
    refuse_vectors(own, 2, NULL, LSBP_ERROR_ARGUMENT, "is NULL");
    refuse_vectors(own, -2, good, LSBP_ERROR_ARGUMENT, "must be 2");
    refuse_vectors(own, INT64_MAX, good, LSBP_ERROR_ARGUMENT, "must be 2");
    refuse_vectors(own, 2, spoilt, LSBP_ERROR_ARGUMENT, "finite");
    REFUSED(lsbp_problem_add_operator(own, NULL, NULL), "matrix is NULL");
    REFUSED(lsbp_problem_set_final_data(on_mesh, NULL), "data is NULL");
    REFUSED(lsbp_problem_set_initial_data(on_mesh, NULL), "data is NULL");
}

int main(void)
{
    const test_case tests[] = {
        TEST(components_are_checked),
        TEST(arrays_must_be_given),
        TEST(numbers_must_be_finite_and_in_order),
        TEST(counts_are_checked_before_arrays_are_read),
        TEST(reading_a_field_is_checked),
        TEST(a_problem_needs_an_interval),
        TEST(each_call_needs_its_kind_of_problem),
    };
    return RUN(tests);
}

/* Coefficients and data that are refused, with the cause and the place. */
#include "problem/discretised.h"

#define REFUSED(call, words) FAILS(call, LSBP_ERROR_ARGUMENT, words)

static lsbp_problem *plate(void)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 4, 1), 0, 1);
    OK(lsbp_problem_set_final_data(problem, constant(1)));
    return problem;
}

static lsbp_status try_out(const lsbp_problem *problem)
{
    DISCRETISED d = {0};
    return discretise(problem, grid_for(problem, 4, 2), 0, &d);
}

/* What comes of discretising a plate with this field. */
static lsbp_status try_with(lsbp_status (*set)(lsbp_problem *, lsbp_field *), lsbp_field *field)
{
    lsbp_problem *const problem = plate();
    OK(set(problem, field));
    return try_out(problem);
}

static bool said(const char *words)
{
    return strstr(lsbp_last_error(), words) != NULL;
}

static bool in_corner(const double *x)
{
    return x[0] > 0.9 && x[1] > 0.75;
}

FORMULA(cold_corner, in_corner(x) ? -2 : 1)
FORMULA(late_cold_corner, in_corner(x) && t > 0.95 ? -2 : 1)
FORMULA(late_nan, in_corner(x) && t > 0.95 ? NAN : 1)
FORMULA(corner_infinity, in_corner(x) ? INFINITY : 1)
FORMULA(sinking, 0.5 - t)
FORMULA(along_x, x[0])
FORMULA(along_y, x[1])
FORMULA(swing, sin(7 * t))

static void known_signs_are_refused_by_the_setter(void)
{
    lsbp_problem *const p = plate();
    const problem_outline before = problem_describe(p);
    REFUSED(lsbp_problem_set_diffusion(p, constant(0)), "diffusion must be positive, but is 0");
    REFUSED(lsbp_problem_set_capacity(p, constant(-1)), "capacity must be positive, but is -1");
    REFUSED(lsbp_problem_set_capacity(p, by_halves(1, -3)), "but is -3 at x = (0.");
    REFUSED(lsbp_problem_set_diffusion(p, interpolant(before.space, cold_corner)),
            "but is -2 at x = (1, 1)");
    REFUSED(lsbp_problem_set_robin(p, TOP, constant(-1), NULL),
            "the transfer on boundary tag 4 must not be negative");
    REFUSED(lsbp_problem_set_capacity(p, callback(2, IN_TIME, swing)), "must not vary in time");
    CHECK(problem_describe(p).data_revision == before.data_revision);
    OK(try_out(p));
}

static void other_signs_are_refused_with_their_place_and_time(void)
{
    REFUSED(try_with(lsbp_problem_set_capacity, callback(2, IN_SPACE, cold_corner)),
            "capacity must be positive, but is -2 at x = (0.9");
    REFUSED(try_with(lsbp_problem_set_diffusion, callback(2, IN_BOTH, late_cold_corner)),
            "diffusion must be positive, but is -2 at x = (0.9");
    CHECK(said("in cell 3") && said("at t = 0.98"));
    REFUSED(try_with(lsbp_problem_set_diffusion, callback(2, IN_TIME, sinking)), "at t = 0.");
    REFUSED(try_with(lsbp_problem_set_diffusion, series(LIST(0, 1, /**/ 0, 0))), "but is 0");
    REFUSED(try_with(lsbp_problem_set_diffusion,
                     sum(constant(1), product(callback(2, IN_TIME, swing), by_halves(0, -2)))),
            "must be positive");
    REFUSED(try_with(lsbp_problem_set_diffusion,
                     sum(product(callback(2, IN_TIME, sinking), callback(2, IN_SPACE, along_x)),
                         product(series(LIST(0, 1, /**/ 1, 2)), callback(2, IN_SPACE, along_y)))),
            "must be positive");
    lsbp_problem *const p = plate();
    OK(lsbp_problem_set_robin(p, TOP, callback(2, IN_BOTH, late_cold_corner), NULL));
    REFUSED(try_out(p), "the transfer on boundary tag 4 must not be negative, but is -2 at x");
}

static void a_coefficient_may_span_many_orders(void)
{
    OK(try_with(lsbp_problem_set_diffusion,
                product(by_halves(1e-14, 1), series(LIST(0, 1, /**/ 1, 2)))));
}

static void tensors_must_be_symmetric_and_definite(void)
{
    lsbp_problem *const p = plate();
    REFUSED(lsbp_problem_set_diffusion(p, constants(LIST(2, 1, 0, 2))),
            "must be symmetric, but is (2, 1; 0, 2)");
    REFUSED(lsbp_problem_set_diffusion(p, constants(LIST(1, 2, 2, 1))), "positive definite");
    REFUSED(lsbp_problem_set_diffusion(p, constants(LIST(1, 1, 1, 1))), "positive definite");
    REFUSED(lsbp_problem_set_diffusion(problem_on(unit_space(3, 2, 1), 0, 1),
                                       constants(LIST(1, -.6, -.6, -.6, 1, -.6, -.6, -.6, 1))),
            "positive definite");
    lsbp_field *const shear = product(callback(2, IN_SPACE, along_x), constants(LIST(0, 1, 1, 0)));
    REFUSED(try_with(lsbp_problem_set_diffusion,
                     sum(constants(LIST(1, 0, 0, 1)), product(series(LIST(0, 1, 0, 2)), shear))),
            "positive definite");
    CHECK(said("in cell") && said("at t = "));
}

static int fail(void *result, double t, int64_t count, const double *points, double *values)
{
    (void)t, (void)count, (void)points;
    values[0] = 1;
    return *(const int *)result;
}

static void callbacks_that_fail_are_named(void)
{
    FAILS(try_with(lsbp_problem_set_source, callback(2, IN_BOTH, late_nan)), LSBP_ERROR_CALLBACK,
          "the source gave NaN");
    CHECK(said("at x = (0.9") && said("at t = 0.98"));
    FAILS(try_with(lsbp_problem_set_final_data, callback(2, IN_SPACE, corner_infinity)),
          LSBP_ERROR_CALLBACK, "the final data gave infinity");
    static int results[] = {42, 0};
    FAILS(try_with(lsbp_problem_set_reaction,
                   POOLED(field, lsbp_field_create_function, 1, IN_TIME, fail, results, NULL)),
          LSBP_ERROR_CALLBACK, "the reaction returned 42");
    FAILS(try_with(lsbp_problem_set_advection,
                   POOLED(field, lsbp_field_create_function, 2, 0, fail, results + 1, NULL)),
          LSBP_ERROR_CALLBACK, "the advection gave NaN, which is not finite, for component 1");
    lsbp_problem *const p = plate();
    OK(lsbp_problem_set_dirichlet(p, RIGHT, callback(2, IN_BOTH, late_nan)));
    FAILS(try_out(p), LSBP_ERROR_CALLBACK, "the Dirichlet value on boundary tag 2 gave NaN");
    GRID *adapted = NULL;
    FAILS(problem_adapt_grid(p, grid_for(p, 1, 2), 1e-3, &adapted), LSBP_ERROR_CALLBACK, "NaN");
}

static void components_must_fit(void)
{
    lsbp_problem *const p = plate();
    lsbp_field *const pair = constants(LIST(1, 1));
    REFUSED(lsbp_problem_set_diffusion(p, pair), "must have 1 or 4 components, but has 2");
    REFUSED(lsbp_problem_set_advection(p, constant(1)), "must have 2 components, but has 1");
    REFUSED(lsbp_problem_set_final_data(p, pair), "final data must have 1 component, but has 2");
    REFUSED(lsbp_problem_set_initial_data(p, pair), "initial data must have 1 component");
    REFUSED(lsbp_problem_set_source(p, pair), "source must have 1 component");
    REFUSED(lsbp_problem_set_prior(p, pair), "prior must have 1 component");
    REFUSED(lsbp_problem_set_reaction(p, pair), "reaction must have 1 component");
    REFUSED(lsbp_problem_set_capacity(p, pair), "capacity must have 1 component");
    REFUSED(lsbp_problem_set_dirichlet(p, TOP, pair), "Dirichlet value on boundary tag 4 must");
    REFUSED(lsbp_problem_set_neumann(p, LSBP_WHOLE_BOUNDARY, pair), "inflow on the boundary must");
    REFUSED(lsbp_problem_set_robin(p, TOP, pair, NULL), "transfer on boundary tag 4 must");
    REFUSED(lsbp_problem_set_robin(p, TOP, NULL, pair), "ambient value on boundary tag 4 must");
}

static void unknown_tags_list_the_known_ones(void)
{
    lsbp_problem *const p = plate();
    REFUSED(lsbp_problem_set_dirichlet(p, 5, NULL), "left");
    REFUSED(lsbp_problem_set_neumann(p, -2, NULL), "top");
    REFUSED(lsbp_problem_set_robin(p, INT32_MAX, NULL, NULL), "2147483647");
    const int tags[] = {LEFT_HALF, 99};
    const double values[] = {1, 2};
    lsbp_field *const unknown = POOLED(field, lsbp_field_create_regions, 1, 2, tags, values, NULL);
    REFUSED(lsbp_problem_set_source(p, sum(constant(1), unknown)), "99");
    CHECK(said("the source") && said("steel") && said("foam"));
    lsbp_field *const half = POOLED(field, lsbp_field_create_regions, 1, 1, tags, values, NULL);
    REFUSED(lsbp_problem_set_source(p, half), "in none of its regions");
}

static void fields_must_cover_the_problem(void)
{
    lsbp_problem *const p = plate();
    REFUSED(lsbp_problem_set_source(p, series(LIST(0, 0.9, /**/ 1, 1))), "runs from 0 to 0.9");
    REFUSED(lsbp_problem_set_prior(p, interpolant(unit_space(1, 2, 1), along_x)), "dimension 1");
    REFUSED(lsbp_problem_set_final_data(p, POOLED(field, lsbp_field_create_grid, 2,
                                                  ((const int64_t[]){2, 2}), NULL,
                                                  ((const double[]){1, 0.5}), 1, LIST(1, 2, 3, 4))),
            "y runs from 0 to 0.5 in the grid");
    REFUSED(try_with(lsbp_problem_set_final_data, interpolant(cube_space(2, 0.5, 8, 1), along_x)),
            "outside the mesh of its nodal values");
}

static void a_grid_for_another_interval_is_refused(void)
{
    DISCRETISED d = {0};
    GRID *adapted = NULL;
    REFUSED(discretise(plate(), uniform_grid(0, 2, 4, 1), 0, &d),
            "the time grid runs from 0 to 2, but the problem's interval from 0 to 1");
    REFUSED(problem_adapt_grid(plate(), uniform_grid(0.1, 1, 4, 1), 1e-3, &adapted), "from 0.1");
}

static void overflow_is_refused(void)
{
    lsbp_field *const huge = constant(1e308);
    FAILS(try_with(lsbp_problem_set_source, product(huge, huge)), LSBP_ERROR_NUMERICAL, "overflow");
    FAILS(try_with(lsbp_problem_set_source,
                   product(by_halves(1e300, 1), series(LIST(0, 1, 1, 1e300)))),
          LSBP_ERROR_NUMERICAL, "overflow");
    FAILS(try_with(lsbp_problem_set_diffusion, huge), LSBP_ERROR_NUMERICAL, "overflow");
    FAILS(try_with(lsbp_problem_set_final_data, by_halves(1.7e308, -1.7e308)), LSBP_ERROR_NUMERICAL,
          "overflow");
    OK(try_with(lsbp_problem_set_final_data, by_halves(1e200, -1e200)));
    OK(try_with(lsbp_problem_set_final_data, by_halves(1e-300, -1e-300)));
}

static void own_matrices_are_checked(void)
{
    PROBLEM *none = NULL;
    REFUSED(lsbp_problem_create_algebraic(tridiagonal(3, 1, 4, 2), 0, 1, &none),
            "mass matrix must be symmetric, but entry (0, 1) is 2");
    REFUSED(lsbp_problem_create_algebraic(tridiagonal(3, 0, -1, 0), 0, 1, &none), "entry 0 is -1");
    REFUSED(lsbp_problem_create_algebraic(tridiagonal(3, 2, 1, 2), 0, 1, &none), "definite");
    REFUSED(lsbp_problem_create_algebraic(POOLED(matrix, lsbp_matrix_create, 1, 2, 1,
                                                 ((const int64_t[]){0, 1}), &(const int64_t){0},
                                                 &(const double){1}),
                                          0, 1, &none),
            "must be square");
    lsbp_matrix *const mass = tridiagonal(3, -1, 2, -1);
    lsbp_problem *const p = problem_of_mass(mass, 0, 1);
    REFUSED(lsbp_problem_add_operator(p, tridiagonal(2, 0, 1, 0), NULL), "3 by 3, but is 2 by 2");
    REFUSED(lsbp_problem_add_operator(p, mass, by_halves(1, 2)), "must not vary in space");
    REFUSED(lsbp_problem_add_operator(p, mass, constants(LIST(1, 2))), "1 component");
    REFUSED(lsbp_problem_add_load(p, LIST(1, 2, 3), series(LIST(0, 0.5, 1, 1))), "does not cover");
    REFUSED(lsbp_problem_set_norm_matrix(p, tridiagonal(3, 2, 1, 2)),
            "norm matrix must be positive");
    OK(try_out(p));
    OK(lsbp_problem_add_operator(p, mass, constant(-1e9)));
    FAILS(try_out(p), LSBP_ERROR_NUMERICAL, "check its sign");
}

int main(void)
{
    const test_case tests[] = {
        TEST(known_signs_are_refused_by_the_setter),
        TEST(other_signs_are_refused_with_their_place_and_time),
        TEST(a_coefficient_may_span_many_orders),
        TEST(tensors_must_be_symmetric_and_definite),
        TEST(callbacks_that_fail_are_named),
        TEST(components_must_fit),
        TEST(unknown_tags_list_the_known_ones),
        TEST(fields_must_cover_the_problem),
        TEST(a_grid_for_another_interval_is_refused),
        TEST(overflow_is_refused),
        TEST(own_matrices_are_checked),
    };
    return RUN(tests);
}

/* The matrices of a model, against integrals that are known in closed form. */
#include "problem/discretised.h"

FORMULA(along_x, x[0])
FORMULA(one, 1)
FORMULA(rising, 1 + x[0])
FORMULA(warming, 1 + 2 * x[0] * t)
FORMULA(swinging, 2 * t - 1)

/* ∫ of the form with the trial function u and the test function v, which must be in the space. */
static double form_of(const model *m, const sparse *matrix, formula v, formula u)
{
    SCOPED double *test = NULL;
    SCOPED double *trial = NULL;
    const int dim = m->trial_geometry.dim;
    const geometry rows = matrix->rows == m->trial_count ? m->trial_geometry : m->test_geometry;
    OK(ALLOCATE(test, matrix->rows));
    OK(ALLOCATE(trial, matrix->columns));
    call_formula(&(formula_context){dim, v}, 0, matrix->rows, rows.points, test);
    call_formula(&(formula_context){dim, u}, 0, matrix->columns, m->trial_geometry.points, trial);
    return sparse_form(matrix, test, trial);
}

/* The same for A at a sample. */
static double operator_form(const model *m, int64_t sample, formula v, formula u)
{
    double total = form_of(m, m->steady, v, u);
    for (int64_t j = 0; j < m->varying_count; j++)
        total += profile_at(&m->varying[j].factor, sample) * form_of(m, m->varying[j].matrix, v, u);
    return total;
}

static void each_term_has_its_integral(void)
{
    for (int i = 0; i < 6; i++) {
        const int dim = 1 + i / 2;
        lsbp_problem *const problem = problem_on(unit_space(dim, 2, 1), 0, 2);
        lsbp_time *const grid = grid_for(problem, 3, 2);
        OK(lsbp_problem_set_capacity(problem, callback(dim, IN_SPACE, rising)));
        OK(lsbp_problem_set_diffusion(problem, callback(dim, IN_BOTH, warming)));
        OK(lsbp_problem_set_advection(problem, constants(dim, (const double[]){4, 5, 6})));
        OK(lsbp_problem_set_reaction(problem, by_halves(0, 8)));
        OK(lsbp_problem_set_robin(problem, RIGHT, series(LIST(0, 2, /**/ 0, 6)), NULL));
        DISCRETISED d = {0};
        OK(discretise(problem, grid, i % 2, &d));
        for (int64_t s = 0; s < time_samples(grid); s++) {
            const double t = time_sample_offset(grid, s);
            CLOSE(operator_form(d.m, s, one, one), 4 + 3 * t, 1e-13);
            CLOSE(operator_form(d.m, s, one, along_x), 6 + 3 + 3 * t, 1e-13);
            CLOSE(operator_form(d.m, s, along_x, along_x), 1 + t + 10 / 3.0 + 7 / 3.0 + 3 * t,
                  1e-13);
        }
        CLOSE(form_of(d.m, d.m->mass, one, along_x), 5 / 6.0, 1e-14);
        CLOSE(form_of(d.m, d.m->test_mass, along_x, along_x), 7 / 12.0, 1e-14);
        CLOSE(form_of(d.m, d.m->norm, along_x, along_x), 2 + 7 / 3.0 + 3 + 7 / 24.0, 1e-13);
        CLOSE(d.m->capacity, 1.5, 1e-14);
        CLOSE(d.m->diffusivity, 2 / 1.5, 1e-13);
        CHECK(!d.m->symmetric && !d.m->any_grid && !d.m->shift_is_exact && d.m->nonnegative);
    }
}

FORMULA(along_y, x[1])

static void a_tensor_couples_the_axes(void)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 2, 2), 0, 1);
    OK(lsbp_problem_set_diffusion(problem,
                                  product(by_halves(1, 3), constants(LIST(2, -1, -1, 5)))));
    DISCRETISED d = discretised_from(problem);
    CLOSE(form_of(d.m, d.m->steady, along_x, along_y), -2.0, 1e-13);
    CLOSE(form_of(d.m, d.m->steady, along_y, along_y), 10.0, 1e-13);
    CLOSE(d.m->diffusivity, 7.0, 1e-14);
    CHECK(d.m->symmetric && d.m->any_grid && d.m->shift_is_exact);
}

static discretised with_reaction(lsbp_field *capacity, lsbp_field *rate)
{
    lsbp_problem *const problem = problem_on(unit_space(1, 4, 1), 0, 1);
    OK(lsbp_problem_set_capacity(problem, capacity));
    OK(lsbp_problem_set_reaction(problem, rate));
    return discretised_from(problem);
}

static void the_norm_takes_the_positive_part_of_the_reaction(void)
{
    DISCRETISED mixed = with_reaction(NULL, by_halves(-6, 4));
    CLOSE(form_of(mixed.m, mixed.m->norm, one, one), 2.0 + 1, 1e-14);
    CHECK(!mixed.m->nonnegative && !mixed.m->shift_is_exact);
    DISCRETISED swing = with_reaction(NULL, callback(1, IN_TIME, swinging));
    CLOSE(form_of(swing.m, swing.m->norm, one, one), 0.25 + 1, 1e-14);
    DISCRETISED even = with_reaction(by_halves(1, 2), by_halves(-3, -6));
    CHECK(!even.m->nonnegative && even.m->shift_is_exact);
    CLOSE(even.m->norm_shift, 3.0 + 1, 1e-14);
    CLOSE(form_of(even.m, even.m->norm, one, one), 1.5, 1e-14);
    DISCRETISED uneven = with_reaction(callback(1, IN_SPACE, rising), constant(-3));
    CHECK(!uneven.m->shift_is_exact);
}

static void only_a_dirichlet_boundary_all_round_needs_no_mass_in_the_norm(void)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 4, 1), 0, 0.25);
    OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    DISCRETISED enclosed = discretised_from(problem);
    CHECK(enclosed.m->norm_shift == 0 && enclosed.m->trial_count == 9);
    OK(lsbp_problem_set_neumann(problem, TOP, NULL));
    DISCRETISED open = discretised_from(problem);
    CHECK(open.m->norm_shift == 4 && open.m->trial_count == 12);
}

static void terms_with_one_time_factor_share_a_matrix(void)
{
    lsbp_problem *const problem = problem_on(unit_space(2, 4, 1), 0, 1);
    lsbp_field *const a = series(LIST(0, 1, /**/ 1, 2));
    OK(lsbp_problem_set_diffusion(problem, product(a, by_halves(1, 2))));
    OK(lsbp_problem_set_reaction(problem,
                                 sum(product(constant(3), a), callback(2, IN_BOTH, rising))));
    DISCRETISED d = discretised_from(problem);
    CHECK(d.m->varying_count == 1);
}

static void the_peclet_number_is_that_of_the_strongest_flow(void)
{
    lsbp_problem *const problem = problem_on(unit_space(1, 10, 2), 0, 1);
    OK(lsbp_problem_set_capacity(problem, constant(3)));
    OK(lsbp_problem_set_diffusion(problem, by_halves(1, 0.5)));
    OK(lsbp_problem_set_advection(
        problem, series(LIST(0, 0.4, 0.4, 0.45, 0.45, 1, /**/ 1, 1, -8, -8, 1, 1))));
    DISCRETISED d = discretised_from(problem);
    CLOSE(d.m->peclet, 3 * 8 * 0.1 / (2 * 2 * 0.5), 1e-13);
}

/* Whether the model has changed since the last call. The data must have. */
static bool model_changed(const lsbp_problem *problem, problem_outline *last)
{
    const problem_outline before = *last;
    *last = problem_describe(problem);
    CHECK(last->data_revision != before.data_revision);
    return last->model_revision != before.model_revision;
}

#define KEEPS_MODEL(call) (OK(call), CHECK(!model_changed(p, &last)))
#define CHANGES_MODEL(call) (OK(call), CHECK(model_changed(p, &last)))

static void new_data_keep_the_model(void)
{
    lsbp_problem *const p = problem_on(unit_space(2, 2, 1), 0, 1);
    lsbp_field *const f = constant(2);
    problem_outline last = problem_describe(p);
    KEEPS_MODEL(lsbp_problem_set_final_data(p, f));
    KEEPS_MODEL(lsbp_problem_set_initial_data(p, f));
    KEEPS_MODEL(lsbp_problem_set_prior(p, f));
    KEEPS_MODEL(lsbp_problem_set_source(p, f));
    KEEPS_MODEL(lsbp_problem_set_neumann(p, LSBP_WHOLE_BOUNDARY, f));
    CHANGES_MODEL(lsbp_problem_set_dirichlet(p, LEFT, NULL));
    KEEPS_MODEL(lsbp_problem_set_dirichlet(p, LEFT, f));
    CHANGES_MODEL(lsbp_problem_set_robin(p, TOP, f, NULL));
    KEEPS_MODEL(lsbp_problem_set_robin(p, TOP, f, f));
    CHANGES_MODEL(lsbp_problem_set_robin(p, TOP, constant(3), f));
    CHANGES_MODEL(lsbp_problem_set_robin(p, TOP, NULL, f));
    CHANGES_MODEL(lsbp_problem_set_dirichlet(p, LSBP_WHOLE_BOUNDARY, f));
    KEEPS_MODEL(lsbp_problem_set_dirichlet(p, RIGHT, NULL));
    CHANGES_MODEL(lsbp_problem_set_neumann(p, LEFT, f));
    CHANGES_MODEL(lsbp_problem_set_diffusion(p, f));
    CHANGES_MODEL(lsbp_problem_set_capacity(p, f));
    CHANGES_MODEL(lsbp_problem_set_reaction(p, f));
    CHANGES_MODEL(lsbp_problem_set_advection(p, constants(LIST(1, 1))));
}

static void new_values_keep_the_model_of_own_matrices(void)
{
    lsbp_matrix *const identity = tridiagonal(2, 0, 1, 0);
    lsbp_problem *const p = problem_of_mass(identity, 0, 1);
    problem_outline last = problem_describe(p);
    KEEPS_MODEL(lsbp_problem_set_final_values(p, LIST(1, 2)));
    KEEPS_MODEL(lsbp_problem_set_initial_values(p, LIST(1, 2)));
    KEEPS_MODEL(lsbp_problem_set_prior_values(p, LIST(1, 2)));
    KEEPS_MODEL(lsbp_problem_add_load(p, LIST(1, 2), NULL));
    CHANGES_MODEL(lsbp_problem_add_operator(p, identity, NULL));
    CHANGES_MODEL(lsbp_problem_set_norm_matrix(p, identity));
}

static void own_matrices_get_a_norm_from_their_mean(void)
{
    lsbp_problem *const problem = problem_of_mass(tridiagonal(5, 1, 4, 1), 0, 2);
    OK(lsbp_problem_add_operator(problem, tridiagonal(5, -1, 2, -1), constant(3)));
    DISCRETISED steady = discretised_from(problem);
    CHECK(steady.m->any_grid && steady.m->symmetric && steady.m->shift_is_exact);
    CHECK(steady.m->nonnegative && steady.m->norm_shift == 0.5 && steady.m->capacity == 28);

    OK(lsbp_problem_set_norm_matrix(problem, tridiagonal(5, -3 + 7, 6 + 28, -3 + 7)));
    DISCRETISED shifted = discretised_from(problem);
    CHECK(shifted.m->shift_is_exact && shifted.m->norm_shift == 7);
    OK(lsbp_problem_set_norm_matrix(problem, tridiagonal(5, 0, 1, 0)));
    DISCRETISED unrelated = discretised_from(problem);
    CHECK(!unrelated.m->shift_is_exact);

    OK(lsbp_problem_set_norm_matrix(problem, NULL));
    OK(lsbp_problem_add_operator(problem, tridiagonal(5, -1, 1, 0), series(LIST(0, 2, /**/ 0, 8))));
    DISCRETISED varying = discretised_from(problem);
    CHECK(!varying.m->any_grid && !varying.m->symmetric && !varying.m->shift_is_exact);
    CLOSE(sparse_entry(varying.m->norm, 1, 1), 6.0 + 4 + 2, 1e-14);
    CLOSE(sparse_entry(varying.m->norm, 1, 2), -3 - 2 + 0.5, 1e-14);
}

static void the_norm_of_own_matrices_outweighs_growth(void)
{
    lsbp_problem *const problem = problem_of_mass(tridiagonal(5, 1, 4, 1), 0, 2);
    OK(lsbp_problem_add_operator(problem, tridiagonal(5, 1, 4, 1), constant(-5)));
    DISCRETISED d = discretised_from(problem);
    CHECK(!d.m->nonnegative && d.m->shift_is_exact);
    BETWEEN(d.m->norm_shift, 5.5, 20.5);
    CLOSE(sparse_entry(d.m->norm, 0, 1), d.m->norm_shift - 5, 1e-14);
}

int main(void)
{
    const test_case tests[] = {
        TEST(each_term_has_its_integral),
        TEST(a_tensor_couples_the_axes),
        TEST(the_norm_takes_the_positive_part_of_the_reaction),
        TEST(only_a_dirichlet_boundary_all_round_needs_no_mass_in_the_norm),
        TEST(terms_with_one_time_factor_share_a_matrix),
        TEST(the_peclet_number_is_that_of_the_strongest_flow),
        TEST(new_data_keep_the_model),
        TEST(new_values_keep_the_model_of_own_matrices),
        TEST(own_matrices_get_a_norm_from_their_mean),
        TEST(the_norm_of_own_matrices_outweighs_growth),
    };
    return RUN(tests);
}

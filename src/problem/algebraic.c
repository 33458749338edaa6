#include "problem/algebraic.h"

#include "linalg/cholesky.h"

static bool is_diagonally_dominant(const sparse *a)
{
    for (int64_t i = 0; i < a->rows; i++) {
        double row = 0;
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            row += fabs(a->value[k]);
        if (2 * sparse_entry(a, i, i) <= row * (1 + 1e-14))
            return false;
    }
    return true;
}

lsbp_status test_definite(const sparse *a, bool *definite)
{
    *definite = is_diagonally_dominant(a);
    if (*definite)
        return LSBP_OK;
    OWNED(cholesky_plan_destroy) cholesky_plan *plan = NULL;
    OWNED(cholesky_destroy) cholesky *factor = NULL;
    TRY(cholesky_plan_create(a, (geometry){0}, &plan));
    const lsbp_status status = cholesky_create(plan, a, 0, NULL, "a matrix", &factor);
    *definite = status == LSBP_OK;
    return status == LSBP_ERROR_NUMERICAL ? LSBP_OK : status;
}

static lsbp_status require_shape(const sparse *a, const char *name, int64_t size)
{
    REQUIRE(a->rows == size && a->columns == size, LSBP_ERROR_ARGUMENT,
            "%s must be square, %" PRId64 " by %" PRId64 ", but is %" PRId64 " by %" PRId64, name,
            size, size, a->rows, a->columns);
    return LSBP_OK;
}

static lsbp_status refuse_asymmetry(const sparse *a, const char *name)
{
    int64_t row = 0;
    int64_t column = 0;
    double widest = 0;
    for (int64_t i = 0; i < a->rows; i++)
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++) {
            const double gap = fabs(a->value[k] - sparse_entry(a, a->index[k], i));
            if (gap > widest) {
                widest = gap;
                row = i;
                column = a->index[k];
            }
        }
    return FAILURE(LSBP_ERROR_ARGUMENT,
                   "%s must be symmetric, but entry (%" PRId64 ", %" PRId64
                   ") is %.15g and its mirror image is %.15g",
                   name, row, column, sparse_entry(a, row, column), sparse_entry(a, column, row));
}

static lsbp_status require_definite(const sparse *a, const char *name, int64_t size)
{
    TRY(require_shape(a, name, size));
    if (!sparse_is_symmetric(a))
        return refuse_asymmetry(a, name);
    for (int64_t i = 0; i < size; i++)
        REQUIRE(sparse_entry(a, i, i) > 0, LSBP_ERROR_ARGUMENT,
                "%s must be positive definite, but diagonal entry %" PRId64 " is %g", name, i,
                sparse_entry(a, i, i));
    bool definite = false;
    TRY(test_definite(a, &definite));
    REQUIRE(definite, LSBP_ERROR_ARGUMENT,
            "%s must be positive definite, but its Cholesky factorisation breaks down", name);
    return LSBP_OK;
}

lsbp_status lsbp_problem_create_algebraic(lsbp_matrix *mass, double t0, double t1,
                                          lsbp_problem **problem)
{
    CLEAR_OUTPUT(problem);
    REQUIRE_GIVEN(mass);
    REQUIRE(mass->rows > 0, LSBP_ERROR_ARGUMENT, "the mass matrix has no rows");
    OWNED(lsbp_problem_destroy) lsbp_problem *p = NULL;
    TRY(problem_create(t0, t1, mass->rows, &p));
    TRY(require_definite(mass, "the mass matrix", mass->rows));
    p->mass = RETAIN(mass);
    *problem = TAKE(p);
    return LSBP_OK;
}

static lsbp_status require_algebraic(const lsbp_problem *problem, const char *call)
{
    REQUIRE(problem != NULL, LSBP_ERROR_ARGUMENT, "%s: problem is NULL", call);
    REQUIRE(problem->mass != NULL, LSBP_ERROR_UNSUPPORTED,
            "%s needs a problem made from matrices, but this one is on a mesh", call);
    return LSBP_OK;
}

/* Appends a term that has only its factor. */
static lsbp_status add_term(lsbp_problem *problem, lsbp_field *factor)
{
    REQUIRE(!factor || !factor->in_space, LSBP_ERROR_ARGUMENT,
            "a time factor must not vary in space");
    TRY(problem_check_field(problem, factor, "a time factor", 1, DEMAND_NOTHING));
    TRY(RESERVE(problem->terms, problem->term_capacity, problem->term_count + 1));
    algebraic_term term = {.factor = RETAIN(factor)};
    if (!factor)
        TRY(lsbp_field_create_constant(1, (const double[]){1}, &term.factor));
    problem->terms[problem->term_count++] = term;
    return LSBP_OK;
}

lsbp_status lsbp_problem_add_operator(lsbp_problem *problem, lsbp_matrix *matrix,
                                      lsbp_field *factor)
{
    TRY(require_algebraic(problem, __func__));
    REQUIRE_GIVEN(matrix);
    TRY(require_shape(matrix, "an operator's matrix", problem->node_count));
    TRY(add_term(problem, factor));
    problem->terms[problem->term_count - 1].matrix = RETAIN(matrix);
    problem_touch(problem, true);
    return LSBP_OK;
}

static lsbp_status copy_vector(const lsbp_problem *problem, const char *call, int64_t node_count,
                               const double *values, const char *name, double **copy)
{
    TRY(require_algebraic(problem, call));
    REQUIRE(values != NULL, LSBP_ERROR_ARGUMENT, "%s: the array of %s is NULL", call, name);
    REQUIRE(node_count == problem->node_count, LSBP_ERROR_ARGUMENT,
            "%s: node_count is %" PRId64 ", but must be %" PRId64, call, node_count,
            problem->node_count);
    TRY(require_finite(name, node_count, values));
    return DUPLICATE(*copy, values, node_count);
}

lsbp_status lsbp_problem_add_load(lsbp_problem *problem, int64_t node_count, const double *load,
                                  lsbp_field *factor)
{
    SCOPED double *copy = NULL;
    TRY(copy_vector(problem, __func__, node_count, load, "the load", &copy));
    TRY(add_term(problem, factor));
    problem->terms[problem->term_count - 1].load = TAKE(copy);
    problem_touch(problem, false);
    return LSBP_OK;
}

lsbp_status lsbp_problem_set_norm_matrix(lsbp_problem *problem, lsbp_matrix *norm)
{
    TRY(require_algebraic(problem, __func__));
    if (norm)
        TRY(require_definite(norm, "the norm matrix", problem->node_count));
    lsbp_matrix_destroy(&problem->norm);
    problem->norm = RETAIN(norm);
    problem_touch(problem, true);
    return LSBP_OK;
}

static lsbp_status set_values(lsbp_problem *problem, const char *call, role which,
                              int64_t node_count, const double *values)
{
    double *copy = NULL;
    TRY(copy_vector(problem, call, node_count, values, role_name(which), &copy));
    free(problem->values[which]);
    problem->values[which] = copy;
    problem_touch(problem, false);
    return LSBP_OK;
}

lsbp_status lsbp_problem_set_final_values(lsbp_problem *problem, int64_t node_count,
                                          const double *values)
{
    return set_values(problem, __func__, ROLE_FINAL, node_count, values);
}

lsbp_status lsbp_problem_set_initial_values(lsbp_problem *problem, int64_t node_count,
                                            const double *values)
{
    return set_values(problem, __func__, ROLE_INITIAL, node_count, values);
}

lsbp_status lsbp_problem_set_prior_values(lsbp_problem *problem, int64_t node_count,
                                          const double *values)
{
    return set_values(problem, __func__, ROLE_PRIOR, node_count, values);
}

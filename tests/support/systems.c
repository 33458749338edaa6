#include "support/systems.h"

#include "support/check.h"

#include <stdlib.h>

void map_clear(linear_map *a)
{
    lsbp_operator_destroy(&a->op);
    lsbp_precond_destroy(&a->precond);
}

void free_numbers(double **numbers)
{
    free(*numbers);
}

lsbp_system *system_of(const example *e)
{
    lsbp_system *system = NULL;
    need(lsbp_system_create(e->solver, &system));
    return system;
}

linear_map operator_map(lsbp_system *system, lsbp_operator_kind kind)
{
    const int64_t trials = lsbp_system_trial_count(system);
    const int64_t tests = lsbp_system_test_count(system);
    linear_map a = {.rows = kind == LSBP_OPERATOR_B ? tests : trials,
                    .columns = kind == LSBP_OPERATOR_B_TRANSPOSED ? tests : trials};
    need(lsbp_system_get_operator(system, kind, &a.op));
    return a;
}

linear_map trial_precond_map(lsbp_system *system, lsbp_precond_kind kind)
{
    linear_map a = {.rows = lsbp_system_trial_count(system)};
    a.columns = a.rows;
    need(lsbp_system_get_trial_precond(system, kind, &a.precond));
    return a;
}

linear_map test_precond_map(lsbp_system *system)
{
    linear_map a = {.rows = lsbp_system_test_count(system)};
    a.columns = a.rows;
    need(lsbp_system_get_test_precond(system, &a.precond));
    return a;
}

double *random_numbers(int64_t count, uint64_t seed)
{
    double *const x = zeroed(count, sizeof *x);
    for (int64_t i = 0; i < count; i++)
        x[i] = random_normal(&seed);
    return x;
}

double *map_apply(const linear_map *a, const double *x)
{
    double *const y = zeroed(a->rows, sizeof *y);
    need(a->op ? lsbp_operator_apply(a->op, a->columns, x, a->rows, y)
               : lsbp_precond_apply(a->precond, a->rows, x, y));
    return y;
}

double *matrix_apply(const lsbp_matrix *a, int64_t vectors, const double *x)
{
    const int64_t rows = lsbp_matrix_row_count(a);
    const int64_t columns = lsbp_matrix_column_count(a);
    const int64_t entries = lsbp_matrix_entry_count(a);
    int64_t *const starts = zeroed(rows + 1 + entries, sizeof *starts);
    int64_t *const indices = starts + rows + 1;
    NUMBERS *values = zeroed(entries, sizeof *values);
    need(lsbp_matrix_get_csr(a, rows, entries, starts, indices, values));
    double *const y = zeroed(vectors * rows, sizeof *y);
    for (int64_t v = 0; v < vectors; v++)
        for (int64_t i = 0; i < rows; i++)
            for (int64_t k = starts[i]; k < starts[i + 1]; k++)
                y[v * rows + i] += values[k] * x[v * columns + indices[k]];
    free(starts);
    return y;
}

double inner_product(int64_t count, const double *x, const double *y)
{
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += x[i] * y[i];
    return sum;
}

double asymmetry(const linear_map *a, uint64_t seed)
{
    const int64_t n = a->rows;
    NUMBERS *x = random_numbers(n, seed);
    NUMBERS *y = random_numbers(n, ~seed);
    NUMBERS *ax = map_apply(a, x);
    NUMBERS *ay = map_apply(a, y);
    return fabs(inner_product(n, x, ay) - inner_product(n, y, ax)) /
           (sqrt(inner_product(n, x, ax)) * sqrt(inner_product(n, y, ay)));
}

/* The parts of a system as plain linear maps, for tests of their algebra. */
#ifndef TESTS_SYSTEMS_H
#define TESTS_SYSTEMS_H

#include "support/cases.h"

/* An operator or a preconditioner; the other is NULL. */
typedef struct {
    lsbp_operator *op;
    lsbp_precond *precond;
    int64_t rows, columns;
} linear_map;

void map_clear(linear_map *a);
#define MAP __attribute__((cleanup(map_clear))) linear_map

void free_numbers(double **numbers);
#define NUMBERS __attribute__((cleanup(free_numbers))) double

lsbp_system *system_of(const example *e);
linear_map operator_map(lsbp_system *system, lsbp_operator_kind kind);
linear_map trial_precond_map(lsbp_system *system, lsbp_precond_kind kind);
linear_map test_precond_map(lsbp_system *system);

/* New arrays. */
double *random_numbers(int64_t count, uint64_t seed);
double *map_apply(const linear_map *a, const double *x);
double *matrix_apply(const lsbp_matrix *a, int64_t vectors, const double *x);

double inner_product(int64_t count, const double *x, const double *y);

/* |x·Ay - y·Ax| / sqrt(x·Ax y·Ay) for random x and y; NaN or infinite unless both are positive. */
double asymmetry(const linear_map *a, uint64_t seed);

#endif

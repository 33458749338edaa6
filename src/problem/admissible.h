/* The signs that coefficients must have. */
#ifndef PROBLEM_ADMISSIBLE_H
#define PROBLEM_ADMISSIBLE_H

#include "problem/field.h"

typedef enum {
    DEMAND_NOTHING,
    DEMAND_NONNEGATIVE,
    DEMAND_POSITIVE /* for a tensor: symmetric and positive definite */
} demand;

/* The first of `count` points whose value fails the demand, or -1. A positive value must exceed the
 * margin. */
int64_t first_inadmissible(demand wanted, int64_t count, int components, const double *values,
                           double margin);

/* Evaluates the field, and refuses it with the cause and the place if it fails the demand. */
lsbp_status evaluate_admissible(demand wanted, snapshot f, batch *b, double *values);

#endif

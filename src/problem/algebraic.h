/* Problems from a caller's own matrices. */
#ifndef PROBLEM_ALGEBRAIC_H
#define PROBLEM_ALGEBRAIC_H

#include "problem/problem.h"

/* Finds whether a symmetric matrix is positive definite. */
lsbp_status test_definite(const sparse *a, bool *definite);

#endif

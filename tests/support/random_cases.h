/* Seeded small problems of any dimension, mesh, degree, grid and operator. */
#ifndef TESTS_RANDOM_CASES_H
#define TESTS_RANDOM_CASES_H

#include "support/cases.h"

typedef struct {
    bool reducible; /* the operator is constant and self-adjoint, and l = 0 */
    /* The same problem is built on a mesh that is changed in these ways. */
    bool renumbered, rotated;
    double scale; /* of length, with time to match; 0 is 1 */
} disguise;

/* Epsilon, the grid and the final data are set. */
example random_example(uint64_t seed, disguise how);

/* Where a point of the plain problem's mesh lies on the disguised one. */
void disguised_point(int dim, disguise how, const double *x, double *moved);

#endif

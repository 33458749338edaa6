/* One-off solves with a symmetric positive definite matrix. Messages call it `name`. */
#ifndef LINALG_DIRECT_H
#define LINALG_DIRECT_H

#include "linalg/sparse.h"

/* Where the unknowns lie, which gives factorisations a good ordering. All zero if unknown. */
typedef struct {
    int dim;
    int degree;           /* of the elements */
    const double *points; /* dim coordinates for each unknown */
} geometry;

/* x = A⁻¹ b, by Cholesky. */
lsbp_status solve_definite(const sparse *a, geometry where, const char *name, const double *b,
                           double *x);

/* x = M⁻¹ b to rounding, for a matrix that its diagonal preconditions well. */
lsbp_status solve_mass(const sparse *mass, const double *b, double *x);

#endif

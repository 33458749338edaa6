/* Small dense problems, through LAPACK. Matrices are stored by columns. */
#ifndef LINALG_DENSE_H
#define LINALG_DENSE_H

#include "core/status.h"

#include <complex.h>

/* The rising eigenvalues of a symmetric A, which is replaced with orthonormal eigenvectors. */
lsbp_status dense_eigen(int n, double *a, double *values);

/* The same for A w = μ B w, with WᵀBW = I. B is definite, and is overwritten. */
lsbp_status dense_eigen_pencil(int n, double *a, double *b, double *values);

/* The eigenvalues and eigenvectors of any A, which is overwritten. */
lsbp_status dense_eigen_complex(int n, double complex *a, double complex *values,
                                double complex *vectors);

/* B becomes A⁻¹ B, both n by n. A is overwritten. */
lsbp_status dense_solve_complex(int n, double complex *a, double complex *b);

/* The first `columns` entries of b become the x that minimises |A x - b|. A is overwritten. */
lsbp_status dense_least_squares(int rows, int columns, double *a, double *b);

/* C = A B, which is `rows` by `columns`. */
void dense_multiply(int rows, int columns, int inner, const double *a, const double *b, double *c);

/* The eigenvalue of a symmetric tridiagonal matrix that has `index` smaller ones. */
lsbp_status tridiagonal_eigenvalue(int n, const double *diagonal, const double *beside, int index,
                                   double *value);

#endif

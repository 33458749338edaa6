/* Factors of A + z M with a complex z, for the stages of an implicit time step. UMFPACK makes them,
 * unless the matrix is real, symmetric and definite. */
#ifndef LINALG_LU_H
#define LINALG_LU_H

#include "linalg/cholesky.h"

#include <complex.h>

typedef struct lu lu;

/* `plan` is for a symmetric pattern that holds A and M, and gives the ordering. */
lsbp_status lu_create(const cholesky_plan *plan, const sparse *a, bool symmetric, double complex z,
                      const sparse *m, lu **result);
void lu_destroy(lu **handle);

/* x = (A + z M)⁻¹ b, or with the transpose, not conjugated. Each vector holds its real part and
 * then its imaginary one, which a real z ignores. One thread at a time; it allocates nothing. */
void lu_solve(lu *factor, bool transposed, const double *b, double *x);

#endif

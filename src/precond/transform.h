/* W ⊗ I and its transpose, on vectors that are spread over the ranks.
 *
 * A rank runs only the steps that lead to its own nodes. They read a few coefficients of other
 * ranks for each level, which travel in one exchange. */
#ifndef PRECOND_TRANSFORM_H
#define PRECOND_TRANSFORM_H

#include "linalg/panels.h"
#include "time/wavelet.h"

typedef struct transform transform;

/* The coefficient of this rank's wavelet c is kept in column place[c], also one of its own. */
lsbp_status transform_create(const wavelets *w, const layout *l, const int64_t *place,
                             transform **result);
void transform_destroy(transform **handle);

/* Collective. From coefficients to nodal values, in place. */
lsbp_status transform_apply(const transform *t, double *x);

/* Collective. */
lsbp_status transform_apply_transposed(const transform *t, const double *in, double *out);

#endif

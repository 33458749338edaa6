/* The paper's preconditioner of S: G_X = (W ⊗ I) diag(C K C) (Wᵀ ⊗ I), with C ≈ (s M + K)⁻¹ for
 * the shift s of each wavelet. */
#ifndef PRECOND_PLAIN_H
#define PRECOND_PLAIN_H

#include "kron/slab.h"
#include "precond/inner.h"

typedef struct plain_precond plain_precond;

/* Borrows the slab. It fills in the shifts of the recipe for C. */
lsbp_status plain_create(const slab *s, inner_recipe recipe, plain_precond **result);
void plain_destroy(plain_precond **handle);

/* Collective. z = G_X r */
lsbp_status plain_apply(const plain_precond *g, const double *r, double *z);

#endif

/* Threads that share a solve with one vector. Each takes whole branches of the elimination tree,
 * which meet only in its trunk. */
#ifndef LINALG_CREW_H
#define LINALG_CREW_H

#include "linalg/kernels.h"

typedef struct crew crew;

/* For all factors of this shape, whose values it does not read. */
lsbp_status crew_create(const supernodes *shape, int threads, crew **result);
void crew_destroy(crew **handle);

/* x = (Pᵀ L Lᵀ P)⁻¹ b, which may be the same array. Row k of P picks unknown order[k]. */
void crew_solve(const crew *c, const supernodes *l, const int64_t *order, const double *b,
                double *x);

#endif

/* An M-orthonormal block Krylov basis of (K + σM)⁻¹ M, with a few shifts σ taken in turn. */
#ifndef SOLVER_KRYLOV_H
#define SOLVER_KRYLOV_H

#include "linalg/cholesky.h"
#include "problem/discrete.h"

/* Vectors are only ever added, so solutions can share them while the basis grows. */
typedef struct {
    references references;
    int64_t count, capacity;
    double **vectors;
} basis;

void basis_destroy(basis **handle);

enum { MAX_SHIFTS = 6 };

typedef struct {
    model *model;
    int threads;
    cholesky_plan *plan;
    crew *crew;
    int shift_count;
    double shifts[MAX_SHIFTS];
    cholesky *factors[MAX_SHIFTS];

    basis *basis;
    int64_t front; /* the vectors from here on are still to be stepped */
    int64_t steps;
    double *projected; /* the upper triangle of Vᵀ K V, by columns */
    int64_t projected_capacity;
    double *work; /* two spatial vectors */
} krylov;

lsbp_status krylov_create(model *m, double shift, krylov **result);
void krylov_destroy(krylov **handle);

/* Needed before the first vector. */
lsbp_status krylov_set_threads(krylov *k, int threads);

lsbp_status krylov_add_shift(krylov *k, double shift);

/* Forgets the basis, and keeps the factorisations. */
lsbp_status krylov_restart(krylov *k);

/* Adds the start vectors that the data need, as far as they are not in the basis. */
lsbp_status krylov_seed(krylov *k, const model_data *data);

lsbp_status krylov_step(krylov *k);

/* True if the basis spans an invariant subspace. */
static inline bool krylov_is_complete(const krylov *k)
{
    return k->front == k->basis->count;
}

#endif

/* B, Bᵀ and Bᵀ G_Y B, one panel of test functions at a time, so that no test vector is stored. */
#ifndef KRON_OPERATOR_H
#define KRON_OPERATOR_H

#include "kron/slab.h"
#include "problem/discrete.h"

typedef struct kron kron;

/* out = G_Y in, for one panel. No two threads are the same `worker` at once. */
typedef struct {
    void (*apply)(void *context, int worker, const double *in, double *out);
    void *context;
} riesz_map;

/* One pass forms r = B trial - load + tests, and then y = G_Y r. Each part may be left out.
 * Plain test vectors hold one test function after the other. */
typedef struct {
    const double *trial;
    const dyads *load;
    const double *tests;
    riesz_map riesz;

    double *tested; /* becomes y */
    double *result; /* becomes Bᵀ y */
    double *energy; /* becomes r · y */
} kron_pass;

/* Borrows the model and the slab. */
lsbp_status kron_create(const model *m, const slab *s, kron **result);
void kron_destroy(kron **handle);

/* Collective. */
lsbp_status kron_run(const kron *b, kron_pass pass);

#endif

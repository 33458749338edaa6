/* The course of an iteration, and what PCG's coefficients say about its system. */
#ifndef SOLVER_RECORD_H
#define SOLVER_RECORD_H

#include "core/memory.h"

typedef struct {
    int64_t capacity;
    int64_t count;
    double *history;

    /* The Lanczos matrix of the latest run of PCG that took a step. */
    int64_t steps;
    double *diagonal, *beside;
    double alpha, beta; /* of the last step */
    double phi;         /* r·z over the last search direction's squared length */
} record;

/* Room for `limit` iterations. Beyond a million, only the first and the latest are kept. */
lsbp_status record_init(record *r, int64_t limit);
void record_clear(record *r);

void record_value(record *r, double value);

/* A step of the length alpha, after which r·z has changed by the factor beta. */
void record_step(record *r, bool first, double alpha, double beta);

/* True if there are Ritz values, and all are above this level. */
bool record_spectrum_above(const record *r, double level);

/* The ratio of the extreme Ritz values, and Meurant and Tichý's estimate of the error's energy
 * norm (Numer. Algorithms 82, 2019) from the last r·z. */
lsbp_status record_estimates(const record *r, double rz, double *condition, double *energy_error);

#endif

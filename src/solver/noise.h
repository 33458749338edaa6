/* What the misfit at t1 says about the data. */
#ifndef SOLVER_NOISE_H
#define SOLVER_NOISE_H

#include "solver/attempt.h"

/* 1 if the misfit is white noise, and near 0 if it is smooth. `work` is a spatial vector. */
double misfit_roughness(const discrete *d, const attempt *a, double *work);

/* The root-mean-square gap at a node between the data and where the equation takes u(t0). */
double nodal_misfit(const discrete *d, const attempt *a, double *work);

/* The part of that which is noise, as far as one attempt can tell. */
double noise_estimate(const discrete *d, const attempt *a, double *work);

/* True if a third of the data are rough by more than this, as with white noise of that size. */
bool white_noise_exceeds(const discrete *d, double size);

/* Root-mean-square misfits at the unknowns on the boundary, and at the others. */
typedef struct {
    int64_t count; /* of the fewer of the two */
    double boundary, interior;
} misfit_split;

lsbp_status misfit_by_place(const discrete *d, const attempt *a, misfit_split *split);

#endif

/* A basis of the trial functions in time that is nearly orthogonal in both L2 and H¹.
 *
 * There is one basis function for each trial node, scaled to norm 1 in L2. The transform W, from
 * their coefficients to nodal values, is a list of elementary steps on 2 n registers: the nodal
 * values, which start at zero, and then the coefficients. */
#ifndef TIME_WAVELET_H
#define TIME_WAVELET_H

#include "linalg/kernels.h"
#include "time/grid.h"

typedef struct {
    int64_t count;
    double *shifts; /* sqrt(|ψ'|² + 1 / T²) for each function ψ */
    int64_t step_count, step_capacity;
    elementary_step *steps;
} wavelets;

lsbp_status wavelets_create(const lsbp_time *grid, wavelets *result);
void wavelets_clear(wavelets *w);

#endif

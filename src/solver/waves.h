/* How the mesh treats waves that decay by a given number of e-foldings from t0 to t1. The spacing
 * and the diffusivity are read off the diagonals of K and M, where a given vector is large, so that
 * graded meshes, mixed materials and a caller's own matrices are all covered. */
#ifndef SOLVER_WAVES_H
#define SOLVER_WAVES_H

#include "solver/discrete.h"

typedef struct {
    double excess; /* the e-foldings by which the mesh overrates their decay */
    double share;  /* of all modes, those that decay within one e-folding of them */
} waves;

waves waves_in(const discrete *d, const double *x, double folds);

#endif

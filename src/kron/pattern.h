/* The ordering and symbolic factor that serve all of a model's spatial matrices. */
#ifndef KRON_PATTERN_H
#define KRON_PATTERN_H

#include "linalg/cholesky.h"
#include "problem/discrete.h"

/* For sums of K, M and, if l = 0, the parts of A. */
lsbp_status plan_for_model(const model *m, cholesky_plan **plan);

#endif

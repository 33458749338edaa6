/* The normal equations, as a caller's own Krylov loop sees them. */
#ifndef SOLVER_SYSTEM_H
#define SOLVER_SYSTEM_H

#include "solver/normal.h"
#include "solver/report.h"

#include <backpar/system.h>

struct lsbp_system {
    references references;
    lsbp_problem *problem;
    discrete discrete;
    normal_system *normal;
    findings found;
    double *in, *out; /* trial vectors, as panels */
};

static inline const layout *system_layout(const lsbp_system *system)
{
    return &system->normal->slab->layout;
}

#endif

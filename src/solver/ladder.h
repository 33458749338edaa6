/* The rule that chooses epsilon, as docs/guide.md explains it. Rung k of the ladder is the solution
 * at epsilon = 2^-k. It adds a band of modes to u(t0), which is worth having if it is larger than
 * the error that it brings along. A place on the ladder is any k, whole or not. */
#ifndef SOLVER_LADDER_H
#define SOLVER_LADDER_H

#include "solver/waves.h"

/* Sizes are norms in H. */
typedef struct {
    double departure, error; /* |u(t0) - prior|, and the paper's η */
    double roughness;        /* of the misfit: 1 for white noise, and near 0 if it is smooth */
    double nodal_misfit;     /* as noise.h has it */
    double band;             /* the change of u(t0) from the rung above */
    waves waves;             /* of that change */
} rung;

enum { MOST_RUNGS = 21, LOOK_AHEAD = 3 };

typedef struct {
    int64_t unknowns;
    double floor;  /* under epsilon |u(t0) - prior| */
    double forced; /* about what the load alone leaves at t1 */
    int count;
    rung rungs[MOST_RUNGS];
} ladder;

/* The e-foldings of decay of the modes in the middle of a rung's band. */
static inline double band_folds(int k)
{
    return fmax(0.25, (k - 0.8) * M_LN2);
}

/* The place above the floor with the least criterion; 0 if none is better than the prior. */
double ladder_best(const ladder *l);

/* What the rule minimises: the error in u(t0) that it expects, less what no epsilon avoids. */
double ladder_criterion(const ladder *l, double place);

/* True if the bands grow as they do on the way down to a mode that has decayed a long way. */
bool ladder_is_rising(const ladder *l);

/* True if further rungs are unlikely to change the best place. */
bool ladder_is_complete(const ladder *l);

/* The root-mean-square noise at a node, from the rungs below a place. */
double ladder_noise(const ladder *l, double place);

#endif

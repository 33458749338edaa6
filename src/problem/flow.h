/* How fast advection, and a negative reaction, change a solution. */
#ifndef PROBLEM_FLOW_H
#define PROBLEM_FLOW_H

#include "problem/problem.h"

/* The largest values at the cells' centroids, over a few times and that of the flow's peak. */
typedef struct {
    double peclet;
    /* The angular frequency at which the flow carries past the shortest wave that the mesh holds
     * and that diffusion damps no faster than at a given rate. */
    double frequency;
} flow;

/* `peak` is an offset from t0. */
lsbp_status flow_measure(const lsbp_problem *problem, double peak, double decay_rate, flow *result);

/* The largest -r / c, likewise, or 0. */
lsbp_status growth_measure(const lsbp_problem *problem, double *rate);

#endif

/* The steps that build a model's data. Nodal vectors are over all nodes, in the space's order. */
#ifndef PROBLEM_DATA_H
#define PROBLEM_DATA_H

#include "problem/model.h"

/* What all steps work from. */
typedef struct {
    const lsbp_problem *problem;
    const model *m;
    const lsbp_time *grid;
    data_options options;
} setting;

static inline int test_degree(const setting *s)
{
    return s->m->assembly->test->space->degree;
}

/* Writes the Dirichlet values at t0 into `start`, and adds their change from then on to `lift`. */
lsbp_status lift_dirichlet_values(const setting *s, double *start, dyads *lift);

/* Gives the unknowns of `start`, whose Dirichlet values are set, those of the default prior. */
lsbp_status find_default_prior(const setting *s, double *start);

/* Norms of a field f, and of its gap d to a finite element function. */
typedef struct {
    double size;     /* the H-norm of f */
    double spread;   /* the root-mean-square of d */
    double unfitted; /* the H-norm of what the projection leaves of d */
} projection_norms;

/* Writes the H-projection of f minus the `nodal` function on the trial unknowns. */
lsbp_status project_gap(const setting *s, snapshot f, const double *nodal, double *projection,
                        projection_norms *norms);

/* The mean of a field, weighted with the capacity. */
lsbp_status find_mean(const setting *s, snapshot f, double *mean);

/* The root-mean-square of f minus the `nodal` function on the Dirichlet part, or 0 without one. */
lsbp_status find_boundary_gap(const setting *s, snapshot f, const double *nodal, double *gap);

/* Adds f - B reference to `load`. */
lsbp_status assemble_load(const setting *s, const dyads *reference, dyads *load);

#endif

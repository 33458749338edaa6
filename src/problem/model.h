/* What the two kinds of model share, and what their data need of them. */
#ifndef PROBLEM_MODEL_H
#define PROBLEM_MODEL_H

#include "problem/problem.h"
#include "space/numbering.h"

struct model_assembly {
    numbering trial, richer; /* without spaces, for a caller's own matrices */
    const numbering *test;   /* one of the two */
    /* The columns of the Dirichlet nodes that go with test_mass, steady and each varying matrix.
     * All are NULL if there are no such nodes. */
    sparse *fixed_mass, *fixed_steady, **fixed_varying;
    int64_t varying_capacity;
    bool conserves; /* a mesh with no Dirichlet node, Robin part or reaction */
};

/* Adds factor(t) matrix to the varying terms, joining one with the same factor up to scale. */
lsbp_status model_add_varying(model *m, const profile *factor, sparse *matrix);

/* Adds a vector over the trial unknowns to one over the nodes. */
void model_add_at_unknowns(const model *m, const double *unknowns, double *nodal);

/* These fill a zeroed model that has its `assembly` and `node_count`. */
lsbp_status model_assemble(model *m, const lsbp_problem *problem, const lsbp_time *grid,
                           model_options options);
lsbp_status model_adopt_matrices(model *m, const lsbp_problem *problem, const lsbp_time *grid);

#endif

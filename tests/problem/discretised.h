/* A problem's model and data, as a solver would ask for them. */
#ifndef TESTS_PROBLEM_DISCRETISED_H
#define TESTS_PROBLEM_DISCRETISED_H

#include "problem/discrete.h"
#include "problem/samples.h"

#define DISCRETISED OWNED(discretised_clear) discretised
#define SAMPLING (1.0 / 128)

typedef struct {
    model *m;
    model_data *data; /* NULL if the problem has none */
} discretised;

static inline void discretised_clear(discretised *d)
{
    model_data_destroy(&d->data);
    model_destroy(&d->m);
}

/* Backward if the problem has final data. */
static inline lsbp_status discretise(const lsbp_problem *problem, lsbp_time *grid, int increment,
                                     discretised *d)
{
    const problem_outline outline = problem_describe(problem);
    const data_options options = {!outline.has_final_data, {0, grid->intervals}, SAMPLING};
    TRY(model_create(problem, grid, (model_options){increment, SAMPLING}, &d->m));
    if (!outline.has_final_data && !outline.has_initial_data)
        return LSBP_OK;
    return model_data_create(problem, d->m, grid, options, &d->data);
}

static inline lsbp_time *grid_for(const lsbp_problem *problem, int64_t intervals, int degree)
{
    const problem_outline outline = problem_describe(problem);
    return uniform_grid(outline.t0, outline.t1, intervals, degree);
}

/* On four intervals of degree 2. */
static inline discretised discretised_from(const lsbp_problem *problem)
{
    discretised d = {0};
    OK(discretise(problem, grid_for(problem, 4, 2), 0, &d));
    return d;
}

#endif

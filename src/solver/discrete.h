/* A problem's model and data on a time grid, kept for as long as they are valid. */
#ifndef SOLVER_DISCRETE_H
#define SOLVER_DISCRETE_H

#include "core/team.h"
#include "problem/discrete.h"

typedef struct {
    problem_outline outline; /* as it was when the rest was built */
    lsbp_time *grid;
    model *model;
    model_options built;
    model_data *data;
    data_options loaded;
} discrete;

/* Brings the grid and the model up to date, and drops the data if they are not. */
lsbp_status discrete_update_model(discrete *d, const lsbp_problem *problem, lsbp_time *grid,
                                  model_options options);

/* After that, does the same for the data. */
lsbp_status discrete_update_data(discrete *d, const lsbp_problem *problem, data_options options);

/* Collective. Refuses data that are too small to square, which no rank can tell from its slab. */
lsbp_status discrete_check_slabs(const discrete *d, const team *t);

/* About how many spatial modes decay more slowly than this, by Weyl's law; with no mesh, all. */
double discrete_modes_below(const discrete *d, double rate);

/* The same contents, with references of its own. */
discrete discrete_share(const discrete *d);
void discrete_clear(discrete *d);

#endif

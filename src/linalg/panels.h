/* Space-time vectors. Each rank holds a run of whole panels, one after the other; lanes past the
 * last column are zero. */
#ifndef LINALG_PANELS_H
#define LINALG_PANELS_H

#include "core/team.h"
#include "linalg/kernels.h"

typedef struct {
    const team *team; /* borrowed */
    int threads;
    int64_t nodes;
    int64_t all_columns;
    range columns; /* this rank's */
    int64_t panels;
} layout;

layout layout_of(const team *t, int threads, int64_t nodes, int64_t all_columns);

/* The columns of any rank, which may be none, and the rank of any column. */
range layout_columns(const layout *l, int rank);
int layout_owner(const layout *l, int64_t column);

static inline int64_t panel_length(const layout *l)
{
    return l->nodes * LANES;
}

static inline int64_t layout_length(const layout *l)
{
    return l->panels * panel_length(l);
}

static inline double layout_bytes(const layout *l)
{
    return 8 * (double)layout_length(l);
}

/* Where one of this rank's columns starts. Its entries are LANES apart. */
static inline int64_t column_start(const layout *l, int64_t column)
{
    return (column - l->columns.first) / LANES * panel_length(l) + column % LANES;
}

/* Collective. */
lsbp_status panels_dot(const layout *l, const double *x, const double *y, double *product);

/* Between a lane of a panel and a plain array. */
void column_get(int64_t nodes, const double *column, double *values);
void column_set(int64_t nodes, const double *values, double *column);
void column_add(int64_t nodes, double alpha, const double *values, double *column);

/* Between this rank's panels and a plain array that holds one column after the other. */
void panels_from_array(const layout *l, const double *array, double *x);
void panels_to_array(const layout *l, const double *x, double *array);

#endif

/* One rank's share of time.
 *
 * A rank owns a run of panels, and the intervals that start in them. The last of these may end in
 * the next rank's first panel, of which the slab keeps two ghosts: one to read, one to add to. */
#ifndef KRON_SLAB_H
#define KRON_SLAB_H

#include "linalg/halo.h"
#include "time/grid.h"

typedef struct {
    lsbp_time *grid;
    team *team;
    layout layout;
    range intervals;
    range ghosts; /* the columns beyond the rank's own that its intervals touch */
    halo *halo;
    double *ghost_in, *ghost_out;
} slab;

/* The intervals that a rank of the team owns. */
range slab_intervals(const lsbp_time *grid, const team *t, int rank);

lsbp_status slab_create(lsbp_time *grid, team *t, int threads, int64_t nodes, slab **result);
void slab_destroy(slab **handle);

/* Collective. Before reading x through slab_in(), and after adding to it through slab_out(). */
lsbp_status slab_gather(const slab *s, const double *x);
lsbp_status slab_scatter(const slab *s, double *x);

static inline const double *slab_in(const slab *s, const double *x, int64_t column)
{
    return column < s->layout.columns.end ? x + column_start(&s->layout, column)
                                          : s->ghost_in + column % LANES;
}

static inline double *slab_out(const slab *s, double *x, int64_t column)
{
    return column < s->layout.columns.end ? x + column_start(&s->layout, column)
                                          : s->ghost_out + column % LANES;
}

/* Collective. Gives every rank one column of x. */
lsbp_status slab_share_column(const slab *s, const double *x, int64_t column, double *values);

#endif

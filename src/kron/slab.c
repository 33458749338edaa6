#include "kron/slab.h"

range slab_intervals(const lsbp_time *grid, const team *t, int rank)
{
    const layout l = layout_of(t, 1, 0, time_nodes(grid));
    const range columns = layout_columns(&l, rank);
    return (range){smaller(grid->intervals, ceiling(columns.first, grid->degree)),
                   smaller(grid->intervals, ceiling(columns.end, grid->degree))};
}

static range ghosts_of(const slab *s, int rank)
{
    const range intervals = slab_intervals(s->grid, s->team, rank);
    const int64_t first = layout_columns(&s->layout, rank).end;
    return (range){first, range_size(intervals) > 0 ? intervals.end * s->grid->degree + 1 : first};
}

static void wish_for_ghosts(void *context, int rank, bool *wanted)
{
    const range ghosts = ghosts_of(context, rank);
    for (int64_t column = ghosts.first; column < ghosts.end; column++)
        wanted[column] = true;
}

lsbp_status slab_create(lsbp_time *grid, team *t, int threads, int64_t nodes, slab **result)
{
    OWNED(slab_destroy) slab *s = NULL;
    TRY(ALLOCATE(s, 1));
    s->grid = RETAIN(grid);
    s->team = RETAIN(t);
    s->layout = layout_of(t, threads, nodes, time_nodes(grid));
    s->intervals = slab_intervals(grid, t, team_rank(t));
    s->ghosts = ghosts_of(s, team_rank(t));
    TRY(halo_create(&s->layout, wish_for_ghosts, s, NULL, &s->halo));
    if (range_size(s->ghosts) > 0) {
        TRY(ALLOCATE_ALIGNED(s->ghost_in, nodes * LANES));
        TRY(ALLOCATE_ALIGNED(s->ghost_out, nodes * LANES));
    }
    *result = TAKE(s);
    return LSBP_OK;
}

void slab_destroy(slab **handle)
{
    slab *const s = TAKE(*handle);
    if (!s)
        return;
    lsbp_time_destroy(&s->grid);
    team_destroy(&s->team);
    halo_destroy(&s->halo);
    free(s->ghost_in);
    free(s->ghost_out);
    free(s);
}

/* The ghosts fit in a panel, so their exchange has one round. */
lsbp_status slab_gather(const slab *s, const double *x)
{
    const int64_t n = s->layout.nodes;
    TRY(halo_gather(s->halo, 0, x));
    for (int64_t lane = 0; lane < range_size(s->ghosts); lane++)
        column_set(n, halo_ghosts(s->halo) + lane * n, s->ghost_in + lane);
    return LSBP_OK;
}

lsbp_status slab_scatter(const slab *s, double *x)
{
    const int64_t n = s->layout.nodes;
    for (int64_t lane = 0; lane < range_size(s->ghosts); lane++)
        column_get(n, s->ghost_out + lane, halo_ghosts(s->halo) + lane * n);
    if (s->ghost_out)
        CLEAR(s->ghost_out, n * LANES);
    return halo_scatter(s->halo, 0, x);
}

lsbp_status slab_share_column(const slab *s, const double *x, int64_t column, double *values)
{
    if (range_has(s->layout.columns, column))
        column_get(s->layout.nodes, slab_in(s, x, column), values);
    else
        CLEAR(values, s->layout.nodes);
    return team_sum(s->team, s->layout.nodes, values);
}

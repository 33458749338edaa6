/* Adaptive cross approximation: f(t, x) ≈ Σ w_j(t) f(t_j, x), to near rounding level.
 *
 * The spatial factors are the field itself at a few times, so nothing as large as the mesh is
 * stored. At full rank, each w_j is 1 at t_j and 0 at all other times. */
#ifndef PROBLEM_CROSS_H
#define PROBLEM_CROSS_H

#include "problem/timeline.h"

typedef struct {
    int64_t time;   /* the index of t_j */
    int32_t piece;  /* where the field showed that it needs this term */
    profile weight; /* w_j */
} cross;

typedef struct {
    int64_t count, capacity;
    cross *items;
} crosses;

/* At each time, checks at least the `share` of the sites, and each site at several times. The time
 * of `f` is ignored. `result` starts zeroed, and must be cleared after a failure too. */
lsbp_status cross_approximate(snapshot f, const sites *where, const timeline *times, double share,
                              crosses *result);
void crosses_clear(crosses *list);

/* One of `groups` disjoint samples of the pieces, each spread over all of them, as batch_select()
 * takes it. Returns its size, at most the count of pieces over `groups`, rounded up. */
int64_t sample_pieces(const patch *pieces, int64_t group, int64_t groups, int32_t *members);

#endif

/* For each node, the cells or facets that have it. */
#ifndef SPACE_INCIDENCE_H
#define SPACE_INCIDENCE_H

#include "core/memory.h"

typedef struct {
    int64_t *start;  /* node i has the entries start[i] to start[i + 1] - 1 */
    int32_t *pieces; /* rising for each node */
} incidence;

/* Inverts a table of `width` nodes for each piece. Nodes from `node_count` on are left out.
 * `around` starts zeroed, and must be cleared after a failure too. */
lsbp_status incidence_init(incidence *around, int64_t piece_count, int width, const int32_t *nodes,
                           int64_t node_count);
void incidence_clear(incidence *around);

#endif

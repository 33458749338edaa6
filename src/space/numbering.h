/* The order in which the solvers keep a space's nodes. */
#ifndef SPACE_NUMBERING_H
#define SPACE_NUMBERING_H

#include "space/space.h"

/* The unknowns come first, with neighbours close together, and the fixed nodes last. */
typedef struct {
    lsbp_space *space; /* a reference */
    int64_t unknown_count;
    int32_t *number_of; /* each node's number */
    int32_t *node_of;   /* each number's node */
    double *points;     /* the coordinates of all nodes, by number */
    bool *fixed_facets; /* for each boundary facet, whether its nodes are fixed */
} numbering;

/* `fixed_facets` has a flag for each boundary facet; NULL fixes none. `order` starts zeroed, and
 * must be cleared after a failure too. */
lsbp_status numbering_init(numbering *order, lsbp_space *space, const bool *fixed_facets);
void numbering_clear(numbering *order);

#endif

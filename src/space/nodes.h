/* Giving the cells that share an edge or a face the same nodes on it. */
#ifndef SPACE_NODES_H
#define SPACE_NODES_H

#include "space/space.h"

/* Sets cell_nodes and node_count of a space of degree 2 or more that has its mesh and element. */
lsbp_status space_connect_nodes(lsbp_space *space);

#endif

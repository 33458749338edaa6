/* Continuous Lagrange spaces: which nodes each cell and boundary facet has. */
#ifndef SPACE_SPACE_H
#define SPACE_SPACE_H

#include "mesh/locate.h"
#include "space/lagrange.h"

#include <backpar/space.h>

struct lsbp_space {
    references references;
    lsbp_mesh *mesh;
    int degree;
    int64_t node_count;
    lagrange_element element, facet_element;
    int32_t *cell_nodes; /* element.count for each cell; at degree 1, the mesh's own cells */
    /* For each face, the element's node that is each node of the facet element. */
    uint8_t face_nodes[MAX_CORNERS][MAX_ELEMENT_NODES];
};

/* Like lsbp_space_create(), up to MAX_ELEMENT_DEGREE. */
lsbp_status space_create(lsbp_mesh *mesh, int degree, lsbp_space **result);

static inline const int32_t *space_cell_nodes(const lsbp_space *space, int64_t cell)
{
    return space->cell_nodes + cell * space->element.count;
}

/* Writes the facet_element.count nodes of the boundary facet with this index. */
void space_facet_nodes(const lsbp_space *space, int64_t index, int32_t *nodes);

/* Writes the coordinates of each node, at its number, or in order if `number_of` is NULL. */
void space_node_points(const lsbp_space *space, const int32_t *number_of, double *points);

/* Writes the `components` values, at a place in the mesh, of the function that has as many at each
 * node. */
void space_evaluate(const lsbp_space *space, int components, const double *nodal,
                    const location *place, double *values);

#endif

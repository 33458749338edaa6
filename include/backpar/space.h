/** @file
 *  Continuous Lagrange finite elements in space. */
#ifndef BACKPAR_SPACE_H
#define BACKPAR_SPACE_H

#include <backpar/mesh.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The continuous piecewise polynomials of one degree on a mesh. */
typedef struct lsbp_space lsbp_space;

/** The space of degree 1 to ::LSBP_MAX_SPACE_DEGREE.
 *
 *  Nodes are equispaced in each cell and include the boundary's. The first ones are the mesh's
 *  vertices, in the mesh's order. */
LSBP_API lsbp_status lsbp_space_create(lsbp_mesh *mesh, int degree, lsbp_space **space);

/** Gives up this reference. */
LSBP_API void lsbp_space_destroy(lsbp_space **space);

/** The polynomial degree. */
LSBP_API int lsbp_space_degree(const lsbp_space *space);

/** The number of nodes. */
LSBP_API int64_t lsbp_space_node_count(const lsbp_space *space);

/** Writes the coordinates of the nodes. */
LSBP_API lsbp_status lsbp_space_get_nodes(const lsbp_space *space, int64_t node_count,
                                          double *points);

/** Hands out a new reference to the space's mesh. */
LSBP_API lsbp_status lsbp_space_get_mesh(const lsbp_space *space, lsbp_mesh **mesh);

#ifdef __cplusplus
}
#endif

#endif

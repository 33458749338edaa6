/* The steps that make a mesh with no parent. */
#ifndef MESH_ROOT_H
#define MESH_ROOT_H

#include "mesh/mesh.h"

static inline lsbp_status mesh_check_dim(int dim)
{
    REQUIRE(dim >= 1 && dim <= MAX_DIM, LSBP_ERROR_ARGUMENT,
            "the dimension of a mesh must be 1, 2 or 3, but is %d", dim);
    return LSBP_OK;
}

/* A mesh whose vertices and cells the caller fills in. */
lsbp_status mesh_allocate(int dim, int64_t vertex_count, int64_t cell_count, lsbp_mesh **result);

/* Checks the cells, sorts the corners of each, and finds the measure and the boundary. */
lsbp_status mesh_complete(lsbp_mesh *mesh);

/* Finds the sides that one cell alone has, and refuses cells that do not fit together. Corners are
 * in rising order, and `positive` has the orientation that this gives each cell. */
lsbp_status mesh_find_boundary(lsbp_mesh *mesh, const bool *positive);

#endif

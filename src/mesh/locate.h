/* Finding the cell that holds a point. Several threads may search at once. */
#ifndef MESH_LOCATE_H
#define MESH_LOCATE_H

#include "mesh/mesh.h"

typedef enum {
    REACH_INSIDE, /* a point may lie outside the mesh by rounding only */
    REACH_NEARBY  /* or by about a cell, and then moves onto the nearest cell */
} reach;

typedef struct {
    int64_t cell; /* -1 for a point that is out of reach, or not finite */
    double barycentric[MAX_CORNERS];
} location;

/* Fails only for lack of memory. It is fastest when each point is close to the one before. */
lsbp_status mesh_locate(const lsbp_mesh *mesh, reach how_far, int64_t count, const double *points,
                        location *found);

void locator_free(struct locator *tree);

#endif

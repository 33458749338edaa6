/* The geometry of one cell or facet. */
#ifndef MESH_SIMPLEX_H
#define MESH_SIMPLEX_H

#include "mesh/mesh.h"

typedef struct {
    double measure;
    double gradient[MAX_CORNERS][MAX_DIM]; /* of each barycentric coordinate */
} cell_frame;

void mesh_cell_frame(const lsbp_mesh *mesh, int64_t cell, cell_frame *frame);

/* The measure of the simplex of dimension `dim` with these dim + 1 vertices. A point has 1. */
double simplex_measure(const lsbp_mesh *mesh, int dim, const int32_t *corners);

/* The length of a cell's longest edge. */
double mesh_cell_diameter(const lsbp_mesh *mesh, int64_t cell);

/* Writes the point with these dim + 1 barycentric coordinates. */
void simplex_point(const lsbp_mesh *mesh, int dim, const int32_t *corners,
                   const double *barycentric, double *point);

#endif

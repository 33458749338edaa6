/* The geometry of one cell or facet. */
#ifndef MESH_SIMPLEX_H
#define MESH_SIMPLEX_H

#include "core/numbers.h"
#include "mesh/mesh.h"

/* Between these lengths, a product of three stays well within the range of a double. */
#define SHORTEST_LENGTH 1e-60
#define LONGEST_LENGTH 1e60

/* Lengths below this share of a coordinate are lost to its rounding. */
#define COORDINATE_ROUNDING (16 * DBL_EPSILON)

typedef struct {
    double measure;
    bool positive;                         /* the corners are in right-handed order */
    double gradient[MAX_CORNERS][MAX_DIM]; /* of each barycentric coordinate */
} cell_frame;

void mesh_cell_frame(const lsbp_mesh *mesh, int64_t cell, cell_frame *frame);

/* Writes the barycentric coordinates, in a cell, of any point. */
void mesh_barycentric(const lsbp_mesh *mesh, int64_t cell, const double *point,
                      double barycentric[MAX_CORNERS]);

/* The distance from a point to a cell, and the barycentric coordinates of its nearest point. */
double mesh_cell_distance(const lsbp_mesh *mesh, int64_t cell, const double *point,
                          double barycentric[MAX_CORNERS]);

/* The measure of the simplex of dimension `dim` with these dim + 1 vertices. A point has 1. */
double simplex_measure(const lsbp_mesh *mesh, int dim, const int32_t *corners);

/* The length of a cell's longest edge. */
double mesh_cell_diameter(const lsbp_mesh *mesh, int64_t cell);

/* Writes the point with these dim + 1 barycentric coordinates. */
void simplex_point(const lsbp_mesh *mesh, int dim, const int32_t *corners,
                   const double *barycentric, double *point);

typedef struct {
    char text[64];
} vertex_list;

/* A few vertices, as "3, 5, 8", for a message. */
vertex_list list_vertices(int count, const int32_t *vertices);

/* Sorts a few vertices by their numbers. */
static inline void sort_vertices(int count, int32_t *vertices)
{
    for (int k = 1; k < count; k++)
        for (int j = k; j > 0 && vertices[j - 1] > vertices[j]; j--) {
            const int32_t moved = vertices[j];
            vertices[j] = vertices[j - 1];
            vertices[j - 1] = moved;
        }
}

#endif

/* Conforming meshes of simplices, with their boundary, tags and ancestry. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "core/memory.h"

#include <backpar/mesh.h>

enum { MAX_DIM = 3, MAX_CORNERS = MAX_DIM + 1 };

/* The side of a cell that lies opposite its corner `face`. */
typedef struct {
    int32_t cell, face;
} facet;

typedef struct {
    int tag;
    char *name; /* NULL if it has none */
    int64_t count, capacity;
    int32_t *members; /* rising indices of cells, or of boundary facets */
} tag_set;

typedef struct {
    int64_t count, capacity;
    tag_set *sets; /* by rising tag */
} tag_list;

/* Where a vertex came from. Those of the root mesh have generation 0 and no parents. */
typedef struct {
    int32_t parents[2]; /* the ends of the edge that it halves; both have lower numbers */
    int32_t generation; /* above that of either parent */
} ancestry;

struct lsbp_mesh {
    references references;
    int dim;
    int64_t vertex_count, cell_count, facet_count;
    double *vertices;
    int32_t *cells; /* dim + 1 corners each, in either orientation */
    facet *facets;  /* of the boundary */
    double measure;
    tag_list tags[2]; /* by lsbp_tag_kind */

    uint16_t *depth;    /* how often each cell's root was bisected to give it */
    ancestry *ancestry; /* of each vertex; NULL unless the mesh came from refinement */

    struct facet_key *facet_keys;      /* built when facets are first tagged */
    atomic_bool in_use;                /* the tags can no longer change */
    _Atomic(struct locator *) locator; /* built by the first search */
};

static inline const int32_t *mesh_cell(const lsbp_mesh *mesh, int64_t cell)
{
    return mesh->cells + cell * (mesh->dim + 1);
}

static inline const double *mesh_vertex(const lsbp_mesh *mesh, int64_t vertex)
{
    return mesh->vertices + vertex * mesh->dim;
}

/* Writes the `dim` vertices of a side, in the order that they have in its cell. */
static inline void mesh_facet_vertices(const lsbp_mesh *mesh, facet side, int32_t *vertices)
{
    for (int k = 0; k < mesh->dim; k++)
        vertices[k] = mesh_cell(mesh, side.cell)[k + (k >= side.face)];
}

/* Refuses counts that are past the limits, or too large for the memory. */
lsbp_status mesh_require_room(double vertex_count, double cell_count);

/* Refuses the length of a caller's list of `what` if it is negative or past the limit. */
lsbp_status mesh_check_count(const char *what, int64_t count);

/* Refuses an entry of a caller's list of cells that is not a cell. */
lsbp_status mesh_check_cell(const lsbp_mesh *mesh, int64_t entry, int64_t cell);

/* The lowest and highest value of each coordinate. */
void mesh_bounds(const lsbp_mesh *mesh, double lower[MAX_DIM], double upper[MAX_DIM]);

/* The members of a tag. The message of a failure lists the known tags. */
lsbp_status mesh_find_set(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag, const tag_set **set);

/* Like lsbp_mesh_tag_facets(), but passes over what is not a facet of the boundary. If nothing is
 * left, no tag is made. */
lsbp_status mesh_tag_facets_on_boundary(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                        const int64_t *facets);

#endif

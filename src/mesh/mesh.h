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
    int64_t count;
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
    facet *facets;  /* of the boundary, by rising cell */
    double measure;
    tag_list tags[2]; /* by lsbp_tag_kind */

    /* A cell is next cut between its corners 0 and `cut`, and has been cut `depth` times since the
     * root mesh. NULL for a root mesh whose corners have yet to be put in order. */
    struct lineage *lineage;
    ancestry *ancestry; /* of each vertex; NULL unless the mesh came from refinement */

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

/* The members of a tag. The message of a failure lists the known tags. */
lsbp_status mesh_find_set(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag, const tag_set **set);

/* Like lsbp_mesh_tag_facets(), but passes over what is not a facet of the boundary. If nothing is
 * left, no tag is made. */
lsbp_status mesh_tag_facets_on_boundary(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                        const int64_t *facets);

#endif

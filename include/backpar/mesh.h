/** @file
 *  Conforming meshes of intervals, triangles or tetrahedra, with tagged regions and boundaries. */
#ifndef BACKPAR_MESH_H
#define BACKPAR_MESH_H

#include <backpar/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A mesh. Only its tags can change, and only until it is refined or a space is made on it. */
typedef struct lsbp_mesh lsbp_mesh;

/** What a tag marks. The two kinds are numbered independently. */
typedef enum {
    LSBP_TAG_REGION = 0,  /**< A set of cells. */
    LSBP_TAG_BOUNDARY = 1 /**< A set of boundary facets. */
} lsbp_tag_kind;

/** The box between two corners, as 2 intervals, 4 triangles or 12 tetrahedra.
 *
 *  NULL corners give the unit box. Its sides are tagged 1 (low x, "left"), 2 (high x, "right"),
 *  3 (low y, "bottom"), 4 (high y, "top"), 5 (low z, "back") and 6 (high z, "front"). */
LSBP_API lsbp_status lsbp_mesh_create_box(int dim, const double *lower, const double *upper,
                                          lsbp_mesh **mesh);

/** The box with `counts[i]` >= 2 equispaced vertices along axis i, numbered with x fastest.
 *
 *  Each square or cube is cut along its rising diagonal. Corners and tags are those of
 *  lsbp_mesh_create_box(). */
LSBP_API lsbp_status lsbp_mesh_create_grid(int dim, const int64_t *counts, const double *lower,
                                           const double *upper, lsbp_mesh **mesh);

/** A mesh from `dim` coordinates for each vertex and `dim + 1` vertices for each cell.
 *
 *  Cells may have either orientation. Vertices and cells keep the caller's order. */
LSBP_API lsbp_status lsbp_mesh_create(int dim, int64_t vertex_count, const double *vertices,
                                      int64_t cell_count, const int64_t *cells, lsbp_mesh **mesh);

/** Bisects every cell `bisections` times by newest-vertex bisection; `dim` of them halve the
 *  mesh size. Further cells are cut where a vertex would otherwise hang.
 *
 *  The coarse vertices come first in the fine mesh, which inherits the tags and remembers its
 *  hierarchy for multigrid. */
LSBP_API lsbp_status lsbp_mesh_refine(lsbp_mesh *coarse, int bisections, lsbp_mesh **fine);

/** Like lsbp_mesh_refine(), but bisects the `count` listed cells once, and as few others as keep
 *  the mesh conforming. */
LSBP_API lsbp_status lsbp_mesh_refine_cells(lsbp_mesh *coarse, int64_t count, const int64_t *cells,
                                            lsbp_mesh **fine);

/** Gives up this reference. */
LSBP_API void lsbp_mesh_destroy(lsbp_mesh **mesh);

/** 1, 2 or 3. */
LSBP_API int lsbp_mesh_dim(const lsbp_mesh *mesh);

/** The number of vertices. */
LSBP_API int64_t lsbp_mesh_vertex_count(const lsbp_mesh *mesh);

/** The number of cells. */
LSBP_API int64_t lsbp_mesh_cell_count(const lsbp_mesh *mesh);

/** The total length, area or volume. */
LSBP_API double lsbp_mesh_measure(const lsbp_mesh *mesh);

/** Writes `dim` coordinates for each vertex. */
LSBP_API lsbp_status lsbp_mesh_get_vertices(const lsbp_mesh *mesh, int64_t vertex_count,
                                            double *vertices);

/** Writes `dim + 1` vertices for each cell, in no particular orientation. */
LSBP_API lsbp_status lsbp_mesh_get_cells(const lsbp_mesh *mesh, int64_t cell_count, int64_t *cells);

/** Writes the cell that holds each point, or -1 for a point outside the mesh. */
LSBP_API lsbp_status lsbp_mesh_locate(const lsbp_mesh *mesh, int64_t count, const double *points,
                                      int64_t *cells);

/** Adds cells to the region `tag` >= 0. A cell may be in several regions. `name` may be NULL. */
LSBP_API lsbp_status lsbp_mesh_tag_cells(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                         const int64_t *cells);

/** Adds boundary facets, each given by its `dim` vertices in any order, to the boundary part
 *  `tag` >= 0. A facet may be in several parts. `name` may be NULL. */
LSBP_API lsbp_status lsbp_mesh_tag_facets(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                          const int64_t *facets);

/** The number of tags of one kind. */
LSBP_API int64_t lsbp_mesh_tag_count(const lsbp_mesh *mesh, lsbp_tag_kind kind);

/** Writes the tags of one kind, in rising order. */
LSBP_API lsbp_status lsbp_mesh_get_tags(const lsbp_mesh *mesh, lsbp_tag_kind kind,
                                        int64_t tag_count, int *tags);

/** A tag's name, or "" if it has none. The text belongs to the mesh. */
LSBP_API const char *lsbp_mesh_tag_name(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag);

/** The number of cells or facets that carry a tag. */
LSBP_API int64_t lsbp_mesh_tag_size(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag);

/** Finds the tag with this name. The message of a failure lists the known ones. */
LSBP_API lsbp_status lsbp_mesh_find_tag(const lsbp_mesh *mesh, lsbp_tag_kind kind, const char *name,
                                        int *tag);

#ifdef __cplusplus
}
#endif

#endif

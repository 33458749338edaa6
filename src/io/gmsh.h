/* A Gmsh file: first as it is listed, then as a mesh with views. */
#ifndef IO_GMSH_H
#define IO_GMSH_H

#include "io/lookup.h"
#include "io/scanner.h"
#include "mesh/mesh.h"

#include <backpar/io.h>

typedef struct {
    int64_t number;
    double point[MAX_DIM];
} gmsh_node;

/* The simplices first to end - 1 belong to a physical group. */
typedef struct {
    int tag;
    int64_t first, end;
} group_run;

/* The elements of one dimension. */
typedef struct {
    int64_t count, capacity;
    int32_t *corners; /* of the simplices, as places in the list of nodes */
    int64_t run_count, run_capacity;
    group_run *runs;
    const char *other_shape; /* of the first element that is no simplex, or NULL */
    const char *other_item;  /* where that is in the file */
} element_list;

/* One $NodeData section: a time step of a view, or one partition's share of it. */
typedef struct {
    int64_t view, step, line;
    int components;
    int64_t count;
    int64_t *numbers;
    double *values;
} node_data;

typedef struct {
    int64_t count, capacity;
    char **names;
    lookup by_name;
    int64_t section_count, section_capacity;
    node_data *sections;
} view_list;

typedef struct {
    scanner in;
    bool legacy, binary; /* format 2, not 4.1 */

    int64_t node_count, node_capacity;
    gmsh_node *nodes;
    lookup node_by_number;
    element_list elements[MAX_DIM + 1];

    int64_t name_count, name_capacity;
    span *names;
    lookup name_by_group;

    /* For each entity, the number of its physical groups and then their tags. */
    int64_t group_count, group_capacity;
    int *groups;
    lookup groups_by_entity;

    view_list views;
    int64_t lines;       /* that end before `counted` */
    const char *counted; /* which only moves forward */
} gmsh_listing;

struct lsbp_gmsh {
    references references;
    char *path;
    lsbp_mesh *mesh;
    int64_t *numbers; /* the file's, for each vertex; rising */
    char axes[MAX_DIM + 1];
    view_list views;
};

/* Groups and entities are numbered anew in each dimension. */
static inline uint64_t gmsh_key(int64_t dim, int64_t tag)
{
    return (uint64_t)tag * (MAX_DIM + 1) + (uint64_t)dim;
}

/* Like lsbp_gmsh_read(), from memory. The views are skipped unless they are `wanted`. */
lsbp_status gmsh_parse(source *file, const lsbp_gmsh *base, bool wanted, lsbp_gmsh **result);

/* Each of these reads a section's content. */
lsbp_status gmsh_read_names(gmsh_listing *list);
lsbp_status gmsh_read_entities(gmsh_listing *list, bool partitioned);
lsbp_status gmsh_read_nodes(gmsh_listing *list, bool parametric);
lsbp_status gmsh_read_elements(gmsh_listing *list);
lsbp_status gmsh_read_node_data(gmsh_listing *list);

/* Reads a dimension, or a physical group's tag, whose sign only gives an orientation. */
int gmsh_scan_dim(scanner *in);
int gmsh_scan_group(scanner *in);

/* Makes the mesh, with its numbers and axes. */
lsbp_status gmsh_build_mesh(gmsh_listing *list, lsbp_gmsh *gmsh);

void views_clear(view_list *views);

#endif

/* From the lists of a Gmsh file to a mesh. */
#include "io/gmsh.h"

#include "core/numbers.h"
#include "io/axes.h"
#include "mesh/root.h"
#include "mesh/simplex.h"

typedef struct {
    gmsh_listing *list;
    int dim;
    int64_t vertex_count, cell_count;
    int32_t *vertex_of; /* each node; -1 if no cell uses it */
    int32_t *cell_of;   /* each simplex that the file lists */
    gmsh_node *used;    /* the node that each vertex is */
} builder;

static void builder_clear(builder *b)
{
    free(b->vertex_of);
    free(b->cell_of);
    free(b->used);
}

static lsbp_status find_dim(gmsh_listing *list, int *dim)
{
    scanner *const in = &list->in;
    *dim = MAX_DIM;
    while (*dim > 0 && !list->elements[*dim].count && !list->elements[*dim].other_shape)
        --*dim;
    EXPECT(in, list->node_count > 0 || list->views.count == 0,
           "the file holds views but no mesh: read it together with the file of its mesh");
    EXPECT(in, *dim > 0,
           "the file holds no lines, triangles or tetrahedra: mesh the geometry with gmsh -1, -2 "
           "or -3");
    const element_list *const cells = &list->elements[*dim];
    in->item = cells->other_item;
    EXPECT(in, !cells->other_shape,
           "the mesh has %s, but its cells must be simplices: mesh it again with %s, without "
           "Recombine",
           cells->other_shape, *dim == 2 ? "triangles" : "tetrahedra");
    return in->status;
}

/* Format 2 lists a cell once for each of its groups. The distinct ones move to the front. */
static lsbp_status merge_repeats(builder *b)
{
    enum { AHEAD = 16 };
    element_list *const cells = &b->list->elements[b->dim];
    const int corners = b->dim + 1;
    const size_t size = (size_t)corners * sizeof *cells->corners;
    OWNED(lookup_clear) lookup seen = {0};
    TRY(lookup_reserve(&seen, cells->count));
    TRY(ALLOCATE(b->cell_of, cells->count));
    for (int64_t e = 0; e < cells->count; e++)
        sort_vertices(corners, cells->corners + e * corners);
    for (int64_t e = 0; e < cells->count; e++) {
        if (e + AHEAD < cells->count)
            lookup_expect(&seen, lookup_key(cells->corners + (e + AHEAD) * corners, size));
        int32_t *const own = cells->corners + b->cell_count * corners;
        memmove(own, cells->corners + e * corners, size);
        uint64_t key = lookup_key(own, size);
        int64_t cell = 0;
        do {
            cell = b->cell_count;
            TRY(lookup_add(&seen, key++, &cell));
        } while (memcmp(cells->corners + cell * corners, own, size) != 0);
        b->cell_of[e] = (int32_t)cell;
        b->cell_count += cell == b->cell_count;
    }
    return LSBP_OK;
}

static int compare_nodes(const void *a, const void *b)
{
    const int64_t i = ((const gmsh_node *)a)->number;
    const int64_t j = ((const gmsh_node *)b)->number;
    return (i > j) - (i < j);
}

static lsbp_status number_vertices(builder *b)
{
    const gmsh_listing *const list = b->list;
    TRY(ALLOCATE(b->vertex_of, list->node_count));
    TRY(ALLOCATE(b->used, list->node_count));
    for (int64_t k = 0; k < b->cell_count * (b->dim + 1); k++)
        b->vertex_of[list->elements[b->dim].corners[k]] = 1;
    bool rising = true;
    for (int64_t n = 0; n < list->node_count; n++) {
        if (b->vertex_of[n])
            b->used[b->vertex_count++] = list->nodes[n];
        b->vertex_of[n] = -1;
        rising &= n == 0 || list->nodes[n - 1].number < list->nodes[n].number;
    }
    if (!rising)
        qsort(b->used, (size_t)b->vertex_count, sizeof *b->used, compare_nodes);
    for (int32_t v = 0; v < b->vertex_count; v++)
        b->vertex_of[lookup_find(&list->node_by_number, (uint64_t)b->used[v].number)] = v;
    return LSBP_OK;
}

static lsbp_status choose_axes(const builder *b, char *axes)
{
    double lower[MAX_DIM];
    double upper[MAX_DIM];
    for (int j = 0; j < MAX_DIM; j++) {
        lower[j] = upper[j] = b->used[0].point[j];
        for (int64_t v = 1; v < b->vertex_count; v++) {
            lower[j] = fmin(lower[j], b->used[v].point[j]);
            upper[j] = fmax(upper[j], b->used[v].point[j]);
        }
    }
    REQUIRE(keep_varying_axes(MAX_DIM, lower, upper, b->dim, axes), LSBP_ERROR_FORMAT,
            "%.400s: the cells form a %s in space, spanning %g in x, %g in y and %g in z. Only a "
            "flat mesh along the axes will do. If this is the boundary of the domain, give that a "
            "Physical %s and mesh it with gmsh -%d",
            b->list->in.file->path,
            b->dim == 1 ? "curve or slanted line" : "curved or tilted surface", upper[0] - lower[0],
            upper[1] - lower[1], upper[2] - lower[2], b->dim == 1 ? "Surface" : "Volume",
            b->dim + 1);
    return LSBP_OK;
}

static lsbp_status make_mesh(const builder *b, lsbp_gmsh *gmsh)
{
    TRY(mesh_require_room((double)b->vertex_count, (double)b->cell_count));
    TRY(mesh_allocate(b->dim, b->vertex_count, b->cell_count, &gmsh->mesh));
    TRY(ALLOCATE(gmsh->numbers, b->vertex_count));
    for (int64_t v = 0; v < b->vertex_count; v++) {
        gmsh->numbers[v] = b->used[v].number;
        for (int j = 0; j < b->dim; j++)
            gmsh->mesh->vertices[v * b->dim + j] = b->used[v].point[gmsh->axes[j] - 'x'];
    }
    for (int64_t k = 0; k < b->cell_count * (b->dim + 1); k++)
        gmsh->mesh->cells[k] = b->vertex_of[b->list->elements[b->dim].corners[k]];
    const lsbp_status status = mesh_complete(gmsh->mesh);
    REQUIRE(status == LSBP_OK || status == LSBP_ERROR_MEMORY,
            status == LSBP_ERROR_LIMIT ? status : LSBP_ERROR_FORMAT,
            "%.400s: %s (cells count from 0 as listed, and vertices by rising node number)",
            gmsh->path, lsbp_last_error());
    return status;
}

/* Writes a listed simplex as a cell, or as a facet's vertices. False if it is off the mesh. */
static bool write_member(const builder *b, int dim, int64_t element, int64_t *member)
{
    if (dim == b->dim) {
        *member = b->cell_of[element];
        return true;
    }
    for (int k = 0; k <= dim; k++) {
        member[k] = b->vertex_of[b->list->elements[dim].corners[element * (dim + 1) + k]];
        if (member[k] < 0)
            return false;
    }
    return true;
}

static lsbp_status tag_group(const builder *b, int dim, const group_run *first,
                             const group_run *end, lsbp_mesh *mesh)
{
    const int width = dim == b->dim ? 1 : b->dim;
    SCOPED int64_t *members = NULL;
    int64_t count = 0;
    int64_t capacity = 0;
    for (const group_run *run = first; run < end; run++) {
        TRY(RESERVE(members, capacity, (count + run->end - run->first) * width));
        for (int64_t e = run->first; e < run->end; e++)
            count += write_member(b, dim, e, members + count * width);
    }
    SCOPED char *name = NULL;
    const int64_t named = lookup_find(&b->list->name_by_group, gmsh_key(dim, first->tag));
    if (named >= 0)
        TRY(span_copy(b->list->names[named], &name));
    return dim == b->dim ? lsbp_mesh_tag_cells(mesh, first->tag, name, count, members)
                         : mesh_tag_facets_on_boundary(mesh, first->tag, name, count, members);
}

static int compare_runs(const void *a, const void *b)
{
    const group_run *const r = a;
    const group_run *const s = b;
    return r->tag != s->tag ? r->tag - s->tag : (r->first > s->first) - (r->first < s->first);
}

static lsbp_status tag_groups(const builder *b, int dim, lsbp_mesh *mesh)
{
    const element_list *const own = &b->list->elements[dim];
    if (own->run_count > 0)
        qsort(own->runs, (size_t)own->run_count, sizeof *own->runs, compare_runs);
    for (int64_t first = 0, end = 0; first < own->run_count; first = end) {
        while (end < own->run_count && own->runs[end].tag == own->runs[first].tag)
            end++;
        TRY(tag_group(b, dim, own->runs + first, own->runs + end, mesh));
    }
    return LSBP_OK;
}

lsbp_status gmsh_build_mesh(gmsh_listing *list, lsbp_gmsh *gmsh)
{
    OWNED(builder_clear) builder b = {.list = list};
    TRY(find_dim(list, &b.dim));
    TRY(merge_repeats(&b));
    TRY(number_vertices(&b));
    TRY(choose_axes(&b, gmsh->axes));
    TRY(make_mesh(&b, gmsh));
    TRY(tag_groups(&b, b.dim, gmsh->mesh));
    return tag_groups(&b, b.dim - 1, gmsh->mesh);
}

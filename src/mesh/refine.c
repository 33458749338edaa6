/* Maubach's form of newest-vertex bisection (SIAM J. Sci. Comput. 16, 1995).
 *
 * A cell (x0 ... xd) with tag k is cut at the midpoint z of x0 and xk, into
 * (x0 ... xk-1, z, xk+1 ... xd) and (x1 ... xk, z, xk+1 ... xd). The tag falls from d to 1 and
 * starts again. Root cells have their corners in rising order, so every d-th uniform generation is
 * conforming, and cutting the cells on which a vertex hangs comes to an end. */
#include "mesh/simplex.h"
#include "mesh/tags.h"

/* The edges that were cut are found from their higher end, through a list of their midpoints.
 * Vertex 0 is no midpoint, and ends a list. */
typedef struct {
    int32_t first; /* of this vertex's list */
    int32_t next;  /* in the list that this vertex is in */
} midpoint_link;

typedef struct {
    lsbp_mesh *mesh;
    midpoint_link *links;
    int64_t coordinate_capacity, ancestry_capacity, link_capacity;
    bool *marked; /* the cells to cut next */
} refinement;

static void refinement_clear(refinement *r)
{
    lsbp_mesh_destroy(&r->mesh);
    free(r->links);
    free(r->marked);
}

/* Starts from a copy of the coarse mesh, with no cell marked. */
static lsbp_status refinement_init(refinement *r, const lsbp_mesh *coarse)
{
    TRY(ALLOCATE(r->mesh, 1));
    lsbp_mesh *const mesh = r->mesh;
    mesh->dim = coarse->dim;
    mesh->measure = coarse->measure;
    mesh->vertex_count = r->ancestry_capacity = r->link_capacity = coarse->vertex_count;
    mesh->cell_count = coarse->cell_count;
    mesh->facet_count = coarse->facet_count;
    r->coordinate_capacity = mesh->vertex_count * mesh->dim;
    TRY(DUPLICATE(mesh->vertices, coarse->vertices, r->coordinate_capacity));
    TRY(DUPLICATE(mesh->cells, coarse->cells, mesh->cell_count * (mesh->dim + 1)));
    TRY(DUPLICATE(mesh->depth, coarse->depth, mesh->cell_count));
    TRY(DUPLICATE(mesh->facets, coarse->facets, mesh->facet_count));
    TRY(ALLOCATE(mesh->ancestry, mesh->vertex_count));
    if (coarse->ancestry)
        COPY(mesh->ancestry, coarse->ancestry, mesh->vertex_count);
    TRY(tags_copy(&coarse->tags[LSBP_TAG_REGION], &mesh->tags[LSBP_TAG_REGION]));
    TRY(tags_copy(&coarse->tags[LSBP_TAG_BOUNDARY], &mesh->tags[LSBP_TAG_BOUNDARY]));
    TRY(ALLOCATE(r->links, mesh->vertex_count));
    return ALLOCATE(r->marked, mesh->cell_count);
}

static int cell_tag(const lsbp_mesh *mesh, int64_t cell)
{
    return mesh->dim - mesh->depth[cell] % mesh->dim;
}

/* The midpoint of an edge, or 0 if it has not been cut. */
static inline int32_t find_midpoint(const refinement *r, int32_t a, int32_t b)
{
    const int32_t low = a < b ? a : b;
    int32_t z = r->links[a < b ? b : a].first;
    while (z && r->mesh->ancestry[z].parents[0] != low)
        z = r->links[z].next;
    return z;
}

static lsbp_status add_midpoint(refinement *r, int32_t low, int32_t high, int32_t generation)
{
    lsbp_mesh *const mesh = r->mesh;
    const int64_t z = mesh->vertex_count;
    TRY(RESERVE(mesh->vertices, r->coordinate_capacity, (z + 1) * mesh->dim));
    TRY(RESERVE(mesh->ancestry, r->ancestry_capacity, z + 1));
    TRY(RESERVE(r->links, r->link_capacity, z + 1));
    double length = 0;
    double blur = SHORTEST_LENGTH;
    for (int j = 0; j < mesh->dim; j++) {
        const double from = mesh_vertex(mesh, low)[j];
        const double to = mesh_vertex(mesh, high)[j];
        mesh->vertices[z * mesh->dim + j] = (from + to) / 2;
        length += fabs(to - from);
        blur += COORDINATE_ROUNDING * fabs(from);
    }
    REQUIRE(length > blur, LSBP_ERROR_LIMIT,
            "the edge from vertex %d to %d is too short to bisect: its length is about %g", low,
            high, length);
    mesh->ancestry[z] = (ancestry){{low, high}, generation};
    r->links[z] = (midpoint_link){.next = r->links[high].first};
    r->links[high].first = (int32_t)z;
    mesh->vertex_count++;
    return LSBP_OK;
}

/* Writes the corners of a cell's two children. */
static lsbp_status bisect(refinement *r, int64_t cell, int32_t *children)
{
    const lsbp_mesh *const mesh = r->mesh;
    const int32_t *const x = mesh_cell(mesh, cell);
    const int k = cell_tag(mesh, cell);
    int32_t z = find_midpoint(r, x[0], x[k]);
    if (!z) {
        z = (int32_t)mesh->vertex_count;
        TRY(add_midpoint(r, (int32_t)smaller(x[0], x[k]), (int32_t)larger(x[0], x[k]),
                         mesh->depth[cell] + 1));
    }
    int32_t *const second = children + mesh->dim + 1;
    for (int j = 0; j <= mesh->dim; j++) {
        children[j] = x[j];
        second[j] = x[j + (j < k)];
    }
    children[k] = second[k] = z;
    return LSBP_OK;
}

/* Writes the one or two facets that a facet of a bisected cell becomes, and counts them. */
static int split_facet(int face, int k, int32_t child, facet *parts)
{
    if (face == 0 || face == k) {
        parts[0] = (facet){child + (face == 0), k};
        return 1;
    }
    parts[0] = (facet){child, face};
    parts[1] = (facet){child + 1, face - (face < k)};
    return 2;
}

static lsbp_status split_facets(refinement *r, const int32_t *first_child)
{
    lsbp_mesh *const mesh = r->mesh;
    SCOPED facet *facets = NULL;
    SCOPED int32_t *first_part = NULL;
    TRY(ALLOCATE(facets, 2 * mesh->facet_count));
    TRY(ALLOCATE(first_part, mesh->facet_count + 1));
    int32_t count = 0;
    for (int64_t f = 0; f < mesh->facet_count; f++) {
        const facet old = mesh->facets[f];
        const int32_t child = first_child[old.cell];
        if (r->marked[old.cell])
            count += split_facet(old.face, cell_tag(mesh, old.cell), child, facets + count);
        else
            facets[count++] = (facet){child, old.face};
        first_part[f + 1] = count;
    }
    free(mesh->facets);
    mesh->facets = TAKE(facets);
    mesh->facet_count = count;
    return tags_inherit(&mesh->tags[LSBP_TAG_BOUNDARY], first_part);
}

static lsbp_status split_cells(refinement *r, const int32_t *first_child)
{
    lsbp_mesh *const mesh = r->mesh;
    const int64_t corners = mesh->dim + 1;
    const int64_t count = first_child[mesh->cell_count];
    SCOPED int32_t *cells = NULL;
    SCOPED uint16_t *depth = NULL;
    TRY(ALLOCATE(cells, count * corners));
    TRY(ALLOCATE(depth, count));
    for (int64_t c = 0; c < mesh->cell_count; c++) {
        const int64_t child = first_child[c];
        if (r->marked[c]) {
            TRY(bisect(r, c, cells + child * corners));
            depth[child] = depth[child + 1] = (uint16_t)(mesh->depth[c] + 1);
        } else {
            COPY(cells + child * corners, mesh_cell(mesh, c), corners);
            depth[child] = mesh->depth[c];
        }
    }
    free(mesh->cells);
    free(mesh->depth);
    mesh->cells = TAKE(cells);
    mesh->depth = TAKE(depth);
    mesh->cell_count = count;
    return tags_inherit(&mesh->tags[LSBP_TAG_REGION], first_child);
}

/* Puts the children of each marked cell in its place, and clears the marks. */
static lsbp_status bisect_marked(refinement *r)
{
    const lsbp_mesh *const mesh = r->mesh;
    SCOPED int32_t *first_child = NULL;
    TRY(ALLOCATE(first_child, mesh->cell_count + 1));
    for (int64_t c = 0; c < mesh->cell_count; c++)
        first_child[c + 1] = first_child[c] + 1 + r->marked[c];
    TRY(mesh_require_room((double)mesh->vertex_count, first_child[mesh->cell_count]));
    TRY(split_facets(r, first_child));
    TRY(split_cells(r, first_child));
    free(TAKE(r->marked));
    return ALLOCATE(r->marked, mesh->cell_count);
}

/* Marks the cells with a vertex in the middle of an edge. False if there are none. */
static bool mark_hanging(refinement *r)
{
    const lsbp_mesh *const mesh = r->mesh;
    bool any = false;
    for (int64_t c = 0; c < mesh->cell_count; c++) {
        const int32_t *const x = mesh_cell(mesh, c);
        bool hangs = false;
        for (int k = 1; k <= mesh->dim; k++)
            for (int j = 0; j < k; j++)
                hangs |= find_midpoint(r, x[j], x[k]) != 0;
        r->marked[c] = hangs;
        any |= hangs;
    }
    return any;
}

static lsbp_status close_and_finish(refinement *r, lsbp_mesh *coarse, lsbp_mesh **fine)
{
    while (mark_hanging(r))
        TRY(bisect_marked(r));
    if (!coarse->ancestry && r->mesh->cell_count == coarse->cell_count)
        free(TAKE(r->mesh->ancestry));
    atomic_store(&coarse->in_use, true);
    *fine = TAKE(r->mesh);
    return LSBP_OK;
}

lsbp_status lsbp_mesh_refine(lsbp_mesh *coarse, int bisections, lsbp_mesh **fine)
{
    CLEAR_OUTPUT(fine);
    REQUIRE_GIVEN(coarse);
    REQUIRE(bisections >= 0, LSBP_ERROR_ARGUMENT,
            "the number of bisections must not be negative, but is %d", bisections);
    const double cell_count = ldexp((double)coarse->cell_count, bisections);
    REQUIRE(cell_count <= LSBP_MAX_CELLS, LSBP_ERROR_LIMIT,
            "%d bisections of %" PRId64 " cells go past the limit of %d cells", bisections,
            coarse->cell_count, LSBP_MAX_CELLS);
    TRY(mesh_require_room(cell_count / coarse->dim, cell_count));
    OWNED(refinement_clear) refinement r = {0};
    TRY(refinement_init(&r, coarse));
    for (int round = 0; round < bisections; round++) {
        for (int64_t c = 0; c < r.mesh->cell_count; c++)
            r.marked[c] = true;
        TRY(bisect_marked(&r));
    }
    return close_and_finish(&r, coarse, fine);
}

lsbp_status lsbp_mesh_refine_cells(lsbp_mesh *coarse, int64_t count, const int64_t *cells,
                                   lsbp_mesh **fine)
{
    CLEAR_OUTPUT(fine);
    REQUIRE_GIVEN(coarse);
    if (count != 0)
        REQUIRE_GIVEN(cells);
    TRY(mesh_check_count("cells to refine", count));
    OWNED(refinement_clear) refinement r = {0};
    TRY(refinement_init(&r, coarse));
    for (int64_t i = 0; i < count; i++) {
        TRY(mesh_check_cell(coarse, i, cells[i]));
        r.marked[cells[i]] = true;
    }
    TRY(bisect_marked(&r));
    return close_and_finish(&r, coarse, fine);
}

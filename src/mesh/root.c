#include "mesh/root.h"

#include "mesh/simplex.h"

lsbp_status mesh_allocate(int dim, int64_t vertex_count, int64_t cell_count, lsbp_mesh **result)
{
    OWNED(lsbp_mesh_destroy) lsbp_mesh *mesh = NULL;
    TRY(ALLOCATE(mesh, 1));
    mesh->dim = dim;
    mesh->vertex_count = vertex_count;
    mesh->cell_count = cell_count;
    TRY(ALLOCATE(mesh->vertices, vertex_count * dim));
    TRY(ALLOCATE(mesh->cells, cell_count * (dim + 1)));
    TRY(ALLOCATE(mesh->depth, cell_count));
    *result = TAKE(mesh);
    return LSBP_OK;
}

/* True if the cell's measure is rounding noise, or one of its heights is. */
static bool is_flat(const lsbp_mesh *mesh, int64_t cell, const cell_frame *frame, double diameter)
{
    const double *const corner = mesh_vertex(mesh, mesh_cell(mesh, cell)[0]);
    double noise = 4 * DBL_EPSILON;
    double blur = 1e-13 * diameter;
    for (int j = 0; j < mesh->dim; j++) {
        noise *= diameter;
        blur += COORDINATE_ROUNDING * fabs(corner[j]);
    }
    bool flat = frame->measure <= noise;
    for (int k = 0; k <= mesh->dim; k++)
        for (int j = 0; j < mesh->dim; j++)
            flat |= blur * fabs(frame->gradient[k][j]) >= 1;
    return flat;
}

static lsbp_status check_cell(const lsbp_mesh *mesh, int64_t cell, const cell_frame *frame)
{
    const double diameter = mesh_cell_diameter(mesh, cell);
    REQUIRE(diameter == 0 || (diameter >= SHORTEST_LENGTH && diameter <= LONGEST_LENGTH),
            LSBP_ERROR_LIMIT, "cell %" PRId64 " has the size %g, past the limits of %g and %g",
            cell, diameter, SHORTEST_LENGTH, LONGEST_LENGTH);
    if (!is_flat(mesh, cell, frame, diameter))
        return LSBP_OK;
    return FAILURE(LSBP_ERROR_ARGUMENT,
                   "cell %" PRId64 " is flat: its vertices %s span a measure of %g at a size of %g",
                   cell, list_vertices(mesh->dim + 1, mesh_cell(mesh, cell)).text, frame->measure,
                   diameter);
}

static lsbp_status check_vertices_used(const lsbp_mesh *mesh)
{
    SCOPED bool *used = NULL;
    TRY(ALLOCATE(used, mesh->vertex_count));
    for (int64_t k = 0; k < mesh->cell_count * (mesh->dim + 1); k++)
        used[mesh->cells[k]] = true;
    for (int64_t v = 0; v < mesh->vertex_count; v++)
        REQUIRE(used[v], LSBP_ERROR_ARGUMENT, "vertex %" PRId64 " belongs to no cell", v);
    return LSBP_OK;
}

lsbp_status mesh_complete(lsbp_mesh *mesh)
{
    SCOPED bool *positive = NULL;
    TRY(ALLOCATE(positive, mesh->cell_count));
    long double measure = 0;
    for (int64_t c = 0; c < mesh->cell_count; c++) {
        /* Neighbours that order their corners alike bisect the side they share alike. */
        sort_vertices(mesh->dim + 1, mesh->cells + c * (mesh->dim + 1));
        cell_frame frame;
        mesh_cell_frame(mesh, c, &frame);
        TRY(check_cell(mesh, c, &frame));
        positive[c] = frame.positive;
        measure += frame.measure;
    }
    mesh->measure = (double)measure;
    TRY(mesh_find_boundary(mesh, positive));
    return check_vertices_used(mesh);
}

static lsbp_status copy_vertices(lsbp_mesh *mesh, const double *vertices)
{
    for (int64_t k = 0; k < mesh->vertex_count * mesh->dim; k++) {
        REQUIRE(isfinite(vertices[k]), LSBP_ERROR_ARGUMENT,
                "vertex %" PRId64 " is not finite: its %c is %g", k / mesh->dim,
                "xyz"[k % mesh->dim], vertices[k]);
        mesh->vertices[k] = vertices[k];
    }
    return LSBP_OK;
}

static lsbp_status copy_cells(lsbp_mesh *mesh, const int64_t *cells)
{
    for (int64_t k = 0; k < mesh->cell_count * (mesh->dim + 1); k++) {
        REQUIRE(cells[k] >= 0 && cells[k] < mesh->vertex_count, LSBP_ERROR_ARGUMENT,
                "cell %" PRId64 " has the vertex %" PRId64 ", but vertices run from 0 to %" PRId64,
                k / (mesh->dim + 1), cells[k], mesh->vertex_count - 1);
        mesh->cells[k] = (int32_t)cells[k];
    }
    return LSBP_OK;
}

lsbp_status lsbp_mesh_create(int dim, int64_t vertex_count, const double *vertices,
                             int64_t cell_count, const int64_t *cells, lsbp_mesh **mesh)
{
    CLEAR_OUTPUT(mesh);
    REQUIRE_GIVEN(vertices);
    REQUIRE_GIVEN(cells);
    TRY(mesh_check_dim(dim));
    REQUIRE(vertex_count > dim, LSBP_ERROR_ARGUMENT,
            "a mesh in %dD needs at least %d vertices, but has %" PRId64, dim, dim + 1,
            vertex_count);
    REQUIRE(cell_count >= 1, LSBP_ERROR_ARGUMENT,
            "a mesh needs at least one cell, but has %" PRId64, cell_count);
    TRY(mesh_require_room((double)vertex_count, (double)cell_count));
    OWNED(lsbp_mesh_destroy) lsbp_mesh *root = NULL;
    TRY(mesh_allocate(dim, vertex_count, cell_count, &root));
    TRY(copy_vertices(root, vertices));
    TRY(copy_cells(root, cells));
    TRY(mesh_complete(root));
    *mesh = TAKE(root);
    return LSBP_OK;
}

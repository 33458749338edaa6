#include "mesh/mesh.h"

#include "core/numbers.h"
#include "mesh/locate.h"
#include "mesh/tags.h"

/* What a mesh takes at most while it is made. */
enum { BYTES_PER_VERTEX = 48, BYTES_PER_CELL = 68 };

lsbp_status mesh_require_room(double vertex_count, double cell_count)
{
    REQUIRE(cell_count <= LSBP_MAX_CELLS, LSBP_ERROR_LIMIT, "%.16g cells are past the limit of %d",
            cell_count, LSBP_MAX_CELLS);
    REQUIRE(vertex_count <= LSBP_MAX_NODES, LSBP_ERROR_LIMIT,
            "%.16g vertices are past the limit of %d", vertex_count, LSBP_MAX_NODES);
    return memory_require(BYTES_PER_VERTEX * vertex_count + BYTES_PER_CELL * cell_count,
                          "the mesh");
}

lsbp_status mesh_check_count(const char *what, int64_t count)
{
    REQUIRE(count >= 0, LSBP_ERROR_ARGUMENT,
            "the number of %s must not be negative, but is %" PRId64, what, count);
    REQUIRE(count <= LSBP_MAX_NODES, LSBP_ERROR_LIMIT, "%" PRId64 " %s are past the limit of %d",
            count, what, LSBP_MAX_NODES);
    return LSBP_OK;
}

lsbp_status mesh_check_cell(const lsbp_mesh *mesh, int64_t entry, int64_t cell)
{
    REQUIRE(cell >= 0 && cell < mesh->cell_count, LSBP_ERROR_ARGUMENT,
            "entry %" PRId64 " of the list is cell %" PRId64 ", but cells run from 0 to %" PRId64,
            entry, cell, mesh->cell_count - 1);
    return LSBP_OK;
}

void mesh_bounds(const lsbp_mesh *mesh, double lower[MAX_DIM], double upper[MAX_DIM])
{
    for (int j = 0; j < mesh->dim; j++) {
        lower[j] = upper[j] = mesh->vertices[j];
        for (int64_t v = 1; v < mesh->vertex_count; v++) {
            const double x = mesh_vertex(mesh, v)[j];
            lower[j] = x < lower[j] ? x : lower[j];
            upper[j] = x > upper[j] ? x : upper[j];
        }
    }
}

void lsbp_mesh_destroy(lsbp_mesh **mesh)
{
    lsbp_mesh *const m = mesh ? TAKE(*mesh) : NULL;
    if (!WAS_LAST(m))
        return;
    tags_clear(&m->tags[LSBP_TAG_REGION]);
    tags_clear(&m->tags[LSBP_TAG_BOUNDARY]);
    locator_free(atomic_load(&m->locator));
    free(m->vertices);
    free(m->cells);
    free(m->facets);
    free(m->depth);
    free(m->ancestry);
    free(m->facet_keys);
    free(m);
}

int lsbp_mesh_dim(const lsbp_mesh *mesh)
{
    return VALUE_OR(mesh, mesh->dim, 0);
}

int64_t lsbp_mesh_vertex_count(const lsbp_mesh *mesh)
{
    return VALUE_OR(mesh, mesh->vertex_count, 0);
}

int64_t lsbp_mesh_cell_count(const lsbp_mesh *mesh)
{
    return VALUE_OR(mesh, mesh->cell_count, 0);
}

double lsbp_mesh_measure(const lsbp_mesh *mesh)
{
    return VALUE_OR(mesh, mesh->measure, (double)NAN);
}

lsbp_status lsbp_mesh_get_vertices(const lsbp_mesh *mesh, int64_t vertex_count, double *vertices)
{
    REQUIRE_GIVEN(mesh);
    REQUIRE_GIVEN(vertices);
    REQUIRE_LENGTH(vertex_count, mesh->vertex_count);
    COPY(vertices, mesh->vertices, vertex_count * mesh->dim);
    return LSBP_OK;
}

lsbp_status lsbp_mesh_get_cells(const lsbp_mesh *mesh, int64_t cell_count, int64_t *cells)
{
    REQUIRE_GIVEN(mesh);
    REQUIRE_GIVEN(cells);
    REQUIRE_LENGTH(cell_count, mesh->cell_count);
    for (int64_t k = 0; k < cell_count * (mesh->dim + 1); k++)
        cells[k] = mesh->cells[k];
    return LSBP_OK;
}

/* Boxes, cut into Kuhn simplices: one for each order in which a path can take the axes. */
#include "mesh/root.h"
#include "mesh/simplex.h"
#include "mesh/tags.h"

/* The first dim! of these order the first `dim` axes. */
static const int PATHS[][MAX_DIM] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};
static const int PATH_COUNT[] = {1, 1, 2, 6};

typedef struct {
    int64_t count, stride; /* of the vertices along it */
    double lower, upper;
} axis;

static int64_t place_along(const axis *a, int64_t vertex)
{
    return vertex / a->stride % a->count;
}

static void fill_grid(lsbp_mesh *mesh, int dim, const axis *axes)
{
    int32_t *corner = mesh->cells;
    for (int64_t v = 0; v < mesh->vertex_count; v++) {
        bool starts_cube = true;
        for (int j = 0; j < dim; j++) {
            const axis *const a = &axes[j];
            const int64_t place = place_along(a, v);
            const double share = (double)place / (double)(a->count - 1);
            mesh->vertices[v * dim + j] =
                share < 1 ? a->lower + share * (a->upper - a->lower) : a->upper;
            starts_cube &= place < a->count - 1;
        }
        for (int path = 0; starts_cube && path < PATH_COUNT[dim]; path++, corner += dim + 1) {
            corner[0] = (int32_t)v;
            for (int k = 0; k < dim; k++)
                corner[k + 1] = corner[k] + (int32_t)axes[PATHS[path][k]].stride;
        }
    }
}

static lsbp_status tag_sides(lsbp_mesh *mesh, int dim, const axis *axes)
{
    static const char *const names[] = {"left", "right", "bottom", "top", "back", "front"};
    SCOPED int32_t *members = NULL;
    TRY(ALLOCATE(members, mesh->facet_count));
    for (int side = 0; side < 2 * dim; side++) {
        const axis *const a = &axes[side / 2];
        const int64_t place = side % 2 ? a->count - 1 : 0;
        int64_t count = 0;
        for (int32_t f = 0; f < mesh->facet_count; f++) {
            int32_t vertices[MAX_DIM] = {0};
            mesh_facet_vertices(mesh, mesh->facets[f], vertices);
            /* A path never turns back, so its ends tell. */
            if (place_along(a, vertices[0]) == place && place_along(a, vertices[dim - 1]) == place)
                members[count++] = f;
        }
        TRY(tags_add(&mesh->tags[LSBP_TAG_BOUNDARY], side + 1, names[side], count, members));
    }
    return LSBP_OK;
}

static lsbp_status check_axis(const axis *a, char name)
{
    REQUIRE(a->count >= 2, LSBP_ERROR_ARGUMENT,
            "a grid needs at least 2 vertices along %c, but has %" PRId64, name, a->count);
    REQUIRE(isfinite(a->upper - a->lower) && a->lower < a->upper, LSBP_ERROR_ARGUMENT,
            "a box needs finite corners with lower < upper, but its %c runs from %g to %g", name,
            a->lower, a->upper);
    return LSBP_OK;
}

lsbp_status lsbp_mesh_create_grid(int dim, const int64_t *counts, const double *lower,
                                  const double *upper, lsbp_mesh **mesh)
{
    CLEAR_OUTPUT(mesh);
    REQUIRE_GIVEN(counts);
    TRY(mesh_check_dim(dim));
    axis axes[MAX_DIM] = {{0}};
    double vertex_count = 1;
    double cell_count = PATH_COUNT[dim];
    for (int j = 0; j < dim; j++) {
        axes[j] = (axis){counts[j], 1, lower ? lower[j] : 0, upper ? upper[j] : 1};
        TRY(check_axis(&axes[j], "xyz"[j]));
        vertex_count *= (double)counts[j];
        cell_count *= (double)(counts[j] - 1);
    }
    TRY(mesh_require_room(vertex_count, cell_count));
    for (int j = 1; j < dim; j++)
        axes[j].stride = axes[j - 1].stride * axes[j - 1].count;
    OWNED(lsbp_mesh_destroy) lsbp_mesh *grid = NULL;
    TRY(mesh_allocate(dim, (int64_t)vertex_count, (int64_t)cell_count, &grid));
    fill_grid(grid, dim, axes);
    TRY(mesh_complete(grid));
    TRY(tag_sides(grid, dim, axes));
    *mesh = TAKE(grid);
    return LSBP_OK;
}

lsbp_status lsbp_mesh_create_box(int dim, const double *lower, const double *upper,
                                 lsbp_mesh **mesh)
{
    CLEAR_OUTPUT(mesh);
    OWNED(lsbp_mesh_destroy) lsbp_mesh *cube = NULL;
    TRY(lsbp_mesh_create_grid(dim, (const int64_t[]){2, 2, 2}, lower, upper, &cube));
    TRY(lsbp_mesh_refine(cube, 1, mesh));
    free(TAKE((*mesh)->ancestry));
    return LSBP_OK;
}

/* Meshes of the unit box for tests. */
#ifndef TESTS_MESH_SAMPLES_H
#define TESTS_MESH_SAMPLES_H

#include "mesh/simplex.h"
#include "support/check.h"

#define MESH OWNED(lsbp_mesh_destroy) lsbp_mesh

static inline void refine(lsbp_mesh **mesh, int bisections)
{
    MESH *coarse = TAKE(*mesh);
    OK(lsbp_mesh_refine(coarse, bisections, mesh));
}

/* Bisects the cell that holds a point, again and again. */
static inline void refine_towards(lsbp_mesh **mesh, const double *point, int rounds)
{
    for (int round = 0; round < rounds; round++) {
        MESH *coarse = TAKE(*mesh);
        int64_t cell = -1;
        OK(lsbp_mesh_locate(coarse, 1, point, &cell));
        OK(lsbp_mesh_refine_cells(coarse, 1, &cell, mesh));
    }
}

static inline lsbp_mesh *box_mesh(int dim, int bisections)
{
    lsbp_mesh *mesh = NULL;
    OK(lsbp_mesh_create_box(dim, NULL, NULL, &mesh));
    refine(&mesh, bisections);
    return mesh;
}

static inline void shuffle(int64_t count, int64_t *items, uint64_t *seed)
{
    for (int64_t i = count - 1; i > 0; i--) {
        const int64_t j = (int64_t)(random_uniform(seed) * (double)(i + 1));
        const int64_t moved = items[i];
        items[i] = items[j];
        items[j] = moved;
    }
}

/* A grid of `n` steps a side, with its vertices shaken and renumbered and its cells turned. */
static inline lsbp_mesh *scrambled_mesh(int dim, int n, uint64_t seed)
{
    MESH *grid = NULL;
    OK(lsbp_mesh_create_grid(dim, (const int64_t[]){n + 1, n + 1, n + 1}, NULL, NULL, &grid));
    SCOPED int64_t *renamed = NULL;
    SCOPED int64_t *cells = NULL;
    SCOPED double *vertices = NULL;
    OK(ALLOCATE(renamed, grid->vertex_count));
    OK(ALLOCATE(cells, grid->cell_count * (dim + 1)));
    OK(ALLOCATE(vertices, grid->vertex_count * dim));
    for (int64_t v = 0; v < grid->vertex_count; v++)
        renamed[v] = v;
    shuffle(grid->vertex_count, renamed, &seed);
    for (int64_t v = 0; v < grid->vertex_count; v++)
        for (int j = 0; j < dim; j++) {
            const double x = mesh_vertex(grid, v)[j];
            const double shake = x > 0 && x < 1 ? 0.3 * (random_uniform(&seed) - 0.5) / n : 0;
            vertices[renamed[v] * dim + j] = x + shake;
        }
    for (int64_t c = 0; c < grid->cell_count; c++) {
        for (int k = 0; k <= dim; k++)
            cells[c * (dim + 1) + k] = renamed[mesh_cell(grid, c)[k]];
        shuffle(dim + 1, cells + c * (dim + 1), &seed);
    }
    lsbp_mesh *mesh = NULL;
    OK(lsbp_mesh_create(dim, grid->vertex_count, vertices, grid->cell_count, cells, &mesh));
    return mesh;
}

/* The side of the unit box, from 0 for low x to 5 for high z, that holds a facet; or -1. */
static inline int side_of(const lsbp_mesh *mesh, int64_t index)
{
    int32_t vertices[MAX_DIM] = {0};
    mesh_facet_vertices(mesh, mesh->facets[index], vertices);
    for (int side = 0; side < 2 * mesh->dim; side++) {
        bool on_side = true;
        for (int k = 0; k < mesh->dim; k++)
            on_side &= mesh_vertex(mesh, vertices[k])[side / 2] == side % 2;
        if (on_side)
            return side;
    }
    return -1;
}

static inline double cell_measure(const lsbp_mesh *mesh, int64_t cell)
{
    return simplex_measure(mesh, mesh->dim, mesh_cell(mesh, cell));
}

static inline double facet_measure(const lsbp_mesh *mesh, int64_t index)
{
    int32_t vertices[MAX_DIM] = {0};
    mesh_facet_vertices(mesh, mesh->facets[index], vertices);
    return simplex_measure(mesh, mesh->dim - 1, vertices);
}

static inline void cell_centre(const lsbp_mesh *mesh, int64_t cell, double *centre)
{
    const double share = 1.0 / (mesh->dim + 1);
    simplex_point(mesh, mesh->dim, mesh_cell(mesh, cell),
                  (const double[]){share, share, share, share}, centre);
}

static inline double factorial(int n)
{
    return n > 1 ? n * factorial(n - 1) : 1;
}

#endif

#include "mesh/samples.h"

static const double SQUARE[] = {0, 0, 1, 0, 1, 1, 0, 1, 2, 0.5};

static void box_has_the_kuhn_simplices_bisected_once(void)
{
    const double lower[] = {-1, 2, 10};
    const double upper[] = {1, 5, 15};
    const double measures[] = {2, 6, 30};
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = NULL;
        OK(lsbp_mesh_create_box(dim, lower, upper, &mesh));
        CHECK(lsbp_mesh_dim(mesh) == dim);
        CHECK(lsbp_mesh_cell_count(mesh) == 2 * factorial(dim));
        CHECK(lsbp_mesh_vertex_count(mesh) == (1 << dim) + 1);
        CLOSE(lsbp_mesh_measure(mesh), measures[dim - 1], 1e-15);
        for (int64_t c = 0; c < mesh->cell_count; c++)
            CLOSE(cell_measure(mesh, c), measures[dim - 1] / (2 * factorial(dim)), 1e-15);
        double low[MAX_DIM];
        double high[MAX_DIM];
        mesh_bounds(mesh, low, high);
        for (int j = 0; j < dim; j++)
            CHECK(low[j] == lower[j] && high[j] == upper[j]);
    }
}

static void grid_runs_with_x_fastest_and_rising_diagonals(void)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_create_grid(2, (const int64_t[]){3, 2}, NULL, (const double[]){4, 1}, &mesh));
    double vertices[6][2];
    int64_t cells[4][3];
    OK(lsbp_mesh_get_vertices(mesh, 6, *vertices));
    OK(lsbp_mesh_get_cells(mesh, 4, *cells));
    for (int v = 0; v < 6; v++)
        CHECK(vertices[v][0] == 2 * (v % 3) && vertices[v][1] == (v >= 3));
    for (int c = 0; c < 4; c++)
        CHECK(cells[c][0] == c / 2 && cells[c][2] == c / 2 + 4);
}

static void any_order_and_orientation_gives_the_same_measure_and_boundary(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 4, 1);
        CLOSE(lsbp_mesh_measure(mesh), 1.0, 1e-15);
        CHECK(mesh->facet_count == 2 * factorial(dim) * pow(4, dim - 1));
        for (int64_t f = 0; f < mesh->facet_count; f++)
            CHECK(side_of(mesh, f) >= 0);
    }
}

static void thin_tiny_and_distant_cells_are_accepted(void)
{
    const double corners[][2][3] = {{{0, 0, 0}, {1, 1e-6, 1e-6}},
                                    {{0, 0, 0}, {1e-30, 1e-30, 1e-30}},
                                    {{1e9, 1e9, 1e9}, {1e9 + 1, 1e9 + 1, 1e9 + 1}}};
    const double measures[] = {1e-12, 1e-90, 1};
    for (int i = 0; i < 3; i++) {
        MESH *mesh = NULL;
        OK(lsbp_mesh_create_box(3, corners[i][0], corners[i][1], &mesh));
        CLOSE(lsbp_mesh_measure(mesh), measures[i], 1e-14);
    }
}

static lsbp_status create(int dim, int64_t vertex_count, const double *vertices, int64_t cell_count,
                          const int64_t *cells)
{
    lsbp_mesh stale;
    lsbp_mesh *mesh = &stale;
    const lsbp_status status =
        lsbp_mesh_create(dim, vertex_count, vertices, cell_count, cells, &mesh);
    CHECK(mesh == NULL);
    return status;
}

#define REFUSED(call, words) FAILS(call, LSBP_ERROR_ARGUMENT, words)
#define CELLS(...) ((const int64_t[]){__VA_ARGS__})
#define POINTS(...) ((const double[]){__VA_ARGS__})

static void bad_cells_are_refused(void)
{
    REFUSED(create(2, 3, POINTS(0, 0, 0.1, 0.3, 0.3, 0.9), 1, CELLS(0, 1, 2)), "cell 0 is flat");
    REFUSED(create(3, 4, POINTS(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0), 1, CELLS(0, 1, 2, 3)), "flat");
    REFUSED(create(1, 2, POINTS(1, 1), 1, CELLS(0, 1)), "flat");
    REFUSED(create(2, 4, SQUARE, 2, CELLS(0, 1, 2, 0, 3, 3)), "cell 1 is flat");
    REFUSED(create(2, 3, SQUARE, 1, CELLS(0, 1, 3)), "has the vertex 3");
    REFUSED(create(2, 3, SQUARE, 1, CELLS(0, -1, 2)), "has the vertex -1");
    REFUSED(create(1, 2, POINTS(0, 1), 1, CELLS(0, 4294967297)), "has the vertex 4294967297");
    REFUSED(create(2, 3, POINTS(0, 0, 1, NAN, 0, 1), 1, CELLS(0, 1, 2)), "vertex 1 is not finite");
    REFUSED(create(1, 2, POINTS(0, INFINITY), 1, CELLS(0, 1)), "its x is inf");
    FAILS(create(1, 2, POINTS(-1e308, 1e308), 1, CELLS(0, 1)), LSBP_ERROR_LIMIT, "size");
    FAILS(create(1, 2, POINTS(0, 1e-100), 1, CELLS(0, 1)), LSBP_ERROR_LIMIT, "1e-100");
}

static void cells_that_do_not_fit_together_are_refused(void)
{
    REFUSED(create(2, 5, SQUARE, 3, CELLS(0, 1, 2, 0, 2, 3, 0, 2, 4)), "0, 2 is shared by three");
    REFUSED(create(1, 4, POINTS(0, 1, 2, 3), 3, CELLS(0, 1, 1, 2, 1, 3)), "shared by three");
    REFUSED(create(3, 6, POINTS(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1, 1, 1, 1), 3,
                   CELLS(0, 1, 2, 3, 0, 1, 2, 4, 2, 1, 0, 5)),
            "0, 1, 2 is shared by three");
    REFUSED(create(2, 3, SQUARE, 2, CELLS(0, 1, 2, 2, 1, 0)), "cell 1 is a duplicate of cell 0");
    REFUSED(create(2, 4, SQUARE, 2, CELLS(0, 1, 2, 0, 1, 3)), "cells 0 and 1 overlap");
    REFUSED(create(2, 4, SQUARE, 1, CELLS(0, 1, 2)), "vertex 3 belongs to no cell");
}

static void bad_counts_and_corners_are_refused(void)
{
    REFUSED(create(4, 5, SQUARE, 1, CELLS(0)), "but is 4");
    REFUSED(create(2, -3, SQUARE, 1, CELLS(0)), "but has -3");
    REFUSED(create(2, 3, SQUARE, 0, CELLS(0)), "at least one cell");
    REFUSED(create(2, 3, NULL, 1, CELLS(0)), "vertices is NULL");
    REFUSED(create(2, 3, SQUARE, 1, NULL), "cells is NULL");
    FAILS(create(2, INT64_MAX, SQUARE, 1, CELLS(0)), LSBP_ERROR_LIMIT, "vertices");
    FAILS(create(2, 3, SQUARE, INT64_MAX, CELLS(0)), LSBP_ERROR_LIMIT, "cells");
    lsbp_mesh *mesh = NULL;
    REFUSED(lsbp_mesh_create_box(0, NULL, NULL, &mesh), "but is 0");
    REFUSED(lsbp_mesh_create_box(2, NULL, NULL, NULL), "mesh is NULL");
    REFUSED(lsbp_mesh_create_box(2, POINTS(0, 1), NULL, &mesh), "y runs from 1 to 1");
    REFUSED(lsbp_mesh_create_box(1, POINTS(NAN), NULL, &mesh), "nan");
    REFUSED(lsbp_mesh_create_grid(2, CELLS(2, 1), NULL, NULL, &mesh), "along y");
    FAILS(lsbp_mesh_create_grid(3, CELLS(INT64_MAX, INT64_MAX, 2), NULL, NULL, &mesh),
          LSBP_ERROR_LIMIT, "limit");
}

static void readers_check_their_arguments(void)
{
    MESH *mesh = box_mesh(1, 0);
    REFUSED(lsbp_mesh_get_vertices(mesh, 2, (double[3]){0}), "must be 3");
    REFUSED(lsbp_mesh_get_cells(mesh, 3, (int64_t[6]){0}), "must be 2");
    CHECK(lsbp_mesh_dim(NULL) == 0 && isnan(lsbp_mesh_measure(NULL)));
    CHECK(lsbp_mesh_vertex_count(NULL) == 0 && lsbp_mesh_cell_count(NULL) == 0);
    lsbp_mesh_destroy(NULL);
}

int main(void)
{
    const test_case tests[] = {
        TEST(box_has_the_kuhn_simplices_bisected_once),
        TEST(grid_runs_with_x_fastest_and_rising_diagonals),
        TEST(any_order_and_orientation_gives_the_same_measure_and_boundary),
        TEST(thin_tiny_and_distant_cells_are_accepted),
        TEST(bad_cells_are_refused),
        TEST(cells_that_do_not_fit_together_are_refused),
        TEST(bad_counts_and_corners_are_refused),
        TEST(readers_check_their_arguments),
    };
    return RUN(tests);
}

#include "mesh/samples.h"

static const double FOCUS[] = {0.3, 0.45, 0.8};

/* A hanging vertex would leave a side with one cell, inside the box. */
static void check_conforming(const lsbp_mesh *mesh)
{
    SCOPED int64_t *cells = NULL;
    MESH *rebuilt = NULL;
    OK(ALLOCATE(cells, mesh->cell_count * (mesh->dim + 1)));
    OK(lsbp_mesh_get_cells(mesh, mesh->cell_count, cells));
    OK(lsbp_mesh_create(mesh->dim, mesh->vertex_count, mesh->vertices, mesh->cell_count, cells,
                        &rebuilt));
    CLOSE(rebuilt->measure, 1.0, 1e-13);
    CHECK(rebuilt->facet_count == mesh->facet_count);
    double surface = 0;
    for (int64_t f = 0; f < mesh->facet_count; f++) {
        CHECK(side_of(mesh, f) >= 0);
        surface += facet_measure(mesh, f);
    }
    CLOSE(surface, 2.0 * mesh->dim, 1e-12);
}

static void each_bisection_of_the_box_halves_every_cell(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int bisections = 0; bisections <= 7; bisections++) {
            MESH *mesh = box_mesh(dim, bisections);
            CHECK(mesh->cell_count == ldexp(2 * factorial(dim), bisections));
            for (int64_t c = 0; c < mesh->cell_count; c++)
                CLOSE(cell_measure(mesh, c), 1 / (double)mesh->cell_count, 1e-15);
            check_conforming(mesh);
        }
}

static void level_k_has_a_lattice_and_its_centres(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int k = 0; k <= 3; k++) {
            MESH *mesh = box_mesh(dim, dim * k);
            CHECK(mesh->vertex_count == pow((1 << k) + 1, dim) + pow(1 << k, dim));
        }
}

static void unstructured_meshes_conform_after_any_count(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int bisections = 1; bisections <= 2 * dim; bisections++) {
            MESH *coarse = scrambled_mesh(dim, 3, (uint64_t)bisections);
            MESH *fine = NULL;
            OK(lsbp_mesh_refine(coarse, bisections, &fine));
            check_conforming(fine);
            const int rounded_up = dim * (int)ceiling(bisections, dim);
            BETWEEN(fine->cell_count, coarse->cell_count << bisections,
                    coarse->cell_count << rounded_up);
            for (int64_t k = 0; k < coarse->vertex_count * dim; k++)
                CHECK(fine->vertices[k] == coarse->vertices[k]);
        }
}

static void refine_at_random(lsbp_mesh **mesh, uint64_t *seed)
{
    MESH *coarse = TAKE(*mesh);
    int64_t marked[8];
    for (int i = 0; i < 8; i++)
        marked[i] = (int64_t)(random_uniform(seed) * (double)coarse->cell_count);
    OK(lsbp_mesh_refine_cells(coarse, 8, marked, mesh));
    for (int i = 0; i < 8; i++) {
        double inside[MAX_DIM];
        int64_t child = -1;
        cell_centre(coarse, marked[i], inside);
        OK(lsbp_mesh_locate(*mesh, 1, inside, &child));
        AT_MOST(cell_measure(*mesh, child) / cell_measure(coarse, marked[i]), 0.5 + 1e-12);
    }
}

static void marked_cells_are_cut_and_the_mesh_conforms(void)
{
    uint64_t seed = 5;
    for (int dim = 1; dim <= 3; dim++)
        for (int scrambled = 0; scrambled < 2; scrambled++) {
            MESH *mesh = scrambled ? scrambled_mesh(dim, 2, 3) : box_mesh(dim, 0);
            for (int round = 0; round < 12; round++) {
                refine_at_random(&mesh, &seed);
                check_conforming(mesh);
            }
            refine(&mesh, 1);
            check_conforming(mesh);
        }
}

static void every_new_vertex_halves_an_edge_of_older_ones(void)
{
    uint64_t seed = 2;
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 2, 4);
        const int64_t roots = mesh->vertex_count;
        for (int round = 0; round < 12; round++)
            refine_at_random(&mesh, &seed);
        for (int64_t v = roots; v < mesh->vertex_count; v++) {
            const int32_t *const ends = mesh->ancestry[v].parents;
            for (int k = 0; k < 2; k++)
                CHECK(ends[k] < v &&
                      mesh->ancestry[ends[k]].generation < mesh->ancestry[v].generation);
            for (int j = 0; j < dim; j++)
                CHECK(2 * mesh_vertex(mesh, v)[j] ==
                      mesh_vertex(mesh, ends[0])[j] + mesh_vertex(mesh, ends[1])[j]);
        }
    }
}

static double worst_shape(const lsbp_mesh *mesh)
{
    double worst = 0;
    for (int64_t c = 0; c < mesh->cell_count; c++)
        worst = fmax(worst, pow(mesh_cell_diameter(mesh, c), mesh->dim) / cell_measure(mesh, c));
    return worst;
}

/* Bisection makes finitely many shapes, and all appear within the first rounds. */
static void shapes_do_not_degenerate(void)
{
    for (int dim = 2; dim <= 3; dim++)
        for (int scrambled = 0; scrambled < 2; scrambled++) {
            MESH *mesh = scrambled ? scrambled_mesh(dim, 2, 8) : box_mesh(dim, 0);
            double bound = 0;
            for (int bisections = 0; bisections <= 3 * dim; bisections++) {
                MESH *uniform = NULL;
                OK(lsbp_mesh_refine(mesh, bisections, &uniform));
                bound = fmax(bound, worst_shape(uniform));
            }
            refine_towards(&mesh, FOCUS, 12 * dim);
            AT_MOST(worst_shape(mesh), bound * (1 + 1e-9));
        }
}

static void closure_adds_a_bounded_number_of_cells_per_round(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = box_mesh(dim, 0);
        refine_towards(&mesh, FOCUS, 12 * dim);
        const int64_t half_way = mesh->cell_count;
        refine_towards(&mesh, FOCUS, 12 * dim);
        AT_MOST(mesh->cell_count, 3 * half_way);
    }
}

static void marking_nothing_copies_the_mesh(void)
{
    MESH *coarse = scrambled_mesh(2, 3, 1);
    MESH *fine = NULL;
    OK(lsbp_mesh_refine_cells(coarse, 0, NULL, &fine));
    CHECK(fine->cell_count == coarse->cell_count && fine->ancestry == NULL);
}

static void bisection_stops_before_rounding_flattens_a_cell(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = NULL;
        OK(lsbp_mesh_create_box(dim, (const double[]){1e12, 1e12, 1e12},
                                (const double[]){1e12 + 1, 1e12 + 1, 1e12 + 1}, &mesh));
        lsbp_status status = LSBP_OK;
        for (int round = 0; round < 200 && status == LSBP_OK; round++) {
            for (int64_t c = 0; c < mesh->cell_count; c++)
                CHECK(cell_measure(mesh, c) > 0);
            MESH *coarse = TAKE(mesh);
            status = lsbp_mesh_refine_cells(coarse, 1, (const int64_t[]){0}, &mesh);
        }
        FAILS(status, LSBP_ERROR_LIMIT, "too short to bisect");
    }
}

static void bad_requests_are_refused(void)
{
    MESH *coarse = box_mesh(2, 0);
    lsbp_mesh *fine = coarse;
    FAILS(lsbp_mesh_refine(coarse, 200, &fine), LSBP_ERROR_LIMIT, "200 bisections");
    CHECK(fine == NULL);
    FAILS(lsbp_mesh_refine(coarse, INT32_MAX, &fine), LSBP_ERROR_LIMIT, "bisections");
    FAILS(lsbp_mesh_refine(coarse, -1, &fine), LSBP_ERROR_ARGUMENT, "but is -1");
    FAILS(lsbp_mesh_refine(NULL, 1, &fine), LSBP_ERROR_ARGUMENT, "coarse is NULL");
    const int64_t cells[] = {0, 4};
    FAILS(lsbp_mesh_refine_cells(coarse, 2, cells, &fine), LSBP_ERROR_ARGUMENT, "is cell 4");
    FAILS(lsbp_mesh_refine_cells(coarse, -1, cells, &fine), LSBP_ERROR_ARGUMENT, "but is -1");
    FAILS(lsbp_mesh_refine_cells(coarse, INT64_MAX, cells, &fine), LSBP_ERROR_LIMIT, "limit");
    FAILS(lsbp_mesh_refine_cells(coarse, 1, NULL, &fine), LSBP_ERROR_ARGUMENT, "cells is NULL");
    OK(lsbp_mesh_tag_cells(coarse, 1, NULL, 1, cells));
}

int main(void)
{
    const test_case tests[] = {
        TEST(each_bisection_of_the_box_halves_every_cell),
        TEST(level_k_has_a_lattice_and_its_centres),
        TEST(unstructured_meshes_conform_after_any_count),
        TEST(marked_cells_are_cut_and_the_mesh_conforms),
        TEST(every_new_vertex_halves_an_edge_of_older_ones),
        TEST(shapes_do_not_degenerate),
        TEST(closure_adds_a_bounded_number_of_cells_per_round),
        TEST(marking_nothing_copies_the_mesh),
        TEST(bisection_stops_before_rounding_flattens_a_cell),
        TEST(bad_requests_are_refused),
    };
    return RUN(tests);
}

#include "mesh/locate.h"
#include "mesh/samples.h"

static void check_found(const lsbp_mesh *mesh, reach how_far, const double *point,
                        const double *expected)
{
    location found;
    OK(mesh_locate(mesh, how_far, 1, point, &found));
    CHECK(found.cell >= 0);
    double rebuilt[MAX_DIM];
    simplex_point(mesh, mesh->dim, mesh_cell(mesh, larger(found.cell, 0)), found.barycentric,
                  rebuilt);
    for (int j = 0; j < mesh->dim; j++)
        NEAR(rebuilt[j], expected[j], 1e-14);
    for (int k = 0; k <= mesh->dim; k++)
        BETWEEN(found.barycentric[k], -1e-12, 1 + 1e-12);
}

static void random_points_and_vertices_are_found(void)
{
    uint64_t seed = 3;
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 6, 1);
        for (int i = 0; i < 500; i++) {
            const double x[] = {random_uniform(&seed), random_uniform(&seed),
                                random_uniform(&seed)};
            check_found(mesh, REACH_INSIDE, x, x);
        }
        for (int64_t v = 0; v < mesh->vertex_count; v++)
            check_found(mesh, REACH_INSIDE, mesh_vertex(mesh, v), mesh_vertex(mesh, v));
    }
}

static void each_centre_of_a_graded_mesh_is_in_its_own_cell(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = box_mesh(dim, 3);
        refine_towards(&mesh, (const double[]){0.3, 0.6, 0.1}, 20 * dim);
        SCOPED double *centres = NULL;
        SCOPED int64_t *cells = NULL;
        OK(ALLOCATE(centres, mesh->cell_count * dim));
        OK(ALLOCATE(cells, mesh->cell_count));
        for (int64_t c = 0; c < mesh->cell_count; c++)
            cell_centre(mesh, c, centres + c * dim);
        OK(lsbp_mesh_locate(mesh, mesh->cell_count, centres, cells));
        for (int64_t c = 0; c < mesh->cell_count; c++)
            CHECK(cells[c] == c);
    }
}

static void points_just_outside_move_to_the_nearest_point(void)
{
    uint64_t seed = 4;
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 4, 2);
        for (int i = 0; i < 300; i++) {
            double x[MAX_DIM] = {0};
            double nearest[MAX_DIM] = {0};
            for (int j = 0; j < dim; j++) {
                x[j] = 1.2 * random_uniform(&seed) - 0.1;
                nearest[j] = clamp(x[j], 0, 1);
            }
            check_found(mesh, REACH_NEARBY, x, nearest);
        }
        check_found(mesh, REACH_INSIDE, (const double[]){1 + 1e-12, 0.3, 0.3},
                    (const double[]){1, 0.3, 0.3});
    }
}

static void points_outside_are_in_no_cell(void)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_create(2, 3, (const double[]){0, 0, 1, 0, 0, 1}, 1, (const int64_t[]){0, 1, 2},
                        &mesh));
    const double points[] = {0.5, 0.500001, -1e-6, 0.5, 1e308, -1e308, 3, 3, NAN, 0};
    int64_t cells[5];
    OK(lsbp_mesh_locate(mesh, 4, points, cells));
    CHECK(cells[0] == -1 && cells[1] == -1 && cells[2] == -1 && cells[3] == -1);
    location found[3];
    OK(mesh_locate(mesh, REACH_NEARBY, 3, points + 4, found));
    CHECK(found[0].cell == -1 && found[1].cell == -1 && found[2].cell == -1);
    FAILS(lsbp_mesh_locate(mesh, 5, points, cells), LSBP_ERROR_ARGUMENT, "nan");
    FAILS(lsbp_mesh_locate(mesh, -1, points, cells), LSBP_ERROR_ARGUMENT, "but is -1");
    FAILS(lsbp_mesh_locate(mesh, 1, NULL, cells), LSBP_ERROR_ARGUMENT, "points is NULL");
    OK(lsbp_mesh_locate(mesh, 0, NULL, NULL));
}

int main(void)
{
    const test_case tests[] = {
        TEST(random_points_and_vertices_are_found),
        TEST(each_centre_of_a_graded_mesh_is_in_its_own_cell),
        TEST(points_just_outside_move_to_the_nearest_point),
        TEST(points_outside_are_in_no_cell),
    };
    return RUN(tests);
}

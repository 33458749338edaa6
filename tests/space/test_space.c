#include "space/samples.h"

static double *nodes_of(const lsbp_space *space)
{
    double *points = NULL;
    OK(ALLOCATE(points, space->node_count * space->mesh->dim));
    OK(lsbp_space_get_nodes(space, space->node_count, points));
    return points;
}

static void cells_agree_on_the_nodes_that_they_share(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int degree = 1; degree <= MAX_ELEMENT_DEGREE; degree++) {
            MESH *mesh = scrambled_mesh(dim, 1, (uint64_t)degree);
            refine(&mesh, dim);
            SPACE *space = NULL;
            OK(space_create(mesh, degree, &space));
            CHECK(lsbp_space_degree(space) == degree);
            CHECK(lsbp_space_node_count(space) == pow(2 * degree + 1, dim));
            SCOPED double *points = nodes_of(space);
            for (int64_t k = 0; k < mesh->vertex_count * dim; k++)
                CHECK(points[k] == mesh->vertices[k]);
            for (int64_t c = 0; c < mesh->cell_count; c++)
                for (int i = 0; i < space->element.count; i++) {
                    double node[MAX_CORNERS];
                    double x[MAX_DIM];
                    element_point(&space->element, i, node);
                    simplex_point(mesh, dim, mesh_cell(mesh, c), node, x);
                    for (int j = 0; j < dim; j++)
                        NEAR(points[space_cell_nodes(space, c)[i] * dim + j], x[j], 1e-15);
                }
        }
}

static double phase(int dim, const double *x)
{
    double sum = 0;
    for (int j = 0; j < dim; j++)
        sum += x[j] / (j + 1);
    return sum;
}

/* The errors in L2, of the interpolant of exp(x + y/2 + z/3) and of its gradient. */
static void interpolation_errors(int dim, int degree, int steps, double errors[2])
{
    MESH *mesh = NULL;
    SPACE *space = NULL;
    OK(lsbp_mesh_create_grid(dim, (const int64_t[]){steps + 1, steps + 1, steps + 1}, NULL, NULL,
                             &mesh));
    OK(space_create(mesh, degree, &space));
    SCOPED double *nodal = nodes_of(space);
    for (int64_t i = 0; i < space->node_count; i++)
        nodal[i] = exp(phase(dim, nodal + i * dim));
    RULE rule = rule_of(dim, 2 * degree + 2);
    const patch cells = patch_of_cells(mesh, &rule);
    const int64_t count = cells.count * rule.count;
    SCOPED double *points = points_of(&cells);
    SCOPED double *weights = NULL;
    OK(ALLOCATE(weights, count * (dim + 2)));
    double *const values = weights + count;
    double *const gradients = values + count;
    patch_weights(&cells, weights);
    OK(patch_values(&cells, space, 1, nodal, values));
    OK(patch_gradients(&cells, space, nodal, gradients));
    double sums[2] = {0};
    for (int64_t q = 0; q < count; q++) {
        const double exact = exp(phase(dim, points + q * dim));
        sums[0] += weights[q] * square(values[q] - exact);
        for (int j = 0; j < dim; j++)
            sums[1] += weights[q] * square(gradients[q * dim + j] - exact / (j + 1));
    }
    errors[0] = sqrt(sums[0]);
    errors[1] = sqrt(sums[1]);
}

static void interpolation_converges_at_the_rate_of_each_degree(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int degree = 1; degree <= MAX_ELEMENT_DEGREE; degree++) {
            const int steps = degree <= 4 ? 2 : 1;
            double coarse[2];
            double fine[2];
            interpolation_errors(dim, degree, steps, coarse);
            interpolation_errors(dim, degree, 2 * steps, fine);
            NEAR(log2(coarse[0] / fine[0]), degree + 1, 0.25);
            NEAR(log2(coarse[1] / fine[1]), degree, 0.25);
        }
}

static void the_coordinates_evaluate_to_themselves(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 2, 1);
        SPACE *space = NULL;
        OK(lsbp_space_create(mesh, 4, &space));
        SCOPED double *nodal = nodes_of(space);
        const double point[] = {0.31, 0.77, 0.12};
        location place;
        double value[MAX_DIM];
        OK(mesh_locate(mesh, REACH_INSIDE, 1, point, &place));
        space_evaluate(space, dim, nodal, &place, value);
        for (int j = 0; j < dim; j++)
            NEAR(value[j], point[j], 1e-14);
        RULE rule = rule_of(dim - 1, 3);
        const patch boundary = {mesh, true, 0, mesh->facet_count, NULL, &rule};
        SCOPED double *points = points_of(&boundary);
        SCOPED double *values = NULL;
        OK(ALLOCATE(values, boundary.count * rule.count * dim));
        OK(patch_values(&boundary, space, dim, nodal, values));
        for (int64_t k = 0; k < boundary.count * rule.count * dim; k++)
            NEAR(values[k], points[k], 1e-14);
    }
}

static void a_space_keeps_its_mesh_and_freezes_its_tags(void)
{
    MESH *mesh = box_mesh(2, 0);
    SPACE *space = NULL;
    OK(lsbp_space_create(mesh, 1, &space));
    lsbp_mesh_destroy(&mesh);
    OK(lsbp_space_get_mesh(space, &mesh));
    lsbp_space_destroy(&space);
    CHECK(space == NULL && lsbp_mesh_cell_count(mesh) == 4);
    FAILS(lsbp_mesh_tag_cells(mesh, 1, NULL, 0, NULL), LSBP_ERROR_STATE, "in use");
}

static void bad_arguments_are_refused(void)
{
    MESH *mesh = box_mesh(1, 0);
    SPACE *space = NULL;
    FAILS(lsbp_space_create(mesh, 0, &space), LSBP_ERROR_ARGUMENT, "from 1 to 4, but is 0");
    FAILS(lsbp_space_create(mesh, 5, &space), LSBP_ERROR_LIMIT, "from 1 to 4, but is 5");
    FAILS(space_create(mesh, 9, &space), LSBP_ERROR_LIMIT, "from 1 to 8, but is 9");
    FAILS(lsbp_space_create(NULL, 1, &space), LSBP_ERROR_ARGUMENT, "mesh is NULL");
    FAILS(lsbp_space_create(mesh, 1, NULL), LSBP_ERROR_ARGUMENT, "space is NULL");
    OK(lsbp_mesh_tag_cells(mesh, 1, NULL, 0, NULL));
    OK(lsbp_space_create(mesh, 2, &space));
    FAILS(lsbp_space_get_nodes(space, 3, (double[5]){0}), LSBP_ERROR_ARGUMENT, "must be 5");
    FAILS(lsbp_space_get_nodes(space, 5, NULL), LSBP_ERROR_ARGUMENT, "points is NULL");
    FAILS(lsbp_space_get_mesh(space, NULL), LSBP_ERROR_ARGUMENT, "mesh is NULL");
    CHECK(lsbp_space_degree(NULL) == 0 && lsbp_space_node_count(NULL) == 0);
}

int main(void)
{
    const test_case tests[] = {
        TEST(cells_agree_on_the_nodes_that_they_share),
        TEST(interpolation_converges_at_the_rate_of_each_degree),
        TEST(the_coordinates_evaluate_to_themselves),
        TEST(a_space_keeps_its_mesh_and_freezes_its_tags),
        TEST(bad_arguments_are_refused),
    };
    return RUN(tests);
}

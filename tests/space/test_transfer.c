#include "space/samples.h"
#include "space/transfer.h"

#define TRANSFERS OWNED(transfers_clear) transfers

static const double FOCUS[] = {0.3, 0.45, 0.8};

/* *a becomes Pᵀ A P. */
static void project(sparse **a, const sparse *p)
{
    MATRIX *restriction = NULL;
    MATRIX *half = NULL;
    OK((*a)->rows == p->rows ? LSBP_OK : FAILURE(LSBP_ERROR_ARGUMENT, "the sizes differ"));
    OK(sparse_transpose(p, &restriction));
    OK(sparse_product(*a, p, &half));
    lsbp_matrix_destroy(a);
    OK(sparse_product(restriction, half, a));
}

static sparse *matrix_of(form_kind kind, const numbering *order)
{
    const patch cells = patch_of_cells(order->space->mesh, NULL);
    return assembled(&cells, unit_form(kind), order, order);
}

/* The map from the unknowns of a coarser mesh to the same vertices in a finer mesh's order. */
static sparse *reordering(const numbering *fine, const numbering *coarse)
{
    const int64_t count = coarse->unknown_count;
    sparse *map = NULL;
    OK(sparse_create(count, count, count, &map));
    for (int64_t i = 0, row = 0; i < fine->unknown_count && row < count; i++)
        if (fine->node_of[i] < coarse->space->node_count) {
            map->index[row] = coarse->number_of[fine->node_of[i]];
            map->value[row] = 1;
            row++;
            map->start[row] = row;
        }
    return map;
}

/* The coarse mesh is `steps` levels down. */
static void check_galerkin(lsbp_mesh *fine_mesh, lsbp_mesh *coarse_mesh, int steps, int sides)
{
    NUMBERING fine = numbered(fine_mesh, 1, sides);
    NUMBERING coarse = numbered(coarse_mesh, 1, sides);
    TRANSFERS levels = {0};
    OK(transfers_create(&fine, &levels));
    CHECK(levels.count >= steps);
    MATRIX *renumber = reordering(&fine, &coarse);
    for (form_kind kind = FORM_MASS; kind <= FORM_STIFFNESS; kind++) {
        MATRIX *a = matrix_of(kind, &fine);
        MATRIX *expected = matrix_of(kind, &coarse);
        for (int i = 0; i < smaller(steps, levels.count); i++)
            project(&a, levels.maps[i]);
        project(&a, renumber);
        AT_MOST(matrix_gap(a, expected), 1e-13);
    }
}

static void galerkin_products_are_the_coarse_meshes_matrices(void)
{
    const int sides[] = {NO_SIDES, LEFT_SIDE, ALL_SIDES};
    for (int dim = 1; dim <= 3; dim++)
        for (int i = 0; i < 6; i++) {
            MESH *coarse = i < 3 ? box_mesh(dim, dim < 3 ? 4 : 3)
                                 : scrambled_mesh(dim, dim == 1 ? 20 : 6 - dim, (uint64_t)i);
            MESH *fine = NULL;
            OK(lsbp_mesh_refine(coarse, dim + 1 + i % dim, &fine));
            check_galerkin(fine, coarse, 2, sides[i % 3]);
        }
}

static void galerkin_products_undo_local_refinement(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int scrambled = 0; scrambled < 2; scrambled++) {
            MESH *coarse = scrambled ? scrambled_mesh(dim, dim == 1 ? 40 : 7, 1) : box_mesh(dim, 6);
            MESH *fine = RETAIN(coarse);
            refine_towards(&fine, FOCUS, 4 * dim);
            int64_t deepest = 0;
            for (int64_t c = 0; c < fine->cell_count; c++)
                deepest = larger(deepest, fine->depth[c] - coarse->depth[0]);
            check_galerkin(fine, coarse, (int)ceiling(deepest, dim), ALL_SIDES);
        }
}

static void galerkin_products_are_the_lower_degrees_matrices(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int degree = 2; degree <= MAX_ELEMENT_DEGREE; degree++) {
            const int steps = dim == 1 ? 16 : dim == 2 || degree < 3 ? 3 : degree < 5 ? 2 : 1;
            MESH *mesh = scrambled_mesh(dim, steps, 1);
            NUMBERING fine = numbered(mesh, degree, LEFT_SIDE);
            NUMBERING coarse = numbered(mesh, (degree + 1) / 2, LEFT_SIDE);
            TRANSFERS levels = {0};
            OK(transfers_create(&fine, &levels));
            MATRIX *a = matrix_of(FORM_STIFFNESS, &fine);
            MATRIX *expected = matrix_of(FORM_STIFFNESS, &coarse);
            project(&a, levels.maps[0]);
            AT_MOST(matrix_gap(a, expected), 1e-12);
        }
}

/* The function x, which vanishes on the fixed side, from the last level to the first. */
static void check_hierarchy(lsbp_mesh *mesh, int degree)
{
    NUMBERING order = numbered(mesh, degree, LEFT_SIDE);
    TRANSFERS levels = {0};
    OK(transfers_create(&order, &levels));
    const int64_t last = levels.maps[levels.count - 1]->columns;
    BETWEEN(last, 1, fmax(29, (double)levels.maps[0]->rows / 15));
    SCOPED double *u = powers(mesh->dim, last, levels.coarse_points, 0, 1);
    for (int i = levels.count - 1; i >= 0; i--) {
        const sparse *const map = levels.maps[i];
        CHECK(map->rows >= 30 && map->rows > map->columns);
        CHECK(map->rows == (i ? levels.maps[i - 1]->columns : order.unknown_count));
        SCOPED double *coarse = TAKE(u);
        OK(ALLOCATE(u, map->rows));
        sparse_apply(map, coarse, u);
    }
    for (int64_t i = 0; i < order.unknown_count; i++)
        NEAR(u[i], order.points[i * mesh->dim], 1e-14);
}

static void prolongations_reproduce_a_linear_function(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int scrambled = 0; scrambled < 2; scrambled++) {
            MESH *mesh = scrambled ? scrambled_mesh(dim, 2, 9) : box_mesh(dim, 0);
            refine(&mesh, 5);
            refine_towards(&mesh, FOCUS, 11);
            for (int degree = 1; degree <= 4; degree++)
                check_hierarchy(mesh, degree);
        }
}

static int level_count(lsbp_mesh *mesh, int degree)
{
    NUMBERING order = numbered(mesh, degree, ALL_SIDES);
    TRANSFERS levels = {0};
    OK(transfers_create(&order, &levels));
    CHECK((levels.count == 0) == (levels.coarse_points == NULL));
    return levels.count;
}

static void levels_end_when_small_or_empty_or_without_a_parent(void)
{
    MESH *tiny = box_mesh(2, 4);
    MESH *level_five = box_mesh(2, 10);
    MESH *root = scrambled_mesh(2, 10, 1);
    CHECK(level_count(tiny, 1) == 0);
    CHECK(level_count(level_five, 1) == 2);
    CHECK(level_count(root, 1) == 0);
    CHECK(level_count(root, 8) == 3);
    MESH *strip = NULL;
    OK(lsbp_mesh_create_grid(2, (const int64_t[]){40, 2}, NULL, NULL, &strip));
    CHECK(level_count(strip, 4) == 1);
    refine(&strip, 4);
    CHECK(level_count(strip, 1) == 1);
}

int main(void)
{
    const test_case tests[] = {
        TEST(galerkin_products_are_the_coarse_meshes_matrices),
        TEST(galerkin_products_undo_local_refinement),
        TEST(galerkin_products_are_the_lower_degrees_matrices),
        TEST(prolongations_reproduce_a_linear_function),
        TEST(levels_end_when_small_or_empty_or_without_a_parent),
    };
    return RUN(tests);
}

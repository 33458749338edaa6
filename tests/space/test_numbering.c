#include "space/samples.h"

static void check_permutation(const numbering *order)
{
    for (int64_t number = 0; number < order->space->node_count; number++)
        CHECK(order->number_of[order->node_of[number]] == number);
}

static void the_nodes_of_fixed_sides_come_last(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int degree = 1; degree <= MAX_ELEMENT_DEGREE; degree++) {
            MESH *mesh = scrambled_mesh(dim, 2, 1);
            NUMBERING closed = numbered(mesh, degree, ALL_SIDES);
            NUMBERING open = numbered(mesh, degree, NO_SIDES);
            NUMBERING left = numbered(mesh, degree, LEFT_SIDE);
            CHECK(closed.unknown_count == pow(2 * degree - 1, dim));
            CHECK(open.unknown_count == open.space->node_count);
            check_permutation(&left);
            for (int64_t i = 0; i < left.space->node_count; i++)
                CHECK((left.points[i * dim] == 0) == (i >= left.unknown_count));
        }
}

static void units_and_origin_do_not_change_the_order(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *unit = box_mesh(dim, 6);
        MESH *moved = NULL;
        OK(lsbp_mesh_create_box(dim, (const double[]){1e3, -0.7, 0.1},
                                (const double[]){1e3 + 0.003, -0.697, 0.103}, &moved));
        refine(&moved, 6);
        NUMBERING a = numbered(unit, 2, NO_SIDES);
        NUMBERING b = numbered(moved, 2, NO_SIDES);
        for (int64_t i = 0; i < a.space->node_count; i++)
            CHECK(a.node_of[i] == b.node_of[i]);
    }
}

/* A front crosses the box in at most 2 d faces' worth of vertices, and an edge spans two fronts. */
static void neighbours_stay_within_two_fronts(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        const int steps = dim < 3 ? 100 : 24;
        MESH *mesh = scrambled_mesh(dim, steps, 7);
        NUMBERING order = numbered(mesh, 1, NO_SIDES);
        int band = 0;
        for (int64_t c = 0; c < mesh->cell_count; c++) {
            int32_t numbers[MAX_CORNERS] = {0};
            for (int k = 0; k <= dim; k++)
                numbers[k] = order.number_of[mesh_cell(mesh, c)[k]];
            sort_vertices(dim + 1, numbers);
            band = (int)larger(band, numbers[dim] - numbers[0]);
        }
        AT_MOST(band, 4 * dim * pow(steps + 1, dim - 1));
    }
}

static void separate_bodies_are_all_numbered(void)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_create(1, 5, (const double[]){0, 5, 1, 6, 7}, 3,
                        (const int64_t[]){4, 3, 0, 2, 1, 3}, &mesh));
    NUMBERING order = numbered(mesh, 3, NO_SIDES);
    CHECK(order.unknown_count == 11);
    check_permutation(&order);
}

int main(void)
{
    const test_case tests[] = {
        TEST(the_nodes_of_fixed_sides_come_last),
        TEST(units_and_origin_do_not_change_the_order),
        TEST(neighbours_stay_within_two_fronts),
        TEST(separate_bodies_are_all_numbered),
    };
    return RUN(tests);
}

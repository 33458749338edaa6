/* Fails each allocation in turn. A sanitizer then also sees any leak. */
#include "space/samples.h"
#include "space/transfer.h"
#include "support/countdown.h"

static void fail_each_allocation(lsbp_status (*work)(lsbp_mesh *mesh))
{
    MESH *mesh = box_mesh(2, 5);
    for (int64_t failing = 1;; failing++) {
        countdown = failing;
        const lsbp_status status = work(mesh);
        if (countdown > 0) {
            countdown = 0;
            CHECK(status == LSBP_OK && failing > 10);
            return;
        }
        FAILS(status, LSBP_ERROR_MEMORY, "out of memory");
    }
}

static lsbp_status use_meshes(lsbp_mesh *mesh)
{
    int64_t cells[] = {0, 1, 2};
    MESH *marked = NULL;
    MESH *triangle = NULL;
    MESH *box = NULL;
    TRY(lsbp_mesh_refine_cells(mesh, 1, cells, &marked));
    TRY(lsbp_mesh_tag_cells(marked, 1, "core", 3, cells));
    TRY(lsbp_mesh_create(2, 3, (const double[]){0, 0, 1, 0, 0, 1}, 1, cells, &triangle));
    TRY(lsbp_mesh_tag_facets(triangle, 1, "base", 1, cells));
    TRY(lsbp_mesh_create_box(3, NULL, NULL, &box));
    return lsbp_mesh_locate(marked, 1, (const double[]){0.2, 0.3}, cells);
}

static lsbp_status use_spaces(lsbp_mesh *mesh)
{
    SPACE *space = NULL;
    NUMBERING order = {0};
    RULE rule = {0};
    MATRIX *matrix = NULL;
    SCOPED double *values = NULL;
    SCOPED double *load = NULL;
    OWNED(transfers_clear) transfers levels = {0};
    TRY(lsbp_space_create(mesh, 3, &space));
    TRY(numbering_init(&order, space, NULL));
    TRY(quadrature_init(&rule, 2, 3));
    const patch cells = patch_of_cells(mesh, &rule);
    TRY(ALLOCATE(values, 2 * cells.count * rule.count));
    TRY(ALLOCATE(load, space->node_count));
    TRY(patch_gradients(&cells, space, load, values));
    TRY(patch_values(&cells, space, 1, load, values));
    TRY(patch_add_load(&cells, space, NULL, values, load));
    TRY(pattern_create(&cells, &order, space->node_count, &order, space->node_count, &matrix));
    TRY(assemble_add(&cells, (bilinear_form){FORM_STIFFNESS, GIVEN_PER_POINT, values}, &order,
                     &order, matrix));
    return transfers_create(&order, &levels);
}

static void meshes_report_each_failed_allocation(void)
{
    fail_each_allocation(use_meshes);
}

static void spaces_report_each_failed_allocation(void)
{
    fail_each_allocation(use_spaces);
}

int main(void)
{
    const test_case tests[] = {
        TEST(meshes_report_each_failed_allocation),
        TEST(spaces_report_each_failed_allocation),
    };
    return RUN(tests);
}

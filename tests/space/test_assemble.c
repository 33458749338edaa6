#include "space/samples.h"

/* The trial function u = x^p, and the test function v = w^r, where w is the last coordinate. */
typedef struct {
    int dim, p, r;
    lsbp_mesh *mesh;
    numbering trial, test;
    double *u, *v;
} pairing;

static void pairing_clear(pairing *f)
{
    lsbp_mesh_destroy(&f->mesh);
    numbering_clear(&f->trial);
    numbering_clear(&f->test);
    free(f->u);
    free(f->v);
}

static void for_all_degrees(void (*check)(const pairing *f))
{
    const int degrees[][2] = {{1, 1}, {1, 2}, {2, 2}, {3, 1}, {3, 5}, {4, 4}, {6, 7}, {4, 8}};
    for (int dim = 1; dim <= 3; dim++)
        for (int i = 0; i < 8; i++) {
            OWNED(pairing_clear) pairing f = {dim, degrees[i][0], degrees[i][1]};
            f.mesh = scrambled_mesh(dim, dim == 3 && f.r > 4 ? 1 : 2, (uint64_t)i);
            f.trial = numbered(f.mesh, f.p, NO_SIDES);
            f.test = numbered(f.mesh, f.r, NO_SIDES);
            f.u = powers(dim, f.trial.unknown_count, f.trial.points, 0, f.p);
            f.v = powers(dim, f.test.unknown_count, f.test.points, dim - 1, f.r);
            check(&f);
        }
}

/* The integral of x^a w^b over the box. */
static double moment(const pairing *f, int a, int b)
{
    return f->dim == 1 ? 1.0 / (a + b + 1) : 1.0 / ((a + 1) * (b + 1));
}

static double energy(const pairing *f, const patch *where, bilinear_form form)
{
    MATRIX *matrix = assembled(where, form, &f->test, &f->trial);
    return sparse_form(matrix, f->v, f->u);
}

static const double ENTRIES[] = {2, -0.5, 0.3, 0.7, 3, 0.1, -0.9, 0.4, 5};

/* Each form, with the coefficient ENTRIES times x^power. */
static void check_forms(const pairing *f, const patch *cells, int power)
{
    const int dim = f->dim;
    const int p = f->p;
    const int r = f->r;
    const double slopes = p * r * moment(f, power + p - 1, r - 1);
    const double exact[] = {[FORM_MASS] = ENTRIES[0] * moment(f, power + p, r),
                            [FORM_STIFFNESS] = dim == 1 ? ENTRIES[0] * slopes : 0,
                            [FORM_TENSOR_STIFFNESS] = ENTRIES[(dim - 1) * dim] * slopes,
                            [FORM_ADVECTION] = ENTRIES[0] * p * moment(f, power + p - 1, r)};
    const int components[] = {1, 1, dim * dim, dim};
    const int64_t count = cells->count * cells->rule->count;
    SCOPED double *points = points_of(cells);
    for (form_kind kind = FORM_MASS; kind <= FORM_ADVECTION; kind++) {
        const int n = components[kind];
        SCOPED double *k = NULL;
        OK(ALLOCATE(k, count * n));
        for (int64_t q = 0; q < count; q++)
            for (int c = 0; c < n; c++)
                k[q * n + c] = ENTRIES[c] * pow(points[q * dim], power);
        const bilinear_form form = {kind, power ? GIVEN_PER_POINT : GIVEN_ONCE, k};
        NEAR(energy(f, cells, form), exact[kind], 2e-12);
    }
}

static void check_energies(const pairing *f)
{
    RULE rule = rule_of(f->dim, f->p + f->r + 1);
    const patch cells = patch_of_cells(f->mesh, &rule);
    check_forms(f, &cells, 0);
    check_forms(f, &cells, 1);
}

static void polynomials_have_their_exact_energies(void)
{
    for_all_degrees(check_energies);
}

static void check_boundary(const pairing *f)
{
    const patch boundary = {.mesh = f->mesh, .on_boundary = true, .count = f->mesh->facet_count};
    const double ends = 1.0 / (f->p + 1) + 1.0 / (f->r + 1);
    const double exact = f->dim == 1 ? 1 : ends + 2 * (f->dim - 2) * moment(f, f->p, f->r);
    CLOSE(energy(f, &boundary, unit_form(FORM_MASS)), exact, 1e-13);
}

static void facet_mass_integrates_over_the_boundary(void)
{
    for_all_degrees(check_boundary);
}

/* The load of u is the mass matrix times u, and the mass weighted with u has it for row sums. */
static void check_load(const pairing *f, bool on_boundary)
{
    RULE rule = rule_of(f->dim - on_boundary, f->p + f->r);
    const int64_t count = on_boundary ? f->mesh->facet_count : f->mesh->cell_count;
    const patch where = {f->mesh, on_boundary, 0, count, NULL, &rule};
    const int64_t rows = f->test.unknown_count;
    SCOPED double *points = points_of(&where);
    SCOPED double *u = powers(f->dim, count * rule.count, points, 0, f->p);
    SCOPED double *ones = powers(f->dim, f->trial.unknown_count, f->trial.points, 0, 0);
    SCOPED double *loads = NULL;
    OK(ALLOCATE(loads, 4 * rows));
    OK(patch_add_load(&where, f->test.space, f->test.number_of, u, loads));
    OK(patch_add_load(&where, f->test.space, NULL, u, loads + rows));
    MATRIX *mass = assembled(&where, unit_form(FORM_MASS), &f->test, &f->trial);
    MATRIX *weighted =
        assembled(&where, (bilinear_form){FORM_MASS, GIVEN_PER_POINT, u}, &f->test, &f->trial);
    sparse_apply(mass, f->u, loads + 2 * rows);
    sparse_apply(weighted, ones, loads + 3 * rows);
    for (int64_t i = 0; i < rows; i++) {
        CHECK(loads[rows + f->test.node_of[i]] == loads[i]);
        NEAR(loads[2 * rows + i], loads[i], 1e-14);
        NEAR(loads[3 * rows + i], loads[i], 1e-14);
    }
}

static void check_loads(const pairing *f)
{
    check_load(f, false);
    check_load(f, true);
}

static void loads_agree_with_mass_matrices(void)
{
    for_all_degrees(check_loads);
}

static void stiffness_of_degree_eight_is_right_to_rounding(void)
{
    MESH *mesh = scrambled_mesh(3, 1, 2);
    NUMBERING order = numbered(mesh, 8, NO_SIDES);
    const patch cells = patch_of_cells(mesh, NULL);
    MATRIX *stiffness = assembled(&cells, unit_form(FORM_STIFFNESS), &order, &order);
    CHECK(sparse_is_symmetric(stiffness));
    for (int axis = 0; axis < 3; axis++)
        for (int p = 0; p <= 8; p++) {
            SCOPED double *u = powers(3, order.unknown_count, order.points, axis, p);
            NEAR(sparse_form(stiffness, u, u), p * p / (2.0 * p - 1), 1e-11);
        }
}

static void linear_elements_on_a_grid_give_the_five_point_stencil(void)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_create_grid(2, (const int64_t[]){9, 9}, NULL, NULL, &mesh));
    NUMBERING order = numbered(mesh, 1, ALL_SIDES);
    const patch cells = patch_of_cells(mesh, NULL);
    MATRIX *a = assembled(&cells, unit_form(FORM_STIFFNESS), &order, &order);
    CHECK(sparse_entries(a) == 49 + 4 * 42 + 2 * 36);
    for (int i = 0; i < 49; i++)
        for (int j = 0; j < 49; j++) {
            const double steps = 8 * (fabs(order.points[2 * i] - order.points[2 * j]) +
                                      fabs(order.points[2 * i + 1] - order.points[2 * j + 1]));
            NEAR(sparse_entry(a, i, j), 4 * (i == j) - (steps == 1), 1e-14);
        }
}

/* One way uses all cells at once. The other lists them backwards, and takes slices in which each
 * has one value at the points of a rule that is too weak. */
static void slices_lists_and_layouts_give_one_matrix(void)
{
    enum { CELLS = 18, POINTS = 3, SLICE = 5 };
    MESH *mesh = scrambled_mesh(2, 3, 1);
    NUMBERING test = numbered(mesh, 3, ALL_SIDES);
    NUMBERING trial = numbered(mesh, 2, LEFT_SIDE);
    RULE rule = rule_of(2, 2);
    int32_t backwards[CELLS];
    double per_cell[CELLS];
    double per_point[CELLS][POINTS];
    for (int c = 0; c < CELLS; c++) {
        backwards[c] = CELLS - 1 - c;
        per_cell[c] = 1 + c;
        per_point[c][0] = per_point[c][1] = per_point[c][2] = CELLS - c;
    }
    const patch cells = patch_of_cells(mesh, NULL);
    MATRIX *whole =
        assembled(&cells, (bilinear_form){FORM_MASS, GIVEN_PER_PIECE, per_cell}, &test, &trial);
    MATRIX *sliced = NULL;
    OK(pattern_copy(whole, &sliced));
    const patch listed = {.mesh = mesh, .count = CELLS, .members = backwards, .rule = &rule};
    for (int first = 0; first < CELLS; first += SLICE) {
        const patch slice = patch_slice(listed, first, SLICE);
        const bilinear_form form = {FORM_MASS, GIVEN_PER_POINT, per_point[first]};
        OK(assemble_add(&slice, form, &test, &trial, sliced));
    }
    AT_MOST(matrix_gap(sliced, whole), 1e-15);
}

static void the_unknowns_matrix_is_a_block_of_the_full_one(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = box_mesh(dim, 3);
        NUMBERING test = numbered(mesh, 3, ALL_SIDES);
        NUMBERING trial = numbered(mesh, 2, ALL_SIDES);
        const patch cells = patch_of_cells(mesh, NULL);
        MATRIX *inner = assembled(&cells, unit_form(FORM_STIFFNESS), &test, &trial);
        MATRIX *full = NULL;
        MATRIX *block = NULL;
        OK(pattern_create(&cells, &test, test.space->node_count, &trial, trial.space->node_count,
                          &full));
        OK(assemble_add(&cells, unit_form(FORM_STIFFNESS), &test, &trial, full));
        OK(sparse_block(full, test.unknown_count, 0, trial.unknown_count, &block));
        CHECK(sparse_entries(inner) == sparse_entries(block) && matrix_gap(inner, block) == 0);
    }
}

static void no_pieces_or_no_unknowns_give_no_entries(void)
{
    MESH *mesh = scrambled_mesh(2, 1, 1);
    NUMBERING closed = numbered(mesh, 1, ALL_SIDES);
    NUMBERING open = numbered(mesh, 1, NO_SIDES);
    const patch cells = patch_of_cells(mesh, NULL);
    const patch nothing = {.mesh = mesh, .on_boundary = true};
    MATRIX *no_rows = assembled(&cells, unit_form(FORM_MASS), &closed, &open);
    MATRIX *no_columns = assembled(&cells, unit_form(FORM_MASS), &open, &closed);
    MATRIX *zero = assembled(&nothing, unit_form(FORM_MASS), &open, &open);
    CHECK(sparse_entries(no_rows) + sparse_entries(no_columns) + sparse_entries(zero) == 0);
}

int main(void)
{
    const test_case tests[] = {
        TEST(polynomials_have_their_exact_energies),
        TEST(facet_mass_integrates_over_the_boundary),
        TEST(loads_agree_with_mass_matrices),
        TEST(stiffness_of_degree_eight_is_right_to_rounding),
        TEST(linear_elements_on_a_grid_give_the_five_point_stencil),
        TEST(slices_lists_and_layouts_give_one_matrix),
        TEST(the_unknowns_matrix_is_a_block_of_the_full_one),
        TEST(no_pieces_or_no_unknowns_give_no_entries),
    };
    return RUN(tests);
}

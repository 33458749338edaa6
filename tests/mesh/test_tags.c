#include "mesh/samples.h"

static const double FOCUS[] = {0.01, 0.4, 0.02};
static const int64_t FIRST[] = {0};

static void check_side(const lsbp_mesh *mesh, int tag, int side)
{
    const tag_set *set = NULL;
    OK(mesh_find_set(mesh, LSBP_TAG_BOUNDARY, tag, &set));
    double measure = 0;
    for (int64_t i = 0; i < set->count; i++) {
        CHECK(side_of(mesh, set->members[i]) == side);
        CHECK(i == 0 || set->members[i - 1] < set->members[i]);
        measure += facet_measure(mesh, set->members[i]);
    }
    CLOSE(measure, 1.0, 1e-13);
}

static void sides_of_the_box_keep_their_tags_and_names(void)
{
    const char *const names[] = {"left", "right", "bottom", "top", "back", "front"};
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = box_mesh(dim, 4);
        refine_towards(&mesh, FOCUS, 7);
        CHECK(lsbp_mesh_tag_count(mesh, LSBP_TAG_BOUNDARY) == 2 * dim);
        for (int side = 0; side < 2 * dim; side++) {
            int tag = 0;
            OK(lsbp_mesh_find_tag(mesh, LSBP_TAG_BOUNDARY, names[side], &tag));
            CHECK(tag == side + 1);
            check_side(mesh, tag, side);
        }
    }
}

static void a_callers_facets_survive_refinement(void)
{
    uint64_t seed = 1;
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = scrambled_mesh(dim, 3, 2);
        for (int64_t f = mesh->facet_count - 1; f >= 0; f--) {
            int32_t vertices[MAX_DIM] = {0};
            mesh_facet_vertices(mesh, mesh->facets[f], vertices);
            int64_t listed[] = {vertices[0], vertices[1], vertices[2]};
            shuffle(dim, listed, &seed);
            OK(lsbp_mesh_tag_facets(mesh, 10 * side_of(mesh, f), NULL, 1, listed));
        }
        refine(&mesh, 2);
        refine_towards(&mesh, FOCUS, 5);
        for (int side = 0; side < 2 * dim; side++)
            check_side(mesh, 10 * side, side);
    }
}

static void a_region_covers_the_same_half_after_refinement(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        MESH *mesh = box_mesh(dim, dim);
        double centre[MAX_DIM];
        for (int64_t c = 0; c < mesh->cell_count; c++) {
            cell_centre(mesh, c, centre);
            OK(lsbp_mesh_tag_cells(mesh, 7, "steel", centre[0] < 0.5, &c));
        }
        refine(&mesh, 2);
        refine_towards(&mesh, FOCUS, 6);
        const tag_set *set = NULL;
        OK(mesh_find_set(mesh, LSBP_TAG_REGION, 7, &set));
        double measure = 0;
        for (int64_t i = 0; i < set->count; i++) {
            cell_centre(mesh, set->members[i], centre);
            AT_MOST(centre[0], 0.5);
            measure += cell_measure(mesh, set->members[i]);
        }
        CLOSE(measure, 0.5, 1e-14);
        CHECK(strcmp(lsbp_mesh_tag_name(mesh, LSBP_TAG_REGION, 7), "steel") == 0);
    }
}

static void tags_are_sets_that_may_overlap(void)
{
    MESH *mesh = box_mesh(2, 1);
    OK(lsbp_mesh_tag_cells(mesh, 9, NULL, 4, (const int64_t[]){5, 1, 5, 3}));
    OK(lsbp_mesh_tag_cells(mesh, 9, "late", 3, (const int64_t[]){0, 3, 4}));
    OK(lsbp_mesh_tag_cells(mesh, 2, "", 1, FIRST));
    int tags[2];
    OK(lsbp_mesh_get_tags(mesh, LSBP_TAG_REGION, 2, tags));
    CHECK(tags[0] == 2 && tags[1] == 9);
    CHECK(lsbp_mesh_tag_size(mesh, LSBP_TAG_REGION, 9) == 5);
    CHECK(lsbp_mesh_tag_size(mesh, LSBP_TAG_REGION, 2) == 1);
    CHECK(strcmp(lsbp_mesh_tag_name(mesh, LSBP_TAG_REGION, 9), "late") == 0);
    CHECK(strcmp(lsbp_mesh_tag_name(mesh, LSBP_TAG_REGION, 2), "") == 0);
}

static void inner_facets_are_refused_or_passed_over(void)
{
    MESH *mesh = box_mesh(2, 0);
    const int64_t facets[] = {0, 4, 1, 0};
    FAILS(lsbp_mesh_tag_facets(mesh, 8, NULL, 2, facets), LSBP_ERROR_ARGUMENT,
          "0, 4, is not a facet of the boundary");
    OK(mesh_tag_facets_on_boundary(mesh, 8, NULL, 1, facets));
    CHECK(lsbp_mesh_tag_count(mesh, LSBP_TAG_BOUNDARY) == 4);
    OK(mesh_tag_facets_on_boundary(mesh, 8, NULL, 2, facets));
    check_side(mesh, 8, 2);
}

static void an_unknown_tag_gets_a_list_of_the_known_ones(void)
{
    MESH *mesh = box_mesh(1, 0);
    int tag = 0;
    const tag_set *set = NULL;
    FAILS(lsbp_mesh_find_tag(mesh, LSBP_TAG_BOUNDARY, "top", &tag), LSBP_ERROR_ARGUMENT,
          "1 (\"left\"), 2 (\"right\")");
    FAILS(mesh_find_set(mesh, LSBP_TAG_REGION, 1, &set), LSBP_ERROR_ARGUMENT, "it has none");
    for (int many = 0; many < 500; many++)
        OK(lsbp_mesh_tag_cells(mesh, many, "%s", 1, FIRST));
    FAILS(mesh_find_set(mesh, LSBP_TAG_REGION, 500, &set), LSBP_ERROR_ARGUMENT, " more");
    FAILS(lsbp_mesh_find_tag(mesh, LSBP_TAG_REGION, "%s", &tag), LSBP_ERROR_ARGUMENT,
          "both named \"%s\"");
}

static void bad_tagging_is_refused(void)
{
    MESH *mesh = box_mesh(1, 0);
    const int64_t past[] = {3};
    FAILS(lsbp_mesh_tag_cells(mesh, -1, NULL, 1, FIRST), LSBP_ERROR_ARGUMENT, "but is -1");
    FAILS(lsbp_mesh_tag_cells(mesh, 1, NULL, -2, FIRST), LSBP_ERROR_ARGUMENT, "but is -2");
    FAILS(lsbp_mesh_tag_cells(mesh, 1, NULL, 1, past), LSBP_ERROR_ARGUMENT, "is cell 3");
    FAILS(lsbp_mesh_tag_cells(mesh, 1, NULL, 1, NULL), LSBP_ERROR_ARGUMENT, "cells is NULL");
    FAILS(lsbp_mesh_tag_facets(mesh, 1, NULL, 1, past), LSBP_ERROR_ARGUMENT, "the vertex 3");
    FAILS(lsbp_mesh_tag_facets(mesh, 1, "west", 1, FIRST), LSBP_ERROR_ARGUMENT, "named \"left\"");
    FAILS(lsbp_mesh_get_tags(mesh, (lsbp_tag_kind)2, 0, NULL), LSBP_ERROR_ARGUMENT, "kind");
    FAILS(lsbp_mesh_get_tags(mesh, LSBP_TAG_BOUNDARY, 0, NULL), LSBP_ERROR_ARGUMENT, "must be 2");
    CHECK(lsbp_mesh_tag_count(mesh, LSBP_TAG_REGION) == 0);
    CHECK(lsbp_mesh_tag_size(mesh, LSBP_TAG_REGION, 1) == 0);
    MESH *fine = NULL;
    OK(lsbp_mesh_refine(mesh, 1, &fine));
    FAILS(lsbp_mesh_tag_cells(mesh, 1, NULL, 1, FIRST), LSBP_ERROR_STATE, "in use");
}

int main(void)
{
    const test_case tests[] = {
        TEST(sides_of_the_box_keep_their_tags_and_names),
        TEST(a_callers_facets_survive_refinement),
        TEST(a_region_covers_the_same_half_after_refinement),
        TEST(tags_are_sets_that_may_overlap),
        TEST(inner_facets_are_refused_or_passed_over),
        TEST(an_unknown_tag_gets_a_list_of_the_known_ones),
        TEST(bad_tagging_is_refused),
    };
    return RUN(tests);
}

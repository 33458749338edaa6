#include "io/files.h"

#define HEAD "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
#define HEAD_41 "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n"
#define NODES(list) "$Nodes\n" list "$EndNodes\n"
#define ELEMENTS(list) "$Elements\n" list "$EndElements\n"
#define CORNERS NODES("3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n")
#define ONE_CELL ELEMENTS("1\n1 2 0 1 2 3\n")
#define TRIANGLE HEAD CORNERS ONE_CELL
#define VIEW(name, step, list)                                                                     \
    "$NodeData\n1\n\"" name "\"\n1\n0\n3\n" #step "\n1\n" list "$EndNodeData\n"

static const char *const PLATES[] = {
    MESHES "plate-2.2-text.msh",       MESHES "plate-2.2-binary.msh",
    MESHES "plate-4.1-text.msh",       MESHES "plate-4.1-binary.msh",
    MESHES "plate-parametric-2.2.msh", MESHES "plate-parametric-4.1.msh",
    MESHES "plate-partitioned.msh"};
enum { PLATES_WITH_VIEWS = 4 };

static void check_mesh(const char *path, int dim, int64_t vertices, int64_t cells, double measure)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_read(path, &mesh));
    CHECK(lsbp_mesh_dim(mesh) == dim);
    CHECK(lsbp_mesh_vertex_count(mesh) == vertices);
    CHECK(lsbp_mesh_cell_count(mesh) == cells);
    CLOSE(lsbp_mesh_measure(mesh), measure, 1e-11);
}

static void meshes_are_what_gmsh_finds(void)
{
    check_mesh(MESHES "made-disc-no-groups-unused-centre.msh", 2, 90, 151, 3.11331425502);
    check_mesh(MESHES "made-plate-two-groups-crlf.msh", 2, 215, 367, 0.0188105902016);
    check_mesh(MESHES "made-rod-mm.msh", 1, 43, 42, 300);
    check_mesh(MESHES "cube.msh", 3, 14, 24, 1);
    EACH(i, PLATES)
        check_mesh(PLATES[i], 2, 15, 16, 2);
}

/* The folder's expected.csv has the columns file, dim, vertices, cells, measure, holds. */
static void other_projects_meshes_are_what_gmsh_finds(void)
{
    const char *const folder = getenv("BACKPAR_MESHES");
    if (!folder) {
        skip_test("BACKPAR_MESHES names no folder of further meshes");
        return;
    }
    char path[1024];
    snprintf(path, sizeof path, "%s/expected.csv", folder);
    SOURCE list = {0};
    OK(source_read(path, &list));
    for (char *line = strchr(list.bytes, '\n'); line && line[1]; line = strchr(line + 1, '\n')) {
        char *field = strchr(line, ',');
        snprintf(path, sizeof path, "%s/%.*s", folder, (int)(field - line - 1), line + 1);
        double facts[4];
        EACH(k, facts)
            facts[k] = strtod(field + 1, &field);
        MESH *mesh = NULL;
        if (facts[0] > 0)
            check_mesh(path, (int)facts[0], (int64_t)facts[1], (int64_t)facts[2], facts[3]);
        else
            FAILS(lsbp_mesh_read(path, &mesh), LSBP_ERROR_FORMAT,
                  field[1] == 'c' ? "must be simplices" : "curved or tilted surface");
    }
}

static int64_t group_size(const lsbp_mesh *mesh, lsbp_tag_kind kind, const char *name)
{
    int tag = 0;
    OK(lsbp_mesh_find_tag(mesh, kind, name, &tag));
    return lsbp_mesh_tag_size(mesh, kind, tag);
}

/* The group "joint" lies inside the plate, so it is no part of the boundary. */
static void physical_groups_become_tags(void)
{
    EACH(i, PLATES) {
        MESH *mesh = NULL;
        OK(lsbp_mesh_read(PLATES[i], &mesh));
        CHECK(lsbp_mesh_tag_count(mesh, LSBP_TAG_REGION) == 3);
        CHECK(group_size(mesh, LSBP_TAG_REGION, "steel") == 8);
        CHECK(group_size(mesh, LSBP_TAG_REGION, "copper insert") == 8);
        CHECK(group_size(mesh, LSBP_TAG_REGION, "plate") == 16);
        CHECK(lsbp_mesh_tag_count(mesh, LSBP_TAG_BOUNDARY) == 2);
        CHECK(group_size(mesh, LSBP_TAG_BOUNDARY, "cooled side") == 2);
        CHECK(lsbp_mesh_tag_size(mesh, LSBP_TAG_BOUNDARY, 5) == 4);
    }
}

static void check_view(const lsbp_gmsh *gmsh, const char *name, int64_t step, double constant)
{
    MESH *mesh = NULL;
    FIELD *field = NULL;
    OK(lsbp_gmsh_get_mesh(gmsh, &mesh));
    OK(lsbp_gmsh_get_field(gmsh, name, step, &field));
    AT_MOST(distance_from_plane(field, mesh, constant), 1e-13);
}

static void views_give_their_values_in_every_format(void)
{
    for (int i = 0; i < PLATES_WITH_VIEWS; i++) {
        GMSH *gmsh = NULL;
        OK(lsbp_gmsh_read(PLATES[i], NULL, &gmsh));
        CHECK(lsbp_gmsh_view_count(gmsh) == 1 && strcmp(lsbp_gmsh_view_name(gmsh, 0), "T") == 0);
        check_view(gmsh, NULL, LSBP_ONLY_STEP, 1);
    }
}

static void views_are_chosen_by_name_and_step(void)
{
    GMSH *base = NULL;
    GMSH *gmsh = NULL;
    FIELD *field = NULL;
    OK(lsbp_gmsh_read(file_with(TRIANGLE), NULL, &base));
    FAILS(lsbp_gmsh_get_field(base, NULL, 0, &field), LSBP_ERROR_FORMAT, "holds no values");
    const char *const path =
        file_with(HEAD VIEW("a", 0, "3\n1 0\n2 2\n3 3\n") VIEW("a", 1, "2\n3 8\n1 5\n")
                      VIEW("a", 1, "2\n2 7\n1 5\n") VIEW("short", 0, "2\n1 0\n3 3\n")
                          VIEW("gap", 0, "3\n1 0\n2 nan\n3 3\n") VIEW("twice", 0, "2\n1 0\n1 1\n"));
    FAILS(lsbp_gmsh_read(path, NULL, &gmsh), LSBP_ERROR_FORMAT, "views but no mesh");
    OK(lsbp_gmsh_read(path, base, &gmsh));
    lsbp_gmsh_destroy(&base);
    check_view(gmsh, "a", 0, 0);
    check_view(gmsh, "a", 1, 5);
    FAILS(lsbp_gmsh_get_field(gmsh, NULL, 0, &field), LSBP_ERROR_ARGUMENT, "\"a\", \"short\"");
    FAILS(lsbp_gmsh_get_field(gmsh, "b", 0, &field), LSBP_ERROR_ARGUMENT, "no view \"b\"");
    FAILS(lsbp_gmsh_get_field(gmsh, "a", LSBP_ONLY_STEP, &field), LSBP_ERROR_ARGUMENT, "0 to 1");
    FAILS(lsbp_gmsh_get_field(gmsh, "a", 2, &field), LSBP_ERROR_ARGUMENT, "0 to 1");
    FAILS(lsbp_gmsh_get_field(gmsh, "short", 0, &field), LSBP_ERROR_FORMAT,
          "file:41:1: this view has no value at node 2");
    FAILS(lsbp_gmsh_get_field(gmsh, "gap", 0, &field), LSBP_ERROR_FORMAT, "node 2 is nan");
    FAILS(lsbp_gmsh_get_field(gmsh, "twice", 0, &field), LSBP_ERROR_FORMAT, "two values");
}

static void vertices_follow_the_node_numbers_and_keep_the_axes_that_vary(void)
{
    GMSH *gmsh = NULL;
    MESH *mesh = NULL;
    OK(lsbp_gmsh_read(file_with("\xEF\xBB\xBF" HEAD "$Comments\n$Nodes\n$EndComments\n" NODES(
                          "4\n900000000000 0 7 3\n8 9 9 9\n20 2 7.000000000001 0\n5 0 7 0\n")
                                    ELEMENTS("1\n1 2 0 900000000000 20 5\n")),
                      NULL, &gmsh));
    OK(lsbp_gmsh_get_mesh(gmsh, &mesh));
    CHECK(strcmp(lsbp_gmsh_axes(gmsh), "xz") == 0 && mesh->vertex_count == 3);
    const double expected[] = {0, 0, 2, 0, 0, 3};
    EACH(k, expected)
        CHECK(mesh->vertices[k] == expected[k]);
}

static void the_other_byte_order_is_read(void)
{
#define INT(byte) "\0\0\0" byte
#define ZERO "\0\0\0\0\0\0\0\0"
    static const char big_endian[] =
        "$MeshFormat\n2.2 1 8\n" INT("\1") "\n$EndMeshFormat\n$Nodes\n2\n"  //
        INT("\1") ZERO ZERO ZERO INT("\2") "\x40\x08\0\0\0\0\0\0" ZERO ZERO //
                                           "\n$EndNodes\n$Elements\n1\n" INT("\1") INT("\1")
                                               INT("\0") //
        INT("\1") INT("\1") INT("\2") "\n$EndElements\n";
    check_mesh(file_of(big_endian, sizeof big_endian - 1), 1, 2, 1, 3);
}

static void faults_are_named_with_their_place(void)
{
    static const char *const cases[][2] = {
        {"", "file:1:1: the file is empty"},
        {"1,2\n3,4\n", "no Gmsh mesh"},
        {"$MeshFormat\n4 0 8\n$EndMeshFormat\n", "file:2:1: format 4 is not supported"},
        {HEAD CORNERS, "no lines, triangles or tetrahedra"},
        {HEAD NODES("3\n1 0 0 0\n2 1 O 0\n3 0 1 0\n") ONE_CELL, "file:7:5: expected a coordinate"},
        {HEAD NODES("3\n1 0 0 0\n2 1,5 0 0\n3 0 1 0\n") ONE_CELL, "found \"1,5\""},
        {HEAD NODES("3\n1 0 0 0\n2 1 nan 0\n3 0 1 0\n") ONE_CELL, "y of node 2 is not finite"},
        {HEAD NODES("3\n1 0 0 0\n1 1 0 0\n3 0 1 0\n") ONE_CELL, "node 1 is listed twice"},
        {HEAD NODES("2\n1 0 0 0\n2 1 0 0\n3 0 1 0\n") ONE_CELL, "a count is wrong"},
        {HEAD NODES("3\n1 0 0 0\n2 1 0 0\n3 2 0 0\n") ONE_CELL, "is flat"},
        {HEAD NODES("3\n1 0 0 0\n2 1 0 1\n3 0 1 0\n") ONE_CELL, "tilted surface"},
        {HEAD CORNERS ELEMENTS("1\n1 2 0 1 2 4\n"), "file:12:11: an element has the node 4"},
        {HEAD CORNERS ELEMENTS("1\n1 3 0 1 2 3 3\n"), "quadrangles"},
        {HEAD CORNERS ELEMENTS("1\n1 999 0 1 2 3\n"), "type 999"},
        {TRIANGLE "$Periodic\n0\n", "$Periodic is never closed"},
    };
    EACH(i, cases) {
        MESH *mesh = NULL;
        FAILS(lsbp_mesh_read(file_with(cases[i][0]), &mesh), LSBP_ERROR_FORMAT, cases[i][1]);
        CHECK(!mesh);
    }
}

static void counts_that_the_file_cannot_hold_are_refused(void)
{
#define HUGE_COUNT "1000000000000000"
    static const char *const files[] = {
        HEAD NODES(HUGE_COUNT "\n1 0 0 0\n"),
        HEAD CORNERS ELEMENTS(HUGE_COUNT "\n1 2 0 1 2 3\n"),
        HEAD CORNERS ELEMENTS("1\n1 2 " HUGE_COUNT " 1 2 3\n"),
        HEAD "$PhysicalNames\n" HUGE_COUNT "\n$EndPhysicalNames\n",
        TRIANGLE VIEW("a", 0, HUGE_COUNT "\n1 0\n"),
        HEAD_41 NODES("1 " HUGE_COUNT " 1 1\n"),
        HEAD_41 NODES(HUGE_COUNT " 1 1 1\n"),
        HEAD_41 NODES("1 1 1 1\n0 1 0 " HUGE_COUNT "\n"),
        HEAD_41 ELEMENTS("1 " HUGE_COUNT " 1 1\n"),
        HEAD_41 "$Entities\n0 0 " HUGE_COUNT " 0\n$EndEntities\n",
    };
    EACH(i, files) {
        GMSH *gmsh = NULL;
        FAILS(lsbp_gmsh_read(file_with(files[i]), NULL, &gmsh), LSBP_ERROR_FORMAT, HUGE_COUNT);
    }
}

/* A cut that falls between sections may leave a whole mesh, but never a part of one. */
static void a_file_that_is_cut_short_gives_no_smaller_mesh(void)
{
    for (int i = 0; i < PLATES_WITH_VIEWS; i++) {
        SOURCE whole = {0};
        OK(source_read(PLATES[i], &whole));
        for (int64_t size = 0; size < whole.size; size += 7) {
            MESH *mesh = NULL;
            const lsbp_status status = lsbp_mesh_read(file_of(whole.bytes, (size_t)size), &mesh);
            CHECK(status == LSBP_ERROR_FORMAT || lsbp_mesh_cell_count(mesh) == 16);
        }
    }
}

static void bad_paths_and_arguments_are_named(void)
{
    MESH *mesh = NULL;
    GMSH *gmsh = NULL;
    FIELD *field = NULL;
    FAILS(lsbp_mesh_read(scratch("absent.msh"), &mesh), LSBP_ERROR_FILE, "absent.msh\": No such");
    FAILS(lsbp_mesh_read(MESHES, &mesh), LSBP_ERROR_FILE, "a directory");
    FAILS(lsbp_mesh_read(NULL, &mesh), LSBP_ERROR_ARGUMENT, "path is NULL");
    FAILS(lsbp_mesh_read(PLATES[0], NULL), LSBP_ERROR_ARGUMENT, "mesh is NULL");
    FAILS(lsbp_gmsh_read(NULL, NULL, &gmsh), LSBP_ERROR_ARGUMENT, "path is NULL");
    FAILS(lsbp_gmsh_get_mesh(NULL, &mesh), LSBP_ERROR_ARGUMENT, "gmsh is NULL");
    FAILS(lsbp_gmsh_get_field(NULL, NULL, 0, &field), LSBP_ERROR_ARGUMENT, "gmsh is NULL");
    CHECK(!*lsbp_gmsh_axes(NULL) && !*lsbp_gmsh_view_name(NULL, 0) && !lsbp_gmsh_view_count(NULL));
    OK(lsbp_gmsh_read(PLATES[0], NULL, &gmsh));
    CHECK(!*lsbp_gmsh_view_name(gmsh, -1) && !*lsbp_gmsh_view_name(gmsh, 1));
    lsbp_gmsh_destroy(NULL);
}

int main(void)
{
    const test_case tests[] = {
        TEST(meshes_are_what_gmsh_finds),
        TEST(other_projects_meshes_are_what_gmsh_finds),
        TEST(physical_groups_become_tags),
        TEST(views_give_their_values_in_every_format),
        TEST(views_are_chosen_by_name_and_step),
        TEST(vertices_follow_the_node_numbers_and_keep_the_axes_that_vary),
        TEST(the_other_byte_order_is_read),
        TEST(faults_are_named_with_their_place),
        TEST(counts_that_the_file_cannot_hold_are_refused),
        TEST(a_file_that_is_cut_short_gives_no_smaller_mesh),
        TEST(bad_paths_and_arguments_are_named),
    };
    return RUN(tests);
}

/* The tables here hold 1.5 + 2x + 3y + 4z. The unit square's mesh has its corners and centre. */
#include "io/files.h"

static lsbp_status field_from(const char *path, lsbp_mesh *mesh, int degree, const char *column,
                              lsbp_field **field)
{
    TABLE *table = NULL;
    SPACE *space = NULL;
    TRY(lsbp_table_read_points(path, 0, &table));
    TRY(lsbp_space_create(mesh, degree, &space));
    return lsbp_table_get_field(table, space, column, field);
}

static void check_plane(const char *path, lsbp_mesh *mesh, int degree, const char *column)
{
    FIELD *field = NULL;
    OK(field_from(path, mesh, degree, column, &field));
    AT_MOST(distance_from_plane(field, mesh, 1.5), 1e-13);
}

#define ROWS "0,0,1.5\n1,0,3.5\n0,1,4.5\n1,1,6.5\n0.5,0.5,4\n"

static void every_dialect_gives_the_same_field(void)
{
    static const char *const texts[] = {
        ROWS,
        "a,b,c\n" ROWS,
        "X (mm),Y (mm),Temperature (K)\n" ROWS,
        "Run 7\npos_x,pos_y,value\nm,m,K\n" ROWS,
        "# x y T\n" ROWS,
        "x,y,z\n" ROWS,
        "x,y,T\n" ROWS "1,1,6.5\n",
        "T y x\n1.5 0 0\n3.5 0 1\n4.5 1 0\n6.5 1 1\n4 .5 .5\n",
        "T [K] x [m] y [m]\n1.5 0 0\n3.5 1 0\n4.5 0 1\n6.5 1 1\n4 .5 .5\n",
        ",x,y,T\n0,0,0,1.5\n1,1,0,3.5\n2,0,1,4.5\n3,1,1,6.5\n4,0.5,0.5,4\n",
        "0,0,0,1.5\n1,0,0,3.5\n0,1,0,4.5\n1,1,0,6.5\n0.5,0.5,0,4\n",
        "name,x,y,T\na,0,0,1.5\nb,1,0,3.5\nc,0,1,4.5\nd,1,1,6.5\ne,0.5,0.5,4\n",
        "x,y,T,note\n0,0,1.5,\n1,0,3.5,hot\n0,1,4.5,\n1,1,6.5,\n0.5,0.5,4,\n",
        "T,Points:0,Points:1,Points:2\n1.5,0,0,0\n3.5,1,0,0\n4.5,0,1,0\n6.5,1,1,0\n4,.5,.5,0\n",
    };
    MESH *mesh = box_mesh(2, 0);
    EACH(i, texts)
        check_plane(file_with(texts[i]), mesh, 1, NULL);
    check_plane(TABLES "points.csv", mesh, 3, NULL);
    check_plane(TABLES "points-spreadsheet.csv", mesh, 1, "t");
    TABLE *table = NULL;
    OK(lsbp_table_read_points(TABLES "points-spreadsheet.csv", 0, &table));
    CHECK(strcmp(lsbp_table_column_name(table, 1), "T (\u00B0C)") == 0);
}

/* The nodes of a space in a random order, with their coordinates in a format such as "%.3f". */
static const char *table_of_nodes(lsbp_mesh *mesh, int degree, bool fixed, int digits)
{
    SPACE *space = NULL;
    OK(lsbp_space_create(mesh, degree, &space));
    const int64_t count = lsbp_space_node_count(space);
    SCOPED double *nodes = NULL;
    SCOPED int64_t *order = NULL;
    OK(ALLOCATE(nodes, count * mesh->dim));
    OK(ALLOCATE(order, count));
    OK(lsbp_space_get_nodes(space, count, nodes));
    for (int64_t n = 0; n < count; n++)
        order[n] = n;
    shuffle(count, order, &(uint64_t){3});
    FILE *const file = fopen(scratch("nodes"), "w");
    for (int64_t n = 0; n < count; n++) {
        double value = 1.5;
        for (int j = 0; j < mesh->dim; j++) {
            const double x = nodes[order[n] * mesh->dim + j];
            fprintf(file, fixed ? "%.*f," : "%.*g,", digits, x);
            value += (2 + j) * x;
        }
        fprintf(file, "%.17g\n", value);
    }
    fclose(file);
    return scratch("nodes");
}

static void rounded_points_in_any_order_find_their_nodes(void)
{
    for (int dim = 1; dim <= MAX_DIM; dim++) {
        MESH *mesh = scrambled_mesh(dim, 5, 7);
        for (int degree = 1; degree <= 3; degree++) {
            check_plane(table_of_nodes(mesh, degree, true, 3), mesh, degree, NULL);
            check_plane(table_of_nodes(mesh, degree, false, 4), mesh, degree, NULL);
            check_plane(table_of_nodes(mesh, 1, false, 17), mesh, degree, NULL);
        }
    }
    MESH *disc = NULL;
    OK(lsbp_mesh_read(MESHES "made-disc-no-groups-unused-centre.msh", &disc));
    check_plane(table_of_nodes(disc, 1, true, 2), disc, 1, NULL);
}

static void a_regular_grid_is_interpolated(void)
{
    for (int dim = 1; dim <= MAX_DIM; dim++) {
        MESH *mesh = scrambled_mesh(dim, 3, 5);
        MESH *grid = NULL;
        OK(lsbp_mesh_create_grid(dim, (const int64_t[]){5, 9, 3}, NULL, NULL, &grid));
        check_plane(table_of_nodes(grid, 1, true, 4), mesh, 2, NULL);
        if (dim == 2)
            check_plane(TABLES "points-lattice.txt", mesh, 1, NULL);
    }
}

static void faults_are_named_with_their_line_and_column(void)
{
    static const char *const cases[][2] = {
        {"x,y,T\n0,0,1.5\n1,0,3.5\n0,1,4.5\n0.5,0.5,4\n", "such as the one at (1, 1)"},
        {"x,y,T\n0,0,1.5\n1,0,3.5\n0,1,4.5\n1,1,6.5\n0.40,0.50,4\n", "file:6:1: the point (0.4,"},
        {"x,y,T\n" ROWS "1,0,7\n", "file:7:3: the point (1, 0) has another value in line 3"},
        {"x,y,T\n0,0,\n1,0,3.5\n0,1,4.5\n1,1,6.5\n0.5,0.5,4\n", "file:2:3: the cell"},
        {"x,y,T\n" ROWS "1,nan,7\n", "file:7:2: \"nan\""},
        {"x,y,T\n" ROWS "1,1\n", "file:7:3:"},
        {"x,X,T\n" ROWS, "two columns are named x"},
        {"x,S,T\n" ROWS, "the mesh is 2D, but the table names 1"},
        {"x,y\n0.5,0\n1,1\n", "no column of values"},
        {"x,y,z\n0.5,0,0\n1,1,0\n", "no column of values"},
        {"x,y,S,T\n0,0,1.5,2\n1,0,3,4\n", "\"x\", \"y\", \"S\", \"T\""},
        {"x,y,z,T\n0,0,0,1.5\n1,1,1,2\n", "more coordinates than the 2"},
        {"0.5,1\n1,2\n", "needs a header"},
        {"x,y,T\n0,0,1.5\n0.70,0,1\n0,0.70,1\n0.70,0.70,1\n", "must cover the mesh"},
        {"x,y,T\n0,0,1.5\n1000,0,1\n0,1000,1\n1000,1000,1\n", "in the same units"},
    };
    MESH *mesh = box_mesh(2, 0);
    EACH(i, cases) {
        FIELD *field = NULL;
        FAILS(field_from(file_with(cases[i][0]), mesh, 1, NULL, &field), LSBP_ERROR_FORMAT,
              cases[i][1]);
    }
    FIELD *field = NULL;
    FAILS(field_from(TABLES "points.csv", mesh, 1, "u", &field), LSBP_ERROR_FORMAT,
          "no column is named \"u\"");
}

int main(void)
{
    const test_case tests[] = {
        TEST(every_dialect_gives_the_same_field),
        TEST(rounded_points_in_any_order_find_their_nodes),
        TEST(a_regular_grid_is_interpolated),
        TEST(faults_are_named_with_their_line_and_column),
    };
    return RUN(tests);
}

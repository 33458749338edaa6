/* Fails each allocation in turn. A sanitizer then also sees any leak. */
#include "io/files.h"
#include "support/countdown.h"

/* A failure must leave no file behind. */
static void fail_each_allocation(lsbp_status (*work)(const char *path), const char *path)
{
    for (int64_t failing = 1;; failing++) {
        countdown = failing;
        const lsbp_status status = work(path);
        const bool reached = countdown <= 0;
        countdown = 0;
        const int files = empty_scratch();
        if (!reached) {
            CHECK(status == LSBP_OK && failing > 5);
            return;
        }
        FAILS(status, LSBP_ERROR_MEMORY, "out of memory");
        CHECK(files == 0);
    }
}

static lsbp_status read_gmsh(const char *path)
{
    GMSH *gmsh = NULL;
    FIELD *field = NULL;
    TRY(lsbp_gmsh_read(path, NULL, &gmsh));
    return lsbp_gmsh_view_count(gmsh) ? lsbp_gmsh_get_field(gmsh, "T", 0, &field) : LSBP_OK;
}

static lsbp_status square_space(int degree, lsbp_space **space)
{
    MESH *mesh = NULL;
    TRY(lsbp_mesh_create_box(2, NULL, NULL, &mesh));
    return lsbp_space_create(mesh, degree, space);
}

static lsbp_status read_table(const char *path)
{
    TABLE *table = NULL;
    SPACE *space = NULL;
    FIELD *field = NULL;
    TRY((strstr(path, "points") ? lsbp_table_read_points : lsbp_table_read_grid)(path, 0, &table));
    TRY(square_space(2, &space));
    return lsbp_table_get_field(table, space, NULL, &field);
}

static lsbp_status write_csv(const char *path)
{
    TABLE *table = NULL;
    TRY(lsbp_table_create(1, 2, (const double[]){1, 2}, &table));
    TRY(lsbp_table_set_column_name(table, 0, "x"));
    TRY(lsbp_file_check_writable(path));
    return lsbp_table_write_csv(table, path);
}

static lsbp_status write_vtu(const char *path)
{
    SPACE *space = NULL;
    TRY(square_space(1, &space));
    return lsbp_space_write_vtu(space, "u", 1, 5, (const double[5]){0}, path);
}

static lsbp_solution *solution;

static lsbp_status write_series(const char *path)
{
    return lsbp_solution_write_pvd(solution, 2, (const double[]){0, 1}, path);
}

static void readers_report_each_failed_allocation(void)
{
    static const char *const meshes[] = {MESHES "plate-2.2-text.msh", MESHES "plate-4.1-binary.msh",
                                         MESHES "plate-partitioned.msh", MESHES "cube.msh"};
    static const char *const tables[] = {TABLES "grid-camera.csv", TABLES "grid-utf16.txt",
                                         TABLES "points-spreadsheet.csv",
                                         TABLES "points-lattice.txt"};
    EACH(i, meshes)
        fail_each_allocation(read_gmsh, meshes[i]);
    EACH(i, tables)
        fail_each_allocation(read_table, tables[i]);
}

static void writers_report_each_failed_allocation(void)
{
    fail_each_allocation(write_csv, scratch("out.csv"));
    fail_each_allocation(write_vtu, scratch("out.vtu"));
    solution = steady_solution();
    fail_each_allocation(write_series, scratch("out.pvd"));
    lsbp_solution_destroy(&solution);
}

int main(void)
{
    const test_case tests[] = {
        TEST(readers_report_each_failed_allocation),
        TEST(writers_report_each_failed_allocation),
    };
    return RUN(tests);
}

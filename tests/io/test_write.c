/* tests/cli/test_vtk.py reads the VTK files back with VTK and meshio. */
#include "io/files.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>

static void a_csv_file_reads_back_exactly(void)
{
    enum { ROWS = 40, COLUMNS = 30 };
    double values[ROWS * COLUMNS];
    double again[ROWS * COLUMNS];
    uint64_t seed = 1;
    EACH(k, values) /* The first row could pass for a header. */
        values[k] =
            k < COLUMNS ? (double)k : random_normal(&seed) * pow(10, (double)(k % 600) - 300);
    TABLE *table = NULL;
    TABLE *read = NULL;
    OK(lsbp_table_create(ROWS, COLUMNS, values, &table));
    OK(lsbp_table_write_csv(table, scratch("out")));
    OK(lsbp_table_read_grid(scratch("out"), 0, &read));
    OK(lsbp_table_get_values(read, ROWS * COLUMNS, again));
    EACH(k, values)
        CHECK(again[k] == values[k]);
}

static void names_stay_text(void)
{
    static const char *const names[] = {"x", "a, \"b\"", "=1+1", "two\nlines"};
    TABLE *table = NULL;
    OK(lsbp_table_create(1, 4, (const double[]){1, 2, 3, 0.1}, &table));
    EACH(c, names)
        OK(lsbp_table_set_column_name(table, (int64_t)c, names[c]));
    OK(lsbp_table_write_csv(table, scratch("out")));
    CHECK(file_holds(scratch("out"), "x,\"a, \"\"b\"\"\",'=1+1,\"two lines\"\n1.0,2.0,3.0,0.1\n"));

    MESH *mesh = box_mesh(1, 0);
    SPACE *space = NULL;
    SOURCE file = {0};
    OK(lsbp_space_create(mesh, 1, &space));
    OK(lsbp_space_write_vtu(space, "<a & \"b\">", 1, 3, (const double[3]){0}, scratch("out")));
    OK(source_read(scratch("out"), &file));
    CHECK(strstr(file.bytes, "Name=\"&lt;a &amp; &quot;b&quot;&gt;\"") != NULL);
    FAILS(lsbp_space_write_vtu(space, "\260C", 1, 3, (const double[3]){0}, scratch("out")),
          LSBP_ERROR_ARGUMENT, "UTF-8");
}

static void a_failed_write_leaves_the_old_file_and_nothing_else(void)
{
    static const char bytes[100000];
    const char *const path = scratch("out");
    empty_scratch();
    OK(lsbp_file_write(3, "old", path));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    for (int64_t size = 200; size <= (int64_t)sizeof bytes; size *= 500) {
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
        const lsbp_status status = lsbp_file_write(size, bytes, path);
        setrlimit(RLIMIT_FSIZE, &usual);
        FAILS(status, LSBP_ERROR_FILE, "out\": File too large");
    }
    OK(lsbp_file_check_writable(path));
    CHECK(file_holds(path, "old"));
    CHECK(empty_scratch() == 1);
}

static void a_series_is_written_whole_or_not_at_all(void)
{
    OWNED(lsbp_solution_destroy) lsbp_solution *solution = steady_solution();
    const char *const path = scratch("u.pvd");
    const double times[] = {0, 0.5, 2, 1, NAN};
    empty_scratch();
    FAILS(lsbp_solution_write_pvd(solution, 3, times, path), LSBP_ERROR_ARGUMENT, "2");
    FAILS(lsbp_solution_write_pvd(solution, 4, times, path), LSBP_ERROR_ARGUMENT, "1 after 2");
    FAILS(lsbp_solution_write_pvd(solution, 5, times, path), LSBP_ERROR_ARGUMENT, "nan");
    FAILS(lsbp_solution_write_pvd(solution, 0, times, path), LSBP_ERROR_ARGUMENT, "has 0");
    FAILS(lsbp_solution_write_pvd(solution, INT64_MAX, times, path), LSBP_ERROR_LIMIT, "100000");
    FAILS(lsbp_solution_write_pvd(NULL, 1, times, path), LSBP_ERROR_ARGUMENT, "solution is NULL");
    FAILS(lsbp_solution_write_vtu(solution, NAN, path), LSBP_ERROR_ARGUMENT, "nan");
    CHECK(empty_scratch() == 0);
    OK(lsbp_solution_write_pvd(solution, 2, times, path));
    CHECK(access(scratch("u_0001.vtu"), R_OK) == 0 && empty_scratch() == 3);
}

static void a_full_disk_is_reported(void)
{
    if (access("/dev/full", W_OK) != 0) {
        skip_test("there is no /dev/full");
        return;
    }
    FAILS(lsbp_file_write(1, "a", "/dev/full"), LSBP_ERROR_FILE, "the disk is full");
}

static void links_and_permissions_survive(void)
{
    struct stat about;
    CHECK(chmod(file_with("old"), 0640) == 0);
    CHECK(symlink("file", scratch("link")) == 0);
    OK(lsbp_file_write(3, "new", scratch("link")));
    CHECK(file_holds(scratch("file"), "new"));
    CHECK(stat(scratch("file"), &about) == 0 && (about.st_mode & 0777) == 0640);
}

static void bad_paths_and_arguments_are_named(void)
{
    const double values[] = {0, 1, NAN};
    MESH *mesh = box_mesh(1, 0);
    SPACE *space = NULL;
    TABLE *table = NULL;
    FIELD *field = NULL;
    OK(lsbp_space_create(mesh, 1, &space));
    FAILS(lsbp_file_check_writable(scratch("absent/out")), LSBP_ERROR_FILE, "No such");
    FAILS(lsbp_file_check_writable(scratch("")), LSBP_ERROR_FILE, "directory");
    FAILS(lsbp_file_check_writable(""), LSBP_ERROR_ARGUMENT, "empty");
    const char *const path = scratch("out");
    FAILS(lsbp_file_write(-1, "", path), LSBP_ERROR_ARGUMENT, "is -1");
    FAILS(lsbp_file_write(1, NULL, path), LSBP_ERROR_ARGUMENT, "bytes is NULL");
    FAILS(lsbp_space_write_vtu(space, "u", 1, 3, values, path), LSBP_ERROR_ARGUMENT, "2 is nan");
    FAILS(lsbp_space_write_vtu(space, "u", 1, 2, values, path), LSBP_ERROR_ARGUMENT, "must be 3");
    FAILS(lsbp_space_write_vtu(space, "u", 0, 3, values, path), LSBP_ERROR_ARGUMENT, "components");
    FAILS(lsbp_space_write_vtu(NULL, "u", 1, 3, values, path), LSBP_ERROR_ARGUMENT, "is NULL");
    FAILS(lsbp_table_write_csv(NULL, path), LSBP_ERROR_ARGUMENT, "table is NULL");
    FAILS(lsbp_table_create(1, 3, values, &table), LSBP_ERROR_ARGUMENT, "2 is nan");
    FAILS(lsbp_table_create(-1, 3, values, &table), LSBP_ERROR_ARGUMENT, "has -1");
    FAILS(lsbp_table_create(INT64_MAX, 3, values, &table), LSBP_ERROR_LIMIT, "limit");
    FAILS(lsbp_table_create(1 << 30, 1 << 30, values, &table), LSBP_ERROR_MEMORY, "GB");
    OK(lsbp_table_create(1, 2, values, &table));
    FAILS(lsbp_table_set_column_name(table, 2, "u"), LSBP_ERROR_ARGUMENT, "no column 2");
    FAILS(lsbp_table_get_values(table, 3, (double[3]){0}), LSBP_ERROR_ARGUMENT, "must be 2");
    FAILS(lsbp_table_get_field(table, NULL, NULL, &field), LSBP_ERROR_ARGUMENT, "space is NULL");
    CHECK(!*lsbp_table_column_name(table, 2) && !*lsbp_table_layout(NULL));
    CHECK(lsbp_table_row_count(NULL) == 0 && lsbp_table_column_count(NULL) == 0);
}

int main(void)
{
    const test_case tests[] = {
        TEST(a_csv_file_reads_back_exactly),
        TEST(names_stay_text),
        TEST(a_failed_write_leaves_the_old_file_and_nothing_else),
        TEST(a_series_is_written_whole_or_not_at_all),
        TEST(a_full_disk_is_reported),
        TEST(links_and_permissions_survive),
        TEST(bad_paths_and_arguments_are_named),
    };
    return RUN(tests);
}

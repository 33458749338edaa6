#include "io/files.h"

/* Reads a grid and compares it with the values, row by row. */
static bool reads_as(const char *path, int options, int64_t rows, int64_t columns,
                     const double *expected)
{
    TABLE *table = NULL;
    double values[64];
    bool same = lsbp_table_read_grid(path, options, &table) == LSBP_OK &&
                lsbp_table_row_count(table) == rows &&
                lsbp_table_get_values(table, rows * columns, values) == LSBP_OK;
    for (int64_t k = 0; same && k < rows * columns; k++)
        same = values[k] == expected[k];
    return same;
}

#define CHECK_READS(text, options, rows, columns, values)                                          \
    check_that(reads_as(file_with(text), options, rows, columns, values), text, __FILE__, __LINE__)

static void the_sample_files_hold_one_grid(void)
{
    static const char *const paths[] = {TABLES "grid.csv", TABLES "grid-camera.csv",
                                        TABLES "grid-fortran.txt", TABLES "grid-utf16.txt"};
    static const double values[] = {20.5,   21.25, 22,   23.5,  24.75, -25.5,
                                    26.125, 27,    28.5, 29.25, 130.5, 31.75};
    EACH(i, paths)
        CHECK(reads_as(paths[i], 0, 3, 4, values));
    TABLE *table = NULL;
    OK(lsbp_table_read_grid(paths[1], 0, &table));
    CHECK(strcmp(lsbp_table_layout(table), "separated by semicolons, decimal commas, a header row, "
                                           "an index column, 2 lines of text skipped") == 0);
}

static void every_dialect_gives_the_clean_files_values(void)
{
#define CLEAN "1.5,2,-3\n4,5.25,600\n"
    static const char *const texts[] = {
        CLEAN,
        "1.5,2,-3\r4,5.25,600",
        "1.5,2,-3\r\r\n4,5.25,600\r\r\n\x1A",
        "\xEF\xBB\xBF" CLEAN,
        "1.5, 2, -3,\n4, 5.25, 600,\n,,,\n",
        "1.500, 2.000, -3.000\n4.000, 5.250, 600.000\n",
        "1.5;2;-3\n\n4;5.25;600\n",
        "1,5;2;-3\n4;5,25;600\n",
        "1,5\t2\t-3\t\n4\t5,25\t600\t\n",
        "1,5 2 -3\n4 5,25 600\n",
        "\"1,5\",2,-3\n4,\"5,25\",600\n",
        "\"1.5\",\"2\",\"-3\"\n\"4\",\"5.25\",\"600\"\n",
        "   1.5000000e+00   2.0000000e+00  -3.0000000e+00\n   4.0e+00   5.25e+00   6.0D+02\n",
        "1.5 \t2 -3\n4\t5.25 600\n",
        "sep=;\n1,5;2;-3\n4;5,25;600\n",
        "Temperatur in \260C\n" CLEAN,
        "File: a.seq,,\nEmissivity:,0.95,\nTime,12:30:01,\n,,\n" CLEAN,
        "Frame 1\n" CLEAN "End of frame\n",
        "# 2 3\n1.5,2,-3 # top\n% note\n4,5.25,600\n",
        "a,b,c\n" CLEAN,
        "0,1,2\n" CLEAN,
        ",0,1,2\n0,1.5,2,-3\n1,4,5.25,600\n",
        "y\\x;1;2;3\n1;1,5;2;-3\n2;4;5,25;600\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,2,-3\n\"2\",4,5.25,600\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 2 -3\n\"2\" 4 5.25 600\n",
        "     0     1    2\n0  1.5  2.00   -3\n1  4.0  5.25  600\n",
        "Row 1,1.5,2,-3\nRow 2,4,5.25,600\n",
        "Row,Col 1,Col 2,Col 3\n1,1.5,2,-3\n2,4,5.25,600\n",
        "Frame 1,1.5,2,-3\n,4,5.25,600\n",
    };
    static const double values[] = {1.5, 2, -3, 4, 5.25, 600};
    EACH(i, texts)
        CHECK_READS(texts[i], 0, 2, 3, values);
}

static void wide_text_is_read_in_either_byte_order_with_or_without_a_mark(void)
{
    static const uint16_t text[] = {0xFEFF, 'T', ' ', 0xD83D, 0xDD25, '\n', '1', ';', 0x2212, '2'};
    for (int form = 0; form < 8; form++) {
        const size_t width = form & 1 ? 4 : 2;
        const size_t low = form & 2 ? width - 1 : 0;
        char bytes[4 * sizeof text] = {0};
        size_t size = 0;
        for (size_t i = form < 4; i < sizeof text / sizeof *text; i++, size += width) {
            bytes[size + low] = (char)(text[i] & 0xFF);
            bytes[size + (low ^ 1)] = (char)(text[i] >> 8);
        }
        CHECK(reads_as(file_of(bytes, size), 0, 1, 2, (const double[]){1, -2}));
    }
}

static void a_profile_is_one_row_or_one_column(void)
{
    static const double values[] = {1.5, 2.25, 3, 4.5};
    CHECK_READS("1.5,2.25,3,4.5\n", 0, 1, 4, values);
    CHECK_READS("T\n1.5\n2.25\n3\n4.5\n", 0, 4, 1, values);
    CHECK_READS("T\n1,5\n2,25\n3\n4,5\n", LSBP_READ_DECIMAL_COMMA, 4, 1, values);
    CHECK_READS("1,5\n2,25\n3,0\n4,5\n", LSBP_READ_DECIMAL_COMMA, 4, 1, values);
    CHECK_READS(",0\n0,1.5\n1,2.25\n2,3.0\n3,4.5\n", 0, 4, 1, values);
}

static void a_ramp_is_not_taken_for_labels(void)
{
    static const double ramp[] = {0, 1, 2, 1, 2, 3, 2, 3, 4};
    CHECK_READS("0,1,2\n1,2,3\n2,3,4\n", 0, 3, 3, ramp);
    CHECK_READS("0.0,1.0,2.0\n1.5,7.5,3.5\n", 0, 2, 3, ((const double[]){0, 1, 2, 1.5, 7.5, 3.5}));
}

static void options_settle_what_is_ambiguous(void)
{
    static const char counts[] = "0,1,2\n31,47,35\n";
    static const char grouped[] = "1,250\t2,500\n";
    TABLE *table = NULL;
    FAILS(lsbp_table_read_grid(file_with(counts), 0, &table), LSBP_ERROR_FORMAT, "labels or data");
    CHECK_READS(counts, LSBP_READ_HEADER, 1, 3, ((const double[]){31, 47, 35}));
    CHECK_READS(counts, LSBP_READ_NO_HEADER, 2, 3, ((const double[]){0, 1, 2, 31, 47, 35}));
    CHECK_READS(counts, LSBP_READ_HEADER | LSBP_READ_INDEX, 1, 2, ((const double[]){47, 35}));
    FAILS(lsbp_table_read_grid(file_with(grouped), 0, &table), LSBP_ERROR_FORMAT, "or thousands");
    CHECK_READS(grouped, LSBP_READ_DECIMAL_COMMA, 1, 2, ((const double[]){1.25, 2.5}));
    CHECK_READS(grouped, LSBP_READ_DECIMAL_POINT, 1, 2, ((const double[]){1250, 2500}));
    FAILS(lsbp_table_read_grid("", LSBP_READ_INDEX | LSBP_READ_NO_INDEX, &table),
          LSBP_ERROR_ARGUMENT, "contradict");
    FAILS(lsbp_table_read_grid("", -1, &table), LSBP_ERROR_ARGUMENT, "options -1");
}

static void faults_are_named_with_their_line_and_column(void)
{
    static const char *const cases[][2] = {
        {"", "file:1:1: the file is empty"},
        {"a,b\nc,d\n", "no rows of numbers"},
        {"1.5,2,3\n4,5\n7,8,9\n", "file:2:3: line 2 has 2 columns"},
        {"1.5,2,3\n4,5,6,7\n7,8,9\n", "file:2:4:"},
        {"1.5,2\n4,5,6\n7,8,9\n", "file:1:3:"},
        {"1.5,2,3\n4,5,6\n7", "file:3:2:"},
        {"Title\n\n1.5,2,3\n4,,6\n", "file:4:2: the cell in line 4, column 2 is empty"},
        {",2.5,3\n4,5,6\n7,8,9\n", "file:1:1:"},
        {"1.5\t2\t3\n4\t\t6\n7\t8\t9\n", "file:2:2:"},
        {"1.5,2,3\n4,5,\n7,8,9\n", "file:2:3:"},
        {"1.5,2,3\n4,NaN,6\n", "file:2:2: \"NaN\""},
        {"nan,nan,nan\n4,5,6\n", "file:1:1:"},
        {"1.5,2,3\n#DIV/0!,5,6\n7,8,9\n", "file:2:1: \"#DIV/0!\""},
        {"1.5,2,3\n4,5,1e999\n", "file:2:3:"},
        {"1.5,2x,3\n4,5,6\n", "file:1:2: \"2x\""},
        {"l.5,2,3\n4,5,6\n", "file:1:1:"},
        {",0,1,2\n0,1.5,2,3\n1,4,?,6\n", "file:3:3:"},
        {"1.5,2,3\nFrame 2\n4,5,6\n", "file:2:"},
        {"1.5;2,5\n3;4\n", "file:1:2: \"2,5\" has a decimal comma"},
        {"20,5\n21,25\n22,0\n23,75\n", "separate columns or mark decimals"},
        {"20,5\n21,25\n22\n23,75\n", "if the commas mark decimals"},
        {"a,b,c\n1.5,2,\n4,5,\n", "file:2:3: the cell in line 2, column 3 is empty"},
        {"20,5,21,5\n22,0,23,7\n", "save the file with semicolons"},
        {" 1.0E+00 2.0E+00-3.0E+00\n 4.0E+00 5.0E+00 6.0E+00\n", "file:1:3:"},
        {"$MeshFormat\n2.2 0 8\n", "a Gmsh file"},
    };
    TABLE *table = NULL;
    EACH(i, cases) {
        FAILS(lsbp_table_read_grid(file_with(cases[i][0]), 0, &table), LSBP_ERROR_FORMAT,
              cases[i][1]);
        lsbp_table_destroy(&table);
    }
    FAILS(lsbp_table_read_grid(file_of("PK\3\4\0\0", 6), 0, &table), LSBP_ERROR_FORMAT, "binary");
    FAILS(lsbp_table_read_grid(TABLES "points.csv", 0, &table), LSBP_ERROR_UNSUPPORTED,
          "a table of points");
}

static void a_line_past_the_limit_is_refused(void)
{
    const char *const path = file_with("1,2\n3,4");
    CHECK(truncate(path, LSBP_MAX_LINE_LENGTH + 5) == 0);
    TABLE *table = NULL;
    FAILS(lsbp_table_read_grid(path, 0, &table), LSBP_ERROR_LIMIT, "file:2:1: the line is longer");
}

static void the_first_row_lies_at_the_top(void)
{
    TABLE *table = NULL;
    OK(lsbp_table_read_grid(file_with("3 4 5\n0 1 2\n"), 0, &table));
    for (int64_t columns = 3; columns <= 4; columns++) {
        MESH *mesh = NULL;
        SPACE *space = NULL;
        FIELD *field = NULL;
        OK(lsbp_mesh_create_grid(2, (const int64_t[]){columns, 2}, NULL, NULL, &mesh));
        OK(lsbp_space_create(mesh, 1, &space));
        FAILS(lsbp_table_get_field(table, space, "T", &field), LSBP_ERROR_ARGUMENT, "is a grid");
        OK(lsbp_table_get_field(table, space, NULL, &field));
        AT_MOST(distance_from_plane(field, mesh, 0), 1e-14);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(the_sample_files_hold_one_grid),
        TEST(every_dialect_gives_the_clean_files_values),
        TEST(wide_text_is_read_in_either_byte_order_with_or_without_a_mark),
        TEST(a_profile_is_one_row_or_one_column),
        TEST(a_ramp_is_not_taken_for_labels),
        TEST(options_settle_what_is_ambiguous),
        TEST(faults_are_named_with_their_line_and_column),
        TEST(a_line_past_the_limit_is_refused),
        TEST(the_first_row_lies_at_the_top),
    };
    return RUN(tests);
}

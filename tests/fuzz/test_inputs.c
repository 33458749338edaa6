/* The fuzzers' samples, and the inputs that once broke a parser. */
#include "fuzz/parsers.h"
#include "support/check.h"

#include <glob.h>

static void replay(const char *pattern, bool (*is_handled)(const uint8_t *bytes, size_t size))
{
    glob_t found = {0};
    CHECK(glob(pattern, GLOB_BRACE, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        OWNED(source_clear) source file = {0};
        OK(source_read(found.gl_pathv[i], &file));
        check_that(is_handled((const uint8_t *)file.bytes, (size_t)file.size), file.path, __FILE__,
                   __LINE__);
    }
    globfree(&found);
}

static void gmsh_inputs_are_read_or_refused(void)
{
    replay("tests/{io/meshes,fuzz/inputs/gmsh}/*", gmsh_is_handled);
}

static void table_inputs_are_read_or_refused(void)
{
    replay("tests/{io/tables,fuzz/inputs/table}/*", table_is_handled);
}

int main(void)
{
    const test_case tests[] = {
        TEST(gmsh_inputs_are_read_or_refused),
        TEST(table_inputs_are_read_or_refused),
    };
    return RUN(tests);
}

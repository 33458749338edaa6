/* What the fuzzers do with an input: parse it, and use all that comes out. */
#ifndef TESTS_FUZZ_PARSERS_H
#define TESTS_FUZZ_PARSERS_H

#include "io/gmsh.h"
#include "io/table.h"

static inline lsbp_status source_of(const uint8_t *bytes, size_t size, source *file)
{
    *file = (source){.path = "input", .size = (int64_t)size};
    TRY(ALLOCATE(file->bytes, file->size + 1));
    COPY(file->bytes, bytes, size);
    return LSBP_OK;
}

/* Success, or a refusal whose message names the file. */
static inline bool is_orderly(lsbp_status status)
{
    return status == LSBP_OK || status == LSBP_ERROR_MEMORY || strstr(lsbp_last_error(), "input");
}

static inline bool gmsh_is_handled(const uint8_t *bytes, size_t size)
{
    OWNED(source_clear) source file = {0};
    OWNED(lsbp_gmsh_destroy) lsbp_gmsh *gmsh = NULL;
    bool orderly = source_of(bytes, size, &file) == LSBP_OK &&
                   is_orderly(gmsh_parse(&file, NULL, true, &gmsh));
    for (int64_t v = 0; gmsh && v < lsbp_gmsh_view_count(gmsh); v++) {
        OWNED(lsbp_field_destroy) lsbp_field *field = NULL;
        const char *const name = lsbp_gmsh_view_name(gmsh, v);
        orderly &= is_orderly(lsbp_gmsh_get_field(gmsh, name, LSBP_ONLY_STEP, &field));
    }
    return orderly;
}

static inline lsbp_status place_on_box(const lsbp_table *table, int dim, int degree)
{
    OWNED(lsbp_mesh_destroy) lsbp_mesh *mesh = NULL;
    OWNED(lsbp_space_destroy) lsbp_space *space = NULL;
    OWNED(lsbp_field_destroy) lsbp_field *field = NULL;
    TRY(lsbp_mesh_create_box(dim, NULL, NULL, &mesh));
    TRY(lsbp_space_create(mesh, degree, &space));
    return lsbp_table_get_field(table, space, NULL, &field);
}

/* As a grid and as points. The size chooses the options, so that a sample file stays a sample. */
static inline bool table_is_handled(const uint8_t *bytes, size_t size)
{
    static const int options[] = {0,
                                  LSBP_READ_DECIMAL_COMMA,
                                  0,
                                  LSBP_READ_HEADER | LSBP_READ_INDEX,
                                  0,
                                  LSBP_READ_DECIMAL_POINT | LSBP_READ_NO_HEADER,
                                  LSBP_READ_NO_INDEX};
    const int chosen = options[size % (sizeof options / sizeof *options)];
    bool orderly = true;
    for (int points = 0; points <= 1; points++) {
        OWNED(source_clear) source file = {0};
        OWNED(lsbp_table_destroy) lsbp_table *table = NULL;
        orderly &= source_of(bytes, size, &file) == LSBP_OK &&
                   is_orderly(table_parse(&file, points, chosen, &table));
        for (int dim = 1; table && dim <= MAX_DIM; dim++)
            orderly &= is_orderly(place_on_box(table, dim, 1 + (int)(size % 2)));
    }
    return orderly;
}

#endif

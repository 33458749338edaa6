/* The physical groups of a Gmsh file: their names, and the entities that belong to them. */
#include "io/gmsh.h"

#include <limits.h>

enum { MAX_ENTITY_GROUPS = 1024 };

int gmsh_scan_dim(scanner *in)
{
    const int64_t dim = scan_int(in, "a dimension");
    EXPECT(in, dim >= 0 && dim <= MAX_DIM, "a dimension must be 0 to 3, but is %" PRId64, dim);
    return in->status == LSBP_OK ? (int)dim : 0;
}

int gmsh_scan_group(scanner *in)
{
    const int64_t tag = llabs(scan_int(in, "a physical tag"));
    EXPECT(in, tag <= INT_MAX, "the physical tag %" PRId64 " is past the limit of %d", tag,
           INT_MAX);
    return in->status == LSBP_OK ? (int)tag : 0;
}

lsbp_status gmsh_read_names(gmsh_listing *list)
{
    scanner *const in = &list->in;
    const int64_t count = scan_check_count(in, scan_int(in, "the number of names"), 3, "names");
    for (int64_t i = 0; i < count; i++) {
        const int dim = gmsh_scan_dim(in);
        const int tag = gmsh_scan_group(in);
        const span name = scan_string(in);
        TRY(in->status);
        int64_t place = list->name_count;
        TRY(RESERVE(list->names, list->name_capacity, place + 1));
        TRY(lookup_add(&list->name_by_group, gmsh_key(dim, tag), &place));
        list->names[list->name_count++] = name;
    }
    return in->status;
}

/* Passes over a count and that many `things` of `numbers` integers each. */
static void skip_list(scanner *in, int numbers, const char *things)
{
    const int64_t count = scan_check_count(in, scan_size(in, "a count"), numbers, things);
    for (int64_t i = 0; i < count * numbers; i++)
        scan_int(in, "a tag");
}

static lsbp_status read_entity(gmsh_listing *list, int dim, bool partitioned)
{
    scanner *const in = &list->in;
    const int64_t tag = scan_int(in, "an entity's tag");
    const int parent_dim = partitioned ? gmsh_scan_dim(in) : dim;
    if (partitioned) {
        scan_int(in, "the parent's tag");
        skip_list(in, 1, "partitions");
    }
    for (int k = 0; k < (dim == 0 ? 3 : 6); k++)
        scan_real(in, "a coordinate");
    const int64_t count = scan_check_count(in, scan_size(in, "a count"), 1, "physical tags");
    EXPECT(in, count <= MAX_ENTITY_GROUPS,
           "an entity is in %" PRId64 " physical groups, past the limit of %d", count,
           MAX_ENTITY_GROUPS);
    TRY(in->status);
    int64_t place = list->group_count;
    TRY(RESERVE(list->groups, list->group_capacity, place + 1 + count));
    list->groups[list->group_count++] = (int)count;
    for (int64_t i = 0; i < count; i++)
        list->groups[list->group_count++] = gmsh_scan_group(in);
    if (dim > 0)
        skip_list(in, 1, "bounding entities");
    /* A cut between partitions repeats the groups of what it cuts, which are of another kind. */
    if (parent_dim == dim)
        TRY(lookup_add(&list->groups_by_entity, gmsh_key(dim, tag), &place));
    return in->status;
}

lsbp_status gmsh_read_entities(gmsh_listing *list, bool partitioned)
{
    scanner *const in = &list->in;
    scan_line_end(in);
    in->binary = list->binary;
    if (partitioned) {
        scan_size(in, "the number of partitions");
        skip_list(in, 2, "ghost entities");
    }
    int64_t counts[MAX_DIM + 1];
    for (int dim = 0; dim <= MAX_DIM; dim++)
        counts[dim] = scan_check_count(in, scan_size(in, "a number of entities"), 5, "entities");
    for (int dim = 0; dim <= MAX_DIM; dim++)
        for (int64_t i = 0; i < counts[dim]; i++)
            TRY(read_entity(list, dim, partitioned));
    return in->status;
}

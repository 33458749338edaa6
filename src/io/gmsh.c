/* The sections of a Gmsh file, and the handle that holds what they say. */
#include "io/gmsh.h"

static void listing_clear(gmsh_listing *list)
{
    free(list->nodes);
    lookup_clear(&list->node_by_number);
    for (int dim = 0; dim <= MAX_DIM; dim++) {
        free(list->elements[dim].corners);
        free(list->elements[dim].runs);
    }
    free(list->names);
    lookup_clear(&list->name_by_group);
    free(list->groups);
    lookup_clear(&list->groups_by_entity);
    views_clear(&list->views);
}

static lsbp_status read_format(gmsh_listing *list)
{
    scanner *const in = &list->in;
    const double version = scan_real(in, "the format's version");
    list->legacy = version >= 2 && version < 3;
    EXPECT(in, list->legacy || version == 4.1,
           "format %g is not supported: save the mesh again with gmsh -format msh41 or msh22",
           version);
    const int64_t type = scan_int(in, "0 for text or 1 for binary");
    EXPECT(in, type == 0 || type == 1, "the file type must be 0 or 1, but is %" PRId64, type);
    const int64_t width = scan_int(in, "the data size");
    list->binary = type == 1;
    if (!list->binary)
        return in->status;
    EXPECT(in, width == 8 || (width == 4 && !list->legacy),
           "a data size of %" PRId64 " is not supported: save the mesh as text", width);
    in->size_width = width == 4 ? 4 : 8;
    scan_line_end(in);
    in->binary = true;
    in->swapped = false;
    const int64_t one = scan_int(in, "the number 1, which shows the byte order");
    in->swapped = one == 1 << 24;
    EXPECT(in, one == 1 || in->swapped, "the mark of the byte order is %" PRId64 ", not 1", one);
    return in->status;
}

static bool closes(span word, span name)
{
    return span_starts(word, "$End") && spans_match((span){word.start + 4, word.end}, name);
}

/* Stops before the closing word, which binary data need not set apart. */
static lsbp_status skip_section(scanner *in, span name)
{
    const char *const opening = in->item;
    const int64_t length = 4 + span_size(name);
    for (const char *c = in->rest.start; in->rest.end - c >= length; c++)
        if (*c == '$' && closes((span){c, c + length}, name) &&
            (is_space(c[length]) || !c[length])) {
            in->rest.start = c;
            return LSBP_OK;
        }
    in->item = opening;
    EXPECT(in, false, "the file is cut short: $%s is never closed", span_excerpt(name).text);
    return in->status;
}

static lsbp_status read_content(gmsh_listing *list, span name, bool views_wanted)
{
    if (span_among(name, "MeshFormat|"))
        return read_format(list);
    if (span_among(name, "PhysicalNames|"))
        return gmsh_read_names(list);
    if (span_among(name, "Entities|PartitionedEntities|") && !list->legacy)
        return gmsh_read_entities(list, !span_among(name, "Entities|"));
    if (span_among(name, "Nodes|ParametricNodes|"))
        return gmsh_read_nodes(list, !span_among(name, "Nodes|"));
    if (span_among(name, "Elements|"))
        return gmsh_read_elements(list);
    if (span_among(name, "NodeData|") && views_wanted)
        return gmsh_read_node_data(list);
    return skip_section(&list->in, name);
}

static lsbp_status read_sections(gmsh_listing *list, bool views_wanted)
{
    enum { LONGEST_NAME = 128 };
    scanner *const in = &list->in;
    span word = scan_word(in);
    EXPECT(in, span_size(word) > 0, "the file is empty");
    EXPECT(in, span_among(word, "$MeshFormat|$Comments|"),
           "this is no Gmsh mesh of format 2.2 or 4.1: it starts with \"%s\", not $MeshFormat",
           span_excerpt(word).text);
    for (; span_size(word) > 0; word = scan_word(in)) {
        EXPECT(in, *word.start == '$' && span_size(word) <= LONGEST_NAME,
               "expected a section such as $Nodes, but found \"%s\"", span_excerpt(word).text);
        TRY(in->status);
        const span name = {word.start + 1, word.end};
        TRY(read_content(list, name, views_wanted));
        in->binary = false;
        word = scan_word(in);
        EXPECT(in, closes(word, name),
               "expected $End%s, but found \"%s\": the file is cut short, or a count is wrong",
               span_excerpt(name).text, span_excerpt(word).text);
    }
    return in->status;
}

static lsbp_status share_mesh(const lsbp_gmsh *base, lsbp_gmsh *gmsh)
{
    gmsh->mesh = RETAIN(base->mesh);
    COPY(gmsh->axes, base->axes, sizeof gmsh->axes);
    return DUPLICATE(gmsh->numbers, base->numbers, lsbp_mesh_vertex_count(base->mesh));
}

lsbp_status gmsh_parse(source *file, const lsbp_gmsh *base, bool wanted, lsbp_gmsh **result)
{
    if (file->bytes[0] != '$' || file->bytes[1] == '\0')
        TRY(source_decode(file));
    OWNED(listing_clear) gmsh_listing list = {.counted = file->bytes};
    list.in = (scanner){.file = file, .rest = {file->bytes, file->bytes + file->size}};
    TRY(read_sections(&list, wanted));
    OWNED(lsbp_gmsh_destroy) lsbp_gmsh *gmsh = NULL;
    TRY(ALLOCATE(gmsh, 1));
    TRY(span_copy(span_of(file->path), &gmsh->path));
    TRY(base && list.node_count == 0 ? share_mesh(base, gmsh) : gmsh_build_mesh(&list, gmsh));
    gmsh->views = list.views;
    list.views = (view_list){0};
    *result = TAKE(gmsh);
    return LSBP_OK;
}

lsbp_status lsbp_gmsh_read(const char *path, const lsbp_gmsh *base, lsbp_gmsh **gmsh)
{
    CLEAR_OUTPUT(gmsh);
    REQUIRE_GIVEN(path);
    OWNED(source_clear) source file = {0};
    TRY(source_read(path, &file));
    return gmsh_parse(&file, base, true, gmsh);
}

lsbp_status lsbp_mesh_read(const char *path, lsbp_mesh **mesh)
{
    CLEAR_OUTPUT(mesh);
    REQUIRE_GIVEN(path);
    OWNED(source_clear) source file = {0};
    OWNED(lsbp_gmsh_destroy) lsbp_gmsh *gmsh = NULL;
    TRY(source_read(path, &file));
    TRY(gmsh_parse(&file, NULL, false, &gmsh));
    return lsbp_gmsh_get_mesh(gmsh, mesh);
}

void lsbp_gmsh_destroy(lsbp_gmsh **gmsh)
{
    lsbp_gmsh *const own = gmsh ? TAKE(*gmsh) : NULL;
    if (!WAS_LAST(own))
        return;
    free(own->path);
    lsbp_mesh_destroy(&own->mesh);
    free(own->numbers);
    views_clear(&own->views);
    free(own);
}

lsbp_status lsbp_gmsh_get_mesh(const lsbp_gmsh *gmsh, lsbp_mesh **mesh)
{
    CLEAR_OUTPUT(mesh);
    REQUIRE_GIVEN(gmsh);
    *mesh = RETAIN(gmsh->mesh);
    return LSBP_OK;
}

const char *lsbp_gmsh_axes(const lsbp_gmsh *gmsh)
{
    return VALUE_OR(gmsh, gmsh->axes, "");
}

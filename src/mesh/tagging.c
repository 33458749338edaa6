/* The calls that give a mesh its tags, and read them. */
#include "mesh/simplex.h"
#include "mesh/tags.h"

static const char *const KIND_NAMES[] = {
    [LSBP_TAG_REGION] = "region", [LSBP_TAG_BOUNDARY] = "boundary"};

static lsbp_status check_kind(lsbp_tag_kind kind)
{
    REQUIRE(kind == LSBP_TAG_REGION || kind == LSBP_TAG_BOUNDARY, LSBP_ERROR_ARGUMENT,
            "%d is not a kind of tag", (int)kind);
    return LSBP_OK;
}

/* Ends the current message with the tags that there are. */
static void add_known_tags(const tag_list *list)
{
    set_message("%s; %s", lsbp_last_error(), list->count ? "it has " : "it has none");
    for (int64_t s = 0; s < list->count; s++) {
        if (strlen(lsbp_last_error()) > MESSAGE_SIZE / 2) {
            set_message("%s and %" PRId64 " more", lsbp_last_error(), list->count - s);
            return;
        }
        set_message("%s%s%d", lsbp_last_error(), s ? ", " : "", list->sets[s].tag);
        if (list->sets[s].name)
            set_message("%s (\"%.128s\")", lsbp_last_error(), list->sets[s].name);
    }
}

lsbp_status mesh_find_set(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag, const tag_set **set)
{
    TRY(check_kind(kind));
    *set = tags_find(&mesh->tags[kind], tag);
    if (*set)
        return LSBP_OK;
    set_message("the mesh has no %s tag %d", KIND_NAMES[kind], tag);
    add_known_tags(&mesh->tags[kind]);
    return LSBP_ERROR_ARGUMENT;
}

static lsbp_status check_tagging(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag,
                                 const char *name, int64_t count)
{
    REQUIRE(!atomic_load(&mesh->in_use), LSBP_ERROR_STATE,
            "the mesh is in use, so %s tag %d comes too late: tag a mesh before refining it or "
            "making a space on it",
            KIND_NAMES[kind], tag);
    REQUIRE(tag >= 0, LSBP_ERROR_ARGUMENT, "a tag must not be negative, but is %d", tag);
    TRY(mesh_check_count("members of a tag", count));
    const tag_set *const set = tags_find(&mesh->tags[kind], tag);
    if (set && set->name && name && *name)
        REQUIRE(strcmp(set->name, name) == 0, LSBP_ERROR_ARGUMENT,
                "%s tag %d is named \"%.128s\", and cannot also be \"%.128s\"", KIND_NAMES[kind],
                tag, set->name, name);
    return LSBP_OK;
}

lsbp_status lsbp_mesh_tag_cells(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                const int64_t *cells)
{
    REQUIRE_GIVEN(mesh);
    if (count != 0)
        REQUIRE_GIVEN(cells);
    TRY(check_tagging(mesh, LSBP_TAG_REGION, tag, name, count));
    SCOPED int32_t *members = NULL;
    TRY(ALLOCATE(members, count));
    for (int64_t i = 0; i < count; i++) {
        TRY(mesh_check_cell(mesh, i, cells[i]));
        members[i] = (int32_t)cells[i];
    }
    return tags_add(&mesh->tags[LSBP_TAG_REGION], tag, name, count, members);
}

typedef struct facet_key {
    int32_t vertices[MAX_DIM]; /* rising, then zeros */
    int32_t index;
} facet_key;

static int compare_keys(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(int32_t[MAX_DIM]));
}

static lsbp_status index_facets(lsbp_mesh *mesh)
{
    if (mesh->facet_keys)
        return LSBP_OK;
    TRY(ALLOCATE(mesh->facet_keys, mesh->facet_count));
    for (int32_t f = 0; f < mesh->facet_count; f++) {
        facet_key *const key = &mesh->facet_keys[f];
        mesh_facet_vertices(mesh, mesh->facets[f], key->vertices);
        sort_vertices(mesh->dim, key->vertices);
        key->index = f;
    }
    qsort(mesh->facet_keys, (size_t)mesh->facet_count, sizeof(facet_key), compare_keys);
    return LSBP_OK;
}

static lsbp_status read_key(const lsbp_mesh *mesh, const int64_t *facets, int64_t i, facet_key *key)
{
    for (int k = 0; k < mesh->dim; k++) {
        const int64_t vertex = facets[i * mesh->dim + k];
        REQUIRE(vertex >= 0 && vertex < mesh->vertex_count, LSBP_ERROR_ARGUMENT,
                "facet %" PRId64 " has the vertex %" PRId64 ", but vertices run from 0 to %" PRId64,
                i, vertex, mesh->vertex_count - 1);
        key->vertices[k] = (int32_t)vertex;
    }
    sort_vertices(mesh->dim, key->vertices);
    return LSBP_OK;
}

static lsbp_status tag_facets(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                              const int64_t *facets, bool skip_others)
{
    TRY(check_tagging(mesh, LSBP_TAG_BOUNDARY, tag, name, count));
    TRY(index_facets(mesh));
    SCOPED int32_t *members = NULL;
    TRY(ALLOCATE(members, count));
    int64_t found = 0;
    for (int64_t i = 0; i < count; i++) {
        facet_key key = {0};
        TRY(read_key(mesh, facets, i, &key));
        const facet_key *const match =
            bsearch(&key, mesh->facet_keys, (size_t)mesh->facet_count, sizeof key, compare_keys);
        REQUIRE(match || skip_others, LSBP_ERROR_ARGUMENT,
                "facet %" PRId64 ", with vertices %s, is not a facet of the boundary", i,
                list_vertices(mesh->dim, key.vertices).text);
        if (match)
            members[found++] = match->index;
    }
    if (skip_others && found == 0)
        return LSBP_OK;
    return tags_add(&mesh->tags[LSBP_TAG_BOUNDARY], tag, name, found, members);
}

lsbp_status lsbp_mesh_tag_facets(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                 const int64_t *facets)
{
    REQUIRE_GIVEN(mesh);
    if (count != 0)
        REQUIRE_GIVEN(facets);
    return tag_facets(mesh, tag, name, count, facets, false);
}

lsbp_status mesh_tag_facets_on_boundary(lsbp_mesh *mesh, int tag, const char *name, int64_t count,
                                        const int64_t *facets)
{
    return tag_facets(mesh, tag, name, count, facets, true);
}

int64_t lsbp_mesh_tag_count(const lsbp_mesh *mesh, lsbp_tag_kind kind)
{
    return VALUE_OR(mesh, check_kind(kind) == LSBP_OK ? mesh->tags[kind].count : 0, 0);
}

lsbp_status lsbp_mesh_get_tags(const lsbp_mesh *mesh, lsbp_tag_kind kind, int64_t tag_count,
                               int *tags)
{
    REQUIRE_GIVEN(mesh);
    TRY(check_kind(kind));
    REQUIRE_LENGTH(tag_count, mesh->tags[kind].count);
    if (tag_count != 0)
        REQUIRE_GIVEN(tags);
    for (int64_t s = 0; s < tag_count; s++)
        tags[s] = mesh->tags[kind].sets[s].tag;
    return LSBP_OK;
}

const char *lsbp_mesh_tag_name(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag)
{
    const tag_set *set = NULL;
    return VALUE_OR(
        mesh, mesh_find_set(mesh, kind, tag, &set) == LSBP_OK && set->name ? set->name : "", "");
}

int64_t lsbp_mesh_tag_size(const lsbp_mesh *mesh, lsbp_tag_kind kind, int tag)
{
    const tag_set *set = NULL;
    return VALUE_OR(mesh, mesh_find_set(mesh, kind, tag, &set) == LSBP_OK ? set->count : 0, 0);
}

lsbp_status lsbp_mesh_find_tag(const lsbp_mesh *mesh, lsbp_tag_kind kind, const char *name,
                               int *tag)
{
    REQUIRE_GIVEN(mesh);
    REQUIRE_GIVEN(name);
    REQUIRE_GIVEN(tag);
    TRY(check_kind(kind));
    const tag_list *const list = &mesh->tags[kind];
    const tag_set *found = NULL;
    for (int64_t s = 0; s < list->count; s++) {
        const tag_set *const set = &list->sets[s];
        if (!set->name || strcmp(set->name, name) != 0)
            continue;
        REQUIRE(!found, LSBP_ERROR_ARGUMENT, "the %s tags %d and %d are both named \"%.128s\"",
                KIND_NAMES[kind], found->tag, set->tag, name);
        found = set;
    }
    if (!found) {
        set_message("the mesh has no %s tag named \"%.128s\"", KIND_NAMES[kind], name);
        add_known_tags(list);
        return LSBP_ERROR_ARGUMENT;
    }
    *tag = found->tag;
    return LSBP_OK;
}

/* Each node lies inside one part of a cell: a vertex, an edge, a face or the cell itself. The nodes
 * of a part are consecutive. With the corners sorted by vertex, all cells list them alike, and a
 * part is a set of corners, held as bits. */
#include "space/nodes.h"

#include "mesh/simplex.h"

enum { PART_KINDS = 1 << MAX_CORNERS };

/* A part is known by its highest vertex, and by the first node of the part that the others span. */
typedef struct {
    int32_t base, apex;
    int32_t first_node;
    int32_t next; /* in its bucket; parts count from 1, and 0 is none */
} shared_part;

typedef struct {
    lsbp_space *space;
    int part_of[MAX_ELEMENT_NODES], place_in_part[MAX_ELEMENT_NODES], part_size[PART_KINDS];
    int64_t bucket_count, count, capacity;
    int32_t *buckets;
    shared_part *parts;
} connection;

static void connection_clear(connection *c)
{
    free(c->buckets);
    free(c->parts);
}

static void classify_nodes(connection *c, const lagrange_element *element)
{
    for (int i = 0; i < element->count; i++) {
        for (int k = 0; k <= element->dim; k++)
            c->part_of[i] |= (element->lattice[i][k] > 0) << k;
        c->place_in_part[i] = c->part_size[c->part_of[i]]++;
    }
}

static lsbp_status add_nodes(lsbp_space *space, int count, int32_t *first_node)
{
    *first_node = (int32_t)space->node_count;
    space->node_count += count;
    REQUIRE(space->node_count <= LSBP_MAX_NODES, LSBP_ERROR_LIMIT,
            "degree %d on %" PRId64 " cells goes past the limit of %d nodes", space->degree,
            space->mesh->cell_count, LSBP_MAX_NODES);
    return LSBP_OK;
}

static lsbp_status find_or_add_part(connection *c, int32_t base, int32_t apex, int size,
                                    int32_t *first_node)
{
    const uint64_t hash = ((uint64_t)base << 32 | (uint64_t)apex) * 0x9e3779b97f4a7c15U >> 32;
    int32_t *const bucket = &c->buckets[hash * (uint64_t)c->bucket_count >> 32];
    for (int32_t at = *bucket; at; at = c->parts[at - 1].next)
        if (c->parts[at - 1].base == base && c->parts[at - 1].apex == apex) {
            *first_node = c->parts[at - 1].first_node;
            return LSBP_OK;
        }
    TRY(add_nodes(c->space, size, first_node));
    TRY(RESERVE(c->parts, c->capacity, c->count + 1));
    c->parts[c->count++] = (shared_part){base, apex, *first_node, *bucket};
    *bucket = (int32_t)c->count;
    return LSBP_OK;
}

/* Writes the first node of each part of the cell with these rising vertices. */
static lsbp_status find_parts(connection *c, const int32_t *vertices, int32_t *first_node)
{
    const int dim = c->space->element.dim;
    const int whole = (2 << dim) - 1;
    for (int k = 0; k <= dim; k++) {
        first_node[1 << k] = vertices[k];
        for (int base = 1; base < 1 << k; base++) {
            const int part = base | 1 << k;
            if (part != whole && c->part_size[part] > 0)
                TRY(find_or_add_part(c, first_node[base], vertices[k], c->part_size[part],
                                     &first_node[part]));
        }
    }
    return add_nodes(c->space, c->part_size[whole], &first_node[whole]);
}

static lsbp_status connect_cell(connection *c, int64_t cell)
{
    const lagrange_element *const element = &c->space->element;
    const int32_t *const corners = mesh_cell(c->space->mesh, cell);
    int rank[MAX_CORNERS] = {0};
    int32_t rising[MAX_CORNERS] = {0};
    for (int k = 0; k <= element->dim; k++) {
        for (int j = 0; j <= element->dim; j++)
            rank[k] += corners[j] < corners[k];
        rising[rank[k]] = corners[k];
    }
    int32_t first_node[PART_KINDS] = {0};
    TRY(find_parts(c, rising, first_node));
    int32_t *const nodes = c->space->cell_nodes + cell * element->count;
    for (int i = 0; i < element->count; i++) {
        uint8_t lattice[MAX_CORNERS] = {0};
        for (int k = 0; k <= element->dim; k++)
            lattice[k] = element->lattice[i][rank[k]];
        nodes[element_node(element, lattice)] = first_node[c->part_of[i]] + c->place_in_part[i];
    }
    return LSBP_OK;
}

lsbp_status space_connect_nodes(lsbp_space *space)
{
    const lsbp_mesh *const mesh = space->mesh;
    const int64_t entries = mesh->cell_count * space->element.count;
    /* A mesh has at most about `dim` shared parts for each cell. */
    OWNED(connection_clear) connection c = {.space = space};
    c.bucket_count = mesh->dim * mesh->cell_count;
    TRY(memory_require((double)entries * sizeof(int32_t) +
                           (double)c.bucket_count * (sizeof(int32_t) + sizeof(shared_part)),
                       "the space"));
    TRY(ALLOCATE(space->cell_nodes, entries));
    TRY(ALLOCATE(c.buckets, c.bucket_count));
    TRY(RESERVE(c.parts, c.capacity, c.bucket_count));
    classify_nodes(&c, &space->element);
    space->node_count = mesh->vertex_count;
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        TRY(connect_cell(&c, cell));
    return LSBP_OK;
}

/* The nodes and the elements of a Gmsh file, in both formats. */
#include "io/gmsh.h"

#include "core/numbers.h"

typedef struct {
    int dim, node_count;
    const char *other_shape; /* NULL for a simplex */
} element_type;

/* By Gmsh's numbers, which are in no order. Every element lists its corners first. */
static element_type find_type(int64_t type)
{
    static const struct {
        int dim;
        const char *other_shape;
        uint16_t types[16][2]; /* and their numbers of nodes */
    } shapes[] = {
        // clang-format off
        {3, NULL, {{4, 4}, {11, 10}, {29, 20}, {30, 35}, {31, 56}, {71, 84}, {72, 120}, {73, 165},
                   {74, 220}, {75, 286}, {137, 16}, {32, 22}, {33, 28}}},
        {2, NULL, {{2, 3}, {9, 6}, {21, 10}, {23, 15}, {25, 21}, {42, 28}, {43, 36}, {44, 45},
                   {45, 55}, {46, 66}, {20, 9}, {22, 12}, {24, 15}}},
        {1, NULL, {{1, 2}, {8, 3}, {26, 4}, {27, 5}, {28, 6}, {62, 7}, {63, 8}, {64, 9}, {65, 10},
                   {66, 11}}},
        {0, NULL, {{15, 1}}},
        {2, "quadrangles", {{3, 4}, {10, 9}, {16, 8}, {36, 16}, {37, 25}, {38, 36}, {39, 12}}},
        {3, "hexahedra", {{5, 8}, {12, 27}, {17, 20}, {92, 64}, {93, 125}}},
        {3, "prisms", {{6, 6}, {13, 18}, {18, 15}}},
        {3, "pyramids", {{7, 5}, {14, 14}, {19, 13}}},
        // clang-format on
    };
    for (size_t s = 0; s < sizeof shapes / sizeof *shapes; s++)
        for (const uint16_t(*known)[2] = shapes[s].types; (*known)[0]; known++)
            if ((*known)[0] == type)
                return (element_type){shapes[s].dim, (*known)[1], shapes[s].other_shape};
    return (element_type){0};
}

static element_type scan_type(scanner *in)
{
    const int64_t number = scan_int(in, "an element type");
    const element_type type = find_type(number);
    EXPECT(in, type.node_count > 0,
           "elements of type %" PRId64 " are not supported: mesh with lines, triangles or "
           "tetrahedra of a low order",
           number);
    return type;
}

/* Format 2 stores as int what 4.1 stores as size_t. */
static int64_t scan_number(gmsh_listing *list, const char *what)
{
    return list->legacy ? scan_int(&list->in, what) : scan_size(&list->in, what);
}

/* Reads the head of $Nodes or $Elements. Format 2 has no blocks. */
static int64_t scan_totals(gmsh_listing *list, int numbers, const char *things, int64_t *blocks)
{
    scanner *const in = &list->in;
    scan_line_end(in);
    in->binary = list->binary && !list->legacy;
    if (!list->legacy)
        *blocks = scan_check_count(in, scan_size(in, "the number of blocks"), 4, "blocks");
    const int64_t total = scan_check_count(in, scan_number(list, "a count"), numbers, things);
    if (in->status == LSBP_OK && total > LSBP_MAX_NODES - list->node_count)
        scan_fail(in,
                  FAILURE(LSBP_ERROR_LIMIT, "%" PRId64 " %s are past the limit", total, things));
    if (list->legacy) {
        scan_line_end(in);
    } else {
        scan_size(in, "the lowest number");
        scan_size(in, "the highest number");
    }
    in->binary = list->binary;
    return total;
}

static int64_t scan_block_size(gmsh_listing *list, int64_t *left, const char *things)
{
    const int64_t count = scan_number(list, "the size of a block");
    EXPECT(&list->in, count >= 0 && count <= *left,
           "a block has %" PRId64 " %s, but %" PRId64 " of the section's total are left", count,
           things, *left);
    const int64_t taken = list->in.status == LSBP_OK ? count : 0;
    *left -= taken;
    return taken;
}

static void skip_parameters(scanner *in, int count)
{
    for (int k = 0; k < count; k++)
        scan_real(in, "a parametric coordinate");
}

/* Reads the coordinates of the next node, whose number is in place. */
static lsbp_status read_point(gmsh_listing *list)
{
    scanner *const in = &list->in;
    gmsh_node *const node = &list->nodes[list->node_count];
    int64_t first = list->node_count++;
    TRY(lookup_add(&list->node_by_number, (uint64_t)node->number, &first));
    for (int j = 0; j < MAX_DIM; j++) {
        node->point[j] = scan_real(in, "a coordinate");
        EXPECT(in, isfinite(node->point[j]), "the %c of node %" PRId64 " is not finite", 'x' + j,
               node->number);
        EXPECT(in, node->point[j] == list->nodes[first].point[j],
               "node %" PRId64 " is listed twice, at different places", node->number);
    }
    return in->status;
}

static lsbp_status read_node_block(gmsh_listing *list, int64_t *left)
{
    scanner *const in = &list->in;
    const int dim = gmsh_scan_dim(in);
    scan_int(in, "an entity's tag");
    const bool parametric = scan_int(in, "0 or 1") != 0;
    const int64_t count = scan_block_size(list, left, "nodes");
    for (int64_t i = 0; i < count; i++)
        list->nodes[list->node_count + i].number = scan_size(in, "a node number");
    for (int64_t i = 0; i < count; i++) {
        TRY(read_point(list));
        skip_parameters(in, parametric ? dim : 0);
    }
    return in->status;
}

static lsbp_status read_legacy_node(gmsh_listing *list, bool parametric)
{
    scanner *const in = &list->in;
    list->nodes[list->node_count].number = scan_int(in, "a node number");
    TRY(read_point(list));
    if (parametric) {
        const int dim = gmsh_scan_dim(in);
        scan_int(in, "an entity's tag");
        skip_parameters(in, dim < MAX_DIM ? dim : 0);
    }
    return in->status;
}

lsbp_status gmsh_read_nodes(gmsh_listing *list, bool parametric)
{
    int64_t blocks = 0;
    int64_t left = scan_totals(list, 4, "nodes", &blocks);
    TRY(list->in.status);
    TRY(RESERVE(list->nodes, list->node_capacity, list->node_count + left));
    TRY(lookup_reserve(&list->node_by_number, list->node_count + left));
    for (; list->legacy && left > 0; left--)
        TRY(read_legacy_node(list, parametric));
    for (int64_t b = 0; b < blocks; b++)
        TRY(read_node_block(list, &left));
    EXPECT(&list->in, left == 0, "the blocks hold %" PRId64 " nodes fewer than their total", left);
    return list->in.status;
}

/* Reads an element's nodes, and keeps the corners of a simplex. */
static lsbp_status read_corners(gmsh_listing *list, element_type type)
{
    element_list *const own = &list->elements[type.dim];
    const int corners = type.other_shape ? 0 : type.dim + 1;
    TRY(RESERVE(own->corners, own->capacity, (own->count + 1) * corners));
    for (int k = 0; k < type.node_count; k++) {
        const int64_t number = scan_number(list, "a node number");
        if (k >= corners)
            continue;
        const int64_t node = lookup_find(&list->node_by_number, (uint64_t)number);
        EXPECT(&list->in, node >= 0, "an element has the node %" PRId64 ", which $Nodes lacks",
               number);
        own->corners[own->count * corners + k] = (int32_t)node;
    }
    own->count += corners > 0;
    if (type.other_shape && !own->other_shape) {
        own->other_shape = type.other_shape;
        own->other_item = list->in.item;
    }
    return list->in.status;
}

/* Puts the simplices from `first` on into a group. */
static lsbp_status join_group(element_list *own, int tag, int64_t first)
{
    if (tag == 0 || first == own->count)
        return LSBP_OK;
    const int64_t last = own->run_count - 1;
    if (last >= 0 && own->runs[last].tag == tag && own->runs[last].end == first) {
        own->runs[last].end = own->count;
        return LSBP_OK;
    }
    TRY(RESERVE(own->runs, own->run_capacity, own->run_count + 1));
    own->runs[own->run_count++] = (group_run){tag, first, own->count};
    return LSBP_OK;
}

static lsbp_status read_element_block(gmsh_listing *list, int64_t *left)
{
    scanner *const in = &list->in;
    const int dim = gmsh_scan_dim(in);
    const int64_t entity = scan_int(in, "an entity's tag");
    const element_type type = scan_type(in);
    const int64_t count = scan_block_size(list, left, "elements");
    element_list *const own = &list->elements[type.dim];
    const int64_t first = own->count;
    for (int64_t i = 0; i < count; i++) {
        scan_size(in, "an element number");
        TRY(read_corners(list, type));
    }
    const int64_t place = lookup_find(&list->groups_by_entity, gmsh_key(dim, entity));
    for (int k = 1; place >= 0 && k <= list->groups[place]; k++)
        TRY(join_group(own, list->groups[place + k], first));
    return in->status;
}

/* A binary file gives the type and the number of tags once for a block, and a text file for each
 * element. The first tag is the physical group. */
static lsbp_status read_legacy_block(gmsh_listing *list, int64_t *left)
{
    scanner *const in = &list->in;
    if (!list->binary) {
        scan_int(in, "an element number");
        --*left;
    }
    const element_type type = scan_type(in);
    const int64_t count = list->binary ? scan_block_size(list, left, "elements") : 1;
    const int64_t tags = scan_check_count(in, scan_int(in, "the number of tags"), 1, "tags");
    element_list *const own = &list->elements[type.dim];
    for (int64_t i = 0; i < count; i++) {
        if (list->binary)
            scan_int(in, "an element number");
        const int group = tags > 0 ? gmsh_scan_group(in) : 0;
        for (int64_t k = 1; k < tags; k++)
            scan_int(in, "a tag");
        const int64_t first = own->count;
        TRY(read_corners(list, type));
        TRY(join_group(own, group, first));
    }
    return in->status;
}

lsbp_status gmsh_read_elements(gmsh_listing *list)
{
    int64_t blocks = 0;
    int64_t left = scan_totals(list, 2, "elements", &blocks);
    TRY(list->in.status);
    while (list->legacy && left > 0)
        TRY(read_legacy_block(list, &left));
    for (int64_t b = 0; b < blocks; b++)
        TRY(read_element_block(list, &left));
    EXPECT(&list->in, left == 0, "the blocks hold %" PRId64 " elements fewer than their total",
           left);
    return list->in.status;
}

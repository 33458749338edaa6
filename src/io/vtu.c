#include "io/vtu.h"

#include "io/source.h"
#include "mesh/simplex.h"
#include "space/space.h"

lsbp_status xml_check(const char *what, const char *text)
{
    for (span rest = span_of(text); rest.start < rest.end; rest.start += utf8_length(rest))
        REQUIRE((uint8_t)*rest.start >= ' ' && utf8_length(rest) > 0 &&
                    !span_starts(rest, "\xEF\xBF\xBE") && !span_starts(rest, "\xEF\xBF\xBF"),
                LSBP_ERROR_ARGUMENT, "%s must be UTF-8 with no control characters, but is \"%s\"",
                what, span_excerpt(span_of(text)).text);
    return LSBP_OK;
}

void xml_escape(output *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    for (; *text; text++) {
        const char *const found = strchr(special, *text);
        if (found)
            output_text(out, entities[found - special]);
        else
            output_bytes(out, text, 1);
    }
}

/* An array in base64, which keeps every bit and leaves the file valid XML. */
typedef struct {
    output *out;
    size_t size;
    uint8_t pending[3 * 1024];
} data_array;

static void encode_pending(data_array *array)
{
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    char text[sizeof array->pending / 3 * 4];
    size_t length = 0;
    for (size_t i = 0; i < array->size; i += 3) {
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (i + k < array->size ? array->pending[i + k] : 0U);
        for (size_t k = 0; k < 4; k++)
            text[length++] = digits[i + k <= array->size ? group >> (18 - 6 * k) & 63 : 64];
    }
    output_bytes(array->out, text, length);
    array->size = 0;
}

static void array_add(data_array *array, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        array->pending[array->size++] = ((const uint8_t *)bytes)[i];
        if (array->size == sizeof array->pending)
            encode_pending(array);
    }
}

/* The data start with their size in bytes. */
static void array_open(data_array *array, const char *type, const char *name, int components,
                       int64_t bytes)
{
    char text[96];
    output_text(array->out, "<DataArray Name=\"");
    xml_escape(array->out, name);
    format_text(text, sizeof text, "\" type=\"%s\" format=\"binary\"", type);
    output_text(array->out, text);
    format_text(text, sizeof text, " NumberOfComponents=\"%d\"", components);
    output_text(array->out, components > 1 ? text : "");
    output_text(array->out, ">\n");
    array_add(array, &bytes, sizeof bytes);
}

static void array_close(data_array *array)
{
    encode_pending(array);
    output_text(array->out, "\n</DataArray>\n");
}

/* Barycentric coordinates times the degree, as in lagrange_element. */
typedef struct {
    int count;
    uint8_t points[MAX_ELEMENT_NODES][MAX_CORNERS];
} lattice_list;

static uint8_t *append(lattice_list *list, const uint8_t *point)
{
    uint8_t *const copy = list->points[list->count++];
    return COPY(copy, point, MAX_CORNERS);
}

/* Lists the nodes of a simplex in VTK's order: corners, edges, faces, and then the inside. Faces
 * and the inside are again simplices, of a lower degree, and are offset by `base`. */
static void list_nodes(int dim, const int *corners, int degree, const uint8_t *base,
                       lattice_list *list)
{
    static const int edges[][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
    static const int faces[][3] = {{0, 1, 3}, {2, 3, 1}, {0, 3, 2}, {0, 2, 1}};
    if (degree < 0)
        return;
    for (int k = 0; k <= (degree > 0 ? dim : 0); k++) {
        uint8_t *const point = append(list, base);
        point[corners[k]] += (uint8_t)degree;
    }
    for (int e = 0; e < dim * (dim + 1) / 2; e++)
        for (int step = 1; step < degree; step++) {
            uint8_t *const point = append(list, base);
            point[corners[edges[e][0]]] += (uint8_t)(degree - step);
            point[corners[edges[e][1]]] += (uint8_t)step;
        }
    uint8_t inner[MAX_CORNERS];
    for (int f = 0; dim == 3 && f < 4; f++) {
        int face[3];
        COPY(inner, base, MAX_CORNERS);
        for (int k = 0; k < 3; k++) {
            face[k] = corners[faces[f][k]];
            inner[face[k]]++;
        }
        list_nodes(2, face, degree - 3, inner, list);
    }
    COPY(inner, base, MAX_CORNERS);
    for (int k = 0; k <= dim; k++)
        inner[corners[k]]++;
    if (dim >= 2)
        list_nodes(dim, corners, degree - dim - 1, inner, list);
}

/* The element's node at each of VTK's places. VTK wants right-handed cells, so the others are
 * mirrored. */
static void order_nodes(const lagrange_element *element, bool mirrored, int *order)
{
    const int corners[MAX_CORNERS] = {mirrored, !mirrored, 2, 3};
    lattice_list list = {0};
    list_nodes(element->dim, corners, element->degree, (const uint8_t[MAX_CORNERS]){0}, &list);
    for (int i = 0; i < element->count; i++)
        for (int k = 0; k < element->count; k++)
            if (memcmp(list.points[i], element->lattice[k], (size_t)element->dim + 1) == 0)
                order[i] = k;
}

static void write_cells(data_array *array, const lsbp_space *space)
{
    static const uint8_t types[2][MAX_CORNERS] = {{1, 3, 5, 10}, {1, 68, 69, 71}};
    const lsbp_mesh *const mesh = space->mesh;
    const int64_t count = space->element.count;
    int order[2][MAX_ELEMENT_NODES] = {{0}};
    order_nodes(&space->element, false, order[0]);
    order_nodes(&space->element, true, order[1]);
    array_open(array, "Int32", "connectivity", 1, 4 * mesh->cell_count * count);
    for (int64_t c = 0; c < mesh->cell_count; c++) {
        cell_frame frame;
        mesh_cell_frame(mesh, c, &frame);
        for (int k = 0; k < count; k++)
            array_add(array, &space_cell_nodes(space, c)[order[!frame.positive][k]], 4);
    }
    array_close(array);
    array_open(array, "Int64", "offsets", 1, 8 * mesh->cell_count);
    for (int64_t end = count; end <= mesh->cell_count * count; end += count)
        array_add(array, &end, sizeof end);
    array_close(array);
    array_open(array, "UInt8", "types", 1, mesh->cell_count);
    for (int64_t c = 0; c < mesh->cell_count; c++)
        array_add(array, &types[space->degree > 1][mesh->dim], 1);
    array_close(array);
}

static lsbp_status write_points(data_array *array, const lsbp_space *space)
{
    const int dim = space->mesh->dim;
    SCOPED double *nodes = NULL;
    TRY(ALLOCATE(nodes, space->node_count * dim));
    TRY(lsbp_space_get_nodes(space, space->node_count, nodes));
    array_open(array, "Float64", "Points", MAX_DIM, 8 * MAX_DIM * space->node_count);
    for (int64_t n = 0; n < space->node_count; n++) {
        double point[MAX_DIM] = {0};
        COPY(point, nodes + n * dim, dim);
        array_add(array, point, sizeof point);
    }
    array_close(array);
    return LSBP_OK;
}

lsbp_status vtu_write(output *out, const lsbp_space *space, const char *name, int components,
                      const double *values)
{
    char head[320];
    format_text(head, sizeof head,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%sEndian\" "
                "header_type=\"UInt64\">\n<UnstructuredGrid>\n"
                "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n<Points>\n",
                __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "Big" : "Little", space->node_count,
                space->mesh->cell_count);
    output_text(out, head);
    data_array array = {.out = out};
    TRY(write_points(&array, space));
    output_text(out, "</Points>\n<Cells>\n");
    write_cells(&array, space);
    output_text(out, "</Cells>\n<PointData");
    if (components == 1) {
        output_text(out, " Scalars=\"");
        xml_escape(out, name);
        output_text(out, "\"");
    }
    output_text(out, ">\n");
    const int64_t bytes = 8 * space->node_count * components;
    array_open(&array, "Float64", name, components, bytes);
    array_add(&array, values, (size_t)bytes);
    array_close(&array);
    output_text(out, "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return LSBP_OK;
}

lsbp_status lsbp_space_write_vtu(const lsbp_space *space, const char *name, int components,
                                 int64_t node_count, const double *values, const char *path)
{
    REQUIRE_GIVEN(space);
    REQUIRE_GIVEN(name);
    REQUIRE_GIVEN(values);
    REQUIRE_GIVEN(path);
    REQUIRE(*name, LSBP_ERROR_ARGUMENT, "the array's name is empty");
    TRY(xml_check("the array's name", name));
    REQUIRE(components >= 1 && components <= LSBP_MAX_COMPONENTS, LSBP_ERROR_ARGUMENT,
            "the number of components must be 1 to %d, but is %d", LSBP_MAX_COMPONENTS, components);
    REQUIRE_LENGTH(node_count, space->node_count);
    TRY(require_finite("the values", node_count * components, values));
    OWNED(output_abandon) output out = {0};
    TRY(output_open(path, &out));
    TRY(vtu_write(&out, space, name, components, values));
    return output_commit(&out);
}

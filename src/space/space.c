#include "space/space.h"

#include "mesh/simplex.h"
#include "space/nodes.h"

static void find_face_nodes(lsbp_space *space)
{
    const lagrange_element *const side = &space->facet_element;
    for (int face = 0; face <= space->element.dim; face++)
        for (int i = 0; i < side->count; i++) {
            uint8_t lattice[MAX_CORNERS] = {0};
            for (int k = 0; k <= side->dim; k++)
                lattice[k + (k >= face)] = side->lattice[i][k];
            space->face_nodes[face][i] = (uint8_t)element_node(&space->element, lattice);
        }
}

static lsbp_status check_degree(int degree, int highest)
{
    REQUIRE(degree >= 1 && degree <= highest, degree < 1 ? LSBP_ERROR_ARGUMENT : LSBP_ERROR_LIMIT,
            "the degree of a space must be from 1 to %d, but is %d", highest, degree);
    return LSBP_OK;
}

lsbp_status space_create(lsbp_mesh *mesh, int degree, lsbp_space **result)
{
    TRY(check_degree(degree, MAX_ELEMENT_DEGREE));
    OWNED(lsbp_space_destroy) lsbp_space *space = NULL;
    TRY(ALLOCATE(space, 1));
    space->degree = degree;
    element_init(&space->element, mesh->dim, degree);
    element_init(&space->facet_element, mesh->dim - 1, degree);
    find_face_nodes(space);
    space->mesh = RETAIN(mesh);
    if (degree > 1) {
        TRY(space_connect_nodes(space));
    } else {
        space->cell_nodes = mesh->cells;
        space->node_count = mesh->vertex_count;
    }
    atomic_store(&mesh->in_use, true);
    *result = TAKE(space);
    return LSBP_OK;
}

lsbp_status lsbp_space_create(lsbp_mesh *mesh, int degree, lsbp_space **space)
{
    CLEAR_OUTPUT(space);
    REQUIRE_GIVEN(mesh);
    TRY(check_degree(degree, LSBP_MAX_SPACE_DEGREE));
    return space_create(mesh, degree, space);
}

void lsbp_space_destroy(lsbp_space **space)
{
    lsbp_space *const s = space ? TAKE(*space) : NULL;
    if (!WAS_LAST(s))
        return;
    if (s->degree > 1)
        free(s->cell_nodes);
    lsbp_mesh_destroy(&s->mesh);
    free(s);
}

void space_facet_nodes(const lsbp_space *space, int64_t index, int32_t *nodes)
{
    const facet side = space->mesh->facets[index];
    for (int i = 0; i < space->facet_element.count; i++)
        nodes[i] = space_cell_nodes(space, side.cell)[space->face_nodes[side.face][i]];
}

void space_node_points(const lsbp_space *space, const int32_t *number_of, double *points)
{
    const lsbp_mesh *const mesh = space->mesh;
    const int dim = mesh->dim;
    for (int64_t v = 0; v < mesh->vertex_count; v++)
        for (int j = 0; j < dim; j++)
            points[(number_of ? number_of[v] : v) * dim + j] = mesh_vertex(mesh, v)[j];
    double barycentric[MAX_ELEMENT_NODES][MAX_CORNERS];
    for (int i = 0; i < space->element.count; i++)
        element_point(&space->element, i, barycentric[i]);
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int i = dim + 1; i < space->element.count; i++) {
            const int64_t node = space_cell_nodes(space, cell)[i];
            simplex_point(mesh, dim, mesh_cell(mesh, cell), barycentric[i],
                          points + (number_of ? number_of[node] : node) * dim);
        }
}

void space_evaluate(const lsbp_space *space, int components, const double *nodal,
                    const location *place, double *values)
{
    const int32_t *const nodes = space_cell_nodes(space, place->cell);
    double shapes[MAX_ELEMENT_NODES];
    element_values(&space->element, place->barycentric, shapes);
    for (int c = 0; c < components; c++) {
        double sum = 0;
        for (int i = 0; i < space->element.count; i++)
            sum += shapes[i] * nodal[(int64_t)nodes[i] * components + c];
        values[c] = sum;
    }
}

int lsbp_space_degree(const lsbp_space *space)
{
    return VALUE_OR(space, space->degree, 0);
}

int64_t lsbp_space_node_count(const lsbp_space *space)
{
    return VALUE_OR(space, space->node_count, 0);
}

lsbp_status lsbp_space_get_nodes(const lsbp_space *space, int64_t node_count, double *points)
{
    REQUIRE_GIVEN(space);
    REQUIRE_GIVEN(points);
    REQUIRE_LENGTH(node_count, space->node_count);
    space_node_points(space, NULL, points);
    return LSBP_OK;
}

lsbp_status lsbp_space_get_mesh(const lsbp_space *space, lsbp_mesh **mesh)
{
    CLEAR_OUTPUT(mesh);
    REQUIRE_GIVEN(space);
    *mesh = RETAIN(space->mesh);
    return LSBP_OK;
}

#include "space/patch.h"

#include "mesh/simplex.h"

static int piece_dim(const patch *where)
{
    return where->mesh->dim - where->on_boundary;
}

/* The vertices of piece `i`. They may be put in `room`. */
static const int32_t *piece_corners(const patch *where, int64_t i, int32_t room[MAX_CORNERS])
{
    if (!where->on_boundary)
        return mesh_cell(where->mesh, patch_piece(where, i));
    mesh_facet_vertices(where->mesh, where->mesh->facets[patch_piece(where, i)], room);
    return room;
}

double patch_measure(const patch *where, int64_t i)
{
    int32_t room[MAX_CORNERS] = {0};
    return simplex_measure(where->mesh, piece_dim(where), piece_corners(where, i, room));
}

void patch_points(const patch *where, double *points)
{
    const lsbp_mesh *const mesh = where->mesh;
    const quadrature *const rule = where->rule;
    for (int64_t i = 0; i < where->count; i++, points += rule->count * mesh->dim) {
        int32_t room[MAX_CORNERS] = {0};
        const int32_t *const corners = piece_corners(where, i, room);
        for (int j = 0; j < mesh->dim; j++) {
            const double origin = mesh_vertex(mesh, corners[0])[j];
            double edge[MAX_CORNERS] = {0};
            for (int k = 1; k <= piece_dim(where); k++)
                edge[k] = mesh_vertex(mesh, corners[k])[j] - origin;
            for (int q = 0; q < rule->count; q++) {
                const double *const share = rule->points[q];
                points[q * mesh->dim + j] =
                    origin + (share[1] * edge[1] + share[2] * edge[2] + share[3] * edge[3]);
            }
        }
    }
}

void patch_weights(const patch *where, double *weights)
{
    for (int64_t i = 0; i < where->count; i++) {
        const double measure = patch_measure(where, i);
        for (int q = 0; q < where->rule->count; q++)
            *weights++ = measure * where->rule->weights[q];
    }
}

/* Σ shapes[k] nodal[nodes[k] stride] */
static inline double combine(int count, const double *shapes, const int32_t *nodes, int64_t stride,
                             const double *nodal)
{
    double sum = 0;
    for (int k = 0; k < count; k++)
        sum += shapes[k] * nodal[nodes[k] * stride];
    return sum;
}

lsbp_status patch_values(const patch *where, const lsbp_space *space, int components,
                         const double *nodal, double *values)
{
    OWNED(shape_table_clear) shape_table shapes = {0};
    TRY(shape_table_init(&shapes, patch_element(where, space), SHAPE_VALUES, where->rule));
    int32_t room[MAX_ELEMENT_NODES] = {0};
    for (int64_t i = 0; i < where->count; i++) {
        const int32_t *const nodes = patch_nodes(where, space, i, room);
        for (int q = 0; q < where->rule->count; q++)
            for (int c = 0; c < components; c++)
                *values++ =
                    combine(shapes.count, shape_row(&shapes, q, 0), nodes, components, nodal + c);
    }
    return LSBP_OK;
}

lsbp_status patch_gradients(const patch *where, const lsbp_space *space, const double *nodal,
                            double *gradients)
{
    const int dim = where->mesh->dim;
    OWNED(shape_table_clear) shape_table shapes = {0};
    TRY(shape_table_init(&shapes, &space->element, SHAPE_SLOPES, where->rule));
    for (int64_t i = 0; i < where->count; i++) {
        const int32_t *const nodes = space_cell_nodes(space, patch_piece(where, i));
        cell_frame frame;
        mesh_cell_frame(where->mesh, patch_piece(where, i), &frame);
        for (int q = 0; q < where->rule->count; q++) {
            double slope[MAX_CORNERS] = {0};
            for (int a = 0; a < dim; a++)
                slope[a + 1] = combine(shapes.count, shape_row(&shapes, q, a), nodes, 1, nodal);
            for (int j = 0; j < dim; j++)
                *gradients++ = slope[1] * frame.gradient[1][j] + slope[2] * frame.gradient[2][j] +
                               slope[3] * frame.gradient[3][j];
        }
    }
    return LSBP_OK;
}

lsbp_status patch_add_load(const patch *where, const lsbp_space *space, const int32_t *number_of,
                           const double *f, double *load)
{
    const quadrature *const rule = where->rule;
    OWNED(shape_table_clear) shape_table shapes = {0};
    TRY(shape_table_init(&shapes, patch_element(where, space), SHAPE_VALUES, rule));
    for (int q = 0; q < rule->count; q++)
        for (int k = 0; k < shapes.count; k++)
            shape_row(&shapes, q, 0)[k] *= rule->weights[q];
    int32_t room[MAX_ELEMENT_NODES] = {0};
    for (int64_t i = 0; i < where->count; i++, f += rule->count) {
        const int32_t *const nodes = patch_nodes(where, space, i, room);
        const double measure = patch_measure(where, i);
        for (int k = 0; k < shapes.count; k++) {
            double mean = 0;
            for (int q = 0; q < rule->count; q++)
                mean += f[q] * shape_row(&shapes, q, 0)[k];
            load[number_of ? number_of[nodes[k]] : nodes[k]] += measure * mean;
        }
    }
    return LSBP_OK;
}

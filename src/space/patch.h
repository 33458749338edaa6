/* Some cells, or some boundary facets, with a quadrature rule: what an integral runs over.
 *
 * An array over a patch goes piece by piece, then point by point, then component by component.
 * A caller bounds its memory by taking a large patch in slices of some hundreds of pieces. */
#ifndef SPACE_PATCH_H
#define SPACE_PATCH_H

#include "space/numbering.h"
#include "space/quadrature.h"

typedef struct {
    const lsbp_mesh *mesh;
    bool on_boundary;     /* the pieces are boundary facets, and the rule has one dimension less */
    int64_t first, count; /* the pieces are first to first + count - 1, ... */
    const int32_t *members; /* ... or, unless this is NULL, its entries at those places */
    const quadrature *rule; /* may be NULL where no call needs points */
} patch;

static inline patch patch_of_cells(const lsbp_mesh *mesh, const quadrature *rule)
{
    return (patch){.mesh = mesh, .count = mesh->cell_count, .rule = rule};
}

/* At most `count` pieces, from piece `first` on. */
static inline patch patch_slice(patch whole, int64_t first, int64_t count)
{
    whole.first += first;
    whole.count = count < whole.count - first ? count : whole.count - first;
    return whole;
}

/* The index of the cell or boundary facet that is piece `i`. */
static inline int64_t patch_piece(const patch *where, int64_t i)
{
    return where->members ? where->members[where->first + i] : where->first + i;
}

/* The index of the cell that piece `i` is, or is a side of. */
static inline int64_t patch_cell(const patch *where, int64_t i)
{
    const int64_t piece = patch_piece(where, i);
    return where->on_boundary ? where->mesh->facets[piece].cell : piece;
}

static inline const lagrange_element *patch_element(const patch *where, const lsbp_space *space)
{
    return where->on_boundary ? &space->facet_element : &space->element;
}

/* The nodes of piece `i`. They may be put in `room`. */
static inline const int32_t *patch_nodes(const patch *where, const lsbp_space *space, int64_t i,
                                         int32_t room[MAX_ELEMENT_NODES])
{
    if (!where->on_boundary)
        return space_cell_nodes(space, patch_piece(where, i));
    space_facet_nodes(space, patch_piece(where, i), room);
    return room;
}

/* Writes the numbers of the nodes of piece `i`. */
static inline void patch_numbers(const patch *where, const numbering *order, int64_t i,
                                 int32_t *numbers)
{
    const int32_t *const nodes = patch_nodes(where, order->space, i, numbers);
    const int count = patch_element(where, order->space)->count;
    for (int k = 0; k < count; k++)
        numbers[k] = order->number_of[nodes[k]];
}

/* The measure of piece `i`. */
double patch_measure(const patch *where, int64_t i);

/* Writes the coordinates of the quadrature points. */
void patch_points(const patch *where, double *points);

/* Writes the weights of the quadrature points, which add up to the patch's measure. */
void patch_weights(const patch *where, double *weights);

/* Writes, at the points, the function with `components` values at each node of the space. */
lsbp_status patch_values(const patch *where, const lsbp_space *space, int components,
                         const double *nodal, double *values);

/* Writes, at the points of a patch of cells, the gradient of a scalar function. */
lsbp_status patch_gradients(const patch *where, const lsbp_space *space, const double *nodal,
                            double *gradients);

/* Adds ∫ f v to the entry of each shape function v, for f given at the points. The entry of a node
 * is load[number_of[node]], or load[node] if `number_of` is NULL; every node has one. */
lsbp_status patch_add_load(const patch *where, const lsbp_space *space, const int32_t *number_of,
                           const double *f, double *load);

#endif

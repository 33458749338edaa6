#include "problem/sites.h"

#include "problem/profiles.h"

/* A batch stays in the cache, yet is long enough to hide the cost of setting up its integrals. */
enum { BATCH_POINTS = 4096, BATCH_PIECES = 256 };

lsbp_status sites_of_rule(sites *where, patch pieces, int order)
{
    TRY(ALLOCATE(where->rule, 1));
    where->pieces = pieces;
    where->pieces.rule = where->rule;
    return quadrature_init(where->rule, pieces.mesh->dim - pieces.on_boundary, order);
}

lsbp_status sites_of_nodes(sites *where, patch pieces, const lsbp_space *space, bool *taken)
{
    const int dim = space->mesh->dim;
    const int per_piece = patch_element(&pieces, space)->count;
    const int64_t most = smaller(space->node_count, pieces.count * per_piece);
    SCOPED double *points = NULL;
    TRY(ALLOCATE(points, space->node_count * dim));
    TRY(lsbp_space_get_nodes(space, space->node_count, points));
    TRY(ALLOCATE(where->nodes, most));
    TRY(ALLOCATE(where->cells, most));
    TRY(ALLOCATE(where->points, most * dim));
    int64_t count = 0;
    for (int64_t i = 0; i < pieces.count; i++) {
        int32_t room[MAX_ELEMENT_NODES];
        const int32_t *const nodes = patch_nodes(&pieces, space, i, room);
        for (int k = 0; k < per_piece; k++) {
            if (taken[nodes[k]])
                continue;
            taken[nodes[k]] = true;
            COPY(where->points + count * dim, points + (int64_t)nodes[k] * dim, dim);
            where->cells[count] = (int32_t)patch_cell(&pieces, i);
            where->nodes[count++] = nodes[k];
        }
    }
    where->space = space;
    where->pieces = (patch){.mesh = space->mesh, .count = count};
    return LSBP_OK;
}

lsbp_status sites_of_space(sites *where, const lsbp_space *space)
{
    SCOPED bool *taken = NULL;
    TRY(ALLOCATE(taken, space->node_count));
    return sites_of_nodes(where, patch_of_cells(space->mesh, NULL), space, taken);
}

void sites_clear(sites *where)
{
    if (where->rule)
        quadrature_clear(where->rule);
    free(where->rule);
    free(where->nodes);
    free(where->cells);
    free(where->points);
}

lsbp_status batch_init(batch *b, const sites *where)
{
    const int per_piece = sites_per_piece(where);
    const int64_t pieces = larger(BATCH_PIECES, BATCH_POINTS / per_piece);
    b->where = where;
    b->capacity = per_piece * smaller(pieces, where->pieces.count);
    TRY(ALLOCATE(b->values, b->capacity * LSBP_MAX_COMPONENTS));
    return ALLOCATE(b->points, b->capacity * where->pieces.mesh->dim);
}

void batch_clear(batch *b)
{
    free(b->points);
    free(b->values);
}

static void move_to(batch *b, patch pieces)
{
    b->pieces = pieces;
    b->count = pieces.count * sites_per_piece(b->where);
    b->has_points = false;
}

bool batch_next(batch *b)
{
    move_to(b, patch_slice(b->where->pieces, b->done, b->capacity / sites_per_piece(b->where)));
    b->done = b->count > 0 ? b->done + b->pieces.count : 0;
    return b->count > 0;
}

void batch_select(batch *b, int64_t count, const int32_t *members)
{
    patch pieces = b->where->pieces;
    pieces.first = 0;
    pieces.count = count;
    pieces.members = members;
    move_to(b, pieces);
}

const double *batch_points(batch *b)
{
    const int dim = b->pieces.mesh->dim;
    if (!b->has_points && b->where->space)
        for (int64_t i = 0; i < b->count; i++)
            COPY(b->points + i * dim, b->where->points + patch_piece(&b->pieces, i) * dim, dim);
    else if (!b->has_points)
        patch_points(&b->pieces, b->points);
    b->has_points = true;
    return b->points;
}

int64_t batch_cell(const batch *b, int64_t i)
{
    return b->where->space ? b->where->cells[patch_piece(&b->pieces, i)]
                           : patch_cell(&b->pieces, i);
}

double batch_norm(const batch *b, int components, const double *weights, const double *values)
{
    const double size = fmax(largest_size(b->count * components, values), DBL_MIN);
    const double inverse = 1 / size;
    double sum = 0;
    for (int64_t i = 0; i < b->count; i++)
        for (int c = 0; c < components; c++)
            sum += weights[i] * square(inverse * values[i * components + c]);
    return size * sqrt(sum);
}

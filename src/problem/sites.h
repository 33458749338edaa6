/* Where fields are evaluated: points that know their cell, taken a batch at a time.
 *
 *     OWNED(batch_clear) batch b = {0};
 *     TRY(batch_init(&b, &where));
 *     while (batch_next(&b))
 *         ...
 */
#ifndef PROBLEM_SITES_H
#define PROBLEM_SITES_H

#include "space/patch.h"

/* The quadrature points of a patch, or some nodes of a space. Each node counts as a piece with one
 * point. Sites start zeroed, and must be cleared after a failure too. */
typedef struct {
    patch pieces;
    quadrature *rule;
    const lsbp_space *space; /* NULL unless the pieces are nodes */
    int32_t *nodes, *cells;
    double *points;
} sites;

/* The points of a rule of this order on the pieces, whose list of members is borrowed. */
lsbp_status sites_of_rule(sites *where, patch pieces, int order);

/* The nodes of the pieces that are not yet `taken`. They are then marked so. */
lsbp_status sites_of_nodes(sites *where, patch pieces, const lsbp_space *space, bool *taken);

/* All nodes of a space. */
lsbp_status sites_of_space(sites *where, const lsbp_space *space);

void sites_clear(sites *where);

static inline int sites_per_piece(const sites *where)
{
    return where->space ? 1 : where->rule->count;
}

typedef struct {
    const sites *where;
    patch pieces;
    int64_t count, capacity; /* of points */
    int64_t done;            /* pieces that batch_next() has passed */
    double *points;
    bool has_points;
    double *values; /* room for those of any one field */
} batch;

/* `b` starts zeroed. */
lsbp_status batch_init(batch *b, const sites *where);
void batch_clear(batch *b);

/* Moves on to the next pieces. After the last it gives false, and starts over. */
bool batch_next(batch *b);

/* Moves to the listed pieces: indices of cells, facets or node sites, within the capacity. */
void batch_select(batch *b, int64_t count, const int32_t *members);

/* The coordinates, which are computed when first asked for. */
const double *batch_points(batch *b);

/* The cell of piece `i`. */
int64_t batch_cell(const batch *b, int64_t i);

/* The root of Σ weights |values|², whatever the size of the values. */
double batch_norm(const batch *b, int components, const double *weights, const double *values);

#endif

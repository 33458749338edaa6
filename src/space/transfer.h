/* Prolongations between the levels of a multigrid cycle. */
#ifndef SPACE_TRANSFER_H
#define SPACE_TRANSFER_H

#include "linalg/sparse.h"
#include "space/numbering.h"

/* Finest first: maps[i] takes the unknowns of level i + 1, never none, to those of level i. Degrees
 * halve, rounded up, down to 1. Then the mesh coarsens to each multiple of `dim` bisections of its
 * root, until a level is small or is the root. */
typedef struct {
    int count;
    sparse **maps;
    double *coarse_points; /* of the last level's unknowns; NULL if count is 0 */
} transfers;

/* The levels below the unknowns of `finest`. A failure leaves `result` as it was. */
lsbp_status transfers_create(const numbering *finest, transfers *result);
void transfers_clear(transfers *levels);

#endif

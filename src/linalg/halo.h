/* Ghosts: the columns of other ranks that this one reads, or adds to. */
#ifndef LINALG_HALO_H
#define LINALG_HALO_H

#include "linalg/panels.h"

typedef struct halo halo;

/* Sets wanted[c] for each column c that `rank` needs. It is all false on entry. */
typedef void (*halo_wishes)(void *context, int rank, bool *wanted);

/* Every rank works out every rank's wishes, so this does not communicate. A rank's own column c is
 * stored in the place of column place[c], or of c if `place` is NULL. */
lsbp_status halo_create(const layout *l, halo_wishes wishes, void *context, const int64_t *place,
                        halo **result);
void halo_destroy(halo **handle);

/* An exchange of more than a panel goes in rounds, each over a part of the nodes, so that its
 * buffers stay small. All ranks have the same rounds. */
int64_t halo_rounds(const halo *h);
range halo_nodes(const halo *h, int64_t round);

/* The ghosts in a round: one column after the other, in rising order. */
double *halo_ghosts(const halo *h);

/* Fills the ghosts from their owners' x. */
lsbp_status halo_gather(halo *h, int64_t round, const double *x);

/* Adds the ghosts to their owners' x. */
lsbp_status halo_scatter(halo *h, int64_t round, double *x);

#endif

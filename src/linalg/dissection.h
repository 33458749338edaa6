/* A fill-reducing ordering from coordinates.
 *
 * It stands in for METIS, which uses the process's rand() and signal handlers, and takes longer
 * than the factorisation that it serves. */
#ifndef LINALG_DISSECTION_H
#define LINALG_DISSECTION_H

#include "linalg/direct.h"

/* Nested dissection of a symmetric pattern: order[k] is the unknown to eliminate k-th. */
lsbp_status dissect(const sparse *pattern, geometry where, int64_t *order);

#endif

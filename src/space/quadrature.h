/* Rules with positive weights and interior points, on simplices of dimension 0 to 3. */
#ifndef SPACE_QUADRATURE_H
#define SPACE_QUADRATURE_H

#include "mesh/mesh.h"

typedef struct {
    int count;
    double (*points)[MAX_CORNERS]; /* barycentric */
    double *weights;               /* they add up to 1 */
} quadrature;

/* A rule that is exact for polynomials of degree `order` >= 0. Up to order 1 it is the centroid.
 * `rule` starts zeroed, and must be cleared after a failure too. */
lsbp_status quadrature_init(quadrature *rule, int dim, int order);
void quadrature_clear(quadrature *rule);

#endif

/* The equispaced Lagrange element on a simplex of dimension 0 to 3. */
#ifndef SPACE_LAGRANGE_H
#define SPACE_LAGRANGE_H

#include "mesh/mesh.h"

/* Test spaces reach a higher degree than a caller's. */
enum { MAX_ELEMENT_DEGREE = 8, MAX_ELEMENT_NODES = 165 };

typedef struct {
    int dim, degree, count;
    /* Each node's barycentric coordinates, times the degree. The corners come first, in order. */
    uint8_t lattice[MAX_ELEMENT_NODES][MAX_CORNERS];
} lagrange_element;

void element_init(lagrange_element *element, int dim, int degree);

/* Writes the value of each shape function. */
void element_values(const lagrange_element *element, const double *barycentric, double *values);

/* Writes the derivative of each shape function along the edge from corner 0 to `corner`. */
void element_slopes(const lagrange_element *element, const double *barycentric, int corner,
                    double *slopes);

#endif

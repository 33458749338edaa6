/* Points and polynomials on the interval (0, 1). */
#ifndef TIME_ELEMENT_H
#define TIME_ELEMENT_H

/* The Gauss rule of `count` points, exact to degree 2 count - 1. */
void gauss_rule(int count, double *points, double *weights);

/* The `count` >= 2 Gauss-Lobatto points, both ends included. */
void lobatto_points(int count, double *points);

/* The first `count` orthonormal Legendre polynomials at x. */
void legendre_shapes(int count, double x, double *values);

/* The Lagrange polynomials of `count` nodes, and their derivatives, at x. */
void lagrange_shapes(int count, const double *nodes, double x, double *values, double *slopes);

#endif

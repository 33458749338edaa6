/* The equispaced Lagrange element on a simplex of dimension 0 to 3. */
#ifndef SPACE_LAGRANGE_H
#define SPACE_LAGRANGE_H

#include "space/quadrature.h"

/* Test spaces reach a higher degree than a caller's. */
enum { MAX_ELEMENT_DEGREE = 8, MAX_ELEMENT_NODES = 165 };

typedef struct {
    int dim, degree, count;
    /* Each node's barycentric coordinates, times the degree. The corners come first, in order. */
    uint8_t lattice[MAX_ELEMENT_NODES][MAX_CORNERS];
    uint8_t node_at[MAX_ELEMENT_DEGREE + 1][MAX_ELEMENT_DEGREE + 1][MAX_ELEMENT_DEGREE + 1];
} lagrange_element;

void element_init(lagrange_element *element, int dim, int degree);

/* The node with these lattice coordinates. */
static inline int element_node(const lagrange_element *element, const uint8_t lattice[MAX_CORNERS])
{
    return element->node_at[lattice[1]][lattice[2]][lattice[3]];
}

/* Writes the barycentric coordinates of a node. */
void element_point(const lagrange_element *element, int node, double barycentric[MAX_CORNERS]);

/* Writes the value of each shape function. */
void element_values(const lagrange_element *element, const double *barycentric, double *values);

/* Writes the derivative of each shape function along the edge from corner 0 to `corner`. */
void element_slopes(const lagrange_element *element, const double *barycentric, int corner,
                    double *slopes);

typedef enum { SHAPE_VALUES, SHAPE_SLOPES } shape_kind;

/* The shape functions at the points of a rule. */
typedef struct {
    int parts, count; /* 1 value or `dim` slopes, of each of `count` functions */
    double *entries;
} shape_table;

/* `table` starts zeroed. */
lsbp_status shape_table_init(shape_table *table, const lagrange_element *element, shape_kind kind,
                             const quadrature *rule);
void shape_table_clear(shape_table *table);

/* One part of all shape functions at one point. */
static inline double *shape_row(const shape_table *table, int64_t point, int part)
{
    return table->entries + (point * table->parts + part) * table->count;
}

#endif

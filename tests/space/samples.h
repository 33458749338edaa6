/* Numberings, functions and matrices on the unit box, for tests. */
#ifndef TESTS_SPACE_SAMPLES_H
#define TESTS_SPACE_SAMPLES_H

#include "mesh/samples.h"
#include "space/assemble.h"

#define SPACE OWNED(lsbp_space_destroy) lsbp_space
#define NUMBERING OWNED(numbering_clear) numbering
#define RULE OWNED(quadrature_clear) quadrature
#define MATRIX OWNED(lsbp_matrix_destroy) sparse

/* Sets of sides, with a bit for each value of side_of(). */
enum { NO_SIDES = 0, LEFT_SIDE = 1, ALL_SIDES = 63 };

static inline numbering numbered(lsbp_mesh *mesh, int degree, int fixed_sides)
{
    SPACE *space = NULL;
    SCOPED bool *fixed = NULL;
    OK(space_create(mesh, degree, &space));
    OK(ALLOCATE(fixed, mesh->facet_count));
    for (int64_t f = 0; fixed_sides && f < mesh->facet_count; f++) {
        const int side = side_of(mesh, f);
        fixed[f] = side >= 0 && (fixed_sides >> side & 1);
    }
    numbering order = {0};
    OK(numbering_init(&order, space, fixed_sides ? fixed : NULL));
    return order;
}

static inline quadrature rule_of(int dim, int order)
{
    quadrature rule = {0};
    OK(quadrature_init(&rule, dim, order));
    return rule;
}

/* The power `degree` of one coordinate, at `count` points. */
static inline double *powers(int dim, int64_t count, const double *points, int axis, int degree)
{
    double *values = NULL;
    OK(ALLOCATE(values, count));
    for (int64_t i = 0; i < count; i++)
        values[i] = pow(points[i * dim + axis], degree);
    return values;
}

static inline double *points_of(const patch *where)
{
    double *points = NULL;
    OK(ALLOCATE(points, where->count * where->rule->count * where->mesh->dim));
    patch_points(where, points);
    return points;
}

/* The matrix between the unknowns of two numberings. */
static inline sparse *assembled(const patch *where, bilinear_form form, const numbering *test,
                                const numbering *trial)
{
    sparse *matrix = NULL;
    OK(pattern_create(where, test, test->unknown_count, trial, trial->unknown_count, &matrix));
    OK(assemble_add(where, form, test, trial, matrix));
    return matrix;
}

static inline bilinear_form unit_form(form_kind kind)
{
    static const double one = 1;
    return (bilinear_form){kind, GIVEN_ONCE, &one};
}

/* The largest entry of A - B, as a share of the largest of B. */
static inline double matrix_gap(const sparse *a, const sparse *b)
{
    if (a->rows != b->rows || a->columns != b->columns)
        return INFINITY;
    MATRIX *difference = NULL;
    OK(sparse_add(1, a, -1, b, &difference));
    double gap = 0;
    double size = 0;
    for (int64_t k = 0; k < sparse_entries(difference); k++)
        gap = isnan(difference->value[k]) ? INFINITY : fmax(gap, fabs(difference->value[k]));
    for (int64_t k = 0; k < sparse_entries(b); k++)
        size = fmax(size, fabs(b->value[k]));
    return gap / size;
}

#endif

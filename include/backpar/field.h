/** @file
 *  Functions of space and time: coefficients, sources and data. */
#ifndef BACKPAR_FIELD_H
#define BACKPAR_FIELD_H

#include <backpar/space.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A function of space and time with 1 to ::LSBP_MAX_COMPONENTS components. It never changes. */
typedef struct lsbp_field lsbp_field;

/** Writes `components` values for each of `count` points, a tensor row by row.
 *
 *  Any result but 0 stops the solve. A field that does not vary in space gets one point, and one
 *  that does not vary in time gets any `t`. The same arguments must always give the same values. */
typedef int (*lsbp_function)(void *context, double t, int64_t count, const double *points,
                             double *values);

/** What a callback depends on; join them with `|`. */
enum {
    LSBP_VARIES_IN_SPACE = 1, /**< It reads the points. */
    LSBP_VARIES_IN_TIME = 2   /**< It reads the time. */
};

/** The same values everywhere and always. */
LSBP_API lsbp_status lsbp_field_create_constant(int components, const double *values,
                                                lsbp_field **field);

/** A field that a callback computes. */
LSBP_API lsbp_status lsbp_field_create_function(int components, int varies, lsbp_function function,
                                                void *context, lsbp_release release,
                                                lsbp_field **field);

/** The finite element function with `components` values at each node of a space.
 *
 *  It may serve a problem on another mesh. A point that lies outside its own mesh by less than a
 *  cell, as on a curved boundary, takes the value nearby; one further out is an error. */
LSBP_API lsbp_status lsbp_field_create_nodal(lsbp_space *space, int components, int64_t node_count,
                                             const double *values, lsbp_field **field);

/** `components` values for each of `count` region tags of the problem's mesh.
 *
 *  A cell in several of the regions takes the last one's values. A cell in none takes `elsewhere`,
 *  or is an error if that is NULL. */
LSBP_API lsbp_status lsbp_field_create_regions(int components, int64_t count, const int *tags,
                                               const double *values, const double *elsewhere,
                                               lsbp_field **field);

/** A function of time alone, linear between `count` samples of `components` values each.
 *
 *  Times must not fall, and a time given twice makes a jump. They must cover the problem's
 *  interval. */
LSBP_API lsbp_status lsbp_field_create_series(int components, int64_t count, const double *times,
                                              const double *values, lsbp_field **field);

/** A function of space alone, multilinear between values on a regular grid.
 *
 *  The grid has `counts[i]` >= 2 points along axis i, from `lower` to `upper` (NULL for the unit
 *  box), with x fastest; `point_count` is their product. It must cover the problem's mesh. */
LSBP_API lsbp_status lsbp_field_create_grid(int dim, const int64_t *counts, const double *lower,
                                            const double *upper, int components,
                                            int64_t point_count, const double *values,
                                            lsbp_field **field);

/** The product of two fields, one of them a scalar.
 *
 *  Sums and products remember their parts, so a(t) k(x) costs no more than k(x). */
LSBP_API lsbp_status lsbp_field_create_product(lsbp_field *a, lsbp_field *b, lsbp_field **field);

/** The sum of two fields with equally many components. */
LSBP_API lsbp_status lsbp_field_create_sum(lsbp_field *a, lsbp_field *b, lsbp_field **field);

/** Gives up this reference. */
LSBP_API void lsbp_field_destroy(lsbp_field **field);

/** The number of components. */
LSBP_API int lsbp_field_components(const lsbp_field *field);

/** Writes the field's components at time `t` for each node of a space, as a solver would see
 *  them. Use it to check a callback, or to write a field to a file. */
LSBP_API lsbp_status lsbp_field_get_values(const lsbp_field *field, const lsbp_space *space,
                                           double t, int64_t node_count, double *values);

#ifdef __cplusplus
}
#endif

#endif

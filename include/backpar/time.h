/** @file
 *  Finite elements in time. */
#ifndef BACKPAR_TIME_H
#define BACKPAR_TIME_H

#include <backpar/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A grid in time with a polynomial degree. Trial functions are continuous, with nodes at the
 *  Gauss-Lobatto points of each interval. Test functions are orthonormal Legendre polynomials. */
typedef struct lsbp_time lsbp_time;

/** A grid from two or more rising knots, of degree 1 to ::LSBP_MAX_TIME_DEGREE. */
LSBP_API lsbp_status lsbp_time_create(int64_t knot_count, const double *knots, int degree,
                                      lsbp_time **time);

/** A grid of equal intervals. */
LSBP_API lsbp_status lsbp_time_create_uniform(double t0, double t1, int64_t intervals, int degree,
                                              lsbp_time **time);

/** Gives up this reference. */
LSBP_API void lsbp_time_destroy(lsbp_time **time);

/** The polynomial degree. */
LSBP_API int lsbp_time_degree(const lsbp_time *time);

/** The number of knots, one more than of intervals. */
LSBP_API int64_t lsbp_time_knot_count(const lsbp_time *time);

/** Writes the knots. */
LSBP_API lsbp_status lsbp_time_get_knots(const lsbp_time *time, int64_t knot_count, double *knots);

/** The number of trial nodes: intervals times degree, plus one. */
LSBP_API int64_t lsbp_time_node_count(const lsbp_time *time);

/** Writes the times of the trial nodes, in rising order. */
LSBP_API lsbp_status lsbp_time_get_nodes(const lsbp_time *time, int64_t node_count, double *times);

#ifdef __cplusplus
}
#endif

#endif

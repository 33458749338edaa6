/* Arithmetic on profiles, and on sums of their products with vectors. */
#ifndef PROBLEM_PROFILES_H
#define PROBLEM_PROFILES_H

#include "problem/discrete.h"

/* What is left of a sum whose terms cancel, relative to those terms. */
#define CANCELLATION (16 * DBL_EPSILON)

/* The largest absolute value. */
double largest_size(int64_t count, const double *values);

/* The place of that value; 0 if there is none. */
int64_t largest_place(int64_t count, const double *values);

/* y += a x */
void add_multiple(int64_t count, double a, const double *x, double *y);

void profile_clear(profile *p);

/* A new profile with one value throughout a window. */
lsbp_status profile_constant(range window, double value, profile *result);

/* Takes the zeros off both ends. */
void profile_trim(profile *p);

/* True if `p` has one value, up to rounding, throughout a window that holds its own. */
bool profile_is_constant(const profile *p, range window);

/* The number r with a = r b up to rounding, or 0 if there is none. `peak` is the index of a's
 * largest value. */
double profile_ratio(const profile *a, int64_t peak, const profile *b);

void dyad_clear(dyad *term);

/* Moves a term with a vector of `length` entries into a sum. It joins a term that has the same
 * factor or vector up to scale. What comes out zero, or with no entry above `noise`, is dropped. */
lsbp_status dyads_add(dyads *sum, int64_t length, dyad *term, double noise);

#endif

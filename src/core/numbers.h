/* Small arithmetic that C lacks. */
#ifndef CORE_NUMBERS_H
#define CORE_NUMBERS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* The indices first to end - 1. */
typedef struct {
    int64_t first, end;
} range;

static inline int64_t range_size(range r)
{
    return r.end - r.first;
}

static inline bool range_has(range r, int64_t i)
{
    return i >= r.first && i < r.end;
}

/* One of `parts` nearly equal pieces of 0 to count - 1. */
static inline range range_part(int64_t count, int64_t part, int64_t parts)
{
    return (range){count * part / parts, count * (part + 1) / parts};
}

static inline int64_t smaller(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* a / b, rounded up. */
static inline int64_t ceiling(int64_t a, int64_t b)
{
    return (a + b - 1) / b;
}

static inline double square(double x)
{
    return x * x;
}

static inline double clamp(double x, double low, double high)
{
    return fmin(fmax(x, low), high);
}

/* The length, area or volume of a ball in 1, 2 or 3 dimensions. */
static inline double ball_measure(int dim, double radius)
{
    return (dim == 1 ? 2 : dim == 2 ? M_PI : 4 * M_PI / 3) * pow(radius, dim);
}

/* For qsort. */
static inline int compare_doubles(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

/* A number between -1 and 1 that looks random, for vectors that must have every mode in them. */
static inline double scrambled(int64_t i)
{
    uint64_t bits = ((uint64_t)i + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 31)) * 0xbf58476d1ce4e5b9U;
    return (double)((bits ^ (bits >> 29)) >> 11) * 0x1p-52 - 1;
}

#endif

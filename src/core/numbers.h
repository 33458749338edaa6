/* Small arithmetic that C lacks. */
#ifndef CORE_NUMBERS_H
#define CORE_NUMBERS_H

#include <float.h>
#include <math.h>
#include <stdint.h>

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

#endif

/* The LANES numbers of a panel at one node, in the registers of the instruction set being built.
 *
 * They are a struct of native vectors, since GCC keeps any wider vector type on the stack. */
#ifndef LINALG_LANES_H
#define LINALG_LANES_H

#include "linalg/kernels.h"

#if defined(__AVX512F__)
#define NATIVE_BYTES 64
#elif defined(__AVX__)
#define NATIVE_BYTES 32
#else
#define NATIVE_BYTES 16
#endif

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

typedef double native __attribute__((vector_size(NATIVE_BYTES)));
typedef double native_in_memory __attribute__((vector_size(NATIVE_BYTES), aligned(8), may_alias));
enum { PARTS = LANES * sizeof(double) / NATIVE_BYTES };

typedef struct {
    native part[PARTS];
} lanes;

#define RETURN_PARTS(expression)                                                                   \
    lanes result;                                                                                  \
    UNROLLED for (int p = 0; p < PARTS; p++) result.part[p] = (expression);                        \
    return result

INLINE lanes zero(void)
{
    RETURN_PARTS((native){0});
}

INLINE lanes load(const double *panel, int64_t node)
{
    RETURN_PARTS(((const native_in_memory *)(panel + node * LANES))[p]);
}

INLINE void store(double *panel, int64_t node, lanes x)
{
    UNROLLED for (int p = 0; p < PARTS; p++)((native_in_memory *)(panel + node * LANES))[p] =
        x.part[p];
}

/* x + a y */
INLINE lanes plus(lanes x, double a, lanes y)
{
    RETURN_PARTS(x.part[p] + a * y.part[p]);
}

/* x - a y */
INLINE lanes minus(lanes x, double a, lanes y)
{
    RETURN_PARTS(x.part[p] - a * y.part[p]);
}

INLINE lanes scaled(double a, lanes x)
{
    RETURN_PARTS(a * x.part[p]);
}

INLINE lanes product(lanes x, lanes y)
{
    RETURN_PARTS(x.part[p] * y.part[p]);
}

/* x + y z */
INLINE lanes plus_product(lanes x, lanes y, lanes z)
{
    RETURN_PARTS(x.part[p] + y.part[p] * z.part[p]);
}

/* x - y z */
INLINE lanes minus_product(lanes x, lanes y, lanes z)
{
    RETURN_PARTS(x.part[p] - y.part[p] * z.part[p]);
}

/* k + m s */
INLINE lanes shifted(double k, double m, lanes s)
{
    RETURN_PARTS(k + m * s.part[p]);
}

INLINE lanes reciprocal(lanes x)
{
    RETURN_PARTS(1 / x.part[p]);
}

INLINE double total(lanes x)
{
    double values[LANES];
    store(values, 0, x);
    return ((values[0] + values[1]) + (values[2] + values[3])) +
           ((values[4] + values[5]) + (values[6] + values[7]));
}

#endif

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

/* The entries of two vectors in turn: those of their first halves, or of their second halves. */
#if NATIVE_BYTES == 64
#define LOW_HALVES 0, 8, 1, 9, 2, 10, 3, 11
#define HIGH_HALVES 4, 12, 5, 13, 6, 14, 7, 15
#elif NATIVE_BYTES == 32
#define LOW_HALVES 0, 4, 1, 5
#define HIGH_HALVES 2, 6, 3, 7
#else
#define LOW_HALVES 0, 2
#define HIGH_HALVES 1, 3
#endif
#ifdef __clang__
#define INTERLEAVE(a, b, halves) __builtin_shufflevector(a, b, halves)
#else
typedef int64_t native_index __attribute__((vector_size(NATIVE_BYTES)));
#define INTERLEAVE(a, b, halves) __builtin_shuffle(a, b, (native_index){halves})
#endif

/* Transposes a square of LANES by LANES numbers, by perfect shuffles of its native blocks. */
INLINE void transpose(const double *in, int64_t in_stride, double *out, int64_t out_stride)
{
    enum { SIDE = LANES / PARTS };
    for (int64_t i = 0; i < LANES; i += SIDE)
        for (int64_t j = 0; j < LANES; j += SIDE) {
            native rows[SIDE];
            native next[SIDE];
            UNROLLED for (int k = 0; k < SIDE; k++) rows[k] =
                *(const native_in_memory *)(in + (i + k) * in_stride + j);
            UNROLLED for (int done = 1; done < SIDE; done *= 2)
            {
                UNROLLED for (int k = 0; k < SIDE; k += 2)
                {
                    next[k] = INTERLEAVE(rows[k / 2], rows[(k + SIDE) / 2], LOW_HALVES);
                    next[k + 1] = INTERLEAVE(rows[k / 2], rows[(k + SIDE) / 2], HIGH_HALVES);
                }
                UNROLLED for (int k = 0; k < SIDE; k++) rows[k] = next[k];
            }
            UNROLLED for (int k = 0; k < SIDE; k++) *
                (native_in_memory *)(out + (j + k) * out_stride + i) = rows[k];
        }
}

INLINE double total(lanes x)
{
    double values[LANES];
    store(values, 0, x);
    return ((values[0] + values[1]) + (values[2] + values[3])) +
           ((values[4] + values[5]) + (values[6] + values[7]));
}

#endif

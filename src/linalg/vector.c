#include "linalg/vector.h"

#include "core/parallel.h"
#include "linalg/kernels.h"

enum {
    PIECES = 64,  /* at most, for the threads to share */
    BLOCK = 2048, /* numbers that stay in the first-level cache */
    GROUP = 64    /* vectors whose partial sums fit on the stack */
};

static int64_t piece_count(int64_t length)
{
    return smaller(PIECES, ceiling(length, BLOCK));
}

/* Pieces start at whole blocks, which keeps aligned arrays aligned. */
static range piece_of(int64_t length, int64_t piece)
{
    const range blocks = range_part(ceiling(length, BLOCK), piece, piece_count(length));
    return (range){blocks.first * BLOCK, smaller(length, blocks.end * BLOCK)};
}

static double dot_on(range r, const double *x, const double *y)
{
    return kernels()->dot(range_size(r), x + r.first, y + r.first);
}

double vector_dot(int threads, int64_t length, const double *x, const double *y)
{
    double partial[PIECES] = {0};
    PARALLEL_FOR(threads_for(threads, length), piece, piece_count(length),
                 partial[piece] = dot_on(piece_of(length, piece), x, y));
    double sum = 0;
    for (int64_t piece = 0; piece < piece_count(length); piece++)
        sum += partial[piece];
    return sum;
}

static void combine_on(range r, double alpha, const double *x, double beta, double *y)
{
    kernels()->combine(range_size(r), alpha, x + r.first, beta, y + r.first);
}

void vector_combine(int threads, int64_t length, double alpha, const double *x, double beta,
                    double *y)
{
    PARALLEL_FOR(threads_for(threads, length), piece, piece_count(length),
                 combine_on(piece_of(length, piece), alpha, x, beta, y));
}

static void clear_on(range r, double *x)
{
    CLEAR(x + r.first, range_size(r));
}

void vector_clear(int threads, int64_t length, double *x)
{
    PARALLEL_FOR(threads_for(threads, length), piece, piece_count(length),
                 clear_on(piece_of(length, piece), x));
}

static void dots_on(range r, int64_t count, double *const *vectors, const double *x,
                    double *products)
{
    CLEAR(products, count);
    for (int64_t i = r.first; i < r.end; i += BLOCK)
        for (int64_t j = 0; j < count; j++)
            products[j] += dot_on((range){i, smaller(i + BLOCK, r.end)}, vectors[j], x);
}

void vectors_dot(int threads, int64_t length, int64_t count, double *const *vectors,
                 const double *x, double *products)
{
    double partial[PIECES][GROUP];
    CLEAR(products, count);
    for (int64_t first = 0; first < count; first += GROUP) {
        const int64_t size = smaller(GROUP, count - first);
        PARALLEL_FOR(threads_for(threads, length * size), piece, piece_count(length),
                     dots_on(piece_of(length, piece), size, vectors + first, x, partial[piece]));
        for (int64_t piece = 0; piece < piece_count(length); piece++)
            for (int64_t j = 0; j < size; j++)
                products[first + j] += partial[piece][j];
    }
}

static void add_on(range r, int64_t count, double *const *vectors, double alpha,
                   const double *weights, double *y)
{
    for (int64_t i = r.first; i < r.end; i += BLOCK)
        for (int64_t j = 0; j < count; j++)
            combine_on((range){i, smaller(i + BLOCK, r.end)}, alpha * weights[j], vectors[j], 1, y);
}

void vectors_add(int threads, int64_t length, int64_t count, double *const *vectors, double alpha,
                 const double *weights, double *y)
{
    PARALLEL_FOR(threads_for(threads, length * count), piece, piece_count(length),
                 add_on(piece_of(length, piece), count, vectors, alpha, weights, y));
}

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

double vector_dot(int threads, int64_t length, const double *x, const double *y)
{
    const kernel_set *const run = kernels();
    double partial[PIECES] = {0};
#pragma omp parallel for num_threads(threads_for(threads, length))
    for (int64_t piece = 0; piece < piece_count(length); piece++) {
        const range r = piece_of(length, piece);
        partial[piece] = run->dot(range_size(r), x + r.first, y + r.first);
    }
    double sum = 0;
    for (int piece = 0; piece < PIECES; piece++)
        sum += partial[piece];
    return sum;
}

void vector_combine(int threads, int64_t length, double alpha, const double *x, double beta,
                    double *y)
{
    const kernel_set *const run = kernels();
#pragma omp parallel for num_threads(threads_for(threads, length))
    for (int64_t piece = 0; piece < piece_count(length); piece++) {
        const range r = piece_of(length, piece);
        run->combine(range_size(r), alpha, x + r.first, beta, y + r.first);
    }
}

void vector_clear(int threads, int64_t length, double *x)
{
#pragma omp parallel for num_threads(threads_for(threads, length))
    for (int64_t piece = 0; piece < piece_count(length); piece++) {
        const range r = piece_of(length, piece);
        CLEAR(x + r.first, range_size(r));
    }
}

static void group_dot(int threads, int64_t length, int64_t count, double *const *vectors,
                      const double *x, double *products)
{
    const kernel_set *const run = kernels();
    double partial[PIECES][GROUP];
#pragma omp parallel for num_threads(threads_for(threads, length *count))
    for (int64_t piece = 0; piece < piece_count(length); piece++) {
        const range r = piece_of(length, piece);
        CLEAR(partial[piece], count);
        for (int64_t i = r.first; i < r.end; i += BLOCK)
            for (int64_t j = 0; j < count; j++)
                partial[piece][j] += run->dot(smaller(BLOCK, r.end - i), vectors[j] + i, x + i);
    }
    CLEAR(products, count);
    for (int64_t piece = 0; piece < piece_count(length); piece++)
        for (int64_t j = 0; j < count; j++)
            products[j] += partial[piece][j];
}

void vectors_dot(int threads, int64_t length, int64_t count, double *const *vectors,
                 const double *x, double *products)
{
    for (int64_t j = 0; j < count; j += GROUP)
        group_dot(threads, length, smaller(GROUP, count - j), vectors + j, x, products + j);
}

void vectors_add(int threads, int64_t length, int64_t count, double *const *vectors, double alpha,
                 const double *weights, double *y)
{
    const kernel_set *const run = kernels();
#pragma omp parallel for num_threads(threads_for(threads, length *count))
    for (int64_t i = 0; i < length; i += BLOCK)
        for (int64_t j = 0; j < count; j++)
            run->combine(smaller(BLOCK, length - i), alpha * weights[j], vectors[j] + i, 1, y + i);
}

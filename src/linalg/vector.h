/* Arithmetic on plain arrays. Sums are taken in an order that does not depend on the threads. */
#ifndef LINALG_VECTOR_H
#define LINALG_VECTOR_H

#include <stdint.h>

double vector_dot(int threads, int64_t length, const double *x, const double *y);

/* y = alpha x + beta y */
void vector_combine(int threads, int64_t length, double alpha, const double *x, double beta,
                    double *y);

void vector_clear(int threads, int64_t length, double *x);

/* products[j] = vectors[j] · x, for j < count. */
void vectors_dot(int threads, int64_t length, int64_t count, double *const *vectors,
                 const double *x, double *products);

/* y += alpha Σ weights[j] vectors[j] */
void vectors_add(int threads, int64_t length, int64_t count, double *const *vectors, double alpha,
                 const double *weights, double *y);

#endif

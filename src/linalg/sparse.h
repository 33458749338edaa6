/* Sparse matrices in compressed rows. Once built they are shared and never change. */
#ifndef LINALG_SPARSE_H
#define LINALG_SPARSE_H

#include "core/memory.h"

#include <backpar/matrix.h>

typedef struct lsbp_matrix {
    references references;
    int64_t rows, columns;
    int64_t *start; /* row i is entries start[i] to start[i + 1] - 1 */
    int32_t *index; /* rising within a row */
    double *value;
} sparse;

static inline int64_t sparse_entries(const sparse *a)
{
    return a->start[a->rows];
}

/* Zeroed arrays, for the caller to fill. With no entries it is the zero matrix. */
lsbp_status sparse_create(int64_t rows, int64_t columns, int64_t entries, sparse **result);

/* Sorts each row of a freshly filled matrix, and adds its repeated entries. */
lsbp_status sparse_tidy(sparse *a);

lsbp_status sparse_transpose(const sparse *a, sparse **result);

/* alpha A + beta B, on the union of the two patterns. */
lsbp_status sparse_add(double alpha, const sparse *a, double beta, const sparse *b,
                       sparse **result);

/* *sum becomes *sum + beta B, as a new matrix. A NULL *sum counts as zero. */
lsbp_status sparse_accumulate(sparse **sum, double beta, const sparse *b);

/* A B. Its pattern depends on the patterns alone. */
lsbp_status sparse_product(const sparse *a, const sparse *b, sparse **result);

/* The first `rows` rows, and `columns` columns from `first_column` on. */
lsbp_status sparse_block(const sparse *a, int64_t rows, int64_t first_column, int64_t columns,
                         sparse **result);

/* A without the entries that are only rounding beside the largest of their row. Right angles leave
 * many of those in a stiffness matrix. */
lsbp_status sparse_prune(const sparse *a, sparse **result);

/* The entry (i, j), or 0. */
double sparse_entry(const sparse *a, int64_t i, int64_t j);

/* For matrices of one size. */
bool sparse_same_pattern(const sparse *a, const sparse *b);

/* True if A is square and equals its transpose up to rounding. */
bool sparse_is_symmetric(const sparse *a);

/* y = A x */
void sparse_apply(const sparse *a, const double *x, double *y);
void sparse_apply_on(int threads, const sparse *a, const double *x, double *y);

/* y += alpha A x */
void sparse_apply_add(const sparse *a, double alpha, const double *x, double *y);

/* y += alpha Aᵀ x */
void sparse_apply_transposed_add(const sparse *a, double alpha, const double *x, double *y);

/* xᵀ A y */
double sparse_form(const sparse *a, const double *x, const double *y);

#endif

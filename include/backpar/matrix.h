/** @file
 *  Sparse matrices in compressed sparse row (CSR) form, as they enter and leave the library. */
#ifndef BACKPAR_MATRIX_H
#define BACKPAR_MATRIX_H

#include <backpar/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A sparse matrix that never changes. */
typedef struct lsbp_matrix lsbp_matrix;

/** Row i has the entries `starts[i]` to `starts[i + 1] - 1` of `indices` and `values`.
 *
 *  `starts` has `rows + 1` entries, from 0 to `entry_count`. A row's entries may come in any
 *  order, and repeated ones are added. A symmetric matrix is given with both triangles. */
LSBP_API lsbp_status lsbp_matrix_create(int64_t rows, int64_t columns, int64_t entry_count,
                                        const int64_t *starts, const int64_t *indices,
                                        const double *values, lsbp_matrix **matrix);

/** Gives up this reference. */
LSBP_API void lsbp_matrix_destroy(lsbp_matrix **matrix);

/** The number of rows. */
LSBP_API int64_t lsbp_matrix_row_count(const lsbp_matrix *matrix);

/** The number of columns. */
LSBP_API int64_t lsbp_matrix_column_count(const lsbp_matrix *matrix);

/** The number of stored entries. */
LSBP_API int64_t lsbp_matrix_entry_count(const lsbp_matrix *matrix);

/** Writes the arrays of lsbp_matrix_create(), with each row's indices in rising order. */
LSBP_API lsbp_status lsbp_matrix_get_csr(const lsbp_matrix *matrix, int64_t rows,
                                         int64_t entry_count, int64_t *starts, int64_t *indices,
                                         double *values);

#ifdef __cplusplus
}
#endif

#endif

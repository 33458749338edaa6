/* Sparse matrices as callers hand them in and read them out. */
#include "linalg/sparse.h"

static lsbp_status check_csr(int64_t rows, int64_t columns, int64_t entries, const int64_t *starts,
                             const int64_t *indices)
{
    REQUIRE(starts[0] == 0, LSBP_ERROR_ARGUMENT,
            "row starts count from 0, but the first is %" PRId64, starts[0]);
    for (int64_t i = 0; i < rows; i++)
        REQUIRE(starts[i + 1] >= starts[i], LSBP_ERROR_ARGUMENT,
                "row starts must not fall, but start %" PRId64 " is %" PRId64 " after %" PRId64,
                i + 1, starts[i + 1], starts[i]);
    REQUIRE(starts[rows] == entries, LSBP_ERROR_ARGUMENT,
            "the last row ends at %" PRId64 ", but entry_count is %" PRId64, starts[rows], entries);
    for (int64_t k = 0; k < entries; k++)
        REQUIRE(indices[k] >= 0 && indices[k] < columns, LSBP_ERROR_ARGUMENT,
                "entry %" PRId64 " is in column %" PRId64 ", but the columns are 0 to %" PRId64, k,
                indices[k], columns - 1);
    return LSBP_OK;
}

lsbp_status lsbp_matrix_create(int64_t rows, int64_t columns, int64_t entry_count,
                               const int64_t *starts, const int64_t *indices, const double *values,
                               lsbp_matrix **matrix)
{
    CLEAR_OUTPUT(matrix);
    REQUIRE_GIVEN(starts);
    REQUIRE_GIVEN(indices);
    REQUIRE_GIVEN(values);
    REQUIRE(rows >= 1 && columns >= 1, LSBP_ERROR_ARGUMENT,
            "a matrix needs rows and columns, but is %" PRId64 " by %" PRId64, rows, columns);
    REQUIRE(rows <= LSBP_MAX_NODES && columns <= LSBP_MAX_NODES, LSBP_ERROR_LIMIT,
            "a matrix of %" PRId64 " by %" PRId64 " is past the limit of %d rows or columns", rows,
            columns, LSBP_MAX_NODES);
    TRY(check_csr(rows, columns, entry_count, starts, indices));
    TRY(require_finite("a matrix's values", entry_count, values));

    OWNED(lsbp_matrix_destroy) sparse *a = NULL;
    TRY(sparse_create(rows, columns, entry_count, &a));
    COPY(a->start, starts, rows + 1);
    COPY(a->value, values, entry_count);
    for (int64_t k = 0; k < entry_count; k++)
        a->index[k] = (int32_t)indices[k];
    TRY(sparse_tidy(a));
    *matrix = TAKE(a);
    return LSBP_OK;
}

int64_t lsbp_matrix_row_count(const lsbp_matrix *matrix)
{
    return VALUE_OR(matrix, matrix->rows, 0);
}

int64_t lsbp_matrix_column_count(const lsbp_matrix *matrix)
{
    return VALUE_OR(matrix, matrix->columns, 0);
}

int64_t lsbp_matrix_entry_count(const lsbp_matrix *matrix)
{
    return VALUE_OR(matrix, sparse_entries(matrix), 0);
}

lsbp_status lsbp_matrix_get_csr(const lsbp_matrix *matrix, int64_t rows, int64_t entry_count,
                                int64_t *starts, int64_t *indices, double *values)
{
    REQUIRE_GIVEN(matrix);
    REQUIRE_GIVEN(starts);
    REQUIRE_GIVEN(indices);
    REQUIRE_GIVEN(values);
    REQUIRE_LENGTH(rows, matrix->rows);
    REQUIRE_LENGTH(entry_count, sparse_entries(matrix));
    COPY(starts, matrix->start, rows + 1);
    COPY(values, matrix->value, entry_count);
    for (int64_t k = 0; k < entry_count; k++)
        indices[k] = matrix->index[k];
    return LSBP_OK;
}

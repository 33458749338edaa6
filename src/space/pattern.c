/* Goes through the columns in order and appends each to the rows that it meets, so that rows need
 * no sorting: once to count, and once to fill. */
#include "space/assemble.h"
#include "space/incidence.h"

typedef struct {
    int64_t rows, columns;
    incidence around; /* each column */
    int width;
    int32_t *piece_rows; /* `width` for each piece */
    int32_t *met;        /* for each row, one more than the latest column that met it */
} coupling;

static void coupling_clear(coupling *c)
{
    incidence_clear(&c->around);
    free(c->piece_rows);
    free(c->met);
}

static lsbp_status list_numbers(const patch *where, const numbering *order, int32_t **numbers)
{
    const int width = patch_element(where, order->space)->count;
    TRY(memory_require(8.0 * width * (double)where->count, "the pattern of a matrix"));
    TRY(ALLOCATE(*numbers, where->count * width));
    for (int64_t i = 0; i < where->count; i++)
        patch_numbers(where, order, i, *numbers + i * width);
    return LSBP_OK;
}

static lsbp_status coupling_init(coupling *c, const patch *where, const numbering *test,
                                 const numbering *trial)
{
    SCOPED int32_t *piece_columns = NULL;
    TRY(list_numbers(where, trial, &piece_columns));
    TRY(incidence_init(&c->around, where->count, patch_element(where, trial->space)->count,
                       piece_columns, c->columns));
    c->width = patch_element(where, test->space)->count;
    if (test == trial)
        c->piece_rows = TAKE(piece_columns);
    else
        TRY(list_numbers(where, test, &c->piece_rows));
    return ALLOCATE(c->met, c->rows);
}

/* Advances end[i] by each entry of row i. Its column goes there, unless `index` is NULL. */
static inline void append_columns(const coupling *c, int64_t *end, int32_t *index)
{
    const int width = c->width;
    const int64_t row_count = c->rows;
    int32_t *const met = c->met;
    CLEAR(met, row_count);
    for (int32_t j = 0; j < c->columns; j++)
        for (int64_t k = c->around.start[j], last = c->around.start[j + 1]; k < last; k++) {
            const int32_t *const rows = c->piece_rows + (int64_t)c->around.pieces[k] * width;
            for (int l = 0; l < width; l++) {
                const int32_t i = rows[l];
                if (i >= row_count)
                    continue;
                /* Writing a repeated entry again is cheaper than a branch. */
                end[i] += met[i] <= j;
                met[i] = j + 1;
                if (index)
                    index[end[i] - 1] = j;
            }
        }
}

lsbp_status pattern_create(const patch *where, const numbering *test, int64_t rows,
                           const numbering *trial, int64_t columns, sparse **result)
{
    OWNED(coupling_clear) coupling c = {.rows = rows, .columns = columns};
    TRY(coupling_init(&c, where, test, trial));
    SCOPED int64_t *start = NULL;
    TRY(ALLOCATE(start, rows + 1));
    append_columns(&c, start + 1, NULL);
    for (int64_t i = 0; i < rows; i++)
        start[i + 1] += start[i];
    TRY(sparse_create(rows, columns, start[rows], result));
    COPY((*result)->start, start, rows + 1);
    append_columns(&c, start, (*result)->index);
    return LSBP_OK;
}

lsbp_status pattern_copy(const sparse *pattern, sparse **result)
{
    TRY(sparse_create(pattern->rows, pattern->columns, sparse_entries(pattern), result));
    COPY((*result)->start, pattern->start, pattern->rows + 1);
    COPY((*result)->index, pattern->index, sparse_entries(pattern));
    return LSBP_OK;
}

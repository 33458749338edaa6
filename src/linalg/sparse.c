#include "linalg/sparse.h"

#include "core/numbers.h"
#include "core/parallel.h"

lsbp_status sparse_create(int64_t rows, int64_t columns, int64_t entries, sparse **result)
{
    TRY(memory_require(12.0 * (double)entries + 8.0 * (double)rows, "a sparse matrix"));
    OWNED(lsbp_matrix_destroy) sparse *a = NULL;
    TRY(ALLOCATE(a, 1));
    a->rows = rows;
    a->columns = columns;
    TRY(ALLOCATE(a->start, rows + 1));
    TRY(ALLOCATE(a->index, entries));
    TRY(ALLOCATE(a->value, entries));
    *result = TAKE(a);
    return LSBP_OK;
}

void lsbp_matrix_destroy(lsbp_matrix **matrix)
{
    sparse *const a = matrix ? TAKE(*matrix) : NULL;
    if (!WAS_LAST(a))
        return;
    free(a->start);
    free(a->index);
    free(a->value);
    free(a);
}

static int compare_indices(const void *a, const void *b)
{
    const int32_t i = *(const int32_t *)a;
    const int32_t j = *(const int32_t *)b;
    return (i > j) - (i < j);
}

static void sort_indices(int64_t count, int32_t *index)
{
    if (count > 48) {
        qsort(index, (size_t)count, sizeof *index, compare_indices);
        return;
    }
    for (int64_t k = 1; k < count; k++) {
        const int32_t moved = index[k];
        int64_t place = k;
        for (; place > 0 && index[place - 1] > moved; place--)
            index[place] = index[place - 1];
        index[place] = moved;
    }
}

/* Collects one row at a time from entries that come in any order. */
typedef struct {
    double *sum;
    int32_t *last_row; /* one more than the latest row that met each column */
} row_collector;

static void collector_clear(row_collector *c)
{
    free(c->sum);
    free(c->last_row);
}

static lsbp_status collector_init(row_collector *c, int64_t columns)
{
    TRY(ALLOCATE(c->sum, columns));
    return ALLOCATE(c->last_row, columns);
}

/* Adds to an entry of the row that `a` is growing at `*end`. */
static void collect(row_collector *c, sparse *a, int64_t row, int32_t column, double value,
                    int64_t *end)
{
    if (c->last_row[column] != row + 1) {
        c->last_row[column] = (int32_t)(row + 1);
        c->sum[column] = 0;
        a->index[(*end)++] = column;
    }
    c->sum[column] += value;
}

static void finish_row(const row_collector *c, sparse *a, int64_t row, int64_t end)
{
    sort_indices(end - a->start[row], a->index + a->start[row]);
    for (int64_t k = a->start[row]; k < end; k++)
        a->value[k] = c->sum[a->index[k]];
    a->start[row + 1] = end;
}

lsbp_status sparse_tidy(sparse *a)
{
    OWNED(collector_clear) row_collector c = {0};
    TRY(collector_init(&c, a->columns));
    int64_t end = 0;
    for (int64_t i = 0, k = 0; i < a->rows; i++) {
        for (; k < a->start[i + 1]; k++)
            collect(&c, a, i, a->index[k], a->value[k], &end);
        finish_row(&c, a, i, end);
    }
    return LSBP_OK;
}

static int64_t product_entries(const sparse *a, const sparse *b, int32_t *last_row)
{
    int64_t entries = 0;
    for (int64_t i = 0; i < a->rows; i++)
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            for (int64_t l = b->start[a->index[k]]; l < b->start[a->index[k] + 1]; l++) {
                entries += last_row[b->index[l]] != i + 1;
                last_row[b->index[l]] = (int32_t)(i + 1);
            }
    CLEAR(last_row, b->columns);
    return entries;
}

lsbp_status sparse_product(const sparse *a, const sparse *b, sparse **result)
{
    OWNED(collector_clear) row_collector c = {0};
    TRY(collector_init(&c, b->columns));
    TRY(sparse_create(a->rows, b->columns, product_entries(a, b, c.last_row), result));
    int64_t end = 0;
    for (int64_t i = 0; i < a->rows; i++) {
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            for (int64_t l = b->start[a->index[k]]; l < b->start[a->index[k] + 1]; l++)
                collect(&c, *result, i, b->index[l], a->value[k] * b->value[l], &end);
        finish_row(&c, *result, i, end);
    }
    return LSBP_OK;
}

lsbp_status sparse_transpose(const sparse *a, sparse **result)
{
    TRY(sparse_create(a->columns, a->rows, sparse_entries(a), result));
    sparse *const t = *result;
    for (int64_t k = 0; k < sparse_entries(a); k++)
        t->start[a->index[k]]++;
    for (int64_t j = 0; j < t->rows; j++)
        t->start[j + 1] += t->start[j];
    for (int64_t i = a->rows - 1; i >= 0; i--)
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++) {
            const int64_t place = --t->start[a->index[k]];
            t->index[place] = (int32_t)i;
            t->value[place] = a->value[k];
        }
    return LSBP_OK;
}

/* Merges the rows into `sum` and returns the number of entries; a NULL `sum` only counts. */
static int64_t merge(double alpha, const sparse *a, double beta, const sparse *b, sparse *sum)
{
    int64_t end = 0;
    for (int64_t i = 0, k = 0, l = 0; i < a->rows; i++) {
        for (; k < a->start[i + 1] || l < b->start[i + 1]; end++) {
            const int32_t in_a = k < a->start[i + 1] ? a->index[k] : INT32_MAX;
            const int32_t in_b = l < b->start[i + 1] ? b->index[l] : INT32_MAX;
            if (sum) {
                sum->index[end] = in_a < in_b ? in_a : in_b;
                sum->value[end] = (in_a <= in_b ? alpha * a->value[k] : 0) +
                                  (in_b <= in_a ? beta * b->value[l] : 0);
            }
            k += in_a <= in_b;
            l += in_b <= in_a;
        }
        if (sum)
            sum->start[i + 1] = end;
    }
    return end;
}

lsbp_status sparse_add(double alpha, const sparse *a, double beta, const sparse *b, sparse **result)
{
    TRY(sparse_create(a->rows, a->columns, merge(alpha, a, beta, b, NULL), result));
    merge(alpha, a, beta, b, *result);
    return LSBP_OK;
}

lsbp_status sparse_accumulate(sparse **sum, double beta, const sparse *b)
{
    sparse *next = NULL;
    TRY(sparse_add(*sum ? 1 : 0, *sum ? *sum : b, beta, b, &next));
    lsbp_matrix_destroy(sum);
    *sum = next;
    return LSBP_OK;
}

lsbp_status sparse_block(const sparse *a, int64_t rows, int64_t first_column, int64_t columns,
                         sparse **result)
{
    int64_t entries = 0;
    for (int64_t k = 0; k < a->start[rows]; k++)
        entries += a->index[k] >= first_column && a->index[k] < first_column + columns;
    TRY(sparse_create(rows, columns, entries, result));
    sparse *const block = *result;
    for (int64_t i = 0, end = 0; i < rows; i++) {
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            if (a->index[k] >= first_column && a->index[k] < first_column + columns) {
                block->index[end] = (int32_t)(a->index[k] - first_column);
                block->value[end++] = a->value[k];
            }
        block->start[i + 1] = end;
    }
    return LSBP_OK;
}

/* Counts the entries that stay, and writes them unless `kept` is NULL. */
static int64_t keep_significant(const sparse *a, sparse *kept)
{
    int64_t end = 0;
    for (int64_t i = 0; i < a->rows; i++) {
        double largest = 0;
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            largest = fabs(a->value[k]) > largest ? fabs(a->value[k]) : largest;
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++) {
            if (fabs(a->value[k]) < DBL_EPSILON * largest)
                continue;
            if (kept) {
                kept->index[end] = a->index[k];
                kept->value[end] = a->value[k];
            }
            end++;
        }
        if (kept)
            kept->start[i + 1] = end;
    }
    return end;
}

lsbp_status sparse_prune(const sparse *a, sparse **result)
{
    TRY(sparse_create(a->rows, a->columns, keep_significant(a, NULL), result));
    keep_significant(a, *result);
    return LSBP_OK;
}

double sparse_entry(const sparse *a, int64_t i, int64_t j)
{
    int64_t low = a->start[i];
    for (int64_t high = a->start[i + 1]; low < high;) {
        const int64_t middle = (low + high) / 2;
        if (a->index[middle] < j)
            low = middle + 1;
        else
            high = middle;
    }
    return low < a->start[i + 1] && a->index[low] == j ? a->value[low] : 0;
}

bool sparse_same_pattern(const sparse *a, const sparse *b)
{
    return memcmp(a->start, b->start, (size_t)(a->rows + 1) * sizeof *a->start) == 0 &&
           memcmp(a->index, b->index, (size_t)sparse_entries(a) * sizeof *a->index) == 0;
}

bool sparse_is_symmetric(const sparse *a)
{
    if (a->rows != a->columns)
        return false;
    for (int64_t i = 0; i < a->rows; i++) {
        double largest = 0;
        double gap = 0;
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++) {
            largest = fmax(largest, fabs(a->value[k]));
            gap = fmax(gap, fabs(a->value[k] - sparse_entry(a, a->index[k], i)));
        }
        if (gap > 1e-12 * largest)
            return false;
    }
    return true;
}

static inline double row_times(const sparse *a, int64_t i, const double *x)
{
    double sum = 0;
    for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
        sum += a->value[k] * x[a->index[k]];
    return sum;
}

void sparse_apply_on(int threads, const sparse *a, const double *x, double *y)
{
    PARALLEL_FOR(threads_for(threads, sparse_entries(a)), i, a->rows, y[i] = row_times(a, i, x));
}

void sparse_apply(const sparse *a, const double *x, double *y)
{
    sparse_apply_on(1, a, x, y);
}

void sparse_apply_add(const sparse *a, double alpha, const double *x, double *y)
{
    for (int64_t i = 0; i < a->rows; i++)
        y[i] += alpha * row_times(a, i, x);
}

void sparse_apply_transposed_add(const sparse *a, double alpha, const double *x, double *y)
{
    for (int64_t i = 0; i < a->rows; i++)
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            y[a->index[k]] += alpha * x[i] * a->value[k];
}

double sparse_form(const sparse *a, const double *x, const double *y)
{
    double sum = 0;
    for (int64_t i = 0; i < a->rows; i++)
        sum += x[i] * row_times(a, i, y);
    return sum;
}

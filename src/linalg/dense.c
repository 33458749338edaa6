#include "linalg/dense.h"

#include "linalg/blas.h"

/* Each character argument has its length at the end, as Fortran passes it. */
void dsyevd_(const char *job, const char *triangle, const int *n, double *a, const int *lda,
             double *values, double *work, const int *lwork, int *iwork, const int *liwork,
             int *info, size_t, size_t);
void dsygv_(const int *type, const char *job, const char *triangle, const int *n, double *a,
            const int *lda, double *b, const int *ldb, double *values, double *work,
            const int *lwork, int *info, size_t, size_t);
void zgeev_(const char *left_job, const char *right_job, const int *n, double complex *a,
            const int *lda, double complex *values, double complex *left, const int *ldl,
            double complex *right, const int *ldr, double complex *work, const int *lwork,
            double *rwork, int *info, size_t, size_t);
void zgesv_(const int *n, const int *count, double complex *a, const int *lda, int *pivots,
            double complex *b, const int *ldb, int *info);
void dgels_(const char *transposed, const int *rows, const int *columns, const int *count,
            double *a, const int *lda, double *b, const int *ldb, double *work, const int *lwork,
            int *info, size_t);
void dgemm_(const char *a_job, const char *b_job, const int *rows, const int *columns,
            const int *inner, const double *alpha, const double *a, const int *lda, const double *b,
            const int *ldb, const double *beta, double *c, const int *ldc, size_t, size_t);
void dstebz_(const char *which, const char *order, const int *n, const double *low,
             const double *high, const int *first, const int *last, const double *tolerance,
             const double *diagonal, const double *beside, int *found, int *blocks, double *values,
             int *block_of, int *splits, double *work, int *iwork, int *info, size_t, size_t);

enum { WORK_PER_ROW = 64, LARGEST_ORDER = 30000 /* keeps 2 n² within an int */ };

static const int one = 1;

static lsbp_status check_info(const char *routine, int info)
{
    REQUIRE(info == 0, LSBP_ERROR_NUMERICAL, "LAPACK's %s failed with info = %d", routine, info);
    return LSBP_OK;
}

/* LAPACK prints, or loops, on what is not finite. */
static lsbp_status check_entries(int64_t count, const double *a)
{
    REQUIRE(require_finite("a matrix", count, a) == LSBP_OK, LSBP_ERROR_NUMERICAL,
            "the problem's numbers overflow: %s", lsbp_last_error());
    return LSBP_OK;
}

lsbp_status dense_eigen(int n, double *a, double *values)
{
    if (n == 0)
        return LSBP_OK;
    REQUIRE(n <= LARGEST_ORDER, LSBP_ERROR_LIMIT,
            "a dense eigenproblem of order %d is past the limit of %d", n, LARGEST_ORDER);
    TRY(check_entries((int64_t)n * n, a));
    const int length = 1 + WORK_PER_ROW * n + 2 * n * n;
    const int integer_length = 3 + 5 * n;
    SCOPED double *work = NULL;
    SCOPED int *integers = NULL;
    TRY(ALLOCATE(work, length));
    TRY(ALLOCATE(integers, integer_length));
    SERIAL_BLAS;
    int info = 0;
    dsyevd_("V", "U", &n, a, &n, values, work, &length, integers, &integer_length, &info, 1, 1);
    return check_info("dsyevd", info);
}

lsbp_status dense_eigen_pencil(int n, double *a, double *b, double *values)
{
    const int length = WORK_PER_ROW * n;
    SCOPED double *work = NULL;
    TRY(ALLOCATE(work, length));
    SERIAL_BLAS;
    int info = 0;
    dsygv_(&one, "V", "U", &n, a, &n, b, &n, values, work, &length, &info, 1, 1);
    return check_info("dsygv", info);
}

lsbp_status dense_eigen_complex(int n, double complex *a, double complex *values,
                                double complex *vectors)
{
    const int length = WORK_PER_ROW * n;
    SCOPED double complex *work = NULL;
    SCOPED double *reals = NULL;
    TRY(ALLOCATE(work, length));
    TRY(ALLOCATE(reals, length));
    SERIAL_BLAS;
    int info = 0;
    double complex unused = 0;
    zgeev_("N", "V", &n, a, &n, values, &unused, &one, vectors, &n, work, &length, reals, &info, 1,
           1);
    return check_info("zgeev", info);
}

lsbp_status dense_solve_complex(int n, double complex *a, double complex *b)
{
    SCOPED int *pivots = NULL;
    TRY(ALLOCATE(pivots, n));
    SERIAL_BLAS;
    int info = 0;
    zgesv_(&n, &n, a, &n, pivots, b, &n, &info);
    return check_info("zgesv", info);
}

lsbp_status dense_least_squares(int rows, int columns, double *a, double *b)
{
    TRY(check_entries((int64_t)rows * columns, a));
    const int length = WORK_PER_ROW * columns;
    SCOPED double *work = NULL;
    TRY(ALLOCATE(work, length));
    SERIAL_BLAS;
    int info = 0;
    dgels_("N", &rows, &columns, &one, a, &rows, b, &rows, work, &length, &info, 1);
    return check_info("dgels", info);
}

void dense_multiply(int rows, int columns, int inner, const double *a, const double *b, double *c)
{
    /* BLAS prints a complaint about a leading dimension of 0. */
    if (rows == 0 || inner == 0) {
        CLEAR(c, (int64_t)rows * columns);
        return;
    }
    const double alpha = 1;
    const double beta = 0;
    SERIAL_BLAS;
    dgemm_("N", "N", &rows, &columns, &inner, &alpha, a, &rows, b, &inner, &beta, c, &rows, 1, 1);
}

lsbp_status tridiagonal_eigenvalue(int n, const double *diagonal, const double *beside, int index,
                                   double *value)
{
    TRY(check_entries(n, diagonal));
    TRY(check_entries(n - 1, beside));
    const int64_t size = n;
    SCOPED double *work = NULL;
    SCOPED int *integers = NULL;
    TRY(ALLOCATE(work, 5 * size));
    TRY(ALLOCATE(integers, 5 * size));
    const double none = 0;
    const int position = index + 1;
    int found = 0;
    int blocks = 0;
    int info = 0;
    dstebz_("I", "E", &n, &none, &none, &position, &position, &none, diagonal, beside, &found,
            &blocks, work, integers, integers + size, work + size, integers + 2 * size, &info, 1,
            1);
    *value = work[0];
    return check_info("dstebz", info);
}

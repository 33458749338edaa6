#include "linalg/lu.h"

#include "linalg/blas.h"

#include <umfpack.h>

typedef SuiteSparse_long index_type;

struct lu {
    int64_t n;
    bool real;
    cholesky *definite;
    crew *crew; /* or else: */
    void *numeric;
    double control[UMFPACK_CONTROL];
    index_type *integers;
    double *work;
};

static lsbp_status check(index_type status, int64_t n)
{
    REQUIRE(status != UMFPACK_ERROR_out_of_memory, LSBP_ERROR_MEMORY,
            "out of memory: UMFPACK cannot factor %" PRId64 " unknowns", n);
    REQUIRE(status != UMFPACK_WARNING_singular_matrix, LSBP_ERROR_NUMERICAL,
            "the matrix of a time step is singular; a negative reaction needs shorter steps");
    REQUIRE(status == UMFPACK_OK, LSBP_ERROR_NUMERICAL, "UMFPACK failed with status %d",
            (int)status);
    return LSBP_OK;
}

/* UMFPACK reads our rows as columns, and so factors the transpose. */
static lsbp_status factorise(lu *f, const cholesky_plan *plan, const sparse *real,
                             const double *imaginary)
{
    TRY(memory_require((f->real ? 24 : 48) * cholesky_plan_size(plan), "an LU factor"));
    SCOPED index_type *index = NULL;
    TRY(ALLOCATE(index, sparse_entries(real)));
    for (int64_t k = 0; k < sparse_entries(real); k++)
        index[k] = real->index[k];
    const index_type *const start = (const index_type *)real->start;
    const index_type *const order = (const index_type *)cholesky_plan_order(plan);

    umfpack_dl_defaults(f->control);
    f->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    f->control[UMFPACK_IRSTEP] = 0;
    SERIAL_BLAS;
    void *symbolic = NULL;
    index_type status = UMFPACK_OK;
    if (f->real) {
        status = umfpack_dl_qsymbolic(f->n, f->n, start, index, real->value, order, &symbolic,
                                      f->control, NULL);
        if (status == UMFPACK_OK)
            status = umfpack_dl_numeric(start, index, real->value, symbolic, &f->numeric,
                                        f->control, NULL);
        umfpack_dl_free_symbolic(&symbolic);
    } else {
        status = umfpack_zl_qsymbolic(f->n, f->n, start, index, real->value, imaginary, order,
                                      &symbolic, f->control, NULL);
        if (status == UMFPACK_OK)
            status = umfpack_zl_numeric(start, index, real->value, imaginary, symbolic, &f->numeric,
                                        f->control, NULL);
        umfpack_zl_free_symbolic(&symbolic);
    }
    return check(status, f->n);
}

lsbp_status lu_create(const cholesky_plan *plan, const sparse *a, bool symmetric, double complex z,
                      const sparse *m, lu **result)
{
    OWNED(lu_destroy) lu *f = NULL;
    TRY(ALLOCATE(f, 1));
    f->n = a->rows;
    f->real = cimag(z) == 0 || f->n == 0;
    if (f->real && (symmetric || f->n == 0)) {
        const lsbp_status status = cholesky_create(plan, a, creal(z), m, "a step", &f->definite);
        if (status != LSBP_ERROR_NUMERICAL) /* A negative reaction can make it indefinite. */
            TRY(status);
    }
    if (f->definite) {
        TRY(cholesky_plan_crew(plan, 1, &f->crew));
    } else {
        OWNED(lsbp_matrix_destroy) sparse *real = NULL;
        OWNED(lsbp_matrix_destroy) sparse *imaginary = NULL;
        TRY(ALLOCATE(f->work, 4 * f->n));
        TRY(ALLOCATE(f->integers, f->n));
        TRY(sparse_add(1, a, creal(z), m, &real));
        TRY(sparse_add(0, a, cimag(z), m, &imaginary));
        TRY(factorise(f, plan, real, imaginary->value));
    }
    *result = TAKE(f);
    return LSBP_OK;
}

void lu_destroy(lu **handle)
{
    lu *const f = TAKE(*handle);
    if (!f)
        return;
    cholesky_destroy(&f->definite);
    crew_destroy(&f->crew);
    if (f->real)
        umfpack_dl_free_numeric(&f->numeric);
    else
        umfpack_zl_free_numeric(&f->numeric);
    free(f->integers);
    free(f->work);
    free(f);
}

void lu_solve(lu *factor, bool transposed, const double *b, double *x)
{
    /* With a regular factor and no refinement, these read no matrix and cannot fail. Its imaginary
     * part must still not be NULL, which would ask for interleaved complex vectors. */
    const double unread = 0;
    const int system = transposed ? UMFPACK_A : UMFPACK_Aat;
    const int64_t n = factor->n;
    if (factor->definite)
        cholesky_solve(factor->definite, factor->crew, b, x);
    else if (factor->real)
        (void)umfpack_dl_wsolve(system, NULL, NULL, NULL, x, b, factor->numeric, factor->control,
                                NULL, factor->integers, factor->work);
    else
        (void)umfpack_zl_wsolve(system, NULL, NULL, NULL, &unread, x, x + n, b, b + n,
                                factor->numeric, factor->control, NULL, factor->integers,
                                factor->work);
}

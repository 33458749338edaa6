#include "linalg/cholesky.h"

#include "linalg/blas.h"
#include "linalg/dissection.h"
#include "linalg/kernels.h"

#include <cholmod.h>

_Static_assert(sizeof(SuiteSparse_long) == sizeof(int64_t), "CHOLMOD's long indices are ours");

struct cholesky_plan {
    cholmod_factor *symbolic; /* NULL with no unknowns, here and below */
};

struct cholesky {
    cholmod_factor *numeric;
    int64_t n;
    const int64_t *order;
    supernodes blocks;
};

/* A cholmod_common serves one thread, so each call has its own. */
static void start(cholmod_common *common)
{
    (void)cholmod_l_start(common); /* It fails only for NULL. */
    common->print = 0;
    common->supernodal = CHOLMOD_SUPERNODAL; /* Always L Lᵀ, so an indefinite matrix shows. */
    common->quick_return_if_not_posdef = true;
    common->useGPU = 0;
}

static void finish(cholmod_common *common)
{
    (void)cholmod_l_finish(common);
}

static void free_factor(cholmod_factor **factor)
{
    OWNED(finish) cholmod_common common;
    start(&common);
    (void)cholmod_l_free_factor(factor, &common);
}

static lsbp_status check(const cholmod_common *common, bool done, int64_t n)
{
    REQUIRE(common->status != CHOLMOD_OUT_OF_MEMORY && common->status != CHOLMOD_TOO_LARGE,
            LSBP_ERROR_MEMORY, "out of memory: CHOLMOD cannot factor %" PRId64 " unknowns", n);
    REQUIRE(done && common->status >= CHOLMOD_OK, LSBP_ERROR_NUMERICAL,
            "CHOLMOD failed with status %d", common->status);
    return LSBP_OK;
}

/* The lower triangle by rows, which CHOLMOD reads as the upper one by columns. */
static lsbp_status triangle_of(const sparse *a, cholmod_sparse *upper)
{
    int64_t entries = 0;
    for (int64_t i = 0; i < a->rows; i++)
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++)
            entries += a->index[k] <= i;
    SCOPED int64_t *start = NULL;
    SCOPED int64_t *index = NULL;
    SCOPED double *value = NULL;
    TRY(ALLOCATE(start, a->rows + 1));
    TRY(ALLOCATE(index, entries));
    TRY(ALLOCATE(value, entries));
    for (int64_t i = 0, end = 0; i < a->rows; start[++i] = end)
        for (int64_t k = a->start[i]; k < a->start[i + 1] && a->index[k] <= i; k++) {
            REQUIRE(isfinite(a->value[k]), LSBP_ERROR_NUMERICAL,
                    "the problem's numbers overflow: a matrix has the entry %g", a->value[k]);
            index[end] = a->index[k];
            value[end++] = a->value[k];
        }
    *upper = (cholmod_sparse){.nrow = (size_t)a->rows,
                              .ncol = (size_t)a->rows,
                              .nzmax = (size_t)entries,
                              .p = TAKE(start),
                              .i = TAKE(index),
                              .x = TAKE(value),
                              .stype = 1,
                              .itype = CHOLMOD_LONG,
                              .xtype = CHOLMOD_REAL,
                              .dtype = CHOLMOD_DOUBLE,
                              .sorted = true,
                              .packed = true};
    return LSBP_OK;
}

static void triangle_clear(cholmod_sparse *upper)
{
    free(upper->p);
    free(upper->i);
    free(upper->x);
}

static lsbp_status analyse(const sparse *pattern, geometry where, cholmod_factor **symbolic)
{
    SERIAL_BLAS;
    OWNED(finish) cholmod_common common;
    start(&common);
    /* Cuts through cells of high degree can be thick, so there minimum degree competes. */
    const bool dissected = where.points && where.dim > 1;
    SCOPED int64_t *order = NULL;
    common.nmethods = 0;
    if (dissected) {
        TRY(ALLOCATE(order, pattern->rows));
        TRY(dissect(pattern, where, order));
        common.method[common.nmethods++].ordering = CHOLMOD_GIVEN;
    }
    if (!dissected || where.degree > 1)
        common.method[common.nmethods++].ordering = CHOLMOD_AMD;

    OWNED(triangle_clear) cholmod_sparse upper = {0};
    TRY(triangle_of(pattern, &upper));
    *symbolic = cholmod_l_analyze_p(&upper, (SuiteSparse_long *)order, NULL, 0, &common);
    return check(&common, *symbolic && (*symbolic)->is_super, pattern->rows);
}

lsbp_status cholesky_plan_create(const sparse *pattern, geometry where, cholesky_plan **result)
{
    OWNED(cholesky_plan_destroy) cholesky_plan *plan = NULL;
    TRY(ALLOCATE(plan, 1));
    if (pattern->rows > 0)
        TRY(analyse(pattern, where, &plan->symbolic));
    *result = TAKE(plan);
    return LSBP_OK;
}

void cholesky_plan_destroy(cholesky_plan **handle)
{
    cholesky_plan *const plan = TAKE(*handle);
    if (plan)
        free_factor(&plan->symbolic);
    free(plan);
}

const int64_t *cholesky_plan_order(const cholesky_plan *plan)
{
    return plan->symbolic ? plan->symbolic->Perm : NULL;
}

double cholesky_plan_size(const cholesky_plan *plan)
{
    return plan->symbolic ? (double)plan->symbolic->xsize : 0;
}

static supernodes supernodes_of(const cholmod_factor *l)
{
    return l ? (supernodes){(int64_t)l->nsuper, l->super, l->pi, l->px, l->s, l->x}
             : (supernodes){0};
}

lsbp_status cholesky_plan_crew(const cholesky_plan *plan, int threads, crew **result)
{
    const supernodes shape = supernodes_of(plan->symbolic);
    return crew_create(&shape, threads, result);
}

static lsbp_status factorise(cholmod_factor *symbolic, cholmod_sparse *upper, const char *name,
                             cholesky *factor)
{
    SERIAL_BLAS;
    OWNED(finish) cholmod_common common;
    start(&common);
    cholmod_factor *const l = factor->numeric = cholmod_l_copy_factor(symbolic, &common);
    TRY(check(&common, l != NULL, factor->n));
    const bool done = cholmod_l_factorize(upper, l, &common);
    TRY(check(&common, done, factor->n));
    factor->order = l->Perm;
    REQUIRE(common.status != CHOLMOD_NOT_POSDEF && l->minor == l->n, LSBP_ERROR_NUMERICAL,
            "%s is not positive definite", name);
    factor->blocks = supernodes_of(l);
    return LSBP_OK;
}

lsbp_status cholesky_create(const cholesky_plan *plan, const sparse *a, double shift,
                            const sparse *m, const char *name, cholesky **result)
{
    TRY(memory_require(8 * cholesky_plan_size(plan) + 30 * (double)sparse_entries(a),
                       "a Cholesky factor"));
    OWNED(cholesky_destroy) cholesky *factor = NULL;
    OWNED(lsbp_matrix_destroy) sparse *sum = NULL;
    OWNED(triangle_clear) cholmod_sparse upper = {0};
    TRY(ALLOCATE(factor, 1));
    if (m)
        TRY(sparse_add(1, a, shift, m, &sum));
    TRY(triangle_of(m ? sum : a, &upper));
    lsbp_matrix_destroy(&sum);
    factor->n = a->rows;
    if (factor->n > 0)
        TRY(factorise(plan->symbolic, &upper, name, factor));
    *result = TAKE(factor);
    return LSBP_OK;
}

void cholesky_destroy(cholesky **handle)
{
    cholesky *const factor = TAKE(*handle);
    if (factor)
        free_factor(&factor->numeric);
    free(factor);
}

void cholesky_solve(const cholesky *factor, const crew *c, const double *b, double *x)
{
    crew_solve(c, &factor->blocks, factor->order, b, x);
}

void cholesky_solve_panel(const cholesky *factor, unsigned lanes, const double *b, double *x,
                          double *work)
{
    for (int64_t k = 0; k < factor->n; k++)
        COPY(work + k * LANES, b + factor->order[k] * LANES, LANES);
    kernels()->substitute_panel(&factor->blocks, work);
    for (int64_t k = 0; k < factor->n; k++) {
        double *const out = x + factor->order[k] * LANES;
        if (lanes == ALL_LANES)
            COPY(out, work + k * LANES, LANES);
        else
            for (unsigned rest = lanes; rest; rest &= rest - 1)
                out[__builtin_ctz(rest)] = work[k * LANES + __builtin_ctz(rest)];
    }
}

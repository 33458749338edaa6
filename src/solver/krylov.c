#include "solver/krylov.h"

#include "kron/pattern.h"
#include "linalg/vector.h"

/* A vector of which no more than this share is new is in the basis already. Data that were sampled
 * again, on another grid, differ by a little more than rounding. */
static const double NOTHING_NEW = 1e-14;
static const double NO_NEW_DATA = 1e-12;

void basis_destroy(basis **handle)
{
    basis *const v = TAKE(*handle);
    if (!WAS_LAST(v))
        return;
    for (int64_t j = 0; j < v->count; j++)
        free(v->vectors[j]);
    free(v->vectors);
    free(v);
}

lsbp_status krylov_create(model *m, double shift, krylov **result)
{
    OWNED(krylov_destroy) krylov *k = NULL;
    TRY(ALLOCATE(k, 1));
    k->model = RETAIN(m);
    TRY(plan_for_model(m, &k->plan));
    TRY(krylov_add_shift(k, shift));
    TRY(krylov_restart(k));
    TRY(ALLOCATE(k->work, 2 * m->trial_count));
    *result = TAKE(k);
    return LSBP_OK;
}

void krylov_destroy(krylov **handle)
{
    krylov *const k = TAKE(*handle);
    if (!k)
        return;
    for (int s = 0; s < k->shift_count; s++)
        cholesky_destroy(&k->factors[s]);
    cholesky_plan_destroy(&k->plan);
    crew_destroy(&k->crew);
    basis_destroy(&k->basis);
    model_destroy(&k->model);
    free(k->projected);
    free(k->work);
    free(k);
}

lsbp_status krylov_set_threads(krylov *k, int threads)
{
    if (threads == k->threads)
        return LSBP_OK;
    crew *fresh = NULL;
    TRY(cholesky_plan_crew(k->plan, threads, &fresh));
    crew_destroy(&k->crew);
    k->crew = fresh;
    k->threads = threads;
    return LSBP_OK;
}

lsbp_status krylov_add_shift(krylov *k, double shift)
{
    TRY(cholesky_create(k->plan, k->model->norm, shift, k->model->mass,
                        "the matrix K of the residual's norm", &k->factors[k->shift_count]));
    k->shifts[k->shift_count++] = shift;
    return LSBP_OK;
}

lsbp_status krylov_restart(krylov *k)
{
    basis *empty = NULL;
    TRY(ALLOCATE(empty, 1));
    basis_destroy(&k->basis);
    k->basis = empty;
    k->front = k->steps = 0;
    return LSBP_OK;
}

/* |x| in H. It leaves M x in the first work vector. */
static double norm_of(const krylov *k, const double *x)
{
    const int64_t n = k->model->trial_count;
    sparse_apply_on(k->threads, k->model->mass, x, k->work);
    return sqrt(fmax(0, vector_dot(k->threads, n, x, k->work)));
}

/* Takes from x its parts along the vectors from `first` on, after norm_of(x). */
static void subtract_parts(const krylov *k, int64_t first, double *parts, double *x)
{
    const int64_t n = k->model->trial_count;
    const int64_t count = k->basis->count - first;
    if (count == 0)
        return;
    vectors_dot(k->threads, n, count, k->basis->vectors + first, k->work, parts);
    vectors_add(k->threads, n, count, k->basis->vectors + first, -1, parts, x);
}

/* Returns the norm of what is left, or 0 if that is no more than the share `least`. Most of x lies
 * along the recent vectors, and with those gone one pass over all is usually enough. */
static double orthogonalise(const krylov *k, int64_t recent, double least, double *parts, double *x)
{
    const double whole = norm_of(k, x);
    subtract_parts(k, recent, parts, x);
    for (double before = norm_of(k, x); before > least * whole;) {
        subtract_parts(k, 0, parts, x);
        const double after = norm_of(k, x);
        if (after > 0.7 * before)
            return after;
        before = after;
    }
    return 0;
}

/* Takes over *x, unless it is in the basis already. */
static lsbp_status append(krylov *k, int64_t recent, double least, double **x)
{
    basis *const v = k->basis;
    const int64_t n = k->model->trial_count;
    const int64_t m = v->count;
    if (m == n)
        return LSBP_OK;
    TRY(RESERVE(v->vectors, v->capacity, m + 1));
    TRY(RESERVE(k->projected, k->projected_capacity, (m + 1) * (m + 2) / 2));
    double *const column = k->projected + m * (m + 1) / 2;
    const double norm = orthogonalise(k, recent, least, column, *x);
    if (norm == 0)
        return LSBP_OK;
    vector_combine(k->threads, n, 0, *x, 1 / norm, *x);
    sparse_apply_on(k->threads, k->model->norm, *x, k->work);
    v->vectors[v->count++] = TAKE(*x);
    vectors_dot(k->threads, n, v->count, v->vectors, k->work, column);
    return LSBP_OK;
}

static lsbp_status append_solution(krylov *k, const cholesky *factor, const double *b,
                                   int64_t recent, double least)
{
    const int64_t n = k->model->trial_count;
    SCOPED double *x = NULL;
    TRY(ALLOCATE(x, n));
    cholesky_solve(factor, k->crew, b, x);
    return append(k, recent, least, &x);
}

lsbp_status krylov_seed(krylov *k, const model_data *data)
{
    const double least = k->steps > 0 ? NO_NEW_DATA : NOTHING_NEW;
    SCOPED double *target = NULL;
    TRY(DUPLICATE(target, data->target, k->model->trial_count));
    TRY(append(k, 0, least, &target));
    for (int64_t j = 0; j < data->load.count; j++)
        TRY(append_solution(k, k->factors[0], data->load.terms[j].vector, 0, least));
    return LSBP_OK;
}

lsbp_status krylov_step(krylov *k)
{
    const int64_t n = k->model->trial_count;
    const int64_t end = k->basis->count;
    const int64_t recent = larger(0, 2 * k->front - end);
    const cholesky *const factor = k->factors[k->steps % k->shift_count];
    if (n * (end - k->front) > 1 << 20)
        TRY(memory_require(8.0 * (double)(n * (end - k->front)), "the reduced solver's basis"));
    for (; k->front < end; k->front++) {
        sparse_apply_on(k->threads, k->model->mass, k->basis->vectors[k->front], k->work + n);
        TRY(append_solution(k, factor, k->work + n, recent, NOTHING_NEW));
    }
    k->steps++;
    return LSBP_OK;
}

#include "solver/reduced.h"

#include "kron/mode.h"
#include "linalg/vector.h"

enum {
    LEAST_STRIDE = 2,    /* steps between two checks */
    STRIDE_DIVISOR = 5,  /* or this share of the steps so far */
    STEPS_PER_SHIFT = 16 /* before another one is considered */
};

/* The default tolerance is a share of the data's relative error, within limits. */
static const double SHARE_OF_ERROR = 0.05;
static const double TIGHTEST_DEFAULT = 1e-10;
static const double LOOSEST_DEFAULT = 3e-4;
static const double MOST_SLACK = 0.01;

/* The first shift in units of L / T, at which the basis is smallest, and the step to the next. */
static const double FIRST_SHIFT = 0.6;
static const double SHIFT_RATIO = 60;

const char *reduced_obstacle(const discrete *d)
{
    if (d->built.increment > 0)
        return "the test increment is not 0";
    if (d->model->varying_count > 0)
        return "the operator varies in time";
    if (!d->model->symmetric)
        return d->outline.space ? "advection makes the operator unsymmetric"
                                : "the operator is not symmetric";
    if (!d->model->shift_is_exact)
        return d->outline.space ? "the negative part of the reaction varies in space"
                                : "the norm matrix is not the operator plus a multiple of the mass";
    return NULL;
}

static void forget_checks(reduced *r)
{
    ritz_clear(&r->coarse);
    ritz_clear(&r->fine);
}

lsbp_status reduced_update(reduced **handle, const discrete *d, double epsilon, int threads)
{
    OWNED(reduced_destroy) reduced *r = TAKE(*handle);
    if (r && r->krylov->model != d->model)
        reduced_destroy(&r);
    if (!r) {
        TRY(ALLOCATE(r, 1));
        TRY(krylov_create(d->model, FIRST_SHIFT * mode_reach(epsilon) / time_length(d->grid),
                          &r->krylov));
    }
    TRY(krylov_set_threads(r->krylov, threads));
    if (r->data && r->data_revision != d->outline.data_revision) {
        TRY(krylov_restart(r->krylov));
        forget_checks(r);
    }
    if (r->data != d->data) {
        model_data_destroy(&r->data);
        r->data = RETAIN(d->data);
        r->data_revision = d->outline.data_revision;
        r->projected = 0;
        TRY(krylov_seed(r->krylov, d->data));
    }
    /* New start vectors, or those of a step that failed, may change little and prove nothing. */
    if (r->fine.count < r->krylov->basis->count)
        forget_checks(r);
    *handle = TAKE(r);
    return LSBP_OK;
}

void reduced_destroy(reduced **handle)
{
    reduced *const r = TAKE(*handle);
    if (!r)
        return;
    krylov_destroy(&r->krylov);
    model_data_destroy(&r->data);
    forget_checks(r);
    record_clear(&r->record);
    free(r->projections);
    free(r);
}

static lsbp_status project_data(reduced *r)
{
    const krylov *const k = r->krylov;
    const dyads *const load = &r->data->load;
    const int64_t n = k->model->trial_count;
    if (r->projected == k->basis->count)
        return LSBP_OK;
    TRY(RESERVE(r->projections, r->projections_capacity, k->basis->count * (load->count + 1)));
    sparse_apply(k->model->mass, r->data->target, k->work);
    for (; r->projected < k->basis->count; r->projected++)
        for (int64_t j = 0; j <= load->count; j++)
            r->projections[r->projected * (load->count + 1) + j] =
                vector_dot(k->threads, n, k->basis->vectors[r->projected],
                           j < load->count ? load->terms[j].vector : k->work);
    return LSBP_OK;
}

/* Solves on the whole basis. The last solution becomes the one to compare with. */
static lsbp_status solve_on_basis(reduced *r, const discrete *d, double epsilon)
{
    if (r->fine.count < r->krylov->basis->count) {
        ritz_clear(&r->coarse);
        r->coarse = r->fine;
        r->fine = (ritz){0};
        TRY(ritz_create(r->krylov, r->krylov->basis->count, &r->fine));
    }
    return ritz_solve(&r->fine, d, r->projections, epsilon, r->krylov->threads);
}

typedef struct {
    double at_start, overall;
} change;

/* The change at each time is relative to the solution's size then, unless that is tiny. */
static change measure_change(const reduced *r, int64_t nodes, double epsilon)
{
    const int64_t m = r->fine.count;
    const int64_t old = r->coarse.count;
    double largest = 0;
    for (const double *z = r->fine.weights; z < r->fine.weights + nodes * m; z += m)
        largest = fmax(largest, vector_dot(1, m, z, z));
    change result = {0, old == 0};
    for (int64_t t = 0; t < nodes && old > 0 && largest > 0; t++) {
        const double *const z = r->fine.weights + t * m;
        double gap = 0;
        double size = 0;
        for (int64_t j = 0; j < m; j++) {
            gap += square(z[j] - (j < old ? r->coarse.weights[t * old + j] : 0));
            size += square(z[j]);
        }
        const double share = sqrt(gap / fmax(size, square(clamp(epsilon, 1e-4, 1)) * largest));
        result.at_start = t == 0 ? share : result.at_start;
        result.overall = fmax(result.overall, share);
    }
    return result;
}

static double tolerance_of(const reduced *r, const discrete *d, goal g)
{
    if (g.tolerance > 0)
        return g.tolerance;
    const int64_t m = r->fine.count;
    const double *const end = r->fine.weights + (time_nodes(d->grid) - 1) * m;
    const double size = sqrt(vector_dot(1, m, end, end));
    const double error = sqrt(r->fine.residual + r->fine.misfit);
    const double share = size > 0 ? SHARE_OF_ERROR * error / size : 1;
    return fmax(clamp(share, TIGHTEST_DEFAULT, LOOSEST_DEFAULT), fmin(g.slack, MOST_SLACK));
}

/* True once the change is small and has not halved over three checks. */
static bool at_rounding_level(const record *r, double epsilon)
{
    const double *const last = r->history + r->count - 1;
    return *last <= 1e-14 || (r->count > 3 && *last <= 1e-12 / clamp(epsilon, 1e-6, 1e-3) &&
                              *last > 0.5 * fmin(last[-3], fmin(last[-2], last[-1])) &&
                              fmin(last[-2], last[-1]) > 0.5 * last[-3]);
}

/* Noise leaves a layer at t1 as thin as the last steps, which the first shift resolves slowly. */
static lsbp_status consider_shift(krylov *k, const lsbp_time *grid, change c)
{
    const double next = SHIFT_RATIO * k->shifts[k->shift_count - 1];
    double shortest = INFINITY;
    for (int64_t i = 0; i < grid->intervals; i++)
        shortest = fmin(shortest, time_step(grid, i));
    if (k->shift_count == MAX_SHIFTS || k->steps < (int64_t)STEPS_PER_SHIFT * k->shift_count ||
        c.overall < 10 * c.at_start || next * shortest > 2 * square(grid->degree))
        return LSBP_OK;
    return krylov_add_shift(k, next);
}

static lsbp_status grow(reduced *r, goal g, double tolerance, int64_t *steps, bool *stopped)
{
    krylov *const k = r->krylov;
    const int64_t stride =
        larger(LEAST_STRIDE * (int64_t)k->shift_count, k->steps / STRIDE_DIVISOR);
    for (int64_t i = 0; i < stride && *steps < g.limit && !*stopped && !krylov_is_complete(k);
         i++) {
        TRY(krylov_step(k));
        ++*steps;
        *stopped =
            progress_step(g.progress, g.epsilon, r->record.history[r->record.count - 1], tolerance);
    }
    return project_data(r);
}

static void write_traces(const reduced *r, const discrete *d, attempt *result)
{
    const krylov *const k = r->krylov;
    const int64_t n = k->model->trial_count;
    const int64_t m = r->fine.count;
    CLEAR(result->start, n);
    CLEAR(result->end, n);
    vectors_add(k->threads, n, m, k->basis->vectors, 1, r->fine.weights, result->start);
    vectors_add(k->threads, n, m, k->basis->vectors, 1,
                r->fine.weights + (time_nodes(d->grid) - 1) * m, result->end);
    result->residual = sqrt(r->fine.residual);
}

lsbp_status reduced_run(reduced *r, const discrete *d, goal g, attempt *result)
{
    record_clear(&r->record);
    TRY(record_init(&r->record, smaller(g.limit, 1000)));
    TRY(project_data(r));
    TRY(ritz_solve(&r->coarse, d, r->projections, g.epsilon, r->krylov->threads));

    bool stopped = false;
    for (int64_t steps = 0;;) {
        TRY(solve_on_basis(r, d, g.epsilon));
        const change c = krylov_is_complete(r->krylov)
                             ? (change){0}
                             : measure_change(r, time_nodes(d->grid), g.epsilon);
        record_value(&r->record, c.overall);
        const double tolerance = tolerance_of(r, d, g);
        const bool converged = c.overall <= tolerance || at_rounding_level(&r->record, g.epsilon);
        if (stopped || converged || steps == g.limit) {
            result->outcome = stopped ? LSBP_STOPPED : converged ? LSBP_OK : LSBP_NOT_CONVERGED;
            break;
        }
        TRY(consider_shift(r->krylov, d->grid, c));
        TRY(grow(r, g, tolerance, &steps, &stopped));
    }
    write_traces(r, d, result);
    return LSBP_OK;
}

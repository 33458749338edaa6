#include "solver/ritz.h"

#include "core/parallel.h"
#include "kron/mode.h"
#include "linalg/dense.h"

lsbp_status ritz_create(const krylov *k, int64_t count, ritz *result)
{
    ritz_clear(result);
    SCOPED double *values = NULL;
    SCOPED double *vectors = NULL;
    TRY(ALLOCATE(values, count));
    TRY(ALLOCATE(vectors, count * count));
    for (int64_t j = 0; j < count; j++)
        for (int64_t i = 0; i <= j; i++)
            vectors[j * count + i] = vectors[i * count + j] = k->projected[j * (j + 1) / 2 + i];
    TRY(dense_eigen((int)count, vectors, values));
    *result = (ritz){.count = count, .values = TAKE(values), .vectors = TAKE(vectors)};
    return LSBP_OK;
}

void ritz_clear(ritz *r)
{
    free(r->values);
    free(r->vectors);
    free(r->weights);
    *r = (ritz){0};
}

typedef struct {
    const ritz *ritz;
    const discrete *discrete;
    const double *data; /* the rows of the projections, for the Ritz vectors */
    double epsilon;
    int parts;
    double *modes; /* like the weights, for the Ritz vectors */
    mode_fit *fits;
} mode_jobs;

static void fill_load(const dyads *load, const double *amounts, int64_t length, double *f)
{
    CLEAR(f, length);
    for (int64_t k = 0; k < load->count; k++) {
        const profile *const factor = &load->terms[k].factor;
        for (int64_t i = 0; i < factor->count; i++)
            f[factor->first + i] += amounts[k] * factor->values[i];
    }
}

static lsbp_status solve_modes(void *context, int64_t part)
{
    const mode_jobs *const job = context;
    const lsbp_time *const grid = job->discrete->grid;
    const dyads *const load = &job->discrete->data->load;
    const int64_t m = job->ritz->count;
    SCOPED double *f = NULL;
    SCOPED double *z = NULL;
    SCOPED double *work = NULL;
    TRY(ALLOCATE(f, time_tests(grid)));
    TRY(ALLOCATE(z, time_nodes(grid)));
    TRY(ALLOCATE(work, mode_work_length(grid)));
    for (int64_t j = part; j < m; j += job->parts) {
        const double *const amounts = job->data + j * (load->count + 1);
        const double lambda = job->ritz->values[j];
        REQUIRE(lambda > 0, LSBP_ERROR_NUMERICAL,
                "the matrix K of the residual's norm is not positive definite: it has the "
                "eigenvalue %g",
                lambda);
        fill_load(load, amounts, time_tests(grid), f);
        const mode_problem problem = {.a = lambda - job->discrete->model->norm_shift,
                                      .lambda = lambda,
                                      .g = amounts[load->count],
                                      .epsilon = job->epsilon,
                                      .f = f};
        job->fits[j] = mode_solve(grid, problem, z, work);
        for (int64_t t = 0; t < time_nodes(grid); t++)
            job->modes[t * m + j] = z[t];
    }
    return LSBP_OK;
}

lsbp_status ritz_solve(ritz *r, const discrete *d, const double *projections, double epsilon,
                       int threads)
{
    const int64_t m = r->count;
    const int64_t nodes = time_nodes(d->grid);
    const int64_t width = d->data->load.count + 1;
    SCOPED double *data = NULL;
    SCOPED double *modes = NULL;
    SCOPED mode_fit *fits = NULL;
    free(TAKE(r->weights));
    if (m * nodes > 1 << 20)
        TRY(memory_require(16.0 * (double)(m * nodes), "the reduced solution"));
    TRY(ALLOCATE(data, m * width));
    TRY(ALLOCATE(modes, m * nodes));
    TRY(ALLOCATE(fits, m));
    TRY(ALLOCATE(r->weights, m * nodes));

    dense_multiply((int)width, (int)m, (int)m, projections, r->vectors, data);
    mode_jobs job = {r, d, data, epsilon, threads_for(threads, 32 * m * nodes), modes, fits};
    TRY(parallel_try(job.parts, job.parts, solve_modes, &job));
    dense_multiply((int)m, (int)nodes, (int)m, r->vectors, modes, r->weights);
    r->residual = r->misfit = 0;
    for (int64_t j = 0; j < m; j++) {
        r->residual += fits[j].residual;
        r->misfit += fits[j].misfit;
    }
    return LSBP_OK;
}

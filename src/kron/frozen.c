#include "kron/frozen.h"

#include "core/parallel.h"
#include "linalg/kernels.h"

typedef struct {
    const model *model;
    const cholesky_plan *plan;
    const sparse *mean;
    frozen_step *step;
} factoring;

static lsbp_status factor_stage(void *context, int64_t s)
{
    const factoring *const job = context;
    frozen_step *const f = job->step;
    return lu_create(job->plan, job->mean, job->model->symmetric, f->stages->pole[s] / f->step,
                     job->model->mass, &f->factor[s]);
}

static double mean_on(const lsbp_time *grid, const profile *factor, int64_t interval)
{
    const int samples = grid->degree + 2;
    double mean = 0;
    for (int s = 0; s < samples; s++)
        mean += grid->weight[s] * profile_at(factor, interval * samples + s);
    return mean;
}

lsbp_status frozen_step_create(const model *m, const cholesky_plan *plan, const lsbp_time *grid,
                               int64_t interval, const radau_stages *stages, int threads,
                               frozen_step *result)
{
    OWNED(lsbp_matrix_destroy) sparse *mean = RETAIN(m->steady);
    for (int64_t k = 0; k < m->varying_count; k++) {
        const double weight = mean_on(grid, &m->varying[k].factor, interval);
        if (weight != 0)
            TRY(sparse_accumulate(&mean, weight, m->varying[k].matrix));
    }
    OWNED(frozen_step_clear)
    frozen_step f = {.stages = stages,
                     .degree = grid->degree,
                     .threads = threads_for(threads, 32 * m->trial_count),
                     .nodes = m->trial_count,
                     .step = time_step(grid, interval)};
    factoring job = {m, plan, mean, &f};
    TRY(parallel_try(f.threads, stages->count, factor_stage, &job));
    *result = f;
    f = (frozen_step){0};
    return LSBP_OK;
}

void frozen_step_clear(frozen_step *f)
{
    for (int s = 0; s < MAX_STAGES; s++)
        lu_destroy(&f->factor[s]);
}

/* The stage's solution ends up in the second half of its work. */
static void solve_stage(const frozen_step *f, int s, bool transposed, const double *x, double *work)
{
    const int64_t n = f->nodes;
    const double complex *const into = transposed ? f->stages->out_of[s] : f->stages->into[s];
    CLEAR(work, 4 * n);
    for (int m = 0; m < f->degree; m++) {
        kernels()->combine(n, creal(into[m]), x + m * n, 1, work);
        kernels()->combine(n, cimag(into[m]), x + m * n, 1, work + n);
    }
    lu_solve(f->factor[s], transposed, work, work + 2 * n);
}

static void collect_node(const frozen_step *f, int j, bool transposed, const double *work,
                         double *z)
{
    const int64_t n = f->nodes;
    CLEAR(z, n);
    for (int64_t s = 0; s < f->stages->count; s++) {
        const double complex weight =
            (transposed ? f->stages->into[s][j] : f->stages->out_of[s][j]) / sqrt(f->step);
        kernels()->combine(n, creal(weight), work + (4 * s + 2) * n, 1, z);
        kernels()->combine(n, -cimag(weight), work + (4 * s + 3) * n, 1, z);
    }
}

void frozen_step_solve(const frozen_step *f, bool transposed, double *x, double *work)
{
    PARALLEL_FOR(f->threads, s, f->stages->count,
                 solve_stage(f, (int)s, transposed, x, work + 4 * f->nodes * s));
    PARALLEL_FOR(f->threads, j, f->degree,
                 collect_node(f, (int)j, transposed, work, x + j * f->nodes));
}

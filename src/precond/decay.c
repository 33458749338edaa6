/* C approximates (Φᵀ S Φ)⁻¹. On a mode of (K, M) with the eigenvalue λ that is 1 / e(λ), where e
 * is the functional of the stepped mode. With Θ = σ (K + σM)⁻¹ M, whose eigenvalues are
 * θ = σ / (λ + σ),
 *
 *     C = p(Θ)² Θ M⁻¹,    p(θ) ≈ (θ e)^(-1/2).
 *
 * So C is semi-definite however poor the polynomial p, and needs no solve with M. */
#include "precond/decay.h"

#include "kron/mode.h"
#include "linalg/dense.h"
#include "linalg/vector.h"

enum { DEGREE = 24, TERMS = DEGREE + 1, EVEN_SAMPLES = 96, SAMPLES = EVEN_SAMPLES + 24 };

static const double STEEPEST_GRADING = 20;

struct decay {
    const model *model;
    const cholesky_plan *plan;
    const slab *slab;
    stepper *phi;
    double trust;
    double mesh_rate; /* the λ of modes that the mesh barely resolves, or infinity if l = 0 */

    /* Rank 0 alone has the rest. */
    double sigma;
    cholesky *factor;
    crew *crew;
    double theta[SAMPLES];
    mode_fit stepped[SAMPLES];
    double coefficients[TERMS];
    double *vectors; /* the operand, and three for the recurrence */
};

static double mean_diagonal_rate(const model *m)
{
    double sum = 0;
    for (int64_t i = 0; i < m->trial_count; i++)
        sum += log(sparse_entry(m->norm, i, i) / sparse_entry(m->mass, i, i));
    return exp(sum / (double)larger(1, m->trial_count));
}

lsbp_status decay_create(const model *m, const cholesky_plan *plan, const slab *s,
                         decay_options options, decay **result)
{
    OWNED(decay_destroy) decay *d = NULL;
    TRY(ALLOCATE(d, 1));
    d->model = m;
    d->plan = plan;
    d->slab = s;
    d->trust = options.trust;
    d->mesh_rate = options.enriched ? mean_diagonal_rate(m) : INFINITY;
    TRY(stepper_create(m, plan, s, &d->phi));
    for (int64_t i = s->intervals.first; i < s->intervals.end; i++)
        TRY(stepper_prepare(d->phi, i, false));
    TRY(ALLOCATE(d->vectors, 4 * m->trial_count));
    TRY(cholesky_plan_crew(plan, s->layout.threads, &d->crew));
    *result = TAKE(d);
    return LSBP_OK;
}

void decay_destroy(decay **handle)
{
    decay *const d = TAKE(*handle);
    if (!d)
        return;
    stepper_destroy(&d->phi);
    cholesky_destroy(&d->factor);
    crew_destroy(&d->crew);
    free(d->vectors);
    free(d);
}

/* The eigenvalue at a sample. Those below any that K can have are raised. */
static double rate_at(const decay *d, int k)
{
    const double lowest = d->model->nonnegative ? d->model->norm_shift : 0;
    return fmax(d->sigma * (1 / d->theta[k] - 1), fmax(lowest, 0.01 / time_length(d->slab->grid)));
}

/* Samples at Chebyshev points, and at ever stiffer modes. */
static lsbp_status set_shift(decay *d, double sigma)
{
    cholesky_destroy(&d->factor);
    d->sigma = sigma;
    for (int k = 0; k < SAMPLES; k++) {
        d->theta[k] = k < EVEN_SAMPLES ? square(cos(M_PI * k / (2 * EVEN_SAMPLES)))
                                       : 0.05 * pow(0.7, k - EVEN_SAMPLES);
        const double lambda = rate_at(d, k);
        d->stepped[k] = mode_stepped(d->slab->grid, lambda - d->model->norm_shift, lambda);
    }
    return cholesky_create(d->plan, d->model->norm, sigma, d->model->mass,
                           "the matrix K of the residual's norm", &d->factor);
}

static double energy_at(const decay *d, int k, double end, double epsilon)
{
    /* A larger test space also sees that a discrete mode is not an eigenfunction. */
    const double spatial =
        pow(fmin(0.5 * rate_at(d, k) / d->mesh_rate, 1), d->model->trial_geometry.degree);
    const double final = d->trust * end * d->stepped[k].misfit;
    const double energy =
        d->stepped[k].residual + final + square(epsilon) + (isfinite(d->mesh_rate) ? spatial : 0);
    return isfinite(energy) ? clamp(energy, 1e-16, 1e16) : 1e16;
}

lsbp_status decay_tune(decay *d, double end, double epsilon)
{
    stepper_set_tolerance(d->phi, clamp(1e-2 * epsilon, 1e-12, 1e-4));
    if (team_rank(d->slab->team) > 0)
        return LSBP_OK;
    const double sigma = 2 * mode_reach(epsilon) / time_length(d->slab->grid);
    if (!d->factor || fabs(log(sigma / d->sigma)) > log(1.5))
        TRY(set_shift(d, sigma));

    double matrix[TERMS][SAMPLES];
    double ones[SAMPLES];
    for (int k = 0; k < SAMPLES; k++) {
        const double weight = sqrt(d->theta[k] * energy_at(d, k, end, epsilon));
        for (int j = 0; j < TERMS; j++)
            matrix[j][k] = weight * cos(j * acos(2 * d->theta[k] - 1));
        ones[k] = 1;
    }
    TRY(dense_least_squares(SAMPLES, TERMS, (double *)matrix, ones));
    COPY(d->coefficients, ones, TERMS);
    return LSBP_OK;
}

void decay_make_exact(decay *d)
{
    stepper_set_tolerance(d->phi, 1e-13);
}

/* x = p(Θ) x, by Clenshaw's recurrence in 2Θ - 1. */
static void apply_polynomial(const decay *d, double *x)
{
    const int64_t n = d->model->trial_count;
    double *near = d->vectors + n;
    double *far = near + n;
    double *const image = far + n;
    CLEAR(near, 2 * n);
    vector_combine(1, n, d->coefficients[DEGREE], x, 1, near);
    for (int j = DEGREE - 1; j >= 0; j--) {
        const double twice = j > 0 ? 2 : 1;
        sparse_apply_on(d->slab->layout.threads, d->model->mass, near, image);
        cholesky_solve(d->factor, d->crew, image, image);
        for (int64_t i = 0; i < n; i++)
            far[i] =
                d->coefficients[j] * x[i] + twice * (2 * d->sigma * image[i] - near[i]) - far[i];
        double *const newest = far;
        far = near;
        near = newest;
    }
    COPY(x, near, n);
}

/* On stiff modes the Radau rows miss what a step's last value costs in a much longer next one. */
bool decay_stands_alone(const model *m, const lsbp_time *grid)
{
    for (int64_t i = 1; i < grid->intervals; i++)
        if (time_step(grid, i) > STEEPEST_GRADING * time_step(grid, i - 1))
            return false;
    return !m->symmetric;
}

lsbp_status decay_apply(decay *d, bool alone, const double *r, double *z)
{
    const int64_t n = d->model->trial_count;
    double *const start = d->vectors;
    if (alone)
        vector_clear(d->slab->layout.threads, layout_length(&d->slab->layout), z);
    TRY(stepper_transposed(d->phi, r, start, alone ? z : NULL));
    if (team_rank(d->slab->team) == 0) {
        cholesky_solve(d->factor, d->crew, start, start);
        vector_combine(1, n, 0, start, d->sigma, start);
        apply_polynomial(d, start);
        apply_polynomial(d, start);
    }
    return stepper_evolve(d->phi, start, alone, z);
}

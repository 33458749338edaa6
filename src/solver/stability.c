/* What can be said of the error with no knowledge of the truth. For A(t) = a(t) A, and with ω the
 * share of the integral of a that has passed, conditional stability gives
 *
 *     |e(t)| <= ρ + |e(t0)|^(1 - ω) (|e(t1)| + ρ)^ω,
 *
 * where ρ is the most that the error's residual can add to e at any time. */
#include "core/guest.h"
#include "kron/mode.h"
#include "kron/terms.h"
#include "linalg/vector.h"
#include "solver/solution.h"
#include "space/space.h"

static const double PARALLEL = 1e-7;

typedef struct {
    double *pace; /* a at the samples, over its mean */
    double slowest;
    double rho, start, end;
} stability;

static void stability_clear(stability *s)
{
    free(s->pace);
}

static double mean_factor(const lsbp_time *grid, time_form form)
{
    double sum = 0;
    for (int64_t k = 0; k < time_samples(grid); k++)
        sum += time_sample_weight(grid, k) * (form.factor ? profile_at(form.factor, k) : 1);
    return sum / time_length(grid);
}

/* The multiple of `mean` that `image` is. False if there is none. */
static bool find_multiple(int64_t n, const double *mean, double *image, double *multiple)
{
    const double size = vector_dot(1, n, image, image);
    *multiple = size > 0 ? vector_dot(1, n, image, mean) / vector_dot(1, n, mean, mean) : 0;
    vector_combine(1, n, -*multiple, mean, 1, image);
    return vector_dot(1, n, image, image) <= square(PARALLEL) * size;
}

/* Matrices are compared by what they do to one rough vector. */
static lsbp_status find_pace(const discrete *d, double *pace)
{
    const model *const m = d->model;
    const int64_t n = m->test_count;
    SCOPED double *probe = NULL;
    TRY(ALLOCATE(probe, m->trial_count + 2 * n));
    double *const mean = probe + m->trial_count;
    double *const image = mean + n;
    for (int64_t i = 0; i < m->trial_count; i++)
        probe[i] = scrambled(i);
    for (int64_t k = STEADY_TERM; k < term_count(m); k++)
        sparse_apply_add(term_of(m, k).matrix, mean_factor(d->grid, term_of(m, k).form), probe,
                         mean);

    double multiple = 1;
    for (int64_t k = STEADY_TERM; k < term_count(m); k++) {
        const kron_term term = term_of(m, k);
        sparse_apply(term.matrix, probe, image);
        REQUIRE(m->varying_count == 0 || find_multiple(n, mean, image, &multiple),
                LSBP_ERROR_UNSUPPORTED,
                "the error estimate does not apply: the operator is not of the form a(t) A");
        for (int64_t s = 0; s < time_samples(d->grid); s++)
            pace[s] += multiple * (term.form.factor ? profile_at(term.form.factor, s) : 1);
    }
    if (d->outline.space)
        return LSBP_OK;
    sparse_apply(m->norm, probe, image);
    sparse_apply_add(m->mass, -m->norm_shift, probe, image);
    REQUIRE(m->shift_is_exact ||
                (find_multiple(n, mean, image, &multiple) && fabs(multiple - 1) < 1e-6),
            LSBP_ERROR_UNSUPPORTED,
            "the error estimate does not apply: the norm matrix is not the operator's mean");
    return LSBP_OK;
}

/* The largest |z(t)|² that a residual of norm 1 builds up from z(t0) = 0, for K = A + s M and a
 * constant A. With x = s T and y = λ T, it is (x + y)(1 - e^(-2y)) / 2y on a mode. */
static double squared_reach(const discrete *d)
{
    const double x = fmax(0, d->model->norm_shift * time_length(d->grid));
    return fmax(x, (1 + x) / 2);
}

static lsbp_status stability_init(stability *s, const lsbp_solution *u)
{
    const discrete *const d = &u->discrete;
    REQUIRE(u->method != LSBP_METHOD_FORWARD, LSBP_ERROR_UNSUPPORTED,
            "the error estimate does not apply to a forward solve");
    REQUIRE(d->model->symmetric && d->model->nonnegative, LSBP_ERROR_UNSUPPORTED,
            "the error estimate does not apply: the operator %s",
            d->model->symmetric ? "has a negative part" : "is not self-adjoint");
    TRY(ALLOCATE(s->pace, time_samples(d->grid)));
    TRY(find_pace(d, s->pace));
    s->slowest = INFINITY;
    for (int64_t k = 0; k < time_samples(d->grid); k++)
        s->slowest = fmin(s->slowest, s->pace[k]);
    REQUIRE(s->slowest > 0, LSBP_ERROR_UNSUPPORTED,
            "the error estimate does not apply: the operator vanishes at some time");
    s->rho = u->report.residual * sqrt(squared_reach(d) / s->slowest);
    s->end = u->report.misfit + u->report.data_error * sqrt(d->model->capacity);
    s->start = fmax(2 * u->report.departure, s->end);
    return LSBP_OK;
}

static double bound_at(const stability *s, double omega)
{
    return s->rho + pow(s->start, 1 - omega) * pow(s->end + s->rho, omega);
}

/* The quadrature weights tile the interval, and a is taken as constant on each tile. */
static double share_passed(const stability *s, const lsbp_time *grid, double offset)
{
    double passed = 0;
    for (int64_t k = 0; k < time_samples(grid) && offset > 0; k++) {
        passed += s->pace[k] * fmin(offset, time_sample_weight(grid, k));
        offset -= time_sample_weight(grid, k);
    }
    return fmin(1, passed / time_length(grid));
}

lsbp_status lsbp_solution_estimate_error_at(const lsbp_solution *solution, double t,
                                            double *estimate)
{
    REQUIRE_GIVEN(solution);
    REQUIRE_GIVEN(estimate);
    GUEST(1);
    double offset = 0;
    OWNED(stability_clear) stability s = {0};
    TRY(time_offset_of(solution->discrete.grid, t, &offset));
    TRY(stability_init(&s, solution));
    *estimate = bound_at(&s, share_passed(&s, solution->discrete.grid, offset));
    return LSBP_OK;
}

/* The integral of the squared bound, in pieces over which it falls by no more than e^(1/2). */
static double integrate_bound(const stability *s, const lsbp_time *grid)
{
    enum { PIECES = 64 };
    double sum = 0;
    double omega = 0;
    for (int64_t k = 0; k < time_samples(grid); k++) {
        const double length = time_sample_weight(grid, k);
        const double share = s->pace[k] * length / time_length(grid);
        const int pieces = 1 + (int)(PIECES * share);
        for (int piece = 0; piece < pieces; piece++)
            sum += length / pieces * square(bound_at(s, omega + share * (piece + 0.5) / pieces));
        omega += share;
    }
    return sum;
}

/* Interpolates between that bound in L2(L2) and the energy estimate in L2(H¹). */
lsbp_status lsbp_solution_estimate_error_sobolev(const lsbp_solution *solution, double beta,
                                                 double *estimate)
{
    REQUIRE_GIVEN(solution);
    REQUIRE_GIVEN(estimate);
    GUEST(1);
    REQUIRE(beta >= 0 && beta < 1, LSBP_ERROR_ARGUMENT,
            "beta must be at least 0 and below 1, but is %g", beta);
    TRY(solution_require_space(solution, __func__));
    const discrete *const d = &solution->discrete;
    OWNED(stability_clear) stability s = {0};
    TRY(stability_init(&s, solution));
    const double values = integrate_bound(&s, d->grid);
    const double slopes =
        (square(s.start) + 2 * square(s.rho)) / (s.slowest * d->model->diffusivity);
    const double capacity = d->model->capacity / d->outline.space->mesh->measure;
    *estimate = sqrt(pow(values, 1 - beta) * pow(values + slopes, beta) / capacity);
    return LSBP_OK;
}

lsbp_status lsbp_solution_get_resolution(const lsbp_solution *solution, double t, double *length)
{
    REQUIRE_GIVEN(solution);
    REQUIRE_GIVEN(length);
    TRY(solution_require_space(solution, __func__));
    GUEST(1);
    const discrete *const d = &solution->discrete;
    const lsbp_mesh *const mesh = d->outline.space->mesh;
    double offset = 0;
    TRY(time_offset_of(d->grid, t, &offset));

    /* A cube between neighbouring nodes is cut into dim! cells. */
    const double cube = mesh->measure / (double)mesh->cell_count * tgamma(mesh->dim + 1);
    const double spacing = pow(cube, 1.0 / mesh->dim) / d->outline.degree;
    const double left = solution->method == LSBP_METHOD_FORWARD ? 0 : time_length(d->grid) - offset;
    const double epsilon = fmax(solution->report.epsilon, solution->report.grid_epsilon);
    const double folds = clamp(-log(epsilon), 0.25, mode_reach(0));
    *length = fmax(spacing, M_PI * sqrt(d->model->diffusivity * left / folds));
    return LSBP_OK;
}

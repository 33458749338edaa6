#include "solver/pcg.h"

#include "core/guest.h"
#include "linalg/vector.h"

/* The default rule stops when the preconditioned residual is epsilon η, and the error's energy is
 * this share of η. For that it takes the least Ritz value, or at worst epsilon². */
static const double SHARE_OF_ERROR = 0.1;
/* A larger epsilon does not loosen the rule, since its iterations are few. */
static const double MILDEST = 0.02;
/* With multigrid, whose norm is itself inexact, and where a time grid keeps the spectrum far above
 * a small epsilon², the residual may be this many times epsilon η, though no more than
 * SHARE_OF_ERROR times MILDEST η. */
static const double MOST_ALLOWANCE = 4;
/* With the decay correction that residual is the error's energy, which bounds epsilon times the
 * error of w(t0). It must also fall to this share of epsilon |w(t0)|. */
static const double SHARE_OF_START = 3e-4;
/* Relative residuals at which the default rule, and any tolerance, are met regardless. */
static const double DEFAULT_FLOOR = 1e-10;
static const double ROUNDING_FLOOR = 1e-15;
/* This epsilon holds w(t0) at zero to twelve digits. A larger one would drown the rest of S. */
static const double STIFFEST = 1e6;

lsbp_status pcg_create(normal_system *s, pcg_options options, pcg **result)
{
    const int64_t length = layout_length(&s->slab->layout);
    OWNED(pcg_destroy) pcg *c = NULL;
    TRY(ALLOCATE(c, 1));
    *c = (pcg){.system = s, .layout = &s->slab->layout, .options = options};
    TRY(ALLOCATE_ALIGNED(c->x, length));
    TRY(ALLOCATE_ALIGNED(c->r, length));
    TRY(ALLOCATE_ALIGNED(c->p, length));
    TRY(ALLOCATE_ALIGNED(c->q, length));
    TRY(ALLOCATE(c->plain, options.kind == LSBP_PRECOND_CUSTOM ? 2 * length : 0));
    TRY(recycler_create(s, options.directions, &c->memory));
    TRY(record_init(&c->record, options.limit));
    *result = TAKE(c);
    return LSBP_OK;
}

void pcg_destroy(pcg **handle)
{
    pcg *const c = TAKE(*handle);
    if (!c)
        return;
    free(c->x);
    free(c->r);
    free(c->p);
    free(c->q);
    free(c->plain);
    recycler_destroy(&c->memory);
    record_clear(&c->record);
    free(c);
}

void pcg_start(pcg *c, double functional)
{
    vector_clear(c->layout->threads, layout_length(c->layout), c->x);
    c->functional = functional;
    c->record.steps = 0;
    c->started = false;
}

static void combine(const pcg *c, double alpha, const double *x, double beta, double *y)
{
    vector_combine(c->layout->threads, layout_length(c->layout), alpha, x, beta, y);
}

static lsbp_status apply_custom(const pcg *c)
{
    const int64_t count = c->layout->nodes * c->layout->all_columns;
    panels_to_array(c->layout, c->r, c->plain);
    TRY(lsbp_precond_apply(c->options.custom, count, c->plain, c->plain + count));
    panels_from_array(c->layout, c->plain + count, c->q);
    return LSBP_OK;
}

/* q = P r, and rz. */
static lsbp_status precondition(pcg *c, progress *watch)
{
    const double start = wall_clock();
    const bool custom = c->options.kind == LSBP_PRECOND_CUSTOM;
    TRY(custom ? apply_custom(c) : normal_precondition(c->system, c->options.kind, c->r, c->q));
    watch->seconds[LSBP_PHASE_PRECOND] += wall_clock() - start;
    TRY(panels_dot(c->layout, c->r, c->q, &c->rz));
    REQUIRE(isfinite(c->rz), LSBP_ERROR_NUMERICAL,
            "the problem's numbers overflow: the squared residual is %g", c->rz);
    if (custom && c->rz <= 0) {
        double rr = 0;
        TRY(panels_dot(c->layout, c->r, c->r, &rr));
        REQUIRE(rr == 0, LSBP_ERROR_NUMERICAL,
                "the preconditioner is not positive definite: r . P r is %g", c->rz);
    }
    c->rz = fabs(c->rz);
    return LSBP_OK;
}

/* |w(t0)|² in H */
static lsbp_status squared_start(const pcg *c, double *squared)
{
    *squared = 0;
    if (range_has(c->layout->columns, 0)) {
        column_get(c->layout->nodes, c->x, c->system->trace);
        *squared = sparse_form(c->system->model->mass, c->system->trace, c->system->trace);
    }
    return team_sum(c->layout->team, 1, squared);
}

/* The norm of the preconditioned residual at which to stop. */
static lsbp_status find_target(const pcg *c, goal g, double *target)
{
    if (g.tolerance > 0) {
        *target = fmax(g.tolerance, ROUNDING_FLOOR) * c->first;
        return LSBP_OK;
    }
    double start = 0;
    TRY(squared_start(c, &start));
    const double eta = sqrt(fmax(0, c->functional - square(c->system->epsilon) * start));
    const double epsilon = fmin(g.epsilon, MILDEST);
    const bool corrected = normal_corrects(c->system, c->options.kind);
    const double most =
        corrected || c->system->kind != LSBP_INNER_MULTIGRID
            ? 1
            : clamp(SHARE_OF_ERROR * MILDEST / fmax(epsilon, DBL_MIN), 1, MOST_ALLOWANCE);
    double share = SHARE_OF_ERROR;
    while (
        share < most && (corrected || !c->reused) &&
        record_spectrum_above(&c->record, square(fmin(2 * share, most) * epsilon / SHARE_OF_ERROR)))
        share = fmin(2 * share, most);
    *target = share * epsilon * eta;
    if (corrected && g.slack > 0)
        *target = fmin(SHARE_OF_ERROR * eta, g.slack * sqrt(start) * epsilon);
    else if (corrected)
        *target = fmin(*target, SHARE_OF_START * g.epsilon * sqrt(start));
    *target = fmax(*target, DEFAULT_FLOOR * c->first);
    return LSBP_OK;
}

static lsbp_status correct(pcg *c)
{
    double gain = 0;
    TRY(recycler_correct(c->memory, c->x, c->r, &gain));
    c->functional -= gain;
    return LSBP_OK;
}

static lsbp_status change_epsilon(pcg *c, double epsilon)
{
    if (c->started) {
        const double change = square(epsilon) - square(c->system->epsilon);
        double start = 0;
        TRY(squared_start(c, &start));
        c->functional += change * start;
        normal_add_trace(c->system, 0, -change, c->x, c->r);
        TRY(recycler_retune(c->memory, change, c->q));
        TRY(correct(c));
    }
    return team_agree(c->layout->team,
                      normal_tune(c->system, c->options.kind, c->options.end, epsilon));
}

/* One step, from the preconditioned residual in q. `beta` weighs the last direction, and becomes
 * the next one's weight, or NaN if rounding leaves no way forward. */
static lsbp_status step(pcg *c, progress *watch, bool first, double *beta)
{
    const double rz = c->rz;
    double rp = rz;
    combine(c, 1, c->q, *beta, c->p);
    if (!recycler_is_empty(c->memory)) {
        TRY(recycler_project(c->memory, c->p));
        TRY(panels_dot(c->layout, c->r, c->p, &rp));
    }
    const double start = wall_clock();
    TRY(normal_apply(c->system, c->p, c->q));
    watch->seconds[LSBP_PHASE_OPERATOR] += wall_clock() - start;
    double energy = 0;
    TRY(panels_dot(c->layout, c->p, c->q, &energy));
    if (!(energy > 0 && isfinite(energy))) {
        *beta = NAN;
        return LSBP_OK;
    }
    combine(c, rp / energy, c->p, 1, c->x);
    combine(c, -rp / energy, c->q, 1, c->r);
    c->functional -= square(rp) / energy;

    /* In exact arithmetic rp = rz. Otherwise rounding has left a part of the error along the kept
     * directions, where no new direction can reach it. */
    const bool drifted = fabs(rp - rz) > 0.1 * rz;
    const bool kept = drifted || recycler_add(c->memory, c->p, c->q, energy);
    if (drifted)
        TRY(correct(c));
    TRY(precondition(c, watch));
    if (!drifted)
        record_step(&c->record, first, rz / energy, c->rz / rz);
    *beta = kept ? 0 : c->rz / rz;
    return LSBP_OK;
}

static double relative(const pcg *c, double norm)
{
    return c->first > 0 ? norm / c->first : 0;
}

lsbp_status pcg_run(pcg *c, goal g, lsbp_status *outcome)
{
    TRY(change_epsilon(c, fmin(g.epsilon, STIFFEST)));
    TRY(precondition(c, g.progress));
    c->reused = c->started;
    if (!c->started)
        c->first = sqrt(c->rz);
    c->started = true;
    c->record.count = 0;

    double beta = 0;
    for (int64_t k = 0;; k++) {
        double target = 0;
        TRY(find_target(c, g, &target));
        const double residual = relative(c, sqrt(c->rz));
        record_value(&c->record, residual);
        double stops = k > 0 && progress_step(g.progress, g.epsilon, residual, relative(c, target));
        TRY(team_sum(c->layout->team, 1, &stops));
        const bool converged = sqrt(c->rz) <= target;
        if (stops > 0 || converged || k == g.limit || isnan(beta)) {
            *outcome = stops > 0 ? LSBP_STOPPED : converged ? LSBP_OK : LSBP_NOT_CONVERGED;
            return LSBP_OK;
        }
        TRY(step(c, g.progress, k == 0, &beta));
    }
}

/* Epsilon is halved from 1 until the ladder is complete. Coming from above, each solve starts from
 * the last, and none is much harder than the one that is wanted. */
#include "solver/choice.h"

#include "solver/automatic.h"
#include "solver/noise.h"

/* The first grid serves this epsilon, and each later one this share of the epsilon in hand. */
static const double FIRST_GRID = 1e-3;
static const double NEXT_GRID = 0.125;
/* Data that differ from the prior's evolution by this share of their size agree with it. */
static const double ROUNDING = 1e-13;
static const double SHARE_OF_BAND = 0.05;

/* A rung is needed only to a share of its band, which the last band foretells. */
static lsbp_status run_roughly(job *j, const ladder *l, double epsilon, attempt *result)
{
    const rung *const last = l->count > 1 ? &l->rungs[l->count - 1] : NULL;
    j->slack = SHARE_OF_BAND * (last && last->departure > 0 ? last->band / last->departure : 1);
    const lsbp_status status = job_run(j, epsilon, result);
    j->slack = 0;
    return status;
}

/* What no function of the space can fit reaches no band. Where a caller's grid holds back more than
 * epsilon does, the smooth part of the misfit is the grid's doing, and no noise. */
static rung misfit_of(const job *j, const attempt *a)
{
    const discrete *const d = &j->solver->discrete;
    const double roughness = misfit_roughness(d, a, j->work);
    const double fitted = mass_distance(d->model, a->end, d->data->target, j->work);
    const bool held = j->solver->time && grid_epsilon(d->grid, a->epsilon) > a->epsilon;
    return (rung){.departure = a->departure,
                  .error = hypot(a->residual, fitted) * (held ? roughness : 1),
                  .roughness = held ? 1 : roughness,
                  .nodal_misfit = nodal_misfit(d, a, j->work) * (held ? roughness : 1)};
}

/* Solves on the next rung. `now` comes in on the last one, and `before` is work space. */
static lsbp_status descend(job *j, ladder *l, attempt *now, attempt *before)
{
    const discrete *const d = &j->solver->discrete;
    attempt_swap(now, before);
    TRY(run_roughly(j, l, ldexp(1, -l->count), now));
    if (now->outcome != LSBP_OK)
        return LSBP_OK;
    rung r = misfit_of(j, now);
    if (l->count == 0) {
        l->unknowns = larger(1, d->model->trial_count);
        l->floor = j->solver->data_error * sqrt(d->model->capacity);
        /* With no load, w(t1) at epsilon = 1 is smaller than η. */
        double loads = (double)d->data->load.count;
        TRY(team_sum(j->solver->team, 1, &loads));
        if (loads > 0)
            l->forced =
                fmax(0, mass_distance(d->model, now->end, NULL, j->work) - attempt_error(now));
    } else {
        r.band = mass_distance(d->model, now->start, before->start, j->work);
        r.waves = waves_in(d, j->work, band_folds(l->count));
    }
    l->rungs[l->count++] = r;
    return LSBP_OK;
}

/* Rungs that only confirm the noise can do with a coarse grid. After a change of grid `now` is
 * solved again, lest the change pass for a band. */
static lsbp_status refine_grid(job *j, const ladder *l, attempt *now)
{
    const double next = now->epsilon / 2;
    if (j->solver->time || next >= FIRST_GRID || grid_serves(j->solver->discrete.grid, next) ||
        !(ladder_is_rising(l) || ladder_best(l) > l->count - 2))
        return LSBP_OK;
    TRY(job_prepare(j, fmax(NEXT_GRID * next, LEAST_EPSILON)));
    return run_roughly(j, l, now->epsilon, now);
}

lsbp_status choose_epsilon(job *j, attempt *result, findings *found)
{
    const discrete *const d = &j->solver->discrete;
    OWNED(attempt_clear) attempt before = {0};
    ladder l = {0};
    TRY(job_prepare(j, FIRST_GRID));
    TRY(descend(j, &l, result, &before));
    if (result->outcome != LSBP_OK ||
        attempt_error(result) + result->departure <= ROUNDING * d->data->scale)
        return LSBP_OK;

    while (result->outcome == LSBP_OK && !ladder_is_complete(&l)) {
        TRY(refine_grid(j, &l, result));
        if (result->outcome == LSBP_OK)
            TRY(descend(j, &l, result, &before));
    }

    /* A solve that has run out of iterations well past the best place was not needed. */
    const double best = ladder_best(&l);
    const bool passed = l.count > LOOK_AHEAD && best < l.count - 2;
    if (result->outcome == LSBP_STOPPED || (result->outcome != LSBP_OK && !passed))
        return LSBP_OK;
    /* Modes that grow are recovered even at epsilon = 1. */
    found->no_information =
        best == 0 && (d->model->nonnegative || l.rungs->departure <= l.rungs->error);
    found->noise = ladder_noise(&l, best);
    return job_run(j, fmax(exp2(-best), LEAST_EPSILON), result);
}

lsbp_status survey_epsilons(job *j, double least, ladder *l, attempt *last)
{
    OWNED(attempt_clear) attempt before = {0};
    const double wanted = clamp(ceil(-log2(least)), 1, MOST_RUNGS) + LOOK_AHEAD;
    while (l->count <= wanted && l->count < MOST_RUNGS && last->outcome == LSBP_OK)
        TRY(descend(j, l, last, &before));
    return LSBP_OK;
}

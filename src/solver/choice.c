/* Epsilon is halved from 1 until it passes the floor. Coming from above, each solve starts from the
 * last, and none is harder than the one that is wanted. */
#include "solver/choice.h"

#include "solver/automatic.h"
#include "solver/noise.h"

/* The first grid serves this epsilon, and each later one this share of the epsilon in hand. */
static const double FIRST_GRID = 1e-3;
static const double NEXT_GRID = 0.125;
/* Above this the solution changes little only because it is all prior. */
static const double GREATEST_CANDIDATE = 0.125;
/* Data that differ from the prior's evolution by this share of their size agree with it. */
static const double ROUNDING = 1e-13;

typedef struct {
    double epsilon;
    double height; /* epsilon over the floor that its own solution gives */
    double criterion;
} rung;

double choice_criterion(const job *j, const attempt *lower, const attempt *doubled)
{
    const double change =
        mass_distance(j->solver->discrete.model, lower->start, doubled->start, j->work);
    return lower->departure > 0 ? change / lower->departure * pow(lower->epsilon, 0.25) : 0;
}

static rung rung_of(const job *j, const attempt *now, const attempt *before)
{
    const double stated = j->solver->data_error * sqrt(j->solver->discrete.model->capacity);
    const double error = fmax(fmax(attempt_error(now), stated), DBL_MIN);
    return (rung){now->epsilon, now->epsilon * now->departure / error,
                  before->start ? choice_criterion(j, now, before) : INFINITY};
}

/* Where the height is 1, between a rung above the floor and the next, which is below it. */
static rung floor_between(rung above, rung below)
{
    const double share = log(above.height) / log(above.height / fmax(below.height, DBL_MIN));
    const double criterion = isfinite(above.criterion) ? above.criterion : below.criterion;
    return (rung){above.epsilon * pow(below.epsilon / above.epsilon, share), 1,
                  pow(criterion, 1 - share) * pow(below.criterion, share)};
}

static rung better_of(rung best, rung lower)
{
    return best.epsilon > GREATEST_CANDIDATE || lower.criterion <= best.criterion ? lower : best;
}

/* Data that have decayed a long way lift the solution above its floor only at a small epsilon, and
 * on the way there its height doubles. That of noise stays as it is. */
static bool is_hopeless(rung last, rung next)
{
    return next.epsilon < FIRST_GRID && next.height < 1.2 * last.height;
}

static lsbp_status descend(job *j, double epsilon, attempt *now, attempt *before)
{
    attempt_swap(now, before);
    if (!j->solver->time && epsilon < FIRST_GRID && !grid_serves(j->solver->discrete.grid, epsilon))
        TRY(job_prepare(j, fmax(NEXT_GRID * epsilon, LEAST_EPSILON)));
    return job_run(j, epsilon, now);
}

lsbp_status choose_epsilon(job *j, attempt *result, findings *found)
{
    const discrete *const d = &j->solver->discrete;
    OWNED(attempt_clear) attempt before = {0};
    TRY(job_prepare(j, FIRST_GRID));
    TRY(job_run(j, GREATEST_EPSILON, result));
    if (attempt_error(result) + result->departure <= ROUNDING * d->data->scale)
        return LSBP_OK;

    rung last = rung_of(j, result, &before);
    rung best = last;
    for (bool more = true; more && result->outcome == LSBP_OK;) {
        TRY(descend(j, fmax(last.epsilon / 2, LEAST_EPSILON), result, &before));
        const rung next = rung_of(j, result, &before);
        if (next.height >= 1)
            best = better_of(best, next);
        else if (last.height >= 1)
            best = better_of(best, floor_between(last, next));
        more = next.epsilon > LEAST_EPSILON &&
               (next.height >= 1 || (best.height < 1 && !is_hopeless(last, next)));
        last = next;
    }
    if (result->outcome != LSBP_OK)
        return LSBP_OK;
    found->no_information = best.height < 1;
    found->noise = noise_estimate(d, result, j->work);
    return best.epsilon == result->epsilon ? LSBP_OK : job_run(j, best.epsilon, result);
}

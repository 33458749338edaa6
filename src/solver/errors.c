/* Distances between a solution and a given field. */
#include "core/guest.h"
#include "problem/norms.h"
#include "solver/solution.h"

/* Times to measure at, and the squared errors there of the values and of the gradient. */
typedef struct {
    const lsbp_solution *u;
    int64_t count;
    double *offsets, *times, *squares[2];
    bool *failed_together;
} survey;

static void survey_clear(survey *s)
{
    free(s->offsets);
}

/* At the time *t, or if that is NULL at all samples of the grid. */
static lsbp_status survey_init(survey *s, const double *t, const double *result, const char *call)
{
    const lsbp_time *const grid = s->u->discrete.grid;
    REQUIRE(result != NULL, LSBP_ERROR_ARGUMENT, "%s: the place for the result is NULL", call);
    TRY(solution_require_space(s->u, call));
    s->count = t ? 1 : time_samples(grid);
    TRY(ALLOCATE(s->offsets, 4 * s->count));
    s->times = s->offsets + s->count;
    s->squares[0] = s->times + s->count;
    s->squares[1] = s->squares[0] + s->count;
    if (t) {
        *s->times = *t;
        return time_offset_of(grid, *t, s->offsets);
    }
    for (int64_t k = 0; k < s->count; k++) {
        s->offsets[k] = time_sample_offset(grid, k);
        s->times[k] = grid->t0 + s->offsets[k];
    }
    return LSBP_OK;
}

static lsbp_status read_values(const void *context, int64_t index, double *values)
{
    const survey *const s = context;
    const lsbp_status status = solution_read(s->u, s->offsets[index], values);
    *s->failed_together = status != LSBP_OK;
    return status;
}

/* A rank whose field fails meets the others in their next reading, or after their last. */
static lsbp_status measure(const survey *s, const lsbp_field *exact, bool gradient)
{
    bool failed_together = false;
    survey reading = *s;
    reading.failed_together = &failed_together;
    const lsbp_status status =
        squared_distances(s->u->discrete.outline.space, exact, gradient, s->count, s->times,
                          read_values, &reading, s->squares[gradient]);
    return failed_together ? status : team_agree(s->u->team, status);
}

static lsbp_status norm_of(const lsbp_solution *u, const lsbp_field *exact, bool gradient,
                           const double *t, const char *call, double *norm)
{
    REQUIRE(u != NULL, LSBP_ERROR_ARGUMENT, "%s: solution is NULL", call);
    GUEST(1);
    OWNED(survey_clear) survey s = {.u = u};
    TRY(team_agree(u->team, survey_init(&s, t, norm, call)));
    TRY(measure(&s, exact, gradient));
    double sum = 0;
    for (int64_t k = 0; k < s.count; k++)
        sum += (t ? 1 : time_sample_weight(u->discrete.grid, k)) * s.squares[gradient][k];
    *norm = sqrt(sum);
    return LSBP_OK;
}

lsbp_status lsbp_solution_error_at(const lsbp_solution *solution, lsbp_field *exact, double t,
                                   double *error)
{
    return norm_of(solution, exact, false, &t, __func__, error);
}

lsbp_status lsbp_solution_error_l2(const lsbp_solution *solution, lsbp_field *exact, double *error)
{
    return norm_of(solution, exact, false, NULL, __func__, error);
}

lsbp_status lsbp_solution_error_h1(const lsbp_solution *solution, lsbp_field *gradient,
                                   double *error)
{
    return norm_of(solution, gradient, true, NULL, __func__, error);
}

static lsbp_status check_beta(double beta)
{
    REQUIRE(beta >= 0 && beta <= 1, LSBP_ERROR_ARGUMENT, "beta must lie between 0 and 1, but is %g",
            beta);
    return LSBP_OK;
}

lsbp_status lsbp_solution_error_sobolev_bound(const lsbp_solution *solution, lsbp_field *exact,
                                              lsbp_field *gradient, double beta, double *bound)
{
    REQUIRE_GIVEN(solution);
    GUEST(1);
    TRY(team_agree(solution->team, check_beta(beta)));
    OWNED(survey_clear) survey s = {.u = solution};
    TRY(team_agree(solution->team, survey_init(&s, NULL, bound, __func__)));
    TRY(measure(&s, exact, false));
    TRY(measure(&s, gradient, true));
    double sum = 0;
    for (int64_t k = 0; k < s.count; k++)
        sum += time_sample_weight(solution->discrete.grid, k) * pow(s.squares[0][k], 1 - beta) *
               pow(s.squares[0][k] + s.squares[1][k], beta);
    *bound = sqrt(sum);
    return LSBP_OK;
}

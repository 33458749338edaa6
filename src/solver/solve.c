/* The backward solve, at one epsilon or at a list of them. */
#include "core/guest.h"
#include "solver/choice.h"

/* The status of a run that has a result, with its message. */
static lsbp_status outcome_of(const attempt *a, const job *j)
{
    REQUIRE(a->outcome != LSBP_STOPPED, LSBP_STOPPED,
            "the monitor stopped the solve after %" PRId64 " iterations", j->progress.iterations);
    REQUIRE(a->outcome == LSBP_OK, LSBP_NOT_CONVERGED,
            "the solve at epsilon = %g has not converged after %" PRId64 " iterations", a->epsilon,
            j->progress.iterations);
    return LSBP_OK;
}

lsbp_status lsbp_solver_solve(lsbp_solver *solver, lsbp_solution **solution)
{
    CLEAR_OUTPUT(solution);
    BUSY(solver);
    OWNED(job_clear) job j = job_begin(solver, !solver->has_epsilon);
    GUEST(j.threads);
    OWNED(attempt_clear) attempt result = {0};
    findings found = findings_of(solver->data_error, solver->time != NULL);
    if (solver->has_epsilon) {
        TRY(job_prepare(&j, solver->epsilon));
        TRY(job_run(&j, solver->epsilon, &result));
    } else {
        TRY(choose_epsilon(&j, &result, &found));
    }
    TRY(job_finish(&j, &result, found, solution));
    return outcome_of(&result, &j);
}

typedef struct {
    double epsilon;
    int64_t place;
} sweep_entry;

static int compare_falling(const void *left, const void *right)
{
    const double a = ((const sweep_entry *)left)->epsilon;
    const double b = ((const sweep_entry *)right)->epsilon;
    return (a < b) - (a > b);
}

static lsbp_status sort_epsilons(int64_t count, const double *epsilons, sweep_entry **entries)
{
    enum { MOST_VALUES = 1 << 20 };
    REQUIRE(epsilons != NULL, LSBP_ERROR_ARGUMENT, "lsbp_solver_sweep: epsilons is NULL");
    REQUIRE(count >= 1 && count <= MOST_VALUES, LSBP_ERROR_ARGUMENT,
            "a sweep takes 1 to %d values of epsilon, but count is %" PRId64, MOST_VALUES, count);
    TRY(ALLOCATE(*entries, count));
    for (int64_t i = 0; i < count; i++) {
        REQUIRE(epsilons[i] > 0 && epsilons[i] <= LARGEST_EPSILON, LSBP_ERROR_ARGUMENT,
                "a sweep's epsilons must be above 0 and at most %g, but entry %" PRId64 " is %g",
                LARGEST_EPSILON, i, epsilons[i]);
        (*entries)[i] = (sweep_entry){epsilons[i], i};
    }
    qsort(*entries, (size_t)count, sizeof **entries, compare_falling);
    return LSBP_OK;
}

static void store(double *values, int64_t place, double value)
{
    if (values)
        values[place] = value;
}

lsbp_status lsbp_solver_sweep(lsbp_solver *solver, int64_t count, const double *epsilons,
                              double *residuals, double *departures, double *criteria)
{
    BUSY(solver);
    OWNED(job_clear) job j = job_begin(solver, true);
    GUEST(j.threads);
    SCOPED sweep_entry *entries = NULL;
    const lsbp_status sorted = sort_epsilons(count, epsilons, &entries);
    TRY(team_agree(solver->team, sorted));
    TRY(sorted);
    for (int64_t i = 0; i < count; i++) {
        store(residuals, i, NAN);
        store(departures, i, NAN);
        store(criteria, i, NAN);
    }
    double wanted = criteria != NULL;
    TRY(team_sum(solver->team, 1, &wanted));
    TRY(job_prepare(&j, entries[count - 1].epsilon));

    OWNED(attempt_clear) attempt now = {0};
    ladder l = {0};
    if (wanted > 0)
        TRY(survey_epsilons(&j, entries[count - 1].epsilon, &l, &now));
    TRY(outcome_of(&now, &j));
    for (const sweep_entry *at = entries; at < entries + count; at++) {
        TRY(job_run(&j, at->epsilon, &now));
        TRY(outcome_of(&now, &j));
        store(residuals, at->place, attempt_error(&now));
        store(departures, at->place, now.departure);
        if (criteria)
            criteria[at->place] = ladder_criterion(&l, -log2(at->epsilon));
    }
    return LSBP_OK;
}

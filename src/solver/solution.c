/* A solution's handle, and the plain facts about it. */
#include "solver/solution.h"

#include "space/space.h"

lsbp_status solution_create(const discrete *d, team *t, int threads, lsbp_solution **result)
{
    const model *const m = d->model;
    OWNED(lsbp_solution_destroy) lsbp_solution *u = NULL;
    TRY(ALLOCATE(u, 1));
    u->discrete = discrete_share(d);
    u->team = RETAIN(t);
    u->layout = layout_of(t, threads, m->trial_count, time_nodes(d->grid));
    u->inner = LSBP_INNER_CHOLESKY;
    u->condition = u->energy_error = NAN;
    TRY(ALLOCATE(u->unknown_of, m->node_count));
    for (int64_t node = 0; node < m->node_count; node++)
        u->unknown_of[node] = -1;
    for (int64_t i = 0; i < m->trial_count; i++)
        u->unknown_of[m->node_of[i]] = (int32_t)i;
    *result = TAKE(u);
    return LSBP_OK;
}

lsbp_status solution_share_basis(lsbp_solution *u, basis *v, const ritz *fit)
{
    u->basis = RETAIN(v);
    u->rank = fit->count;
    TRY(DUPLICATE(u->vectors, v->vectors, u->rank));
    return DUPLICATE(u->weights, fit->weights, u->rank * u->layout.all_columns);
}

lsbp_status solution_require_space(const lsbp_solution *u, const char *call)
{
    REQUIRE(u->discrete.outline.space != NULL, LSBP_ERROR_UNSUPPORTED,
            "%s needs a mesh, and a problem from matrices has none", call);
    return LSBP_OK;
}

void lsbp_solution_destroy(lsbp_solution **solution)
{
    lsbp_solution *const u = solution ? TAKE(*solution) : NULL;
    if (!WAS_LAST(u))
        return;
    discrete_clear(&u->discrete);
    team_destroy(&u->team);
    basis_destroy(&u->basis);
    free(u->unknown_of);
    free(u->panels);
    free(u->vectors);
    free(u->weights);
    free(u->history);
    free(u);
}

lsbp_status lsbp_solution_get_space(const lsbp_solution *solution, lsbp_space **space)
{
    CLEAR_OUTPUT(space);
    REQUIRE_GIVEN(solution);
    TRY(solution_require_space(solution, __func__));
    *space = RETAIN(solution->discrete.outline.space);
    return LSBP_OK;
}

lsbp_status lsbp_solution_get_time(const lsbp_solution *solution, lsbp_time **time)
{
    CLEAR_OUTPUT(time);
    REQUIRE_GIVEN(solution);
    *time = RETAIN(solution->discrete.grid);
    return LSBP_OK;
}

lsbp_status lsbp_solution_get_history(const lsbp_solution *solution, int64_t count, double *history)
{
    REQUIRE_GIVEN(solution);
    REQUIRE_LENGTH(count, solution->history_count);
    if (count == 0)
        return LSBP_OK;
    REQUIRE_GIVEN(history);
    COPY(history, solution->history, count);
    return LSBP_OK;
}

double lsbp_solution_seconds(const lsbp_solution *solution, lsbp_phase phase)
{
    if ((unsigned)phase <= LSBP_PHASE_ITERATION)
        return VALUE_OR(solution, solution->seconds[phase], NAN);
    set_message("%s: %d is not an lsbp_phase", __func__, (int)phase);
    return NAN;
}

const char *lsbp_solution_warning_text(const lsbp_solution *solution, lsbp_warning warning)
{
    return VALUE_OR(solution, report_text(&solution->report, warning), "");
}

int lsbp_solution_warnings(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->report.warnings, 0);
}

double lsbp_solution_epsilon(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->report.epsilon, NAN);
}

int64_t lsbp_solution_iterations(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->iterations, 0);
}

int64_t lsbp_solution_unknowns(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->layout.nodes * solution->layout.all_columns, 0);
}

lsbp_method lsbp_solution_method(const lsbp_solution *solution)
{
    return (lsbp_method)VALUE_OR(solution, (int)solution->method, LSBP_METHOD_AUTO);
}

lsbp_inner lsbp_solution_inner(const lsbp_solution *solution)
{
    return (lsbp_inner)VALUE_OR(solution, (int)solution->inner, LSBP_INNER_AUTO);
}

lsbp_precond_kind lsbp_solution_precond_kind(const lsbp_solution *solution)
{
    return (lsbp_precond_kind)VALUE_OR(solution, (int)solution->precond_kind, LSBP_PRECOND_AUTO);
}

double lsbp_solution_residual(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->report.residual, NAN);
}

double lsbp_solution_misfit(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->report.misfit, NAN);
}

double lsbp_solution_departure(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->report.departure, NAN);
}

double lsbp_solution_noise(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->report.noise, NAN);
}

int64_t lsbp_solution_history_count(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->history_count, 0);
}

double lsbp_solution_condition(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->condition, NAN);
}

double lsbp_solution_energy_error(const lsbp_solution *solution)
{
    return VALUE_OR(solution, solution->energy_error, NAN);
}

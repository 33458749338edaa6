#include "problem/data.h"

#include "problem/profiles.h"

/* Writes the reference at t0, and adds its change from then on to the data. */
static lsbp_status find_start(const setting *s, double *start, model_data *data)
{
    const lsbp_problem *const problem = s->problem;
    const role which = s->options.forward ? ROLE_INITIAL : ROLE_PRIOR;
    if (!problem->space) {
        if (problem->values[which])
            COPY(start, problem->values[which], problem->node_count);
        return LSBP_OK;
    }
    TRY(lift_dirichlet_values(s, start, &data->reference));
    if (!problem->fields[which])
        return find_default_prior(s, start);
    SCOPED double *projection = NULL;
    projection_norms norms = {0};
    TRY(ALLOCATE(projection, s->m->trial_count));
    TRY(project_gap(s, problem_snapshot(problem, which, (instant){problem->t0, 0}), start,
                    projection, &norms));
    model_add_at_unknowns(s->m, projection, start);
    data->unfitted_prior = norms.unfitted;
    data->scale = norms.size;
    return LSBP_OK;
}

static lsbp_status find_reference(const setting *s, model_data *data)
{
    OWNED(dyad_clear) dyad start = {0};
    TRY(ALLOCATE(start.vector, s->m->node_count));
    TRY(profile_constant((range){0, time_nodes(s->grid)}, 1, &start.factor));
    TRY(find_start(s, start.vector, data));
    return dyads_add(&data->reference, s->m->node_count, &start, 0);
}

/* The root of xᵀ M x, whatever the size of x. */
static lsbp_status mass_norm(const model *m, const double *x, double *norm)
{
    const double size = fmax(largest_size(m->trial_count, x), DBL_MIN);
    SCOPED double *scaled = NULL;
    TRY(ALLOCATE(scaled, m->trial_count));
    add_multiple(m->trial_count, 1 / size, x, scaled);
    *norm = size * sqrt(sparse_form(m->mass, scaled, scaled));
    return LSBP_OK;
}

static lsbp_status target_from_values(const setting *s, const double *end, model_data *data)
{
    const double *const final = s->problem->values[ROLE_FINAL];
    for (int64_t i = 0; i < s->m->trial_count; i++)
        data->target[i] = final[i] - end[i];
    TRY(mass_norm(s->m, final, &data->scale));
    TRY(mass_norm(s->m, data->target, &data->spread));
    data->spread /= sqrt(s->m->capacity);
    return LSBP_OK;
}

static lsbp_status target_from_field(const setting *s, const double *end, model_data *data)
{
    const snapshot final = problem_snapshot(s->problem, ROLE_FINAL, (instant){s->problem->t1, 0});
    projection_norms norms = {0};
    TRY(project_gap(s, final, end, data->target, &norms));
    data->unfitted = norms.unfitted;
    data->scale = norms.size;
    data->spread = norms.spread;
    return find_boundary_gap(s, final, end, &data->boundary_gap);
}

static lsbp_status find_target(const setting *s, model_data *data)
{
    SCOPED double *end = NULL;
    TRY(ALLOCATE(end, s->m->node_count));
    TRY(ALLOCATE(data->target, s->m->trial_count));
    for (int64_t j = 0; j < data->reference.count; j++) {
        const dyad *const term = &data->reference.terms[j];
        add_multiple(s->m->node_count, profile_at(&term->factor, time_nodes(s->grid) - 1),
                     term->vector, end);
    }
    TRY(s->problem->space ? target_from_field(s, end, data) : target_from_values(s, end, data));
    REQUIRE(isfinite(data->scale + data->spread + data->unfitted), LSBP_ERROR_NUMERICAL,
            "the final data overflow: use other units");
    return LSBP_OK;
}

lsbp_status model_data_create(const lsbp_problem *problem, const model *m, lsbp_time *grid,
                              data_options options, model_data **result)
{
    const problem_outline outline = problem_describe(problem);
    REQUIRE(options.forward ? outline.has_initial_data : outline.has_final_data, LSBP_ERROR_STATE,
            "the problem has no %s data", options.forward ? "initial" : "final");
    TRY(problem_require_grid(problem, grid));
    const setting s = {problem, m, grid, options};
    OWNED(model_data_destroy) model_data *data = NULL;
    TRY(ALLOCATE(data, 1));
    TRY(find_reference(&s, data));
    if (!options.forward)
        TRY(find_target(&s, data));
    TRY(assemble_load(&s, &data->reference, &data->load));
    *result = TAKE(data);
    return LSBP_OK;
}

void model_data_destroy(model_data **handle)
{
    model_data *const data = handle ? TAKE(*handle) : NULL;
    if (!WAS_LAST(data))
        return;
    dyads_clear(&data->reference);
    dyads_clear(&data->load);
    free(data->target);
    free(data);
}

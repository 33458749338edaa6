/* The problem's handle, and the fields that it takes over the whole mesh. */
#include "problem/problem.h"

const char *role_name(role which)
{
    static const char *const names[ROLE_COUNT] = {
        "the final data", "the initial data", "the prior",     "the source",
        "the diffusion",  "the capacity",     "the advection", "the reaction"};
    return names[which];
}

lsbp_status problem_create(double t0, double t1, int64_t node_count, lsbp_problem **result)
{
    REQUIRE(isfinite(t1 - t0) && t1 - t0 >= DBL_MIN, LSBP_ERROR_ARGUMENT,
            "a problem needs finite times t0 < t1, but has t0 = %.15g and t1 = %.15g", t0, t1);
    TRY(ALLOCATE(*result, 1));
    (*result)->t0 = t0;
    (*result)->t1 = t1;
    (*result)->node_count = node_count;
    problem_touch(*result, true);
    return LSBP_OK;
}

lsbp_status lsbp_problem_create(lsbp_space *space, double t0, double t1, lsbp_problem **problem)
{
    CLEAR_OUTPUT(problem);
    REQUIRE_GIVEN(space);
    OWNED(lsbp_problem_destroy) lsbp_problem *p = NULL;
    TRY(problem_create(t0, t1, space->node_count, &p));
    p->space = RETAIN(space);
    TRY(lsbp_problem_set_diffusion(p, NULL));
    TRY(lsbp_problem_set_capacity(p, NULL));
    *problem = TAKE(p);
    return LSBP_OK;
}

void lsbp_problem_destroy(lsbp_problem **problem)
{
    lsbp_problem *const p = problem ? TAKE(*problem) : NULL;
    if (!WAS_LAST(p))
        return;
    for (int which = 0; which < ROLE_COUNT; which++)
        lsbp_field_destroy(&p->fields[which]);
    for (int which = 0; which <= ROLE_PRIOR; which++)
        free(p->values[which]);
    for (int64_t c = 0; c < p->condition_count; c++)
        condition_clear(&p->conditions[c]);
    for (int64_t j = 0; j < p->term_count; j++) {
        lsbp_matrix_destroy(&p->terms[j].matrix);
        lsbp_field_destroy(&p->terms[j].factor);
        free(p->terms[j].load);
    }
    lsbp_space_destroy(&p->space);
    lsbp_matrix_destroy(&p->mass);
    lsbp_matrix_destroy(&p->norm);
    free(p->conditions);
    free(p->terms);
    free(p);
}

lsbp_problem *problem_retain(lsbp_problem *problem)
{
    return RETAIN(problem);
}

void problem_touch(lsbp_problem *problem, bool of_model)
{
    problem->model_revision += of_model;
    problem->data_revision++;
}

problem_outline problem_describe(const lsbp_problem *problem)
{
    lsbp_space *const space = problem->space;
    return (problem_outline){
        .t0 = problem->t0,
        .t1 = problem->t1,
        .space = space,
        .dim = space ? space->mesh->dim : 0,
        .degree = space ? space->degree : 0,
        .node_count = problem->node_count,
        .has_uneven_prior = problem->values[ROLE_PRIOR] ||
                            (problem->fields[ROLE_PRIOR] && problem->fields[ROLE_PRIOR]->in_space),
        .has_final_data = problem->fields[ROLE_FINAL] || problem->values[ROLE_FINAL],
        .has_initial_data = problem->fields[ROLE_INITIAL] || problem->values[ROLE_INITIAL],
        .model_revision = problem->model_revision,
        .data_revision = problem->data_revision};
}

lsbp_status problem_require_mesh(const lsbp_problem *problem, const char *call)
{
    REQUIRE(problem != NULL, LSBP_ERROR_ARGUMENT, "%s: problem is NULL", call);
    REQUIRE(problem->space != NULL, LSBP_ERROR_UNSUPPORTED,
            "%s needs a problem on a mesh, but this one was made from matrices", call);
    return LSBP_OK;
}

lsbp_status problem_require_grid(const lsbp_problem *problem, const lsbp_time *grid)
{
    const double slack = 4 * DBL_EPSILON * fmax(fabs(problem->t0), fabs(problem->t1)) +
                         1e-9 * (problem->t1 - problem->t0);
    REQUIRE(
        fabs(grid->t0 - problem->t0) <= slack && fabs(grid->t1 - problem->t1) <= slack,
        LSBP_ERROR_ARGUMENT,
        "the time grid runs from %.15g to %.15g, but the problem's interval from %.15g to %.15g",
        grid->t0, grid->t1, problem->t0, problem->t1);
    return LSBP_OK;
}

lsbp_status problem_check_field(const lsbp_problem *problem, const lsbp_field *field,
                                const char *name, int components, demand wanted)
{
    if (!field)
        return LSBP_OK;
    REQUIRE(field->components == components, LSBP_ERROR_ARGUMENT,
            "%s must have %d component%s, but has %d", name, components, components > 1 ? "s" : "",
            field->components);
    double values[LSBP_MAX_COMPONENTS];
    if (field->kind == FIELD_CONSTANT)
        return evaluate_admissible(wanted, (snapshot){.field = field, .name = name}, NULL, values);
    return field_require_cover(field, name, problem->space ? problem->space->mesh : NULL,
                               problem->t0, problem->t1);
}

/* Looks at each value of a field by regions, or by nodes of the problem's mesh. */
static lsbp_status check_table(const lsbp_problem *problem, snapshot f, demand wanted)
{
    OWNED(sites_clear) sites where = {0};
    if (f.field->kind == FIELD_REGIONS)
        TRY(sites_of_rule(&where, patch_of_cells(problem->space->mesh, NULL), 0));
    else if (f.field->kind == FIELD_NODAL && f.field->mesh == problem->space->mesh &&
             wanted != DEMAND_NOTHING)
        TRY(sites_of_space(&where, f.field->space));
    else
        return LSBP_OK;
    OWNED(batch_clear) batch b = {0};
    TRY(batch_init(&b, &where));
    while (batch_next(&b))
        TRY(evaluate_admissible(wanted, f, &b, b.values));
    return LSBP_OK;
}

static lsbp_status set_field(lsbp_problem *problem, role which, lsbp_field *field, int components)
{
    const demand wanted = role_demand(which);
    TRY(problem_check_field(problem, field, role_name(which), components, wanted));
    if (field)
        TRY(check_table(problem, (snapshot){.field = field, .name = role_name(which)}, wanted));
    lsbp_field *kept = RETAIN(field);
    if (wanted == DEMAND_POSITIVE && !field)
        TRY(lsbp_field_create_constant(1, (const double[]){1}, &kept));
    lsbp_field_destroy(&problem->fields[which]);
    problem->fields[which] = kept;
    problem_touch(problem, which > ROLE_SOURCE);
    return LSBP_OK;
}

lsbp_status lsbp_problem_set_final_data(lsbp_problem *problem, lsbp_field *data)
{
    TRY(problem_require_mesh(problem, __func__));
    REQUIRE_GIVEN(data);
    return set_field(problem, ROLE_FINAL, data, 1);
}

lsbp_status lsbp_problem_set_initial_data(lsbp_problem *problem, lsbp_field *data)
{
    TRY(problem_require_mesh(problem, __func__));
    REQUIRE_GIVEN(data);
    return set_field(problem, ROLE_INITIAL, data, 1);
}

lsbp_status lsbp_problem_set_source(lsbp_problem *problem, lsbp_field *source)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_field(problem, ROLE_SOURCE, source, 1);
}

lsbp_status lsbp_problem_set_prior(lsbp_problem *problem, lsbp_field *prior)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_field(problem, ROLE_PRIOR, prior, 1);
}

lsbp_status lsbp_problem_set_diffusion(lsbp_problem *problem, lsbp_field *diffusion)
{
    TRY(problem_require_mesh(problem, __func__));
    const int dim = problem->space->mesh->dim;
    const int components = diffusion && dim > 1 ? diffusion->components : 1;
    REQUIRE(components == 1 || components == dim * dim, LSBP_ERROR_ARGUMENT,
            "the diffusion must have 1 or %d components, but has %d", dim * dim, components);
    return set_field(problem, ROLE_DIFFUSION, diffusion, components);
}

lsbp_status lsbp_problem_set_advection(lsbp_problem *problem, lsbp_field *velocity)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_field(problem, ROLE_ADVECTION, velocity, problem->space->mesh->dim);
}

lsbp_status lsbp_problem_set_reaction(lsbp_problem *problem, lsbp_field *rate)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_field(problem, ROLE_REACTION, rate, 1);
}

lsbp_status lsbp_problem_set_capacity(lsbp_problem *problem, lsbp_field *capacity)
{
    TRY(problem_require_mesh(problem, __func__));
    REQUIRE(!capacity || !capacity->in_time, LSBP_ERROR_ARGUMENT,
            "the capacity must not vary in time");
    return set_field(problem, ROLE_CAPACITY, capacity, 1);
}

/* Boundary conditions. Each keeps the facets that no later one has taken. */
#include "problem/problem.h"

void condition_clear(condition *part)
{
    lsbp_field_destroy(&part->data);
    lsbp_field_destroy(&part->transfer);
    free(part->facets);
}

static lsbp_status list_facets(const lsbp_mesh *mesh, int tag, condition *part)
{
    const tag_set *set = NULL;
    if (tag != LSBP_WHOLE_BOUNDARY)
        TRY(mesh_find_set(mesh, LSBP_TAG_BOUNDARY, tag, &set));
    part->count = set ? set->count : mesh->facet_count;
    TRY(ALLOCATE(part->facets, part->count));
    for (int64_t i = 0; i < part->count; i++)
        part->facets[i] = set ? set->members[i] : (int32_t)i;
    return LSBP_OK;
}

static void name_condition(int tag, condition *part)
{
    static const char *const data[] = {[CONDITION_NEUMANN] = "inflow",
                                       [CONDITION_DIRICHLET] = "Dirichlet value",
                                       [CONDITION_ROBIN] = "ambient value"};
    char where[32] = "the boundary";
    if (tag != LSBP_WHOLE_BOUNDARY)
        format_text(where, sizeof where, "boundary tag %d", tag);
    format_text(part->data_name, CONDITION_NAME_SIZE, "the %s on %s", data[part->kind], where);
    format_text(part->transfer_name, CONDITION_NAME_SIZE, "the transfer on %s", where);
}

/* Takes the claimed facets from the earlier conditions. True if that changes the operator. */
static bool hand_over(lsbp_problem *problem, const bool *claimed, const condition *latest)
{
    int64_t taken = 0;
    int64_t alike = 0;
    int64_t survivors = 0;
    for (int64_t c = 0; c < problem->condition_count; c++) {
        condition part = problem->conditions[c];
        int64_t kept = 0;
        for (int64_t i = 0; i < part.count; i++)
            if (!claimed[part.facets[i]])
                part.facets[kept++] = part.facets[i];
        taken += part.count - kept;
        if (part.kind == latest->kind && part.transfer == latest->transfer)
            alike += part.count - kept;
        part.count = kept;
        if (kept > 0)
            problem->conditions[survivors++] = part;
        else
            condition_clear(&part);
    }
    problem->condition_count = survivors;
    /* Facets that had no condition were insulated. */
    return alike < (latest->kind == CONDITION_NEUMANN ? taken : latest->count);
}

static lsbp_status set_condition(lsbp_problem *problem, int tag, condition_kind kind,
                                 lsbp_field *data, lsbp_field *transfer)
{
    const lsbp_mesh *const mesh = problem->space->mesh;
    OWNED(condition_clear)
    condition part = {.kind = kind, .data = RETAIN(data), .transfer = RETAIN(transfer)};
    name_condition(tag, &part);
    TRY(list_facets(mesh, tag, &part));
    TRY(problem_check_field(problem, data, part.data_name, 1, DEMAND_NOTHING));
    TRY(problem_check_field(problem, transfer, part.transfer_name, 1, DEMAND_NONNEGATIVE));
    if (kind == CONDITION_ROBIN && !transfer) {
        part.kind = CONDITION_NEUMANN;
        lsbp_field_destroy(&part.data);
    }
    SCOPED bool *claimed = NULL;
    TRY(ALLOCATE(claimed, mesh->facet_count));
    TRY(RESERVE(problem->conditions, problem->condition_capacity, problem->condition_count + 1));
    for (int64_t i = 0; i < part.count; i++)
        claimed[part.facets[i]] = true;
    problem_touch(problem, hand_over(problem, claimed, &part));
    if (part.count > 0) {
        problem->conditions[problem->condition_count++] = part;
        part = (condition){0};
    }
    return LSBP_OK;
}

lsbp_status lsbp_problem_set_dirichlet(lsbp_problem *problem, int tag, lsbp_field *value)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_condition(problem, tag, CONDITION_DIRICHLET, value, NULL);
}

lsbp_status lsbp_problem_set_neumann(lsbp_problem *problem, int tag, lsbp_field *inflow)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_condition(problem, tag, CONDITION_NEUMANN, inflow, NULL);
}

lsbp_status lsbp_problem_set_robin(lsbp_problem *problem, int tag, lsbp_field *transfer,
                                   lsbp_field *ambient)
{
    TRY(problem_require_mesh(problem, __func__));
    return set_condition(problem, tag, CONDITION_ROBIN, ambient, transfer);
}

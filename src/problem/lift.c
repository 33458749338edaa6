/* The Dirichlet values, interpolated at the space-time boundary nodes. */
#include "problem/data.h"
#include "problem/profiles.h"
#include "problem/split.h"

static lsbp_status lift_term(const setting *s, const split_term *term, const sites *nodes,
                             double *start, dyads *lift)
{
    const int64_t length = s->m->node_count;
    const range always = {0, time_nodes(s->grid)};
    const profile *const factor = &term->factor;
    const double initial = profile_at(factor, 0);
    OWNED(dyad_clear) dyad change = {0};
    TRY(ALLOCATE(change.vector, length));
    TRY(field_scatter(term->shape, nodes, change.vector));
    add_multiple(length, initial, change.vector, start);
    if (profile_is_constant(factor, always))
        return LSBP_OK;
    TRY(profile_constant(always, -initial, &change.factor));
    add_multiple(factor->count, 1, factor->values, change.factor.values + factor->first);
    profile_trim(&change.factor);
    return dyads_add(lift, length, &change, 0);
}

static lsbp_status lift_part(const setting *s, const condition *part, const timeline *times,
                             bool *taken, double *start, dyads *lift)
{
    OWNED(sites_clear) sites nodes = {0};
    OWNED(split_clear) split values = {0};
    TRY(sites_of_nodes(&nodes, condition_patch(s->problem, part), s->problem->space, taken));
    if (part->data)
        TRY(split_init(&values, part->data, part->data_name, &nodes, times, s->options.sampling));
    TRY(memory_require(8.0 * (double)values.count * (double)s->m->node_count, part->data_name));
    for (int64_t j = 0; j < values.count; j++)
        TRY(lift_term(s, &values.terms[j], &nodes, start, lift));
    return LSBP_OK;
}

lsbp_status lift_dirichlet_values(const setting *s, double *start, dyads *lift)
{
    const condition *const parts = s->problem->conditions;
    int64_t first = 0; /* the parts before this one leave only zeros */
    while (first < s->problem->condition_count &&
           (parts[first].kind != CONDITION_DIRICHLET || !parts[first].data))
        first++;
    OWNED(timeline_clear) timeline times = {0};
    SCOPED bool *taken = NULL;
    TRY(timeline_of_nodes(&times, s->grid));
    TRY(ALLOCATE(taken, s->m->node_count));
    /* Where two parts meet, the node belongs to the later one. */
    for (int64_t c = s->problem->condition_count - 1; c >= first; c--)
        if (parts[c].kind == CONDITION_DIRICHLET)
            TRY(lift_part(s, &parts[c], &times, taken, start, lift));
    return LSBP_OK;
}

#include "problem/split.h"

#include "problem/cross.h"
#include "problem/profiles.h"

/* Moves the factor into a new term, unless it is zero. */
static lsbp_status append(split *sum, profile *factor, lsbp_field *shape, const char *name,
                          instant at)
{
    profile_trim(factor);
    if (factor->count == 0)
        return LSBP_OK;
    TRY(RESERVE(sum->terms, sum->capacity, sum->count + 1));
    sum->terms[sum->count++] = (split_term){*factor, {shape, name, at}, RETAIN(shape)};
    *factor = (profile){0};
    return LSBP_OK;
}

static lsbp_status split_term_of(split *sum, const field_term *term, const char *name,
                                 const sites *where, const timeline *times, double share)
{
    OWNED(profile_clear) profile factor = {0};
    TRY(timeline_sample(times, term->factor, name, &factor));
    if (!term->shape->in_time)
        return append(sum, &factor, term->shape, name, (instant){times->origin, 0});
    OWNED(crosses_clear) crosses found = {0};
    TRY(cross_approximate((snapshot){.field = term->shape, .name = name}, where, times, share,
                          &found));
    for (int64_t j = 0; j < found.count; j++) {
        profile *const weight = &found.items[j].weight;
        for (int64_t i = 0; i < weight->count; i++)
            weight->values[i] *= profile_at(&factor, weight->first + i);
        TRY(append(sum, weight, term->shape, name, timeline_at(times, found.items[j].time)));
    }
    return LSBP_OK;
}

lsbp_status split_init(split *sum, lsbp_field *field, const char *name, const sites *where,
                       const timeline *times, double share)
{
    for (int64_t j = 0; j < field_term_count(field) && range_size(times->window) > 0; j++) {
        OWNED(field_term_clear) field_term term = {0};
        TRY(field_get_term(field, j, &term));
        if (!term.shape)
            TRY(lsbp_field_create_constant(1, (const double[]){1}, &term.shape));
        TRY(split_term_of(sum, &term, name, where, times, share));
    }
    return LSBP_OK;
}

void split_clear(split *sum)
{
    for (int64_t j = 0; j < sum->count; j++) {
        profile_clear(&sum->terms[j].factor);
        lsbp_field_destroy(&sum->terms[j].kept);
    }
    free(sum->terms);
}

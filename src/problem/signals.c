#include "problem/signals.h"

#include "problem/cross.h"
#include "problem/profiles.h"

enum {
    SPREAD_PROBES = 48,  /* pieces from all over, beside those where a cross was found */
    PROBING_TIMES = 192, /* at which the crosses are sought */
    SIZING_TIMES = 1024, /* at which the size is taken, beside the landmarks */
    FEW_CORNERS = 16
};

#define PROBING_SHARE (1.0 / 16)

/* A field of the problem, and the pieces on which it acts. */
typedef struct {
    lsbp_field *field;
    const char *name;
    signal_kind kind;
    patch pieces;
} origin;

static origin origin_of_role(const lsbp_problem *problem, role which)
{
    return (origin){problem->fields[which], role_name(which), SIGNAL_INTEGRATED,
                    patch_of_cells(problem->space->mesh, NULL)};
}

lsbp_status signal_evaluate(const signals *all, time_signal *s, double offset, double *values)
{
    return field_evaluate((snapshot){s->field, s->name, {all->t0, fmin(offset, all->duration)}},
                          s->field->in_space ? &s->probes : NULL, values);
}

/* Makes a probe of each piece at which the field shows a new way of changing. */
static lsbp_status place_probes(time_signal *s, const lsbp_problem *problem, patch pieces)
{
    OWNED(timeline_clear) timeline times = {0};
    OWNED(crosses_clear) crosses found = {0};
    TRY(timeline_of_midpoints(&times, problem->t0, problem->t1, PROBING_TIMES));
    TRY(sites_of_rule(&s->where, pieces, 2));
    TRY(cross_approximate((snapshot){.field = s->field, .name = s->name}, &s->where, &times,
                          PROBING_SHARE, &found));
    TRY(batch_init(&s->probes, &s->where));
    TRY(ALLOCATE(s->members, SPREAD_PROBES + found.count));
    int64_t count = sample_pieces(&pieces, 0, ceiling(pieces.count, SPREAD_PROBES), s->members);
    const int64_t room = s->probes.capacity / sites_per_piece(&s->where);
    for (int64_t j = 0; j < found.count && count < room; j++)
        s->members[count++] = found.items[j].piece;
    batch_select(&s->probes, count, s->members);
    s->length *= s->probes.count;
    s->moving = found.count > PROBING_TIMES / 3;
    return LSBP_OK;
}

static lsbp_status signal_init(time_signal *s, const lsbp_problem *problem, origin from,
                               lsbp_field *field)
{
    *s = (time_signal){
        .kind = from.kind, .field = RETAIN(field), .name = from.name, .length = field->components};
    return field->in_space ? place_probes(s, problem, from.pieces) : LSBP_OK;
}

static lsbp_status add_signal(signals *all, const lsbp_problem *problem, origin from,
                              lsbp_field *field)
{
    if (!field || !field->in_time)
        return LSBP_OK;
    TRY(RESERVE(all->items, all->capacity, all->count + 1));
    TRY(ALLOCATE(all->items[all->count], 1));
    return signal_init(all->items[all->count++], problem, from, field);
}

static lsbp_status add_landmarks(signals *all, const lsbp_field *series)
{
    const int64_t first = all->landmark_count;
    for (int64_t i = 0; i < series->count; i++) {
        const double offset = series->times[i] - all->t0;
        if (offset <= 0 || offset >= all->duration)
            continue;
        if (i > 0 && series->times[i] == series->times[i - 1]) {
            all->landmarks[all->landmark_count - 1].sharp = true;
            continue;
        }
        TRY(RESERVE(all->landmarks, all->landmark_capacity, all->landmark_count + 1));
        all->landmarks[all->landmark_count++] = (landmark){.offset = offset};
    }
    for (int64_t i = first; all->landmark_count - first <= FEW_CORNERS && i < all->landmark_count;
         i++)
        all->landmarks[i].sharp = true;
    return LSBP_OK;
}

static lsbp_status add_field(signals *all, const lsbp_problem *problem, origin from)
{
    if (!from.field || !from.field->in_time)
        return LSBP_OK;
    for (int64_t j = 0; j < field_term_count(from.field); j++) {
        OWNED(field_term_clear) field_term term = {0};
        TRY(field_get_term(from.field, j, &term));
        TRY(add_signal(all, problem, from, term.factor));
        TRY(add_signal(all, problem, from, term.shape));
    }
    OWNED(field_plan_clear) field_plan plan = {0};
    TRY(field_plan_init(&plan, from.field));
    for (int64_t k = 0; k < plan.count; k++)
        if (plan.steps[k].field->kind == FIELD_SERIES)
            TRY(add_landmarks(all, plan.steps[k].field));
    return LSBP_OK;
}

static lsbp_status add_fields(signals *all, const lsbp_problem *problem)
{
    for (int64_t j = 0; j < problem->term_count; j++)
        TRY(add_field(all, problem,
                      (origin){.field = problem->terms[j].factor, .name = "a time factor"}));
    if (!problem->space)
        return LSBP_OK;
    for (role which = ROLE_SOURCE; which < ROLE_COUNT; which++)
        TRY(add_field(all, problem, origin_of_role(problem, which)));
    for (int64_t c = 0; c < problem->condition_count; c++) {
        static const signal_kind kinds[] = {[CONDITION_NEUMANN] = SIGNAL_INTEGRATED,
                                            [CONDITION_DIRICHLET] = SIGNAL_INTERPOLATED,
                                            [CONDITION_ROBIN] = SIGNAL_LEVEL};
        const condition *const part = &problem->conditions[c];
        const patch facets = condition_patch(problem, part);
        TRY(add_field(all, problem,
                      (origin){part->data, part->data_name, kinds[part->kind], facets}));
        TRY(add_field(all, problem,
                      (origin){part->transfer, part->transfer_name, SIGNAL_INTEGRATED, facets}));
    }
    return LSBP_OK;
}

/* The times at which sizes are taken: equispaced ones, and then the landmarks. */
static double sizing_offset(const signals *all, int64_t i)
{
    return i < SIZING_TIMES ? all->duration * ((double)i + 0.5) / SIZING_TIMES
                            : all->landmarks[i - SIZING_TIMES].offset;
}

/* The largest value, or for a level the largest change from the first time. */
static lsbp_status find_size(const signals *all, time_signal *s)
{
    SCOPED double *first = NULL;
    TRY(ALLOCATE(first, 2 * s->length));
    double *const values = first + s->length;
    double largest = 0;
    double change = 0;
    TRY(signal_evaluate(all, s, sizing_offset(all, 0), first));
    for (int64_t i = 0; i < SIZING_TIMES + all->landmark_count; i++) {
        TRY(signal_evaluate(all, s, sizing_offset(all, i), values));
        const double size = largest_size(s->length, values);
        s->peak = size > largest ? sizing_offset(all, i) : s->peak;
        largest = fmax(largest, size);
        add_multiple(s->length, -1, first, values);
        change = fmax(change, largest_size(s->length, values));
    }
    s->noise = 4 * CANCELLATION * largest;
    if (change > s->noise)
        s->size = s->kind == SIGNAL_INTEGRATED ? largest : change;
    return LSBP_OK;
}

static void signal_clear(time_signal *s)
{
    lsbp_field_destroy(&s->field);
    batch_clear(&s->probes);
    sites_clear(&s->where);
    free(s->members);
}

/* The velocity is taken whole here, as its terms may peak at different times. */
static lsbp_status find_flow_peak(signals *all, const lsbp_problem *problem)
{
    lsbp_field *const velocity = problem->fields[ROLE_ADVECTION];
    if (!velocity || !velocity->in_time)
        return LSBP_OK;
    OWNED(signal_clear) time_signal s = {0};
    TRY(signal_init(&s, problem, origin_of_role(problem, ROLE_ADVECTION), velocity));
    TRY(find_size(all, &s));
    all->flow_peak = s.peak;
    return LSBP_OK;
}

static int compare_landmarks(const void *a, const void *b)
{
    const double x = ((const landmark *)a)->offset;
    const double y = ((const landmark *)b)->offset;
    return (x > y) - (x < y);
}

/* Series that share their times are common. */
static void sort_landmarks(signals *all)
{
    if (all->landmark_count == 0)
        return;
    qsort(all->landmarks, (size_t)all->landmark_count, sizeof *all->landmarks, compare_landmarks);
    int64_t last = 0;
    for (int64_t i = 1; i < all->landmark_count; i++)
        if (all->landmarks[i].offset == all->landmarks[last].offset)
            all->landmarks[last].sharp |= all->landmarks[i].sharp;
        else
            all->landmarks[++last] = all->landmarks[i];
    all->landmark_count = last + 1;
}

lsbp_status signals_init(signals *all, const lsbp_problem *problem)
{
    all->t0 = problem->t0;
    all->duration = latest_offset(problem->t0, problem->t1);
    TRY(add_fields(all, problem));
    sort_landmarks(all);
    for (int64_t j = 0; j < all->count; j++)
        TRY(find_size(all, all->items[j]));
    return find_flow_peak(all, problem);
}

void signals_clear(signals *all)
{
    for (int64_t j = 0; j < all->count; j++) {
        signal_clear(all->items[j]);
        free(all->items[j]);
    }
    free(all->items);
    free(all->landmarks);
}

static int64_t landmarks_up_to(const signals *all, double offset)
{
    range left = {0, all->landmark_count};
    while (left.first < left.end) {
        const int64_t middle = (left.first + left.end) / 2;
        if (all->landmarks[middle].offset <= offset)
            left.first = middle + 1;
        else
            left.end = middle;
    }
    return left.first;
}

range signals_landmarks(const signals *all, double after, double before)
{
    const int64_t first = landmarks_up_to(all, after);
    return (range){first, larger(first, landmarks_up_to(all, before))};
}

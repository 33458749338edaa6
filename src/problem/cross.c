/* The sites are dealt into groups, and each group is checked at its share of the times. Where the
 * check fails, the residual at that point is followed through all times, and becomes the next
 * weight. Its largest value marks the next t_j, which keeps the weights near 1. */
#include "problem/cross.h"

#include "problem/profiles.h"

/* The residual that passes, relative to the largest value seen. */
#define TOLERANCE 2e-13

enum {
    GROUP_POINTS = 2048,
    FEWEST_LOOKS = 3,       /* the times at which each site is checked */
    SMALL_PROBLEM = 524288, /* sites by times; up to this, everything is checked */
    /* A window of times is halved if it needs more terms than MAX_RANK, or than both LOW_RANK and
     * half its length. So a field of high rank gets short terms, in the end one for each time. */
    LOW_RANK = 8,
    MAX_RANK = 64
};

typedef struct {
    snapshot f;
    const timeline *times;
    double share;
    int64_t groups;
    batch group, single;
    int32_t *members;
    double scale;
    double *snapshots; /* f(t_j) over the group, for each j */

    range window;
    int64_t rank;
    bool too_rich; /* the window must be halved */
    cross found[MAX_RANK];
} search;

int64_t sample_pieces(const patch *pieces, int64_t group, int64_t groups, int32_t *members)
{
    int64_t count = 0;
    for (int64_t first = 0; first < pieces->count; first += groups) {
        /* A fixed stride could follow a line of a regular mesh. */
        const int64_t jitter = (int64_t)((uint64_t)first * UINT64_C(0x9e3779b97f4a7c15) >> 33);
        const int64_t i = first + (group + jitter) % groups;
        if (i < pieces->count)
            members[count++] = (int32_t)patch_piece(pieces, i);
    }
    return count;
}

static void forget_found(search *s)
{
    while (s->rank > 0)
        profile_clear(&s->found[--s->rank].weight);
}

static void search_clear(search *s)
{
    forget_found(s);
    batch_clear(&s->group);
    batch_clear(&s->single);
    free(s->members);
    free(s->snapshots);
}

static lsbp_status search_init(search *s, const sites *where)
{
    const int per_piece = sites_per_piece(where);
    const int64_t pieces = larger(1, GROUP_POINTS / per_piece);
    const int64_t piece_length = per_piece * s->f.field->components;
    s->groups = ceiling(where->pieces.count, pieces);
    TRY(batch_init(&s->group, where));
    TRY(batch_init(&s->single, where));
    TRY(ALLOCATE(s->members, pieces));
    return ALLOCATE(s->snapshots, MAX_RANK * pieces * piece_length);
}

static int64_t length_of(const search *s, const batch *b)
{
    return b->count * s->f.field->components;
}

static lsbp_status look(search *s, batch *b, int64_t time, double *values)
{
    s->f.at = timeline_at(s->times, time);
    TRY(field_evaluate(s->f, b, values));
    s->scale = fmax(s->scale, largest_size(length_of(s, b), values));
    return LSBP_OK;
}

static lsbp_status take_snapshot(search *s, int64_t j)
{
    return look(s, &s->group, s->found[j].time, s->snapshots + j * length_of(s, &s->group));
}

/* Writes the residual over the window, for one of the values of a piece. */
static lsbp_status follow(search *s, int32_t piece, int64_t entry, double *row)
{
    batch_select(&s->single, 1, &piece);
    for (int64_t time = s->window.first; time < s->window.end; time++) {
        TRY(look(s, &s->single, time, s->single.values));
        row[time - s->window.first] = s->single.values[entry];
    }
    double at_crosses[MAX_RANK] = {0};
    for (int64_t j = 0; j < s->rank; j++)
        at_crosses[j] = row[s->found[j].time - s->window.first];
    for (int64_t j = 0; j < s->rank; j++)
        add_multiple(range_size(s->window), -at_crosses[j], s->found[j].weight.values, row);
    return LSBP_OK;
}

/* Adds the term that makes one of the group's values right at all times, unless it is already. */
static lsbp_status add_cross(search *s, int64_t entry, double tolerance)
{
    const int64_t count = range_size(s->window);
    const int64_t piece_length = length_of(s, &s->group) / s->group.pieces.count;
    const int32_t piece = s->members[entry / piece_length];
    SCOPED double *row = NULL;
    TRY(ALLOCATE(row, count));
    TRY(follow(s, piece, entry % piece_length, row));
    const int64_t peak = largest_place(count, row);
    const double pivot = row[peak];
    REQUIRE(isfinite(pivot), LSBP_ERROR_NUMERICAL, "%s overflows", s->f.name);
    if (fabs(pivot) <= tolerance * s->scale)
        return LSBP_OK;
    s->too_rich = s->rank == smaller(MAX_RANK, larger(LOW_RANK, count / 2));
    if (s->too_rich)
        return LSBP_OK;
    for (int64_t i = 0; i < count; i++)
        row[i] /= pivot;
    for (int64_t j = 0; j < s->rank; j++)
        add_multiple(count, -s->found[j].weight.values[peak], row, s->found[j].weight.values);
    s->found[s->rank] = (cross){s->window.first + peak, piece, {s->window.first, count, TAKE(row)}};
    return take_snapshot(s, s->rank++);
}

static lsbp_status check_time(search *s, int64_t time, double tolerance)
{
    const int64_t length = length_of(s, &s->group);
    double *const residual = s->group.values;
    for (int64_t rank = -1; rank < s->rank;) {
        rank = s->rank;
        TRY(look(s, &s->group, time, residual));
        for (int64_t j = 0; j < rank; j++)
            add_multiple(length, -profile_at(&s->found[j].weight, time), s->snapshots + j * length,
                         residual);
        if (largest_size(length, residual) > tolerance * s->scale)
            TRY(add_cross(s, largest_place(length, residual), tolerance));
    }
    return LSBP_OK;
}

/* A group is checked at each stride-th time. */
static int64_t choose_stride(const search *s)
{
    const sites *const where = s->group.where;
    const double size =
        (double)where->pieces.count * sites_per_piece(where) * (double)range_size(s->times->window);
    const int64_t most = smaller(s->groups, range_size(s->window) / FEWEST_LOOKS);
    return size <= SMALL_PROBLEM ? 1 : larger(1, (int64_t)fmin((double)most, 1 / s->share));
}

static lsbp_status check_group(search *s, int64_t group, double tolerance)
{
    const int64_t stride = choose_stride(s);
    batch_select(&s->group, sample_pieces(&s->group.where->pieces, group, s->groups, s->members),
                 s->members);
    for (int64_t j = 0; j < s->rank; j++)
        TRY(take_snapshot(s, j));
    for (int64_t time = s->window.first + group % stride; time < s->window.end && !s->too_rich;
         time += stride)
        TRY(check_time(s, time, tolerance));
    return LSBP_OK;
}

/* A new term changes what was checked before, so this goes round until all groups in a row have
 * passed. It may also double an earlier residual, so the next two laps are more lenient. */
static lsbp_status search_window(search *s)
{
    /* A field that is the same everywhere shows all of itself in one group. */
    const int64_t groups = s->f.field->in_space ? s->groups : 1;
    for (int64_t turn = 0, passed = 0;
         passed < groups && !s->too_rich && s->rank < range_size(s->window); turn++) {
        const int64_t rank = s->rank;
        TRY(check_group(s, turn % groups, ldexp(TOLERANCE, (int)smaller(turn / groups, 2))));
        passed = s->rank > rank ? 0 : passed + 1;
    }
    return LSBP_OK;
}

static lsbp_status approximate(search *s, range window, crosses *result)
{
    s->window = window;
    s->too_rich = false;
    TRY(search_window(s));
    if (s->too_rich) {
        const int64_t middle = (window.first + window.end) / 2;
        forget_found(s);
        TRY(approximate(s, (range){window.first, middle}, result));
        return approximate(s, (range){middle, window.end}, result);
    }
    TRY(RESERVE(result->items, result->capacity, result->count + s->rank));
    for (int64_t j = 0; j < s->rank; j++)
        result->items[result->count++] = s->found[j];
    s->rank = 0;
    return LSBP_OK;
}

lsbp_status cross_approximate(snapshot f, const sites *where, const timeline *times, double share,
                              crosses *result)
{
    if (where->pieces.count == 0)
        return LSBP_OK;
    OWNED(search_clear) search s = {.f = f, .times = times, .share = share};
    TRY(search_init(&s, where));
    return approximate(&s, times->window, result);
}

void crosses_clear(crosses *list)
{
    for (int64_t j = 0; j < list->count; j++)
        profile_clear(&list->items[j].weight);
    free(list->items);
}

/* A column that many ranks want spreads along a binomial tree: at each stage, every rank that has
 * it hands it to one that has not. So no rank sends it more than a logarithmic number of times. */
#include "linalg/halo.h"

enum { NUMBERS_AT_ONCE = 1 << 16, MOST_ROUNDS = 12 };

/* A rank that wants a column, by how many places it comes after the column's owner. */
typedef struct {
    int64_t column;
    int distance;
} wish;

/* One column that passes between this rank and another. */
typedef struct {
    int stage, rank;
    int64_t column;
    bool own;
    int64_t slot; /* its start in this rank's panels if it is `own`, or else its ghost */
} relay;

/* The relays of one direction, sorted, and room for the messages of a stage. */
typedef struct {
    int64_t count, capacity;
    relay *relays;
    int *ranks;
    int64_t *lengths;
    double *data;
} route;

struct halo {
    layout layout;
    int64_t rounds, ghost_count;
    int stages;
    route parents, children;
    double *ghosts;
};

static int compare_numbers(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

static int compare_wishes(const void *left, const void *right)
{
    const wish *const a = left;
    const wish *const b = right;
    return 2 * compare_numbers(a->column, b->column) + compare_numbers(a->distance, b->distance);
}

static int compare_relays(const void *left, const void *right)
{
    const relay *const a = left;
    const relay *const b = right;
    return 4 * compare_numbers(a->stage, b->stage) + 2 * compare_numbers(a->rank, b->rank) +
           compare_numbers(a->column, b->column);
}

/* Lists who wants the columns that this rank owns or wants, and settles the rounds. */
static lsbp_status collect_wishes(halo *h, halo_wishes wishes, void *context, int64_t *count,
                                  wish **list)
{
    const layout *const l = &h->layout;
    const int size = team_size(l->team);
    int64_t capacity = 0;
    SCOPED bool *mine = NULL;
    TRY(ALLOCATE(mine, 2 * l->all_columns));
    bool *const wanted = mine + l->all_columns;
    wishes(context, team_rank(l->team), mine);
    for (int rank = 0; rank < size; rank++) {
        const range theirs = layout_columns(l, rank);
        CLEAR(wanted, l->all_columns);
        wishes(context, rank, wanted);
        int64_t ghosts = 0;
        for (int64_t c = 0; c < l->all_columns; c++) {
            if (!wanted[c] || range_has(theirs, c))
                continue;
            ghosts++;
            TRY(RESERVE(*list, capacity, *count + 1));
            if (mine[c] || range_has(l->columns, c))
                (*list)[(*count)++] = (wish){c, (rank + size - layout_owner(l, c)) % size};
        }
        if (ghosts > LANES)
            h->rounds = larger(h->rounds,
                               smaller(MOST_ROUNDS, ceiling(ghosts * l->nodes, NUMBERS_AT_ONCE)));
    }
    if (*count > 0)
        qsort(*list, (size_t)*count, sizeof **list, compare_wishes);
    return LSBP_OK;
}

static lsbp_status add_relay(route *r, relay next)
{
    TRY(RESERVE(r->relays, r->capacity, r->count + 1));
    r->relays[r->count++] = next;
    return LSBP_OK;
}

/* The owner is member 0 of a column's tree, and its readers follow. At stage s, member i < 2^s
 * hands the column to member i + 2^s. */
static lsbp_status plan_column(halo *h, int64_t count, const wish *readers, const int64_t *place)
{
    const layout *const l = &h->layout;
    const int size = team_size(l->team);
    const int64_t c = readers->column;
    const int owner = layout_owner(l, c);
    int64_t me = 0;
    for (int64_t i = 0; i < count; i++)
        if ((owner + readers[i].distance) % size == team_rank(l->team))
            me = i + 1;
    const int64_t slot = me == 0 ? column_start(l, place ? place[c] : c) : h->ghost_count++;
    for (int stage = 0; (int64_t)1 << stage <= count; stage++) {
        const int64_t holders = (int64_t)1 << stage;
        const int64_t other = me ^ holders;
        if (me >= 2 * holders || other > count)
            continue;
        const int rank = other == 0 ? owner : (owner + readers[other - 1].distance) % size;
        TRY(add_relay(other > me ? &h->children : &h->parents,
                      (relay){stage, rank, c, me == 0, slot}));
        h->stages = (int)larger(h->stages, stage + 1);
    }
    return LSBP_OK;
}

static range relays_at(const route *r, int stage)
{
    range found = {0, 0};
    for (int64_t k = 0; k < r->count; k++) {
        found.first += r->relays[k].stage < stage;
        found.end += r->relays[k].stage <= stage;
    }
    return found;
}

static lsbp_status route_finish(route *r, int stages, int64_t nodes)
{
    if (r->count > 0)
        qsort(r->relays, (size_t)r->count, sizeof *r->relays, compare_relays);
    int64_t widest = 0;
    for (int stage = 0; stage < stages; stage++)
        widest = larger(widest, range_size(relays_at(r, stage)));
    TRY(ALLOCATE(r->ranks, widest));
    TRY(ALLOCATE(r->lengths, widest));
    return ALLOCATE(r->data, widest * nodes);
}

static void route_clear(route *r)
{
    free(r->relays);
    free(r->ranks);
    free(r->lengths);
    free(r->data);
}

lsbp_status halo_create(const layout *l, halo_wishes wishes, void *context, const int64_t *place,
                        halo **result)
{
    OWNED(halo_destroy) halo *h = NULL;
    TRY(ALLOCATE(h, 1));
    h->layout = *l;
    h->rounds = 1;
    int64_t count = 0;
    SCOPED wish *list = NULL;
    if (team_size(l->team) > 1)
        TRY(collect_wishes(h, wishes, context, &count, &list));
    for (int64_t first = 0, end = 0; first < count; first = end) {
        while (end < count && list[end].column == list[first].column)
            end++;
        TRY(plan_column(h, end - first, list + first, place));
    }
    const int64_t nodes = ceiling(l->nodes, h->rounds);
    TRY(route_finish(&h->parents, h->stages, nodes));
    TRY(route_finish(&h->children, h->stages, nodes));
    TRY(ALLOCATE(h->ghosts, h->ghost_count * nodes));
    *result = TAKE(h);
    return LSBP_OK;
}

void halo_destroy(halo **handle)
{
    halo *const h = TAKE(*handle);
    if (!h)
        return;
    route_clear(&h->parents);
    route_clear(&h->children);
    free(h->ghosts);
    free(h);
}

int64_t halo_rounds(const halo *h)
{
    return h->rounds;
}

range halo_nodes(const halo *h, int64_t round)
{
    return range_part(h->layout.nodes, round, h->rounds);
}

double *halo_ghosts(const halo *h)
{
    return h->ghosts;
}

/* One message for each rank among some relays. */
static messages messages_of(const route *r, range relays, int64_t nodes)
{
    int count = 0;
    for (int64_t k = relays.first; k < relays.end; k++) {
        if (count == 0 || r->ranks[count - 1] != r->relays[k].rank) {
            r->ranks[count] = r->relays[k].rank;
            r->lengths[count++] = 0;
        }
        r->lengths[count - 1] += nodes;
    }
    return (messages){count, r->ranks, r->lengths, r->data};
}

/* Sends along one route, and receives along the other. With a `sum`, what arrives is added. */
static lsbp_status run_stage(const halo *h, int stage, range nodes, const double *x, double *sum)
{
    const route *const to = sum ? &h->parents : &h->children;
    const route *const from = sum ? &h->children : &h->parents;
    const range leaving = relays_at(to, stage);
    const range arriving = relays_at(from, stage);
    const int64_t n = range_size(nodes);
    for (int64_t k = 0; k < range_size(leaving); k++) {
        const relay r = to->relays[leaving.first + k];
        if (r.own)
            column_get(n, x + r.slot + nodes.first * LANES, to->data + k * n);
        else
            COPY(to->data + k * n, h->ghosts + r.slot * n, n);
    }
    TRY(team_exchange(h->layout.team, messages_of(to, leaving, n), messages_of(from, arriving, n)));
    for (int64_t k = 0; k < range_size(arriving); k++) {
        const relay r = from->relays[arriving.first + k];
        if (!sum)
            COPY(h->ghosts + r.slot * n, from->data + k * n, n);
        else if (r.own)
            column_add(n, 1, from->data + k * n, sum + r.slot + nodes.first * LANES);
        else
            kernels()->combine(n, 1, from->data + k * n, 1, h->ghosts + r.slot * n);
    }
    return LSBP_OK;
}

lsbp_status halo_gather(halo *h, int64_t round, const double *x)
{
    for (int stage = 0; stage < h->stages; stage++)
        TRY(run_stage(h, stage, halo_nodes(h, round), x, NULL));
    return LSBP_OK;
}

lsbp_status halo_scatter(halo *h, int64_t round, double *x)
{
    for (int stage = h->stages - 1; stage >= 0; stage--)
        TRY(run_stage(h, stage, halo_nodes(h, round), x, x));
    return LSBP_OK;
}

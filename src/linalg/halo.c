#include "linalg/halo.h"

enum { COLUMNS_AT_ONCE = 2 * LANES };

/* The ranks at the other end of one direction of the exchange. */
typedef struct {
    int count;
    int *ranks;
    int64_t *widths; /* columns of each message */
    int64_t *lengths;
    int64_t columns;
    double *data;
} partners;

struct halo {
    layout layout;
    int64_t rounds;
    partners owners;  /* of this rank's ghosts */
    partners readers; /* of this rank's columns */
    int64_t *lent;    /* where the columns that the readers want start */
    int64_t lent_capacity;
};

static lsbp_status partners_init(partners *p, int size)
{
    TRY(ALLOCATE(p->ranks, size));
    TRY(ALLOCATE(p->widths, size));
    return ALLOCATE(p->lengths, size);
}

static void partners_clear(partners *p)
{
    free(p->ranks);
    free(p->widths);
    free(p->lengths);
    free(p->data);
}

static void add_column(partners *p, int rank)
{
    if (p->count == 0 || p->ranks[p->count - 1] != rank)
        p->ranks[p->count++] = rank;
    p->widths[p->count - 1]++;
    p->columns++;
}

static messages messages_of(partners *p, int64_t nodes)
{
    for (int i = 0; i < p->count; i++)
        p->lengths[i] = p->widths[i] * nodes;
    return (messages){p->count, p->ranks, p->lengths, p->data};
}

static lsbp_status note_wishes(halo *h, int rank, const bool *wanted, const int64_t *place)
{
    const layout *const l = &h->layout;
    const range theirs = layout_columns(l, rank);
    int64_t ghosts = 0;
    for (int64_t c = 0; c < l->all_columns; c++) {
        if (!wanted[c] || range_has(theirs, c))
            continue;
        ghosts++;
        if (rank == team_rank(l->team)) {
            add_column(&h->owners, layout_owner(l, c));
        } else if (range_has(l->columns, c)) {
            TRY(RESERVE(h->lent, h->lent_capacity, h->readers.columns + 1));
            h->lent[h->readers.columns] = column_start(l, place ? place[c] : c);
            add_column(&h->readers, rank);
        }
    }
    h->rounds = larger(h->rounds, ceiling(ghosts, COLUMNS_AT_ONCE));
    return LSBP_OK;
}

lsbp_status halo_create(const layout *l, halo_wishes wishes, void *context, const int64_t *place,
                        halo **result)
{
    const int size = team_size(l->team);
    OWNED(halo_destroy) halo *h = NULL;
    SCOPED bool *wanted = NULL;
    TRY(ALLOCATE(h, 1));
    TRY(ALLOCATE(wanted, l->all_columns));
    TRY(partners_init(&h->owners, size));
    TRY(partners_init(&h->readers, size));
    h->layout = *l;
    h->rounds = 1;
    for (int rank = 0; rank < size && size > 1; rank++) {
        CLEAR(wanted, l->all_columns);
        wishes(context, rank, wanted);
        TRY(note_wishes(h, rank, wanted, place));
    }
    const int64_t nodes = ceiling(l->nodes, h->rounds);
    TRY(ALLOCATE(h->owners.data, h->owners.columns * nodes));
    TRY(ALLOCATE(h->readers.data, h->readers.columns * nodes));
    *result = TAKE(h);
    return LSBP_OK;
}

void halo_destroy(halo **handle)
{
    halo *const h = TAKE(*handle);
    if (!h)
        return;
    partners_clear(&h->owners);
    partners_clear(&h->readers);
    free(h->lent);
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
    return h->owners.data;
}

lsbp_status halo_gather(halo *h, int64_t round, const double *x)
{
    const range nodes = halo_nodes(h, round);
    const int64_t n = range_size(nodes);
    for (int64_t c = 0; c < h->readers.columns; c++)
        column_get(n, x + h->lent[c] + nodes.first * LANES, h->readers.data + c * n);
    return team_exchange(h->layout.team, messages_of(&h->readers, n), messages_of(&h->owners, n));
}

lsbp_status halo_scatter(halo *h, int64_t round, double *x)
{
    const range nodes = halo_nodes(h, round);
    const int64_t n = range_size(nodes);
    TRY(team_exchange(h->layout.team, messages_of(&h->owners, n), messages_of(&h->readers, n)));
    for (int64_t c = 0; c < h->readers.columns; c++)
        column_add(n, 1, h->readers.data + c * n, x + h->lent[c] + nodes.first * LANES);
    return LSBP_OK;
}

#include "linalg/crew.h"

#include "core/parallel.h"

/* A branch holds at most this part of one thread's even share of the factor. */
static const double BRANCH_SHARE = 0.55;

/* A thread's supernodes, and its own copy of the vector, of which it touches their rows alone. */
typedef struct {
    int64_t count, capacity;
    int64_t *blocks;
    double load;
    double *x, *work;
} hand;

struct crew {
    int threads;
    hand trunk; /* uses the first hand's vector */
    hand *hands;
};

/* The supernode of the first row below this one's own, or -1. */
static int64_t parent_of(const supernodes *l, int64_t s)
{
    const int64_t below = l->row_start[s] + l->first[s + 1] - l->first[s];
    if (below == l->row_start[s + 1])
        return -1;
    int64_t low = s + 1;
    for (int64_t high = l->count - 1; low < high;) {
        const int64_t middle = high - (high - low) / 2;
        if (l->first[middle] <= l->rows[below])
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static hand *least_loaded(const crew *c)
{
    hand *least = c->hands;
    for (hand *h = c->hands; h < c->hands + c->threads; h++)
        least = h->load < least->load ? h : least;
    return least;
}

typedef struct {
    int64_t parent;
    double size; /* of the branch that ends in it */
    hand *owner;
} tree_node;

static lsbp_status share_out(crew *c, const supernodes *l)
{
    SCOPED tree_node *tree = NULL;
    TRY(ALLOCATE(tree, l->count));
    for (int64_t s = 0; s < l->count; s++) {
        tree[s].parent = parent_of(l, s);
        tree[s].size += (double)(l->value_start[s + 1] - l->value_start[s]);
        if (tree[s].parent >= 0)
            tree[tree[s].parent].size += tree[s].size;
    }
    for (int64_t s = l->count - 1; s >= 0; s--) {
        tree_node *const node = &tree[s];
        node->owner = node->parent >= 0 ? tree[node->parent].owner : &c->trunk;
        if (node->owner == &c->trunk && c->threads > 1 &&
            node->size * c->threads <= BRANCH_SHARE * (double)l->value_start[l->count]) {
            node->owner = least_loaded(c);
            node->owner->load += node->size;
        }
    }
    for (int64_t s = 0; s < l->count; s++) {
        hand *const h = tree[s].owner;
        TRY(RESERVE(h->blocks, h->capacity, h->count + 1));
        h->blocks[h->count++] = s;
    }
    return LSBP_OK;
}

lsbp_status crew_create(const supernodes *shape, int threads, crew **result)
{
    const int64_t n = shape->count > 0 ? shape->first[shape->count] : 0;
    int64_t tallest = 0;
    for (int64_t s = 0; s < shape->count; s++)
        tallest = larger(tallest, shape->row_start[s + 1] - shape->row_start[s]);
    OWNED(crew_destroy) crew *c = NULL;
    TRY(ALLOCATE(c, 1));
    TRY(ALLOCATE(c->hands, threads));
    c->threads = threads_for(threads, 8 * n);
    for (hand *h = c->hands; h < c->hands + c->threads; h++) {
        TRY(ALLOCATE(h->x, n));
        TRY(ALLOCATE(h->work, tallest));
    }
    c->trunk.x = c->hands->x;
    c->trunk.work = c->hands->work;
    TRY(share_out(c, shape));
    *result = TAKE(c);
    return LSBP_OK;
}

void crew_destroy(crew **handle)
{
    crew *const c = TAKE(*handle);
    if (!c)
        return;
    for (int k = 0; k < c->threads; k++) {
        free(c->hands[k].blocks);
        free(c->hands[k].x);
        free(c->hands[k].work);
    }
    free(c->trunk.blocks);
    free(c->hands);
    free(c);
}

/* Runs a statement for each column of a hand's supernodes. */
#define EACH(k, h, l)                                                                              \
    for (int64_t b_ = 0; b_ < (h)->count; b_++)                                                    \
        for (int64_t k = (l)->first[(h)->blocks[b_]]; (k) < (l)->first[(h)->blocks[b_] + 1]; (k)++)

static void descend(const crew *c, const hand *h, const supernodes *l, const int64_t *order,
                    const double *b)
{
    EACH(k, &c->trunk, l)
        h->x[k] = h == c->hands ? b[order[k]] : 0;
    EACH(k, h, l)
        h->x[k] = b[order[k]];
    kernels()->substitute(l, h->count, h->blocks, false, h->x, h->work);
}

static void ascend(const crew *c, const hand *h, const supernodes *l, const int64_t *order,
                   double *x)
{
    EACH(k, &c->trunk, l)
        if (h == c->hands)
            x[order[k]] = h->x[k];
        else
            h->x[k] = c->trunk.x[k];
    kernels()->substitute(l, h->count, h->blocks, true, h->x, h->work);
    EACH(k, h, l)
        x[order[k]] = h->x[k];
}

void crew_solve(const crew *c, const supernodes *l, const int64_t *order, const double *b,
                double *x)
{
    const hand *const trunk = &c->trunk;
    PARALLEL_FOR(c->threads, i, c->threads, descend(c, &c->hands[i], l, order, b));
    for (int i = 1; i < c->threads; i++)
        EACH(k, trunk, l)
            trunk->x[k] += c->hands[i].x[k];
    kernels()->substitute(l, trunk->count, trunk->blocks, false, trunk->x, trunk->work);
    kernels()->substitute(l, trunk->count, trunk->blocks, true, trunk->x, trunk->work);
    PARALLEL_FOR(c->threads, i, c->threads, ascend(c, &c->hands[i], l, order, x));
}

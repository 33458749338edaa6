#include "linalg/dissection.h"

#include "core/numbers.h"

enum { LEAF = 6, SAMPLES = 63 };

typedef enum { ELSEWHERE, LOW, HIGH, LOW_EDGE, HIGH_EDGE, SIDES } side;

typedef struct {
    const sparse *pattern;
    geometry where;
    unsigned char *sides;
    double *reach; /* how far an unknown's neighbours lie from it, along any axis */
    int64_t *spare;
} dissection;

static double coordinate(const dissection *d, int64_t unknown, int axis)
{
    return d->where.points[unknown * d->where.dim + axis];
}

/* About the median of the coordinates along an axis. */
static double middle_of(const dissection *d, int64_t count, const int64_t *unknowns, int axis)
{
    double sorted[SAMPLES];
    const int samples = (int)smaller(count, count < 512 ? 9 : SAMPLES);
    for (int s = 0; s < samples; s++) {
        /* The golden ratio's multiples do not fall in step with the rows of a grid. */
        const double share = s * 0.6180339887498949 + 0.5;
        const double x =
            coordinate(d, unknowns[(int64_t)((share - (int)share) * (double)count)], axis);
        int place = s;
        for (; place > 0 && sorted[place - 1] > x; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = x;
    }
    return sorted[samples / 2];
}

typedef struct {
    int axis;
    double at; /* unknowns up to here are LOW */
} cut;

/* Marks the two sides of a cut and the edge of each, and counts them. */
static void mark(const dissection *d, int64_t count, const int64_t *unknowns, cut c,
                 int64_t sizes[SIDES])
{
    const sparse *const a = d->pattern;
    for (int64_t k = 0; k < count; k++)
        d->sides[unknowns[k]] = coordinate(d, unknowns[k], c.axis) <= c.at ? LOW : HIGH;
    for (int64_t k = 0; k < count; k++) {
        const int64_t i = unknowns[k];
        const double below = c.at - coordinate(d, i, c.axis);
        if (below < 0 || below > d->reach[i])
            continue;
        for (int64_t e = a->start[i]; e < a->start[i + 1]; e++) {
            unsigned char *const other = &d->sides[a->index[e]];
            if (*other == HIGH || *other == HIGH_EDGE) {
                *other = HIGH_EDGE;
                d->sides[i] = LOW_EDGE;
            }
        }
    }
    CLEAR(sizes, SIDES);
    for (int64_t k = 0; k < count; k++)
        sizes[d->sides[unknowns[k]]]++;
}

/* The size of the separator, weighed against the balance of the two sides. */
static double cost_of(const int64_t sizes[SIDES])
{
    const double low = (double)(sizes[LOW] + sizes[LOW_EDGE]);
    const double high = (double)(sizes[HIGH] + sizes[HIGH_EDGE]);
    return low * high > 0 ? (double)(smaller(sizes[LOW_EDGE], sizes[HIGH_EDGE]) + 1) / (low * high)
                          : INFINITY;
}

/* Leaves the best of the cuts across each axis marked. False if none parts the unknowns. */
static bool mark_best_cut(const dissection *d, int64_t count, const int64_t *unknowns,
                          int64_t sizes[SIDES])
{
    cut best = {0};
    double least = INFINITY;
    for (int axis = 0; axis < d->where.dim; axis++) {
        const cut c = {axis, middle_of(d, count, unknowns, axis)};
        mark(d, count, unknowns, c, sizes);
        if (cost_of(sizes) <= least) {
            least = cost_of(sizes);
            best = c;
        }
    }
    if (best.axis != d->where.dim - 1)
        mark(d, count, unknowns, best, sizes);
    return isfinite(least);
}

/* Reorders the unknowns as one side, the other, and the separator; writes the sides' sizes. */
static bool split(const dissection *d, int64_t count, int64_t *unknowns, int64_t halves[2])
{
    int64_t sizes[SIDES] = {0};
    const bool parted = mark_best_cut(d, count, unknowns, sizes);
    const bool cut_low = sizes[LOW_EDGE] <= sizes[HIGH_EDGE];
    halves[0] = sizes[LOW] + (cut_low ? 0 : sizes[LOW_EDGE]);
    halves[1] = sizes[HIGH] + (cut_low ? sizes[HIGH_EDGE] : 0);
    const int group_of[SIDES] = {
        [LOW] = 0, [HIGH] = 1, [LOW_EDGE] = cut_low ? 2 : 0, [HIGH_EDGE] = cut_low ? 1 : 2};
    int64_t next[3] = {0, halves[0], halves[0] + halves[1]};
    for (int64_t k = 0; k < count; k++) {
        d->spare[next[group_of[d->sides[unknowns[k]]]]++] = unknowns[k];
        d->sides[unknowns[k]] = ELSEWHERE;
    }
    COPY(unknowns, d->spare, count);
    return parted;
}

/* Recurs on the smaller side alone, so the depth is logarithmic whatever the points. */
static void order_part(const dissection *d, int64_t count,
                       int64_t *unknowns) // NOLINT(misc-no-recursion)
{
    int64_t halves[2];
    while (count > LEAF && split(d, count, unknowns, halves)) {
        int64_t *const starts[2] = {unknowns, unknowns + halves[0]};
        const int small = halves[1] < halves[0];
        order_part(d, halves[small], starts[small]);
        count = halves[!small];
        unknowns = starts[!small];
    }
}

lsbp_status dissect(const sparse *pattern, geometry where, int64_t *order)
{
    SCOPED unsigned char *sides = NULL;
    SCOPED double *reach = NULL;
    SCOPED int64_t *spare = NULL;
    TRY(ALLOCATE(sides, pattern->rows));
    TRY(ALLOCATE(reach, pattern->rows));
    TRY(ALLOCATE(spare, pattern->rows));
    const dissection d = {pattern, where, sides, reach, spare};
    for (int64_t i = 0; i < pattern->rows; i++) {
        order[i] = i;
        for (int64_t e = pattern->start[i]; e < pattern->start[i + 1]; e++)
            for (int axis = 0; axis < where.dim; axis++) {
                const double gap =
                    coordinate(&d, pattern->index[e], axis) - coordinate(&d, i, axis);
                reach[i] = gap > reach[i] ? gap : reach[i];
            }
    }
    order_part(&d, pattern->rows, order);
    return LSBP_OK;
}

/* Three-point wavelets of mean zero on the hats of the trial nodes, below a few eigenfunctions.
 *
 * Each level drops the nodes whose hats are no wider than its scale, and the scale doubles from
 * level to level. So a graded grid is coarsened where it is fine, and a uniform one as in the
 * paper. The hats on Gauss-Lobatto points are equivalent to the polynomials in both norms. */
#include "time/wavelet.h"

#include "linalg/dense.h"

enum {
    TOP_HATS = 9,  /* nodes at which coarsening ends */
    TOP_NODES = 72 /* a grid of higher degree with no more than these needs no wavelets */
};

/* An eigenproblem loses its small eigenvalues on steps below this share of the interval. */
static const double SHORTEST_STEP = 1e-5;

/* The nodes of one level. */
typedef struct {
    int64_t count;
    int32_t *node;
    double *time;
    bool *dropped;
} level;

static void level_clear(level *l)
{
    free(l->node);
    free(l->time);
    free(l->dropped);
}

/* The length from node k to the next, or 0 beyond either end. */
static double gap(const level *l, int64_t k)
{
    return k >= 0 && k + 1 < l->count ? l->time[k + 1] - l->time[k] : 0;
}

static double width(const level *l, int64_t k)
{
    return gap(l, k - 1) + gap(l, k);
}

static bool is_top(const level *l, int most)
{
    if (l->count > most)
        return false;
    for (int64_t k = 0; k + 1 < l->count; k++)
        if (gap(l, k) < SHORTEST_STEP * l->time[l->count - 1])
            return false;
    return true;
}

/* Steps are collected from fine to coarse, and reversed at the end. */
static lsbp_status add_step(wavelets *w, int64_t target, int64_t source, double weight)
{
    TRY(RESERVE(w->steps, w->step_capacity, w->step_count + 1));
    w->steps[w->step_count++] = (elementary_step){(int32_t)target, (int32_t)source, weight};
    return LSBP_OK;
}

static lsbp_status add_wavelet(wavelets *w, const level *l, int64_t k)
{
    const double values[] = {0, -width(l, k) / (2 * width(l, k - 1)), 1,
                             -width(l, k) / (2 * width(l, k + 1)), 0};
    double mass = 0;
    double stiffness = 0;
    for (int j = 0; j < 4; j++) {
        const double h = gap(l, k - 2 + j);
        mass += h * (square(values[j]) + values[j] * values[j + 1] + square(values[j + 1])) / 3;
        stiffness += h > 0 ? square(values[j + 1] - values[j]) / h : 0;
    }
    w->shifts[l->node[k]] = sqrt(stiffness / mass);
    for (int j = 1; j <= 3; j++)
        TRY(add_step(w, l->node[k - 2 + j], w->count + l->node[k], values[j] / sqrt(mass)));
    return LSBP_OK;
}

static lsbp_status add_interpolation(wavelets *w, const level *l, int64_t k)
{
    TRY(add_step(w, l->node[k], l->node[k - 1], gap(l, k) / width(l, k)));
    return add_step(w, l->node[k], l->node[k + 1], gap(l, k - 1) / width(l, k));
}

static lsbp_status coarsen(wavelets *w, level *l, double *scale)
{
    double narrowest = INFINITY;
    for (int64_t k = 1; k + 1 < l->count; k++)
        narrowest = fmin(narrowest, width(l, k));
    *scale = fmax(2 * *scale, 1.01 * narrowest);

    CLEAR(l->dropped, l->count);
    for (int64_t k = 1; k + 1 < l->count; k++)
        l->dropped[k] = !l->dropped[k - 1] && width(l, k) <= *scale;
    for (int64_t k = 0; k < l->count; k++)
        if (l->dropped[k])
            TRY(add_wavelet(w, l, k));
    for (int64_t k = 0; k < l->count; k++)
        if (l->dropped[k])
            TRY(add_interpolation(w, l, k));

    int64_t kept = 0;
    for (int64_t k = 0; k < l->count; k++)
        if (!l->dropped[k]) {
            l->node[kept] = l->node[k];
            l->time[kept++] = l->time[k];
        }
    l->count = kept;
    return LSBP_OK;
}

/* Adds FᵀF for one of the two forms. */
static void add_gram(const lsbp_time *grid, bool derivative, double *gram)
{
    const int q = grid->degree;
    for (int64_t i = 0; i < grid->intervals; i++) {
        double block[MAX_SHAPES][MAX_SHAPES];
        time_form_block(grid, (time_form){.derivative = derivative}, i, block);
        for (int m = 0; m <= q; m++)
            for (int j = 0; j <= q; j++)
                for (int k = 0; k <= q; k++)
                    gram[(i * q + j) * time_nodes(grid) + i * q + k] += block[m][j] * block[m][k];
    }
}

/* The solutions of DᵀD w = μ EᵀE w on a grid whose trial nodes are the level's. */
static lsbp_status add_eigenfunctions(wavelets *w, const level *l, const lsbp_time *grid)
{
    const int64_t n = l->count;
    SCOPED double *vectors = NULL;
    SCOPED double *mass = NULL;
    double values[TOP_NODES];
    TRY(ALLOCATE(vectors, n * n));
    TRY(ALLOCATE(mass, n * n));
    add_gram(grid, true, vectors);
    add_gram(grid, false, mass);
    TRY(dense_eigen_pencil((int)n, vectors, mass, values));
    for (int64_t j = 0; j < n; j++) {
        w->shifts[l->node[j]] = j > 0 ? sqrt(fmax(values[j], 0)) : 0;
        for (int64_t k = 0; k < n; k++)
            TRY(add_step(w, l->node[k], w->count + l->node[j], vectors[j * n + k]));
    }
    return LSBP_OK;
}

static lsbp_status add_levels(wavelets *w, level *l, const lsbp_time *grid)
{
    if (grid->degree > 1 && is_top(l, TOP_NODES))
        return add_eigenfunctions(w, l, grid);
    for (double scale = 0; !is_top(l, TOP_HATS);)
        TRY(coarsen(w, l, &scale));
    OWNED(lsbp_time_destroy) lsbp_time *hats = NULL;
    TRY(time_create_from_offsets(grid->t0, grid->t1, l->count - 1, l->time, 1, &hats));
    return add_eigenfunctions(w, l, hats);
}

lsbp_status wavelets_create(const lsbp_time *grid, wavelets *result)
{
    const int64_t n = time_nodes(grid);
    OWNED(wavelets_clear) wavelets w = {.count = n};
    OWNED(level_clear) level l = {.count = n};
    TRY(ALLOCATE(w.shifts, n));
    TRY(ALLOCATE(l.node, n));
    TRY(ALLOCATE(l.time, n));
    TRY(ALLOCATE(l.dropped, n));
    for (int64_t k = 0; k < n; k++) {
        l.node[k] = (int32_t)k;
        l.time[k] = time_node_offset(grid, k);
        REQUIRE(k == 0 || l.time[k] > l.time[k - 1], LSBP_ERROR_ARGUMENT,
                "the time step at %g is too short to tell its nodes apart", grid->t0 + l.time[k]);
    }
    TRY(add_levels(&w, &l, grid));

    for (int64_t k = 0; k < n; k++)
        w.shifts[k] = hypot(w.shifts[k], 1 / time_length(grid));
    for (int64_t k = 0, last = w.step_count - 1; k < last; k++, last--) {
        const elementary_step step = w.steps[k];
        w.steps[k] = w.steps[last];
        w.steps[last] = step;
    }
    *result = w;
    w = (wavelets){0};
    return LSBP_OK;
}

void wavelets_clear(wavelets *w)
{
    free(w->shifts);
    free(w->steps);
    *w = (wavelets){0};
}

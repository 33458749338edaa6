/* Each shift is rounded to the largest over a power of 2, so that a few factorisations serve all
 * wavelets. A rank keeps its coefficients sorted by shift, so that most panels have just one. */
#include "precond/plain.h"

#include "core/parallel.h"
#include "precond/transform.h"

struct plain_precond {
    const slab *slab;
    sparse *norm;
    transform *wavelets;
    inner_solver *inverse;
    int *which;      /* the shift of each local column */
    double *weights; /* and what makes up for its rounding */
    int workers;
    double *work; /* a panel each */
};

typedef struct {
    int halvings;
    int64_t wavelet;
} sorted_shift;

static int compare_shifts(const void *left, const void *right)
{
    const sorted_shift *const a = left;
    const sorted_shift *const b = right;
    if (a->halvings != b->halvings)
        return a->halvings - b->halvings;
    return (a->wavelet > b->wavelet) - (a->wavelet < b->wavelet);
}

/* Fills the columns' shifts and weights, the wavelets' places, and the list of distinct shifts. */
static lsbp_status arrange(plain_precond *g, const wavelets *w, int64_t *place, double *shifts,
                           int *shift_count)
{
    const range own = g->slab->layout.columns;
    double largest = 0;
    for (int64_t c = 0; c < w->count; c++)
        largest = fmax(largest, w->shifts[c]);
    REQUIRE(isfinite(largest), LSBP_ERROR_NUMERICAL, "the time steps are too short to work with");
    SCOPED sorted_shift *order = NULL;
    TRY(ALLOCATE(order, range_size(own)));
    for (int64_t c = own.first; c < own.end; c++)
        order[c - own.first] = (sorted_shift){(int)lround(log2(largest / w->shifts[c])), c};
    qsort(order, (size_t)range_size(own), sizeof *order, compare_shifts);

    for (int64_t k = 0; k < g->slab->layout.panels * LANES; k++) {
        if (k < range_size(own)) {
            if (k == 0 || order[k].halvings != order[k - 1].halvings)
                shifts[(*shift_count)++] = ldexp(largest, -order[k].halvings);
            place[order[k].wavelet] = own.first + k;
            /* This moves half of the rounding's effect from smooth modes to rough ones. */
            g->weights[k] = shifts[*shift_count - 1] / w->shifts[order[k].wavelet];
        }
        g->which[k] = *shift_count - 1;
    }
    return LSBP_OK;
}

lsbp_status plain_create(const slab *s, inner_recipe recipe, plain_precond **result)
{
    const layout *const l = &s->layout;
    OWNED(plain_destroy) plain_precond *g = NULL;
    OWNED(wavelets_clear) wavelets w = {0};
    SCOPED int64_t *place = NULL;
    SCOPED double *shifts = NULL;
    TRY(ALLOCATE(g, 1));
    g->slab = s;
    g->norm = RETAIN(recipe.norm);
    TRY(wavelets_create(s->grid, &w));
    TRY(ALLOCATE(place, w.count));
    TRY(ALLOCATE(shifts, l->panels * LANES));
    TRY(ALLOCATE(g->which, l->panels * LANES));
    TRY(ALLOCATE(g->weights, l->panels * LANES));
    TRY(arrange(g, &w, place, shifts, &recipe.shift_count));
    TRY(transform_create(&w, l, place, &g->wavelets));

    g->workers = (int)larger(1, smaller(threads_for(l->threads, layout_length(l)), l->panels));
    recipe.shifts = shifts;
    recipe.threads = g->workers;
    TRY(inner_create(recipe, &g->inverse));
    TRY(ALLOCATE_ALIGNED(g->work, g->workers * panel_length(l)));
    *result = TAKE(g);
    return LSBP_OK;
}

void plain_destroy(plain_precond **handle)
{
    plain_precond *const g = TAKE(*handle);
    if (!g)
        return;
    lsbp_matrix_destroy(&g->norm);
    transform_destroy(&g->wavelets);
    inner_destroy(&g->inverse);
    free(g->which);
    free(g->weights);
    free(g->work);
    free(g);
}

/* x = weight C K C x */
static void apply_block(const plain_precond *g, int worker, int64_t panel, double *x)
{
    const layout *const l = &g->slab->layout;
    double *const y = g->work + worker * panel_length(l);
    inner_apply(g->inverse, worker, g->which + panel * LANES, x, y);
    kernels()->multiply(g->norm, y, false, x);
    inner_apply(g->inverse, worker, g->which + panel * LANES, x, y);
    kernels()->scale_lanes(l->nodes, g->weights + panel * LANES, y, x);
}

/* Panels differ in their number of shifts, so each worker takes the next one that is left. */
static void apply_blocks(const plain_precond *g, int worker, atomic_llong *taken, double *x)
{
    const layout *const l = &g->slab->layout;
    for (int64_t panel = (*taken)++; panel < l->panels; panel = (*taken)++)
        apply_block(g, worker, panel, x + panel * panel_length(l));
}

lsbp_status plain_apply(const plain_precond *g, const double *r, double *z)
{
    atomic_llong taken = 0;
    TRY(transform_apply_transposed(g->wavelets, r, z));
    PARALLEL_FOR(g->slab->layout.threads, w, g->workers, apply_blocks(g, (int)w, &taken, z));
    return transform_apply(g->wavelets, z);
}

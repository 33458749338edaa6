#include "solver/recycle.h"

#include "linalg/dense.h"
#include "linalg/vector.h"

/* Combinations of the directions whose energy has fallen below this share are mostly rounding. */
static const double LEAST_ENERGY = 1e-13;

struct recycler {
    const normal_system *system;
    const layout *layout;
    int64_t capacity, count;
    int64_t
        older; /* the directions from before the last change of epsilon; the rest are orthonormal */
    double *store;
    double **directions, **images;
    double *gram, *start_gram; /* Vᵀ S V and Vᵀ γ0ᵀ M γ0 V of the older ones, `capacity` wide */
    double *modes;             /* S-orthonormal combinations of the older ones, by columns */
    double *products, *weights;
};

lsbp_status recycler_create(const normal_system *s, int capacity, recycler **result)
{
    OWNED(recycler_destroy) recycler *v = NULL;
    TRY(ALLOCATE(v, 1));
    v->system = s;
    v->layout = &s->slab->layout;
    v->capacity = capacity;
    /* Pages that are never used cost nothing, so this is aligned by hand and not cleared. */
    const int64_t length = layout_length(v->layout);
    TRY(ALLOCATE(v->store, 2 * v->capacity * length + LANES));
    TRY(ALLOCATE(v->directions, capacity));
    TRY(ALLOCATE(v->images, capacity));
    TRY(ALLOCATE(v->gram, v->capacity * capacity));
    TRY(ALLOCATE(v->start_gram, v->capacity * capacity));
    TRY(ALLOCATE(v->modes, v->capacity * capacity));
    TRY(ALLOCATE(v->products, capacity));
    TRY(ALLOCATE(v->weights, capacity));
    double *const aligned = v->store + -((uintptr_t)v->store / sizeof(double)) % LANES;
    for (int64_t j = 0; j < capacity; j++) {
        v->directions[j] = aligned + 2 * j * length;
        v->images[j] = v->directions[j] + length;
    }
    *result = TAKE(v);
    return LSBP_OK;
}

void recycler_destroy(recycler **handle)
{
    recycler *const v = TAKE(*handle);
    if (!v)
        return;
    free(v->store);
    free(v->directions);
    free(v->images);
    free(v->gram);
    free(v->start_gram);
    free(v->modes);
    free(v->products);
    free(v->weights);
    free(v);
}

bool recycler_is_empty(const recycler *v)
{
    return v->count == 0;
}

bool recycler_add(recycler *v, const double *p, const double *q, double energy)
{
    if (v->count == v->capacity)
        return false;
    const layout *const l = v->layout;
    vector_combine(l->threads, layout_length(l), 1 / sqrt(energy), p, 0, v->directions[v->count]);
    vector_combine(l->threads, layout_length(l), 1 / sqrt(energy), q, 0, v->images[v->count]);
    v->count++;
    return true;
}

/* The products of the first `length` entries of x with those of some vectors. */
static lsbp_status take_products(recycler *v, int64_t count, double *const *vectors, int64_t length,
                                 const double *x)
{
    vectors_dot(v->layout->threads, length, count, vectors, x, v->products);
    return team_sum(v->layout->team, count, v->products);
}

static void store_row(const recycler *v, int64_t j, double *gram)
{
    for (int64_t i = 0; i <= j; i++)
        gram[j * v->capacity + i] = gram[i * v->capacity + j] = v->products[i];
}

static lsbp_status extend_grams(recycler *v, double *work)
{
    const layout *const l = v->layout;
    const int64_t first_panel = range_has(l->columns, 0) ? panel_length(l) : 0;
    for (; v->older < v->count; v->older++) {
        const int64_t j = v->older;
        TRY(take_products(v, j + 1, v->directions, layout_length(l), v->images[j]));
        store_row(v, j, v->gram);
        CLEAR(work, first_panel);
        normal_add_trace(v->system, 0, 1, v->directions[j], work);
        TRY(take_products(v, j + 1, v->directions, first_panel, work));
        store_row(v, j, v->start_gram);
    }
    return LSBP_OK;
}

static lsbp_status find_modes(recycler *v)
{
    const int64_t m = v->older;
    for (int64_t j = 0; j < m; j++)
        COPY(v->modes + j * m, v->gram + j * v->capacity, m);
    double *const energies = v->products;
    TRY(dense_eigen((int)m, v->modes, energies));
    for (int64_t j = 0; j < m; j++) {
        const double scale = energies[j] > LEAST_ENERGY ? 1 / sqrt(energies[j]) : 0;
        vector_combine(1, m, 0, v->modes + j * m, scale, v->modes + j * m);
    }
    return LSBP_OK;
}

lsbp_status recycler_retune(recycler *v, double change, double *work)
{
    if (v->count == 0)
        return LSBP_OK;
    TRY(extend_grams(v, work));
    for (int64_t j = 0; j < v->count; j++) {
        normal_add_trace(v->system, 0, change, v->directions[j], v->images[j]);
        vector_combine(1, v->count, change, v->start_gram + j * v->capacity, 1,
                       v->gram + j * v->capacity);
    }
    TRY(team_agree(v->layout->team, find_modes(v)));
    return team_broadcast(v->layout->team, v->older * v->older, v->modes);
}

/* weights = (Vᵀ S V)⁻¹ products */
static void solve_gram(recycler *v)
{
    const int64_t m = v->older;
    CLEAR(v->weights, m);
    COPY(v->weights + m, v->products + m, v->count - m);
    for (const double *mode = v->modes; mode < v->modes + m * m; mode += m)
        kernels()->combine(m, kernels()->dot(m, mode, v->products), mode, 1, v->weights);
}

lsbp_status recycler_project(recycler *v, double *p)
{
    const layout *const l = v->layout;
    if (v->count == 0)
        return LSBP_OK;
    TRY(take_products(v, v->count, v->images, layout_length(l), p));
    solve_gram(v);
    vectors_add(l->threads, layout_length(l), v->count, v->directions, -1, v->weights, p);
    return LSBP_OK;
}

lsbp_status recycler_correct(recycler *v, double *x, double *r, double *gain)
{
    const layout *const l = v->layout;
    *gain = 0;
    if (v->count == 0)
        return LSBP_OK;
    TRY(take_products(v, v->count, v->directions, layout_length(l), r));
    solve_gram(v);
    vectors_add(l->threads, layout_length(l), v->count, v->directions, 1, v->weights, x);
    vectors_add(l->threads, layout_length(l), v->count, v->images, -1, v->weights, r);
    *gain = vector_dot(1, v->count, v->weights, v->products);
    return team_broadcast(l->team, 1, gain);
}

/* A tile of nodes at a time is turned into registers, one for each column. They come in this order:
 * the rank's nodal values and its coefficients, each as whole panels; the ghost coefficients; and
 * the nodal values of other ranks that are needed on the way. */
#include "precond/transform.h"

#include "core/parallel.h"
#include "linalg/halo.h"

struct transform {
    const kernel_set *run;
    layout layout;
    halo *halo;
    int64_t width, ghosts, registers;
    int64_t step_count;
    elementary_step *steps;
    int workers;
    double *work;
};

typedef struct {
    const wavelets *basis;
    const layout *layout;
    bool *needed; /* for each register of the whole transform */
} pruning;

/* Marks what the rank's nodes depend on, and counts the steps that matter. Unless it is NULL, they
 * are also written just before `kept_end`. */
static int64_t prune(const pruning *p, int rank, elementary_step *kept_end)
{
    const range own = layout_columns(p->layout, rank);
    for (int64_t r = 0; r < 2 * p->basis->count; r++)
        p->needed[r] = range_has(own, r);
    int64_t count = 0;
    for (int64_t k = p->basis->step_count - 1; k >= 0; k--) {
        const elementary_step step = p->basis->steps[k];
        if (!p->needed[step.target])
            continue;
        p->needed[step.source] = true;
        count++;
        if (kept_end)
            kept_end[-count] = step;
    }
    return count;
}

static void wish_for_coefficients(void *context, int rank, bool *wanted)
{
    const pruning *const p = context;
    (void)prune(p, rank, NULL);
    COPY(wanted, p->needed + p->basis->count, p->basis->count);
}

static lsbp_status number_registers(transform *t, const pruning *p, const int64_t *place)
{
    const int64_t n = p->basis->count;
    const range own = t->layout.columns;
    SCOPED int32_t *number = NULL;
    TRY(ALLOCATE(number, 2 * n));
    t->registers = 2 * t->width;
    for (int64_t c = 0; c < n; c++)
        if (range_has(own, c))
            number[n + c] = (int32_t)(t->width + place[c] - own.first);
        else if (p->needed[n + c])
            number[n + c] = (int32_t)t->registers++;
    t->ghosts = t->registers - 2 * t->width;
    for (int64_t c = 0; c < n; c++)
        if (p->needed[c])
            number[c] = (int32_t)(range_has(own, c) ? c - own.first : t->registers++);
    for (int64_t k = 0; k < t->step_count; k++) {
        t->steps[k].target = number[t->steps[k].target];
        t->steps[k].source = number[t->steps[k].source];
    }
    return LSBP_OK;
}

lsbp_status transform_create(const wavelets *w, const layout *l, const int64_t *place,
                             transform **result)
{
    OWNED(transform_destroy) transform *t = NULL;
    SCOPED bool *needed = NULL;
    TRY(ALLOCATE(t, 1));
    TRY(ALLOCATE(needed, 2 * w->count));
    pruning p = {w, l, needed};
    t->run = kernels();
    t->layout = *l;
    t->width = l->panels * LANES;
    TRY(halo_create(l, wish_for_coefficients, &p, place, &t->halo));
    t->step_count = prune(&p, team_rank(l->team), NULL);
    TRY(ALLOCATE(t->steps, t->step_count));
    (void)prune(&p, team_rank(l->team), t->steps + t->step_count);
    TRY(number_registers(t, &p, place));
    t->workers = (int)smaller(threads_for(l->threads, layout_length(l)), 1 + l->nodes / TILE);
    TRY(ALLOCATE_ALIGNED(t->work, t->workers * t->registers * TILE));
    *result = TAKE(t);
    return LSBP_OK;
}

void transform_destroy(transform **handle)
{
    transform *const t = TAKE(*handle);
    if (!t)
        return;
    halo_destroy(&t->halo);
    free(t->steps);
    free(t->work);
    free(t);
}

/* `ghosts` starts at the tile's first node, with columns `stride` apart. */
static void run_tile(const transform *t, bool transposed, range tile, const double *in, double *out,
                     double *ghosts, int64_t stride, double *registers)
{
    const int64_t count = range_size(tile);
    const int64_t length = panel_length(&t->layout);
    double *const coefficients = registers + t->width * TILE;
    double *const borrowed = coefficients + t->width * TILE;
    double *const from = transposed ? registers : coefficients;
    double *const to = transposed ? coefficients : registers;

    CLEAR(to, t->width * TILE);
    CLEAR(borrowed, (t->registers - 2 * t->width) * TILE);
    for (int64_t p = 0; p < t->layout.panels; p++)
        t->run->to_registers(count, in + p * length + tile.first * LANES, from + p * LANES * TILE);
    for (int64_t g = 0; !transposed && g < t->ghosts; g++)
        COPY(borrowed + g * TILE, ghosts + g * stride, count);

    t->run->run_steps(t->step_count, t->steps, transposed, registers);

    for (int64_t p = 0; p < t->layout.panels; p++)
        t->run->from_registers(count, to + p * LANES * TILE, out + p * length + tile.first * LANES);
    for (int64_t g = 0; transposed && g < t->ghosts; g++)
        COPY(ghosts + g * stride, borrowed + g * TILE, count);
}

static void run_share(const transform *t, bool transposed, range nodes, int64_t worker,
                      const double *in, double *out)
{
    const range tiles = range_part(ceiling(range_size(nodes), TILE), worker, t->workers);
    for (int64_t skip = tiles.first * TILE; skip < tiles.end * TILE; skip += TILE) {
        const range tile = {nodes.first + skip, smaller(nodes.first + skip + TILE, nodes.end)};
        run_tile(t, transposed, tile, in, out, t->ghosts ? halo_ghosts(t->halo) + skip : NULL,
                 range_size(nodes), t->work + worker * t->registers * TILE);
    }
}

static void run_round(const transform *t, bool transposed, int64_t round, const double *in,
                      double *out)
{
    PARALLEL_FOR(t->layout.threads, worker, t->workers,
                 run_share(t, transposed, halo_nodes(t->halo, round), worker, in, out));
}

lsbp_status transform_apply(const transform *t, double *x)
{
    for (int64_t round = 0; round < halo_rounds(t->halo); round++) {
        TRY(halo_gather(t->halo, round, x));
        run_round(t, false, round, x, x);
    }
    return LSBP_OK;
}

lsbp_status transform_apply_transposed(const transform *t, const double *in, double *out)
{
    for (int64_t round = 0; round < halo_rounds(t->halo); round++) {
        run_round(t, true, round, in, out);
        TRY(halo_scatter(t->halo, round, out));
    }
    return LSBP_OK;
}

/* A pass goes in rounds. Each worker first takes a test panel through B and G_Y. Then each takes a
 * share of the nodes through Bᵀ for all those panels, so that no two write to the same place and
 * the sums come in the same order with any number of threads. */
#include "kron/operator.h"

#include "core/parallel.h"
#include "kron/terms.h"
#include "linalg/vector.h"

typedef struct {
    double *mixed;    /* trial unknowns */
    double *residual; /* test unknowns, like the next */
    double *lifted;
    double energy;
} workspace;

struct kron {
    const model *model;
    const slab *slab;
    const kernel_set *run;
    range tests;
    int64_t panels;
    sparse **matrices, **transposed; /* of each term */
    int threads, workers;
    workspace *work;
};

static lsbp_status prepare_terms(kron *b)
{
    const model *const m = b->model;
    const bool square = m->test_mass == m->mass;
    TRY(ALLOCATE(b->matrices, 2 * term_count(m)));
    b->transposed = b->matrices + term_count(m);
    for (int64_t k = 0; k < term_count(m); k++) {
        sparse *const matrix = term_of(m, k).matrix;
        if (k == STEADY_TERM)
            TRY(sparse_prune(matrix, &b->matrices[k]));
        else
            b->matrices[k] = RETAIN(matrix);
        if (square && sparse_is_symmetric(matrix))
            b->transposed[k] = RETAIN(b->matrices[k]);
        else
            TRY(sparse_transpose(b->matrices[k], &b->transposed[k]));
    }
    return LSBP_OK;
}

lsbp_status kron_create(const model *m, const slab *s, kron **result)
{
    const int shapes = s->grid->degree + 1;
    OWNED(kron_destroy) kron *b = NULL;
    TRY(ALLOCATE(b, 1));
    b->model = m;
    b->slab = s;
    b->run = kernels();
    b->tests = (range){s->intervals.first * shapes, s->intervals.end * shapes};
    b->panels = ceiling(range_size(b->tests), LANES);
    TRY(prepare_terms(b));

    b->threads = threads_for(s->layout.threads, range_size(b->tests) * m->test_count);
    TRY(ALLOCATE(b->work, b->threads));
    b->workers = (int)larger(1, smaller(b->threads, b->panels));
    for (int w = 0; w < b->workers; w++) {
        TRY(ALLOCATE_ALIGNED(b->work[w].mixed, m->trial_count * LANES));
        TRY(ALLOCATE_ALIGNED(b->work[w].residual, m->test_count * LANES));
        TRY(ALLOCATE_ALIGNED(b->work[w].lifted, m->test_count * LANES));
    }
    *result = TAKE(b);
    return LSBP_OK;
}

void kron_destroy(kron **handle)
{
    kron *const b = TAKE(*handle);
    if (!b)
        return;
    for (int64_t k = 0; b->matrices && k < 2 * term_count(b->model); k++)
        lsbp_matrix_destroy(&b->matrices[k]);
    for (int w = 0; w < b->workers; w++) {
        free(b->work[w].mixed);
        free(b->work[w].residual);
        free(b->work[w].lifted);
    }
    free(b->matrices);
    free(b->work);
    free(b);
}

/* The test functions of a panel, their intervals, and the trial nodes on those. */
typedef struct {
    range tests, intervals, columns;
} window;

static window window_of(const kron *b, int64_t panel)
{
    const int q = b->slab->grid->degree;
    const int64_t first = b->tests.first + panel * LANES;
    const range tests = {first, smaller(first + LANES, b->tests.end)};
    const range intervals = {tests.first / (q + 1), ceiling(tests.end, q + 1)};
    return (window){tests, intervals, {intervals.first * q, intervals.end * q + 1}};
}

/* The form's entries in a window, as weight[column][lane]. */
static void fill_weights(const lsbp_time *grid, time_form form, window at,
                         double weight[MIX_SOURCES][LANES])
{
    const int q = grid->degree;
    CLEAR(weight, range_size(at.columns));
    for (int64_t i = at.intervals.first; i < at.intervals.end; i++) {
        double block[MAX_SHAPES][MAX_SHAPES];
        time_form_block(grid, form, i, block);
        for (int m = 0; m <= q; m++) {
            const int64_t test = i * (q + 1) + m;
            for (int j = 0; j <= q && range_has(at.tests, test); j++)
                weight[i * q + j - at.columns.first][test - at.tests.first] = block[m][j];
        }
    }
}

static void apply_terms(const kron *b, window at, const double *trial, const workspace *work)
{
    mixture mix = {.count = (int)range_size(at.columns)};
    for (int j = 0; j < mix.count; j++)
        mix.source[j] = slab_in(b->slab, trial, at.columns.first + j);
    for (int64_t k = 0; k < term_count(b->model); k++) {
        const kron_term term = term_of(b->model, k);
        if (k != MASS_TERM && !term_acts(term, b->slab->grid, at.intervals))
            continue;
        fill_weights(b->slab->grid, term.form, at, mix.weight);
        b->run->mix(b->model->trial_count, &mix, work->mixed);
        b->run->multiply(b->matrices[k], work->mixed, k != MASS_TERM, work->residual);
    }
}

static void subtract_load(const dyads *load, window at, int64_t nodes, double *restrict residual)
{
    for (const dyad *term = load->terms; term < load->terms + load->count; term++) {
        const profile *const factor = &term->factor;
        if (factor->first >= at.tests.end || factor->first + factor->count <= at.tests.first)
            continue;
        double weight[LANES] = {0};
        for (int lane = 0; lane < range_size(at.tests); lane++)
            weight[lane] = profile_at(factor, at.tests.first + lane);
        for (int64_t i = 0; i < nodes; i++)
            for (int lane = 0; lane < LANES; lane++)
                residual[i * LANES + lane] -= weight[lane] * term->vector[i];
    }
}

static const double *lifted_of(const kron_pass *pass, const workspace *work)
{
    return pass->riesz.apply ? work->lifted : work->residual;
}

static void test_panel(const kron *b, const kron_pass *pass, int64_t panel, int worker)
{
    const window at = window_of(b, panel);
    const int64_t n = b->model->test_count;
    workspace *const work = &b->work[worker];
    if (pass->trial)
        apply_terms(b, at, pass->trial, work);
    else
        CLEAR(work->residual, n * LANES);
    if (pass->load && pass->load->count > 0)
        subtract_load(pass->load, at, n, work->residual);
    for (int lane = 0; pass->tests && lane < range_size(at.tests); lane++)
        column_add(n, 1, pass->tests + (at.tests.first + lane) * n, work->residual + lane);

    if (pass->riesz.apply)
        pass->riesz.apply(pass->riesz.context, worker, work->residual, work->lifted);
    if (pass->energy)
        work->energy += b->run->dot(n * LANES, work->residual, lifted_of(pass, work));
    for (int lane = 0; pass->tested && lane < range_size(at.tests); lane++)
        column_get(n, lifted_of(pass, work) + lane, pass->tested + (at.tests.first + lane) * n);
}

static void add_transposed(const kron *b, window at, range nodes, const double *y, double *result)
{
    const int64_t first_panel = at.columns.first / LANES;
    distribution to = {.count = (int)(ceiling(at.columns.end, LANES) - first_panel)};
    for (int t = 0; t < to.count; t++)
        to.target[t] = slab_out(b->slab, result, (first_panel + t) * LANES);
    for (int64_t k = 0; k < term_count(b->model); k++) {
        const kron_term term = term_of(b->model, k);
        if (!term_acts(term, b->slab->grid, at.intervals))
            continue;
        double weight[MIX_SOURCES][LANES];
        fill_weights(b->slab->grid, term.form, at, weight);
        for (int64_t c = at.columns.first; c < at.columns.end; c++)
            for (int lane = 0; lane < LANES; lane++)
                to.weight[c / LANES - first_panel][lane][c % LANES] =
                    weight[c - at.columns.first][lane];
        b->run->multiply_and_distribute(b->transposed[k], nodes, y, &to);
    }
}

static void add_round(const kron *b, const kron_pass *pass, range panels, int64_t part)
{
    for (int64_t panel = panels.first; panel < panels.end; panel++)
        add_transposed(b, window_of(b, panel), range_part(b->model->trial_count, part, b->threads),
                       lifted_of(pass, &b->work[panel - panels.first]), pass->result);
}

static void run_round(const kron *b, const kron_pass *pass, range panels)
{
    PARALLEL_FOR(b->threads, w, range_size(panels), test_panel(b, pass, panels.first + w, (int)w));
    if (pass->result)
        PARALLEL_FOR(b->threads, part, b->threads, add_round(b, pass, panels, part));
}

lsbp_status kron_run(const kron *b, kron_pass pass)
{
    const layout *const l = &b->slab->layout;
    if (pass.trial)
        TRY(slab_gather(b->slab, pass.trial));
    if (pass.result)
        vector_clear(l->threads, layout_length(l), pass.result);
    for (int w = 0; w < b->workers; w++)
        b->work[w].energy = 0;

    for (int64_t first = 0; first < b->panels; first += b->workers)
        run_round(b, &pass, (range){first, smaller(first + b->workers, b->panels)});

    if (pass.result)
        TRY(slab_scatter(b->slab, pass.result));
    if (!pass.energy)
        return LSBP_OK;
    *pass.energy = 0;
    for (int w = 0; w < b->workers; w++)
        *pass.energy += b->work[w].energy;
    return team_sum(l->team, 1, pass.energy);
}

/* Steps of one length share an exact factorisation where A is constant. Any other step borrows a
 * frozen one that is close enough, as a preconditioner for GMRES. */
#include "kron/stepper.h"

#include "kron/frozen.h"
#include "kron/terms.h"
#include "linalg/gmres.h"

enum {
    EXACT_LENGTHS = 12, /* the step lengths that get a factorisation each, however close */
    PROBE_STEPS = 5,    /* in which a borrowed factorisation must reach PROBE_TOLERANCE */
    LOOK_AHEAD = 256,
    GMRES_LIMIT = 600
};
static const double PROBE_TOLERANCE = 1e-3;

struct stepper {
    const model *model;
    const cholesky_plan *plan;
    const slab *slab;
    radau_stages stages;
    double tolerance;
    int64_t factored; /* so far; some may have been freed */
    int64_t frozen_count, frozen_capacity;
    frozen_step *frozen;
    int64_t *frozen_of; /* for each of the slab's intervals */

    int64_t n, length;     /* of one node's values, and of a step's */
    double *rhs, *unknown; /* a step each */
    double *mixed, *image; /* a node each */
    double *stage_work, *gmres_work;

    int64_t interval; /* the step that is being solved */
    bool transposed;
};

static const frozen_step *frozen_for(const stepper *phi, int64_t interval)
{
    return &phi->frozen[phi->frozen_of[interval - phi->slab->intervals.first]];
}

/* Knots carry rounding errors of the size of the whole interval's. */
static bool is_exact(const stepper *phi, const frozen_step *f, int64_t interval)
{
    const lsbp_time *const grid = phi->slab->grid;
    return phi->model->varying_count == 0 &&
           fabs(time_step(grid, interval) - f->step) <=
               fmin(1e-9 * f->step, 4 * DBL_EPSILON * time_length(grid));
}

/* out += sign F in, or the transpose, where F is the step's rows of B at some of its nodes. */
static void add_columns(const stepper *phi, range nodes, double sign, const double *in, double *out)
{
    const lsbp_time *const grid = phi->slab->grid;
    const kernel_set *const run = kernels();
    const int64_t n = phi->n;
    for (int64_t k = 0; k < term_count(phi->model); k++) {
        const kron_term term = term_of(phi->model, k);
        if (!term_acts(term, grid, (range){phi->interval, phi->interval + 1}))
            continue;
        double block[MAX_SHAPES][MAX_SHAPES];
        radau_block(grid, term.form, phi->interval, block);
        for (int64_t j = nodes.first; j < nodes.end; j++) {
            if (phi->transposed) {
                CLEAR(phi->mixed, n);
                for (int m = 0; m < grid->degree; m++)
                    run->combine(n, block[m][j], in + m * n, 1, phi->mixed);
                sparse_apply_transposed_add(term.matrix, sign, phi->mixed,
                                            out + (j - nodes.first) * n);
            } else {
                sparse_apply(term.matrix, in + (j - nodes.first) * n, phi->image);
                for (int m = 0; m < grid->degree; m++)
                    run->combine(n, sign * block[m][j], phi->image, 1, out + m * n);
            }
        }
    }
}

static void apply_preconditioned(void *context, const double *in, double *out)
{
    const stepper *const phi = context;
    CLEAR(out, phi->length);
    add_columns(phi, (range){1, phi->slab->grid->degree + 1}, 1, in, out);
    frozen_step_solve(frozen_for(phi, phi->interval), phi->transposed, out, phi->stage_work);
}

static bool iterate(stepper *phi, double tolerance, int limit)
{
    const gmres_system system = {phi->slab->layout.threads, phi->length, apply_preconditioned, phi,
                                 phi->gmres_work};
    return gmres(&system, phi->rhs, tolerance, limit, phi->unknown);
}

/* From the right-hand side to the unknown. */
static bool solve_step(stepper *phi)
{
    const frozen_step *const f = frozen_for(phi, phi->interval);
    frozen_step_solve(f, phi->transposed, phi->rhs, phi->stage_work);
    if (!is_exact(phi, f, phi->interval))
        return iterate(phi, phi->tolerance, GMRES_LIMIT);
    COPY(phi->unknown, phi->rhs, phi->length);
    return true;
}

/* True if the interval's borrowed factorisation makes GMRES converge fast on rough data. */
static bool passes_probe(stepper *phi, int64_t interval)
{
    phi->interval = interval;
    for (int64_t i = 0; i < phi->length; i++)
        phi->rhs[i] = scrambled(i);
    return iterate(phi, PROBE_TOLERANCE, PROBE_STEPS);
}

/* The factorisation whose step is nearest, and the latest of those; or -1. */
static int64_t nearest_frozen(const stepper *phi, double step)
{
    int64_t nearest = -1;
    double least = log(1.5);
    for (int64_t k = 0; k < phi->frozen_count; k++) {
        const double distance = fabs(log(phi->frozen[k].step / step));
        if (distance <= least + (phi->model->varying_count > 0 ? 1e-9 : 0)) {
            least = distance;
            nearest = k;
        }
    }
    return nearest;
}

/* Frees the factorisations that fit none of the coming steps exactly. */
static void retire_frozen(stepper *phi, int64_t interval)
{
    int64_t kept = 0;
    for (int64_t k = 0; k < phi->frozen_count; k++) {
        bool wanted = false;
        for (int64_t i = interval; i < smaller(interval + LOOK_AHEAD, phi->slab->intervals.end);
             i++)
            wanted |= is_exact(phi, &phi->frozen[k], i);
        if (wanted)
            phi->frozen[kept++] = phi->frozen[k];
        else
            frozen_step_clear(&phi->frozen[k]);
    }
    phi->frozen_count = kept;
}

lsbp_status stepper_prepare(stepper *phi, int64_t interval, bool once)
{
    const lsbp_time *const grid = phi->slab->grid;
    const bool steady = phi->model->varying_count == 0;
    int64_t *const chosen = &phi->frozen_of[interval - phi->slab->intervals.first];
    *chosen = nearest_frozen(phi, time_step(grid, interval));
    if (*chosen >= 0 && is_exact(phi, &phi->frozen[*chosen], interval))
        return LSBP_OK;
    if (!steady || phi->factored >= EXACT_LENGTHS) {
        if (!phi->gmres_work)
            TRY(ALLOCATE(phi->gmres_work, GMRES_VECTORS * phi->length));
        if (*chosen >= 0 && (steady || passes_probe(phi, interval)))
            return LSBP_OK;
    }
    if (once)
        retire_frozen(phi, interval);
    phi->factored++;
    TRY(RESERVE(phi->frozen, phi->frozen_capacity, phi->frozen_count + 1));
    TRY(frozen_step_create(phi->model, phi->plan, grid, interval, &phi->stages,
                           phi->slab->layout.threads, &phi->frozen[phi->frozen_count]));
    *chosen = phi->frozen_count++;
    return LSBP_OK;
}

lsbp_status stepper_create(const model *m, const cholesky_plan *plan, const slab *s,
                           stepper **result)
{
    OWNED(stepper_destroy) stepper *phi = NULL;
    TRY(ALLOCATE(phi, 1));
    phi->model = m;
    phi->plan = plan;
    phi->slab = s;
    phi->tolerance = 1e-13;
    phi->n = m->trial_count;
    phi->length = s->grid->degree * phi->n;
    TRY(radau_stages_of(s->grid->degree, &phi->stages));
    TRY(ALLOCATE(phi->frozen_of, range_size(s->intervals)));
    TRY(ALLOCATE(phi->rhs, phi->length));
    TRY(ALLOCATE(phi->unknown, phi->length));
    TRY(ALLOCATE(phi->mixed, phi->n));
    TRY(ALLOCATE(phi->image, phi->n));
    TRY(ALLOCATE(phi->stage_work, 4 * phi->n * phi->stages.count));
    *result = TAKE(phi);
    return LSBP_OK;
}

void stepper_destroy(stepper **handle)
{
    stepper *const phi = TAKE(*handle);
    if (!phi)
        return;
    for (int64_t k = 0; k < phi->frozen_count; k++)
        frozen_step_clear(&phi->frozen[k]);
    free(phi->frozen);
    free(phi->frozen_of);
    free(phi->rhs);
    free(phi->unknown);
    free(phi->mixed);
    free(phi->image);
    free(phi->stage_work);
    free(phi->gmres_work);
    free(phi);
}

void stepper_set_tolerance(stepper *phi, double tolerance)
{
    phi->tolerance = tolerance;
}

static void add_load(const stepper *phi, const dyad *term)
{
    const int q = phi->slab->grid->degree;
    double tested[MAX_SHAPES];
    for (int m = 0; m <= q; m++)
        tested[m] = profile_at(&term->factor, phi->interval * (q + 1) + m);
    radau_rows(q, 1, tested);
    for (int m = 0; m < q; m++)
        if (tested[m] != 0)
            kernels()->combine(phi->n, tested[m], term->vector, 1, phi->rhs + m * phi->n);
}

const double *stepper_values(const stepper *phi, int node)
{
    return phi->unknown + (node - 1) * phi->n;
}

/* Adds what `value` at the step's start gives to the right-hand side, and replaces it. */
static bool finish_step(stepper *phi, double *value)
{
    add_columns(phi, (range){0, 1}, -1, value, phi->rhs);
    const bool solved = solve_step(phi);
    COPY(value, stepper_values(phi, phi->slab->grid->degree), phi->n);
    return solved;
}

bool stepper_advance(stepper *phi, int64_t interval, const dyads *load, double *value)
{
    phi->interval = interval;
    phi->transposed = false;
    CLEAR(phi->rhs, phi->length);
    for (int64_t k = 0; k < load->count; k++)
        add_load(phi, &load->terms[k]);
    return finish_step(phi, value);
}

/* Where x keeps one of the q numbers, for each unknown, of the step in hand. */
static double *step_column(const stepper *phi, double *x, int j)
{
    return slab_out(phi->slab, x, phi->interval * phi->slab->grid->degree + j + 1);
}

static void evolve(stepper *phi, int64_t interval, bool loaded, double *value, double *x)
{
    const int q = phi->slab->grid->degree;
    phi->interval = interval;
    phi->transposed = false;
    CLEAR(phi->rhs, phi->length);
    for (int j = 0; loaded && j < q; j++)
        column_get(phi->n, step_column(phi, x, j), phi->rhs + j * phi->n);
    (void)finish_step(phi, value);
    for (int j = 0; j < q; j++)
        if (loaded)
            column_set(phi->n, stepper_values(phi, j + 1), step_column(phi, x, j));
        else
            column_add(phi->n, 1, stepper_values(phi, j + 1), step_column(phi, x, j));
}

static void retreat(stepper *phi, int64_t interval, const double *x, double *value, double *loads)
{
    const int q = phi->slab->grid->degree;
    const int64_t n = phi->n;
    phi->interval = interval;
    phi->transposed = true;
    for (int j = 0; j < q; j++)
        column_get(n, slab_in(phi->slab, x, interval * q + j + 1), phi->rhs + j * n);
    kernels()->combine(n, 1, value, 1, phi->rhs + (q - 1) * n);
    (void)solve_step(phi); /* Φ only preconditions, so a step that falls short costs only time. */
    for (int m = 0; loads && m < q; m++) {
        sparse_apply(phi->model->norm, phi->unknown + m * n, phi->image);
        column_add(n, radau_row_weight(q, m), phi->image, step_column(phi, loads, m));
    }
    CLEAR(value, n);
    add_columns(phi, (range){0, 1}, -1, phi->unknown, value);
}

lsbp_status stepper_evolve(stepper *phi, double *start, bool loaded, double *x)
{
    const slab *const s = phi->slab;
    const int rank = team_rank(s->team);
    if (rank > 0)
        TRY(team_receive(s->team, rank - 1, phi->n, start));
    if (range_has(s->layout.columns, 0))
        column_add(phi->n, 1, start, x);
    for (int64_t i = s->intervals.first; i < s->intervals.end; i++)
        evolve(phi, i, loaded, start, x);
    if (rank + 1 < team_size(s->team))
        TRY(team_send(s->team, rank + 1, phi->n, start));
    return slab_scatter(s, x);
}

lsbp_status stepper_transposed(stepper *phi, const double *x, double *start, double *loads)
{
    const slab *const s = phi->slab;
    const int rank = team_rank(s->team);
    TRY(slab_gather(s, x));
    CLEAR(start, phi->n);
    if (rank + 1 < team_size(s->team))
        TRY(team_receive(s->team, rank + 1, phi->n, start));
    for (int64_t i = s->intervals.end - 1; i >= s->intervals.first; i--)
        retreat(phi, i, x, start, loads);
    for (int64_t i = 0; range_has(s->layout.columns, 0) && i < phi->n; i++)
        start[i] += x[i * LANES];
    return rank > 0 ? team_send(s->team, rank - 1, phi->n, start) : LSBP_OK;
}

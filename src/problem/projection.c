/* Integrals of the final data, the prior and the initial data. */
#include "problem/data.h"
#include "problem/integrand.h"
#include "problem/profiles.h"

/* A projection goes over the field twice. So many of its values are kept from the first time. */
enum { KEPT_VALUES = 1 << 22 };

typedef struct {
    const lsbp_problem *problem;
    snapshot f;
    sites where;
    batch b; /* its values are those of f */
    double *weights, *capacity, *gap;
    double *kept;
    int64_t kept_room, kept_count;
} sweep;

static void sweep_clear(sweep *w)
{
    batch_clear(&w->b);
    sites_clear(&w->where);
    free(w->weights);
    free(w->kept);
}

static lsbp_status sweep_init(sweep *w, const setting *s, snapshot f, patch pieces)
{
    w->problem = s->problem;
    w->f = f;
    TRY(sites_of_rule(&w->where, pieces, projection_order(s->problem, f.field, test_degree(s))));
    TRY(batch_init(&w->b, &w->where));
    TRY(ALLOCATE(w->weights, 3 * w->b.capacity));
    w->capacity = w->weights + w->b.capacity;
    w->gap = w->capacity + w->b.capacity;
    return LSBP_OK;
}

/* Finds the field's values and the weights on the batch. */
static lsbp_status sweep_load(sweep *w)
{
    batch *const b = &w->b;
    const int64_t first = b->pieces.first * sites_per_piece(&w->where);
    patch_weights(&b->pieces, w->weights);
    if (first < w->kept_count) {
        COPY(b->values, w->kept + first, b->count);
        return LSBP_OK;
    }
    TRY(field_evaluate(w->f, b, b->values));
    if (first + b->count <= w->kept_room) {
        COPY(w->kept + first, b->values, b->count);
        w->kept_count += b->count;
    }
    return LSBP_OK;
}

/* Turns the weights into those of H. */
static lsbp_status sweep_weigh(sweep *w)
{
    TRY(field_evaluate(problem_snapshot(w->problem, ROLE_CAPACITY, w->f.at), &w->b, w->capacity));
    for (int64_t i = 0; i < w->b.count; i++)
        w->weights[i] *= w->capacity[i];
    return LSBP_OK;
}

static lsbp_status sweep_subtract(sweep *w, const double *nodal)
{
    TRY(patch_values(&w->b.pieces, w->problem->space, 1, nodal, w->gap));
    for (int64_t i = 0; i < w->b.count; i++)
        w->gap[i] = w->b.values[i] - w->gap[i];
    return LSBP_OK;
}

/* Extends a norm by the batch. */
static void sweep_measure(const sweep *w, const double *values, double *norm)
{
    *norm = hypot(*norm, batch_norm(&w->b, 1, w->weights, values));
}

/* Adds the gap's H-inner products with the shape functions to `load`. */
static lsbp_status test_gap(sweep *w, const numbering *order, const double *nodal, double *load,
                            projection_norms *norms)
{
    while (batch_next(&w->b)) {
        TRY(sweep_load(w));
        TRY(sweep_subtract(w, nodal));
        sweep_measure(w, w->gap, &norms->spread);
        TRY(sweep_weigh(w));
        sweep_measure(w, w->b.values, &norms->size);
        for (int64_t i = 0; i < w->b.count; i++)
            w->gap[i] *= w->capacity[i];
        TRY(patch_add_load(&w->b.pieces, order->space, order->number_of, w->gap, load));
    }
    norms->spread /= sqrt(order->space->mesh->measure);
    return LSBP_OK;
}

/* Pythagoras would give this norm at once, but with half of its digits. */
static lsbp_status measure_gap(sweep *w, const double *nodal, double *norm)
{
    while (batch_next(&w->b)) {
        TRY(sweep_load(w));
        TRY(sweep_subtract(w, nodal));
        TRY(sweep_weigh(w));
        sweep_measure(w, w->gap, norm);
    }
    return LSBP_OK;
}

lsbp_status project_gap(const setting *s, snapshot f, const double *nodal, double *projection,
                        projection_norms *norms)
{
    const model *const m = s->m;
    OWNED(sweep_clear) sweep w = {0};
    SCOPED double *load = NULL;
    SCOPED double *fitted = NULL;
    TRY(sweep_init(&w, s, f, patch_of_cells(s->problem->space->mesh, NULL)));
    w.kept_room = smaller(KEPT_VALUES, w.where.pieces.count * sites_per_piece(&w.where));
    TRY(ALLOCATE(w.kept, w.kept_room));
    TRY(ALLOCATE(load, m->node_count));
    TRY(test_gap(&w, &m->assembly->trial, nodal, load, norms));
    REQUIRE(isfinite(norms->size + largest_size(m->node_count, load)), LSBP_ERROR_NUMERICAL,
            "the integrals of %s overflow: use other units", f.name);
    TRY(solve_mass(m->mass, load, projection));
    TRY(DUPLICATE(fitted, nodal, m->node_count));
    model_add_at_unknowns(m, projection, fitted);
    return measure_gap(&w, fitted, &norms->unfitted);
}

lsbp_status find_mean(const setting *s, snapshot f, double *mean)
{
    OWNED(sweep_clear) sweep w = {0};
    TRY(sweep_init(&w, s, f, patch_of_cells(s->problem->space->mesh, NULL)));
    /* Each batch corrects the mean so far, so a constant comes out exactly. */
    for (double total = 0; batch_next(&w.b);) {
        TRY(sweep_load(&w));
        TRY(sweep_weigh(&w));
        *mean = total > 0 ? *mean : w.b.values[0];
        double excess = 0;
        for (int64_t i = 0; i < w.b.count; i++) {
            excess += w.weights[i] * (w.b.values[i] - *mean);
            total += w.weights[i];
        }
        *mean += excess / total;
    }
    return LSBP_OK;
}

lsbp_status find_boundary_gap(const setting *s, snapshot f, const double *nodal, double *gap)
{
    double norm = 0;
    double measure = 0;
    for (int64_t c = 0; c < s->problem->condition_count; c++) {
        const condition *const part = &s->problem->conditions[c];
        if (part->kind != CONDITION_DIRICHLET)
            continue;
        OWNED(sweep_clear) sweep w = {0};
        TRY(sweep_init(&w, s, f, condition_patch(s->problem, part)));
        while (batch_next(&w.b)) {
            TRY(sweep_load(&w));
            TRY(sweep_subtract(&w, nodal));
            sweep_measure(&w, w.gap, &norm);
            for (int64_t i = 0; i < w.b.count; i++)
                measure += w.weights[i];
        }
    }
    *gap = measure > 0 ? norm / sqrt(measure) : 0;
    return LSBP_OK;
}

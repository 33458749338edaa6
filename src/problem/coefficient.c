#include "problem/coefficient.h"

#include "problem/profiles.h"

/* A split cannot tell the sign of a value below this share of its terms. */
#define DOUBT 1e-10

/* The coefficient over one batch of points, at any of its times. */
typedef struct {
    const coefficient *c;
    batch b;
    int64_t length; /* of the values over the batch */
    double *shapes; /* of each term */
    double *sizes;  /* the largest value of each shape */
    double *mean, *weights;
    double *factor_means; /* over time */
} history;

/* The weight of a time in a mean. */
static double time_share(const coefficient *c, int64_t time)
{
    return c->form.field->in_time ? time_sample_weight(c->grid, time) / time_length(c->grid) : 1;
}

static void history_clear(history *h)
{
    batch_clear(&h->b);
    free(h->shapes);
    free(h->sizes);
    free(h->mean);
    free(h->weights);
    free(h->factor_means);
}

static lsbp_status history_init(history *h, const coefficient *c)
{
    h->c = c;
    TRY(batch_init(&h->b, &c->form.where));
    const int64_t room = h->b.capacity * c->form.field->components;
    TRY(memory_require(8.0 * (double)c->parts.count * (double)room, c->form.name));
    TRY(ALLOCATE(h->shapes, c->parts.count * room));
    TRY(ALLOCATE(h->sizes, c->parts.count));
    TRY(ALLOCATE(h->mean, room));
    TRY(ALLOCATE(h->weights, h->b.capacity));
    TRY(ALLOCATE(h->factor_means, c->parts.count));
    for (int64_t j = 0; j < c->parts.count; j++) {
        const profile *const a = &c->parts.terms[j].factor;
        for (int64_t i = 0; i < a->count; i++)
            h->factor_means[j] += time_share(c, a->first + i) * a->values[i];
    }
    return LSBP_OK;
}

/* Evaluates the shapes on the batch as it now is, and clears the mean. */
static lsbp_status history_load(history *h)
{
    h->length = h->b.count * h->c->form.field->components;
    for (int64_t j = 0; j < h->c->parts.count; j++) {
        double *const shape = h->shapes + j * h->length;
        TRY(field_evaluate(h->c->parts.terms[j].shape, &h->b, shape));
        h->sizes[j] = largest_size(h->length, shape);
    }
    CLEAR(h->mean, h->length);
    return LSBP_OK;
}

/* Puts the values at one time in the batch, and returns the size of their terms. */
static double history_recall(history *h, int64_t time)
{
    double size = 0;
    CLEAR(h->b.values, h->length);
    for (int64_t j = 0; j < h->c->parts.count; j++) {
        const double a = profile_at(&h->c->parts.terms[j].factor, time);
        if (a != 0)
            add_multiple(h->length, a, h->shapes + j * h->length, h->b.values);
        size += fabs(a) * h->sizes[j];
    }
    return size;
}

/* Adds the time-mean of `weight` times the values to the mean. */
static void history_average(history *h, double weight)
{
    for (int64_t j = 0; j < h->c->parts.count; j++)
        add_multiple(h->length, weight * h->factor_means[j], h->shapes + j * h->length, h->mean);
}

/* The same for the positive part of `weight` times the values. */
static void history_average_positive(history *h, double weight)
{
    for (int64_t time = 0; time < h->c->times.window.end; time++) {
        const double share = weight * time_share(h->c, time);
        history_recall(h, time);
        for (int64_t i = 0; i < h->length; i++)
            h->mean[i] += share * h->b.values[i] > 0 ? share * h->b.values[i] : 0;
    }
}

/* The integral of the mean over the batch; for a tensor, of trace / dim. */
static double history_integral(history *h)
{
    const int n = h->c->form.field->components;
    const int dim = h->c->form.kind == FORM_TENSOR_STIFFNESS ? h->b.pieces.mesh->dim : 1;
    double sum = 0;
    patch_weights(&h->b.pieces, h->weights);
    for (int64_t i = 0; i < h->b.count; i++)
        for (int k = 0; k < dim; k++)
            sum += h->weights[i] * h->mean[i * n + k * (dim + 1)];
    return sum / dim;
}

/* Where the split leaves a doubt, the field itself is asked. */
static lsbp_status survey_time(coefficient *c, history *h, int64_t time)
{
    const integrand *const form = &c->form;
    double *const values = h->b.values;
    const double size = history_recall(h, time);
    REQUIRE(isfinite(size), LSBP_ERROR_NUMERICAL, "%s overflows", form->name);
    if (first_inadmissible(form->wanted, h->b.count, form->field->components, values,
                           DOUBT * size) >= 0)
        TRY(evaluate_admissible(form->wanted, integrand_at(form, timeline_at(&c->times, time)),
                                &h->b, values));
    for (int64_t i = 0; i < h->length; i++)
        c->lowest = values[i] < c->lowest ? values[i] : c->lowest;
    const double largest = largest_size(h->length, values);
    if (largest > c->largest) {
        c->largest = largest;
        c->peak = timeline_at(&c->times, time).offset;
    }
    return LSBP_OK;
}

/* Lists the times that must be surveyed, and returns their number. Admissible values form a convex
 * set, so if only one factor varies, its two extremes answer for all other times. */
static int64_t list_telling_times(const coefficient *c, int64_t *times)
{
    const range all = c->times.window;
    const profile *varying = NULL;
    int64_t varying_count = 0;
    for (int64_t j = 0; j < c->parts.count; j++)
        if (!profile_is_constant(&c->parts.terms[j].factor, all)) {
            varying = &c->parts.terms[j].factor;
            varying_count++;
        }
    for (int64_t time = 0; time < all.end; time++)
        times[time] = time;
    if (varying_count != 1)
        return varying ? all.end : 1;
    times[1] = 0;
    for (int64_t time = 1; time < all.end; time++) {
        times[0] = profile_at(varying, time) < profile_at(varying, times[0]) ? time : times[0];
        times[1] = profile_at(varying, time) > profile_at(varying, times[1]) ? time : times[1];
    }
    return 2;
}

lsbp_status coefficient_prepare(coefficient *c, const lsbp_time *grid, double share)
{
    c->grid = grid;
    c->lowest = INFINITY;
    TRY(c->form.field->in_time ? timeline_of_samples(&c->times, grid, (range){0, grid->intervals})
                               : timeline_of_midpoints(&c->times, grid->t0, grid->t1, 1));
    TRY(split_init(&c->parts, c->form.field, c->form.name, &c->form.where, &c->times, share));
    OWNED(history_clear) history h = {0};
    SCOPED int64_t *telling = NULL;
    TRY(history_init(&h, c));
    TRY(ALLOCATE(telling, c->times.window.end));
    const int64_t telling_count = list_telling_times(c, telling);
    while (batch_next(&h.b)) {
        TRY(history_load(&h));
        for (int64_t i = 0; i < telling_count; i++)
            TRY(survey_time(c, &h, telling[i]));
        history_average(&h, 1);
        c->integral += history_integral(&h);
    }
    return LSBP_OK;
}

void coefficient_clear(coefficient *c)
{
    split_clear(&c->parts);
    timeline_clear(&c->times);
    integrand_clear(&c->form);
}

lsbp_status coefficient_add_mean(const coefficient *c, double weight, const numbering *order,
                                 sparse *matrix)
{
    OWNED(history_clear) history h = {0};
    TRY(history_init(&h, c));
    while (batch_next(&h.b)) {
        TRY(history_load(&h));
        if (c->form.kind == FORM_MASS && c->lowest < 0)
            history_average_positive(&h, weight);
        else
            history_average(&h, weight);
        TRY(integrand_add_batch(&c->form, &h.b, h.mean, order, order, matrix));
    }
    return LSBP_OK;
}

lsbp_status coefficient_growth(const coefficient *reaction, snapshot capacity, growth *result)
{
    *result = (growth){.proportional = true};
    if (reaction->lowest >= -DOUBT * reaction->largest * reaction->form.field->in_time)
        return LSBP_OK;
    double lowest = INFINITY;
    double highest = 0;
    OWNED(history_clear) history h = {0};
    TRY(history_init(&h, reaction));
    while (batch_next(&h.b)) {
        TRY(history_load(&h));
        history_average_positive(&h, -1);
        result->integral += history_integral(&h);
        TRY(evaluate_admissible(DEMAND_POSITIVE, capacity, &h.b, h.b.values));
        for (int64_t i = 0; i < h.b.count; i++) {
            lowest = fmin(lowest, h.mean[i] / h.b.values[i]);
            highest = fmax(highest, h.mean[i] / h.b.values[i]);
        }
    }
    /* One point in each cell says nothing of a capacity that varies within it. */
    result->proportional = highest - lowest <= CANCELLATION * highest &&
                           (reaction->form.field->degree > 0 || capacity.field->degree == 0);
    return LSBP_OK;
}

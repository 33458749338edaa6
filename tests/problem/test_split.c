/* Fields as short sums of products a(t) k(x). */
#include "problem/discretised.h"
#include "problem/profiles.h"
#include "problem/split.h"

typedef struct {
    int64_t terms;
    double error; /* the largest at any node and sample, relative to the field's largest value */
} outcome;

/* Splits a scalar field over the nodes of a space and the samples of a grid of degree 2. */
static outcome split_up(lsbp_field *field, const lsbp_space *space, int64_t intervals, double share)
{
    const int64_t n = space->node_count;
    OWNED(sites_clear) sites nodes = {0};
    OWNED(timeline_clear) timeline times = {0};
    OWNED(split_clear) split parts = {0};
    SCOPED double *shapes = NULL;
    OK(sites_of_space(&nodes, space));
    OK(timeline_of_samples(&times, uniform_grid(0, 1, intervals, 2), (range){0, intervals}));
    OK(split_init(&parts, field, "the field", &nodes, &times, share));
    OK(ALLOCATE(shapes, (parts.count + 1) * n));
    for (int64_t j = 0; j < parts.count; j++)
        OK(field_scatter(parts.terms[j].shape, &nodes, shapes + j * n));
    double *const gap = shapes + parts.count * n;
    double size = DBL_MIN;
    double error = 0;
    for (int64_t time = 0; time < times.window.end; time++) {
        OK(field_scatter((snapshot){field, "the field", timeline_at(&times, time)}, &nodes, gap));
        size = fmax(size, largest_size(n, gap));
        for (int64_t j = 0; j < parts.count; j++)
            if (profile_at(&parts.terms[j].factor, time) != 0)
                add_multiple(n, -profile_at(&parts.terms[j].factor, time), shapes + j * n, gap);
        error = fmax(error, largest_size(n, gap));
    }
    return (outcome){parts.count, error / size};
}

static bool near(const double *x, double x0, double y0, double radius)
{
    return square(x[0] - x0) + square(x[1] - y0) < square(radius);
}

FORMULA(nothing, 0)
FORMULA(steady, 1 + x[0] * x[1])
FORMULA(separable, (1 + t * t * t) * x[0] * (1 - x[1]))
FORMULA(wave, sin(9 * (x[0] - t)))
FORMULA(ripple, 293 + 1e-6 * t * x[0])
FORMULA(ramp, t)
FORMULA(travelling, exp(-(square(x[0] - 0.2 - 0.6 * t) + square(x[1] - 0.5)) / 0.01))
FORMULA(front, x[0] < t)
FORMULA(single_precision, (float)wave(t, x))
FORMULA(late_spot, 1 + (t > 0.6 && near(x, 0.7, 0.3, 1e-3)))
FORMULA(brief_patch, 1 + (fabs(t - 0.504) < 2e-3 && near(x, 0.7, 0.3, 0.03)))
FORMULA(flash, 1 + (fabs(t - 0.504) < 2e-3 && near(x, 0.7, 0.3, 1e-3)))

static void callbacks_split_into_as_many_terms_as_their_rank(void)
{
    const formula formulas[] = {nothing, steady, separable, wave, ripple};
    const int ranks[] = {0, 1, 1, 2, 2};
    for (int i = 0; i < 5; i++) {
        const outcome o =
            split_up(callback(2, IN_BOTH, formulas[i]), unit_space(2, 70, 1), 32, SAMPLING);
        CHECK(o.terms == ranks[i]);
        AT_MOST(o.error, 1e-13);
    }
}

static void products_and_sums_keep_their_terms(void)
{
    lsbp_field *const a = callback(1, IN_TIME, ramp);
    lsbp_field *const k = by_halves(1, 5);
    lsbp_field *const binomial = sum(product(a, k), sum(k, k));
    lsbp_field *const fields[] = {product(sum(a, constant(1)), product(k, a)), binomial,
                                  product(binomial, sum(a, callback(1, IN_BOTH, wave)))};
    const int terms[] = {1, 2, 6};
    for (int i = 0; i < 3; i++) {
        const outcome o = split_up(fields[i], unit_space(1, 20, 1), 8, SAMPLING);
        CHECK(o.terms == terms[i]);
        AT_MOST(o.error, 1e-14);
    }
}

static void a_tree_too_large_to_multiply_out_is_split_by_its_values(void)
{
    lsbp_field *doubled = product(callback(1, IN_TIME, ramp), by_halves(1, 5));
    for (int i = 0; i < 80; i++)
        doubled = sum(doubled, doubled);
    const outcome o = split_up(doubled, unit_space(1, 20, 1), 8, SAMPLING);
    CHECK(o.terms == 1);
    AT_MOST(o.error, 1e-14);
}

static void a_travelling_source_is_compressed(void)
{
    const outcome o =
        split_up(callback(2, IN_BOTH, travelling), unit_space(2, 80, 1), 40, SAMPLING);
    AT_MOST((double)o.terms, 40);
    AT_MOST(o.error, 1e-11);
}

static void fields_of_full_rank_take_a_term_for_each_time_at_most(void)
{
    const formula formulas[] = {front, single_precision};
    for (int i = 0; i < 2; i++) {
        const outcome o =
            split_up(callback(1, IN_BOTH, formulas[i]), unit_space(1, 5000, 1), 32, SAMPLING);
        AT_MOST((double)o.terms, 128);
        AT_MOST(o.error, 1e-11);
    }
}

/* One node for a while, some thirty nodes at one sample, and one node at one sample. */
static void small_and_brief_features_are_found(void)
{
    const lsbp_space *const space = unit_space(2, 100, 1);
    const formula formulas[] = {late_spot, brief_patch, flash};
    for (int i = 0; i < 3; i++) {
        const outcome o =
            split_up(callback(2, IN_BOTH, formulas[i]), space, 16, i < 2 ? SAMPLING : 1);
        CHECK(o.terms == 2);
        AT_MOST(o.error, 1e-13);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(callbacks_split_into_as_many_terms_as_their_rank),
        TEST(products_and_sums_keep_their_terms),
        TEST(a_tree_too_large_to_multiply_out_is_split_by_its_values),
        TEST(a_travelling_source_is_compressed),
        TEST(fields_of_full_rank_take_a_term_for_each_time_at_most),
        TEST(small_and_brief_features_are_found),
    };
    return RUN(tests);
}

#include "problem/profiles.h"

/* Two arrays that went through different arithmetic are the same if they agree this well. */
#define AGREEMENT (256 * DBL_EPSILON)

double largest_size(int64_t count, const double *values)
{
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (int64_t i = 0; i < count; i++)
        largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
    return largest;
}

int64_t largest_place(int64_t count, const double *values)
{
    const double largest = largest_size(count, values);
    for (int64_t i = 0; i < count; i++)
        if (fabs(values[i]) == largest)
            return i;
    return 0;
}

void add_multiple(int64_t count, double a, const double *x, double *y)
{
#pragma omp simd
    for (int64_t i = 0; i < count; i++)
        y[i] += a * x[i];
}

void profile_clear(profile *p)
{
    free(p->values);
    *p = (profile){0};
}

lsbp_status profile_constant(range window, double value, profile *result)
{
    TRY(ALLOCATE(result->values, range_size(window)));
    result->first = window.first;
    result->count = range_size(window);
    for (int64_t i = 0; i < result->count; i++)
        result->values[i] = value;
    return LSBP_OK;
}

void profile_trim(profile *p)
{
    while (p->count > 0 && p->values[p->count - 1] == 0)
        p->count--;
    int64_t zeros = 0;
    while (zeros < p->count && p->values[zeros] == 0)
        zeros++;
    p->first += zeros;
    p->count -= zeros;
    memmove(p->values, p->values + zeros, (size_t)p->count * sizeof *p->values);
}

bool profile_is_constant(const profile *p, range window)
{
    bool constant = p->count == range_size(window);
    for (int64_t i = 1; constant && i < p->count; i++)
        constant = fabs(p->values[i] - p->values[0]) <= CANCELLATION * fabs(p->values[0]);
    return constant;
}

static range joint_window(const profile *a, const profile *b)
{
    return (range){smaller(a->first, b->first), larger(a->first + a->count, b->first + b->count)};
}

double profile_ratio(const profile *a, int64_t peak, const profile *b)
{
    const double ratio = profile_at(a, peak) / profile_at(b, peak);
    if (!isfinite(ratio))
        return 0;
    const double slack = AGREEMENT * fabs(profile_at(a, peak));
    const range window = joint_window(a, b);
    for (int64_t i = window.first; i < window.end; i++)
        if (fabs(profile_at(a, i) - ratio * profile_at(b, i)) > slack)
            return 0;
    return ratio;
}

/* sum += weight p */
static lsbp_status profile_add(profile *sum, double weight, const profile *p)
{
    profile wider = {0};
    TRY(profile_constant(joint_window(sum, p), 0, &wider));
    for (int64_t i = wider.first; i < wider.first + wider.count; i++)
        wider.values[i - wider.first] = profile_at(sum, i) + weight * profile_at(p, i);
    profile_clear(sum);
    *sum = wider;
    return LSBP_OK;
}

void dyad_clear(dyad *term)
{
    profile_clear(&term->factor);
    free(TAKE(term->vector));
}

void dyads_clear(dyads *sum)
{
    for (int64_t j = 0; j < sum->count; j++)
        dyad_clear(&sum->terms[j]);
    free(sum->terms);
    *sum = (dyads){0};
}

/* Drops term j if the numbers that were just summed into it have cancelled. */
static void drop_if_noise(dyads *sum, int64_t j, const profile *summed, double noise)
{
    if (largest_size(summed->count, summed->values) > noise)
        return;
    dyad_clear(&sum->terms[j]);
    sum->terms[j] = sum->terms[--sum->count];
}

static lsbp_status join_or_append(dyads *sum, int64_t length, dyad *term, double noise)
{
    const profile *const factor = &term->factor;
    const profile vector = {0, length, term->vector};
    const double factor_size = largest_size(factor->count, factor->values);
    const double vector_size = largest_size(length, term->vector);
    REQUIRE(isfinite(factor_size * vector_size), LSBP_ERROR_NUMERICAL,
            "the source or the boundary data overflow");
    if (factor_size == 0 || vector_size <= noise)
        return LSBP_OK;
    const int64_t factor_peak = factor->first + largest_place(factor->count, factor->values);
    const int64_t vector_peak = largest_place(length, term->vector);
    for (int64_t j = 0; j < sum->count; j++) {
        dyad *const known = &sum->terms[j];
        const profile known_vector = {0, length, known->vector};
        const double in_time = profile_ratio(factor, factor_peak, &known->factor);
        if (in_time != 0) {
            add_multiple(length, in_time, term->vector, known->vector);
            drop_if_noise(sum, j, &known_vector,
                          fabs(in_time) * fmax(noise, CANCELLATION * vector_size));
            return LSBP_OK;
        }
        const double in_space = profile_ratio(&vector, vector_peak, &known_vector);
        if (in_space != 0) {
            TRY(profile_add(&known->factor, in_space, factor));
            drop_if_noise(sum, j, &known->factor, fabs(in_space) * CANCELLATION * factor_size);
            return LSBP_OK;
        }
    }
    TRY(RESERVE(sum->terms, sum->capacity, sum->count + 1));
    sum->terms[sum->count++] = *term;
    *term = (dyad){0};
    return LSBP_OK;
}

lsbp_status dyads_add(dyads *sum, int64_t length, dyad *term, double noise)
{
    const lsbp_status status = join_or_append(sum, length, term, noise);
    dyad_clear(term);
    return status;
}

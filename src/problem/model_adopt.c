/* The model of a caller's own matrices. */
#include "problem/algebraic.h"
#include "problem/model.h"
#include "problem/profiles.h"
#include "problem/timeline.h"

/* Entries that differ by less than this share of their row are the same. */
#define ROUNDING 1e-13

/* The largest rate of growth, times the duration, that the default norm makes up for. */
#define FASTEST_GROWTH 1e5

static lsbp_status adopt_term(model *m, const algebraic_term *term, const timeline *samples)
{
    OWNED(profile_clear) profile factor = {0};
    TRY(timeline_sample(samples, term->factor, "an operator's time factor", &factor));
    m->any_grid &= !term->factor->in_time;
    if (profile_is_constant(&factor, samples->window))
        return sparse_accumulate(&m->steady, factor.values[0], term->matrix);
    profile_trim(&factor);
    return model_add_varying(m, &factor, term->matrix);
}

static lsbp_status adopt_operator(model *m, const lsbp_problem *problem, const lsbp_time *grid)
{
    OWNED(timeline_clear) timeline samples = {0};
    TRY(timeline_of_samples(&samples, grid, (range){0, grid->intervals}));
    TRY(sparse_create(m->node_count, m->node_count, 0, &m->steady));
    m->any_grid = true;
    for (int64_t j = 0; j < problem->term_count; j++)
        if (problem->terms[j].matrix)
            TRY(adopt_term(m, &problem->terms[j], &samples));
    m->symmetric = sparse_is_symmetric(m->steady);
    for (int64_t j = 0; j < m->varying_count; j++)
        m->symmetric &= sparse_is_symmetric(m->varying[j].matrix);
    return LSBP_OK;
}

/* The symmetric part of the time-mean of A. */
static lsbp_status symmetric_mean(const model *m, const lsbp_time *grid, sparse **result)
{
    OWNED(lsbp_matrix_destroy) sparse *mean = RETAIN(m->steady);
    OWNED(lsbp_matrix_destroy) sparse *transposed = NULL;
    for (int64_t j = 0; j < m->varying_count; j++) {
        const profile *const factor = &m->varying[j].factor;
        double integral = 0;
        for (int64_t i = 0; i < factor->count; i++)
            integral += time_sample_weight(grid, factor->first + i) * factor->values[i];
        TRY(sparse_accumulate(&mean, integral / time_length(grid), m->varying[j].matrix));
    }
    TRY(sparse_transpose(mean, &transposed));
    return sparse_add(0.5, mean, 0.5, transposed, result);
}

/* The mean of A_ii / M_ii. */
static double diagonal_ratio(const sparse *a, const sparse *mass)
{
    double sum = 0;
    for (int64_t i = 0; i < a->rows; i++)
        sum += sparse_entry(a, i, i) / sparse_entry(mass, i, i);
    return sum / (double)a->rows;
}

/* Finds whether A + shift M is positive definite. */
static lsbp_status test_shifted(const sparse *a, double shift, const sparse *mass, bool *definite)
{
    OWNED(lsbp_matrix_destroy) sparse *shifted = NULL;
    TRY(sparse_add(1, a, shift, mass, &shifted));
    return test_definite(shifted, definite);
}

/* Finds the s that brings a caller's K - s M closest to the mean of A. */
static lsbp_status fit_shift(model *m, const sparse *mean)
{
    OWNED(lsbp_matrix_destroy) sparse *gap = NULL;
    TRY(sparse_add(1, m->norm, -1, mean, &gap));
    m->norm_shift = diagonal_ratio(gap, m->mass);
    TRY(sparse_accumulate(&gap, -m->norm_shift, m->mass));
    for (int64_t i = 0; i < gap->rows; i++) {
        const double size = sparse_entry(m->norm, i, i) + fabs(sparse_entry(mean, i, i));
        m->shift_is_exact &= largest_size(gap->start[i + 1] - gap->start[i],
                                          gap->value + gap->start[i]) <= ROUNDING * size;
    }
    return LSBP_OK;
}

/* K = A + (rate + 1 / T) M, with the first rate of 0, 1/T, 4/T, 16/T ... that outweighs A's
 * negative part. */
static lsbp_status default_norm(model *m, const sparse *mean, double duration)
{
    double rate = 0;
    for (bool definite = m->nonnegative; !definite;) {
        rate = fmax(4 * rate, 1 / duration);
        REQUIRE(rate * duration <= FASTEST_GROWTH, LSBP_ERROR_NUMERICAL,
                "the operator is too negative for the default norm matrix: check its sign, or set "
                "one with lsbp_problem_set_norm_matrix");
        TRY(test_shifted(mean, rate, m->mass, &definite));
    }
    m->norm_shift = rate + 1 / duration;
    return sparse_add(1, mean, m->norm_shift, m->mass, &m->norm);
}

lsbp_status model_adopt_matrices(model *m, const lsbp_problem *problem, const lsbp_time *grid)
{
    numbering *const order = &m->assembly->trial;
    TRY(ALLOCATE(order->node_of, m->node_count));
    for (int64_t i = 0; i < m->node_count; i++)
        order->node_of[i] = (int32_t)i;
    m->assembly->test = order;
    m->node_of = order->node_of;
    m->trial_count = m->test_count = order->unknown_count = m->node_count;
    m->mass = RETAIN(problem->mass);
    m->test_mass = RETAIN(problem->mass);
    for (int64_t k = 0; k < sparse_entries(m->mass); k++)
        m->capacity += m->mass->value[k];

    const double duration = problem->t1 - problem->t0;
    OWNED(lsbp_matrix_destroy) sparse *mean = NULL;
    TRY(adopt_operator(m, problem, grid));
    TRY(symmetric_mean(m, grid, &mean));
    const double nudge = 1e3 * ROUNDING * (fabs(diagonal_ratio(mean, m->mass)) + 1 / duration);
    TRY(test_shifted(mean, nudge, m->mass, &m->nonnegative));
    m->shift_is_exact = m->symmetric && m->varying_count == 0;
    m->norm = RETAIN(problem->norm);
    TRY(m->norm ? fit_shift(m, mean) : default_norm(m, mean, duration));
    m->test_norm = RETAIN(m->norm);
    return LSBP_OK;
}

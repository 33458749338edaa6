/* The temporal matrices D and E, and integrals against the test functions. */
#include "time/grid.h"

#include "core/numbers.h"

static range overlap(range a, range b)
{
    const int64_t first = larger(a.first, b.first);
    return (range){first, larger(first, smaller(a.end, b.end))};
}

static range sampled_support(const lsbp_time *grid, const profile *sampled)
{
    const int samples = grid->degree + 2;
    return (range){sampled->first / samples, ceiling(sampled->first + sampled->count, samples)};
}

range time_form_support(const lsbp_time *grid, time_form form)
{
    return form.factor ? sampled_support(grid, form.factor) : (range){0, grid->intervals};
}

void time_form_block(const lsbp_time *grid, time_form form, int64_t interval,
                     double block[MAX_SHAPES][MAX_SHAPES])
{
    const int q = grid->degree;
    const double root = sqrt(time_step(grid, interval));
    CLEAR(block, MAX_SHAPES);
    for (int s = 0; s < q + 2; s++) {
        const double a = form.factor ? profile_at(form.factor, interval * (q + 2) + s) : 1;
        const double weight = a * grid->weight[s] * (form.derivative ? 1 / root : root);
        const double *const shape = form.derivative ? grid->slope[s] : grid->trial[s];
        /* A derivative has degree q - 1, so its last row is exactly zero. */
        for (int m = 0; m < (form.derivative ? q : q + 1); m++)
            for (int j = 0; j <= q; j++)
                block[m][j] += weight * grid->test[s][m] * shape[j];
    }
}

static lsbp_status allocate_tested(const lsbp_time *grid, range intervals, profile *tested)
{
    tested->first = intervals.first * (grid->degree + 1);
    tested->count = (intervals.end - intervals.first) * (grid->degree + 1);
    return ALLOCATE(tested->values, tested->count);
}

lsbp_status time_form_apply(const lsbp_time *grid, time_form form, const profile *nodal,
                            range intervals, profile *tested)
{
    const int q = grid->degree;
    const range touched = {larger(0, nodal->first - 1) / q,
                           (nodal->first + nodal->count - 1) / q + 1};
    const range window = overlap(overlap(touched, intervals), time_form_support(grid, form));
    TRY(allocate_tested(grid, window, tested));
    for (int64_t i = window.first; i < window.end; i++) {
        double block[MAX_SHAPES][MAX_SHAPES];
        time_form_block(grid, form, i, block);
        /* Differences make the derivative of a constant exactly zero. */
        const double base = form.derivative ? profile_at(nodal, i * q) : 0;
        double *const out = tested->values + (i - window.first) * (q + 1);
        for (int m = 0; m <= q; m++)
            for (int j = 0; j <= q; j++)
                out[m] += block[m][j] * (profile_at(nodal, i * q + j) - base);
    }
    return LSBP_OK;
}

lsbp_status time_integrate(const lsbp_time *grid, const profile *sampled, range intervals,
                           profile *tested)
{
    const int q = grid->degree;
    const range window = overlap(intervals, sampled_support(grid, sampled));
    TRY(allocate_tested(grid, window, tested));
    for (int64_t i = window.first; i < window.end; i++) {
        const double root = sqrt(time_step(grid, i));
        double *const out = tested->values + (i - window.first) * (q + 1);
        for (int s = 0; s < q + 2; s++)
            for (int m = 0; m <= q; m++)
                out[m] += root * grid->weight[s] * profile_at(sampled, i * (q + 2) + s) *
                          grid->test[s][m];
    }
    return LSBP_OK;
}

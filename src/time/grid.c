#include "time/grid.h"

#include "core/numbers.h"
#include "time/element.h"

static lsbp_status check_shape(double t0, double t1, int64_t intervals, int degree)
{
    REQUIRE(isfinite(t1 - t0) && t1 > t0, LSBP_ERROR_ARGUMENT,
            "a time grid needs finite times t0 < t1, but has t0 = %g and t1 = %g", t0, t1);
    REQUIRE(intervals >= 1, LSBP_ERROR_ARGUMENT,
            "a time grid needs at least one interval, but has %" PRId64, intervals);
    REQUIRE(intervals <= LSBP_MAX_INTERVALS, LSBP_ERROR_LIMIT,
            "%" PRId64 " time intervals are past the limit of %d", intervals, LSBP_MAX_INTERVALS);
    REQUIRE(degree >= 1 && degree <= LSBP_MAX_TIME_DEGREE, LSBP_ERROR_ARGUMENT,
            "the time degree must be 1 to %d, but is %d", LSBP_MAX_TIME_DEGREE, degree);
    return LSBP_OK;
}

lsbp_status time_create_from_offsets(double t0, double t1, int64_t intervals, const double *offsets,
                                     int degree, lsbp_time **result)
{
    TRY(check_shape(t0, t1, intervals, degree));
    for (int64_t i = 0; i < intervals; i++)
        REQUIRE(offsets[i + 1] - offsets[i] >= DBL_MIN, LSBP_ERROR_ARGUMENT,
                "time interval %" PRId64 " is lost to rounding beside t0 = %g", i, t0);
    OWNED(lsbp_time_destroy) lsbp_time *grid = NULL;
    TRY(ALLOCATE(grid, 1));
    TRY(DUPLICATE(grid->offsets, offsets, intervals + 1));
    grid->t0 = t0;
    grid->t1 = t1;
    grid->intervals = intervals;
    grid->degree = degree;
    lobatto_points(degree + 1, grid->node);
    gauss_rule(degree + 2, grid->sample, grid->weight);
    for (int s = 0; s < degree + 2; s++) {
        lagrange_shapes(degree + 1, grid->node, grid->sample[s], grid->trial[s], grid->slope[s]);
        legendre_shapes(degree + 1, grid->sample[s], grid->test[s]);
    }
    *result = TAKE(grid);
    return LSBP_OK;
}

lsbp_status lsbp_time_create(int64_t knot_count, const double *knots, int degree, lsbp_time **time)
{
    CLEAR_OUTPUT(time);
    REQUIRE_GIVEN(knots);
    REQUIRE(knot_count >= 2, LSBP_ERROR_ARGUMENT,
            "a time grid needs at least 2 knots, but has %" PRId64, knot_count);
    TRY(check_shape(0, 1, knot_count - 1, degree));
    TRY(require_finite("knots", knot_count, knots));
    SCOPED double *offsets = NULL;
    TRY(ALLOCATE(offsets, knot_count));
    for (int64_t i = 1; i < knot_count; i++) {
        REQUIRE(knots[i] > knots[i - 1], LSBP_ERROR_ARGUMENT,
                "knots must increase, but knot %" PRId64 " is %g after %g", i, knots[i],
                knots[i - 1]);
        offsets[i] = knots[i] - knots[0];
    }
    return time_create_from_offsets(knots[0], knots[knot_count - 1], knot_count - 1, offsets,
                                    degree, time);
}

lsbp_status lsbp_time_create_uniform(double t0, double t1, int64_t intervals, int degree,
                                     lsbp_time **time)
{
    CLEAR_OUTPUT(time);
    TRY(check_shape(t0, t1, intervals, degree));
    SCOPED double *offsets = NULL;
    TRY(ALLOCATE(offsets, intervals + 1));
    for (int64_t i = 0; i <= intervals; i++)
        offsets[i] = (t1 - t0) * ((double)i / (double)intervals);
    return time_create_from_offsets(t0, t1, intervals, offsets, degree, time);
}

void lsbp_time_destroy(lsbp_time **time)
{
    lsbp_time *const grid = time ? TAKE(*time) : NULL;
    if (!WAS_LAST(grid))
        return;
    free(grid->offsets);
    free(grid);
}

int lsbp_time_degree(const lsbp_time *time)
{
    return VALUE_OR(time, time->degree, 0);
}

int64_t lsbp_time_knot_count(const lsbp_time *time)
{
    return VALUE_OR(time, time->intervals + 1, 0);
}

int64_t lsbp_time_node_count(const lsbp_time *time)
{
    return VALUE_OR(time, time_nodes(time), 0);
}

lsbp_status lsbp_time_get_knots(const lsbp_time *time, int64_t knot_count, double *knots)
{
    REQUIRE_GIVEN(time);
    REQUIRE_GIVEN(knots);
    REQUIRE_LENGTH(knot_count, time->intervals + 1);
    for (int64_t i = 0; i < time->intervals; i++)
        knots[i] = time->t0 + time->offsets[i];
    knots[time->intervals] = time->t1;
    return LSBP_OK;
}

lsbp_status lsbp_time_get_nodes(const lsbp_time *time, int64_t node_count, double *times)
{
    REQUIRE_GIVEN(time);
    REQUIRE_GIVEN(times);
    REQUIRE_LENGTH(node_count, time_nodes(time));
    for (int64_t i = 0; i < node_count - 1; i++)
        times[i] = time->t0 + time_node_offset(time, i);
    times[node_count - 1] = time->t1;
    return LSBP_OK;
}

bool time_equal(const lsbp_time *a, const lsbp_time *b)
{
    if (a->t0 != b->t0 || a->degree != b->degree || a->intervals != b->intervals)
        return false;
    for (int64_t i = 0; i <= a->intervals; i++)
        if (a->offsets[i] != b->offsets[i])
            return false;
    return true;
}

double time_node_offset(const lsbp_time *grid, int64_t node)
{
    const int64_t interval = node / grid->degree;
    const int64_t local = node % grid->degree;
    return grid->offsets[interval] + (local ? grid->node[local] * time_step(grid, interval) : 0);
}

double time_sample_offset(const lsbp_time *grid, int64_t sample)
{
    const int64_t interval = sample / (grid->degree + 2);
    return grid->offsets[interval] +
           grid->sample[sample % (grid->degree + 2)] * time_step(grid, interval);
}

double time_sample_weight(const lsbp_time *grid, int64_t sample)
{
    return grid->weight[sample % (grid->degree + 2)] * time_step(grid, sample / (grid->degree + 2));
}

lsbp_status time_offset_of(const lsbp_time *grid, double t, double *offset)
{
    const double slack =
        4 * DBL_EPSILON * fmax(fabs(grid->t0), fabs(grid->t1)) + 1e-12 * time_length(grid);
    REQUIRE(t >= grid->t0 - slack && t <= grid->t1 + slack, LSBP_ERROR_ARGUMENT,
            "the time %.15g is outside the interval from %.15g to %.15g", t, grid->t0, grid->t1);
    *offset = clamp(t - grid->t0, 0, time_length(grid));
    return LSBP_OK;
}

int64_t time_shapes_at(const lsbp_time *grid, double offset, double shapes[MAX_SHAPES])
{
    int64_t low = 0;
    int64_t high = grid->intervals;
    while (high - low > 1) {
        const int64_t middle = (low + high) / 2;
        *(grid->offsets[middle] <= offset ? &low : &high) = middle;
    }
    double slopes[MAX_SHAPES];
    lagrange_shapes(grid->degree + 1, grid->node,
                    (offset - grid->offsets[low]) / time_step(grid, low), shapes, slopes);
    return low * grid->degree;
}

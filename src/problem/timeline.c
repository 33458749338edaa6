#include "problem/timeline.h"

#include "problem/profiles.h"

static lsbp_status allocate(timeline *times, double origin, range window)
{
    times->origin = origin;
    times->window = window;
    return ALLOCATE(times->offsets, range_size(window));
}

lsbp_status timeline_of_samples(timeline *times, const lsbp_time *grid, range intervals)
{
    const int samples = grid->degree + 2;
    TRY(allocate(times, grid->t0, (range){intervals.first * samples, intervals.end * samples}));
    for (int64_t i = 0; i < range_size(times->window); i++)
        times->offsets[i] = time_sample_offset(grid, times->window.first + i);
    return LSBP_OK;
}

double latest_offset(double t0, double t1)
{
    double offset = t1 - t0;
    while (t0 + offset > t1)
        offset = nextafter(offset, 0);
    return offset;
}

lsbp_status timeline_of_nodes(timeline *times, const lsbp_time *grid)
{
    TRY(allocate(times, grid->t0, (range){0, time_nodes(grid)}));
    const double latest = latest_offset(grid->t0, grid->t1);
    for (int64_t i = 0; i < time_nodes(grid); i++)
        times->offsets[i] = fmin(time_node_offset(grid, i), latest);
    return LSBP_OK;
}

lsbp_status timeline_of_midpoints(timeline *times, double t0, double t1, int64_t count)
{
    TRY(allocate(times, t0, (range){0, count}));
    for (int64_t i = 0; i < count; i++)
        times->offsets[i] = (t1 - t0) * (((double)i + 0.5) / (double)count);
    return LSBP_OK;
}

void timeline_clear(timeline *times)
{
    free(times->offsets);
}

lsbp_status timeline_sample(const timeline *times, const lsbp_field *factor, const char *name,
                            profile *result)
{
    TRY(profile_constant(times->window, 1, result));
    for (int64_t i = 0; factor && i < result->count; i++)
        TRY(field_evaluate((snapshot){factor, name, timeline_at(times, result->first + i)}, NULL,
                           &result->values[i]));
    return LSBP_OK;
}

#include "solver/discrete.h"

#include "linalg/blas.h"
#include "space/space.h"

/* Beyond these sizes, the squares that the solvers form overflow or underflow. */
static const double LARGEST_DATA = 1e120;
static const double SMALLEST_DATA = 1e-120;

lsbp_status discrete_update_model(discrete *d, const lsbp_problem *problem, lsbp_time *grid,
                                  model_options options)
{
    TRY(blas_require_buffer());
    const problem_outline now = problem_describe(problem);
    const bool same_grid = d->grid && time_equal(d->grid, grid);
    if (d->model &&
        (now.model_revision != d->outline.model_revision ||
         options.increment != d->built.increment || options.sampling != d->built.sampling ||
         !(same_grid || (d->model->any_grid && d->model->varying_count == 0))))
        model_destroy(&d->model);
    if (!d->model || !same_grid || now.data_revision != d->outline.data_revision)
        model_data_destroy(&d->data);
    if (!same_grid) {
        lsbp_time_destroy(&d->grid);
        d->grid = RETAIN(grid);
    }
    lsbp_space_destroy(&d->outline.space);
    d->outline = now;
    (void)RETAIN(now.space);
    d->built = options;
    return d->model ? LSBP_OK : model_create(problem, d->grid, options, &d->model);
}

static double largest_of(int64_t count, const double *values)
{
    double largest = 0;
    for (int64_t i = 0; i < count; i++)
        if (!(fabs(values[i]) <= largest))
            largest = isnan(values[i]) ? INFINITY : fabs(values[i]);
    return largest;
}

static double size_of(const model *m, const model_data *data)
{
    double size = data->target ? largest_of(m->trial_count, data->target) : 0;
    for (int64_t k = 0; k < data->load.count; k++) {
        const dyad *const term = &data->load.terms[k];
        size = fmax(size, largest_of(m->test_count, term->vector) *
                              largest_of(term->factor.count, term->factor.values));
    }
    return size;
}

static lsbp_status check_size(double size, bool all_intervals)
{
    REQUIRE(size <= LARGEST_DATA && (size == 0 || size >= SMALLEST_DATA || !all_intervals),
            LSBP_ERROR_NUMERICAL,
            "the data have the size %g, whose square would %s: state them in other units", size,
            size > 1 ? "overflow" : "underflow");
    return LSBP_OK;
}

lsbp_status discrete_update_data(discrete *d, const lsbp_problem *problem, data_options options)
{
    if (d->data && options.forward == d->loaded.forward &&
        options.intervals.first == d->loaded.intervals.first &&
        options.intervals.end == d->loaded.intervals.end)
        return LSBP_OK;
    model_data_destroy(&d->data);
    OWNED(model_data_destroy) model_data *data = NULL;
    TRY(model_data_create(problem, d->model, d->grid, options, &data));
    TRY(check_size(size_of(d->model, data), range_size(options.intervals) == d->grid->intervals));
    d->data = TAKE(data);
    d->loaded = options;
    return LSBP_OK;
}

lsbp_status discrete_check_slabs(const discrete *d, const team *t)
{
    if (team_size(t) == 1)
        return LSBP_OK;
    double mean = size_of(d->model, d->data) / team_size(t);
    TRY(team_sum(t, 1, &mean));
    return check_size(mean, true);
}

double discrete_modes_below(const discrete *d, double rate)
{
    const double n = (double)d->model->trial_count;
    if (!d->outline.space)
        return n;
    const double waves = sqrt(rate / d->model->diffusivity) / (2 * M_PI);
    return fmin(n, ball_measure(d->outline.dim, waves) * d->outline.space->mesh->measure);
}

discrete discrete_share(const discrete *d)
{
    (void)RETAIN(d->outline.space);
    (void)RETAIN(d->grid);
    (void)RETAIN(d->model);
    (void)RETAIN(d->data);
    return *d;
}

void discrete_clear(discrete *d)
{
    lsbp_space_destroy(&d->outline.space);
    lsbp_time_destroy(&d->grid);
    model_data_destroy(&d->data);
    model_destroy(&d->model);
}

#include "problem/flow.h"

#include "mesh/simplex.h"
#include "problem/timeline.h"

enum { FLOW_TIMES = 9 };

/* The diffusion, a scalar or a tensor, along a unit vector. */
static double along(int dim, int components, const double *diffusion, const double *direction)
{
    if (components == 1)
        return *diffusion;
    double sum = 0;
    for (int i = 0; i < dim; i++)
        for (int j = 0; j < dim; j++)
            sum += direction[i] * diffusion[i * dim + j] * direction[j];
    return sum;
}

/* Scales a vector to length 1, unless it is zero, and returns the length that it had. */
static double normalise(int dim, double *vector)
{
    double length = 0;
    for (int k = 0; k < dim; k++)
        length = hypot(length, vector[k]);
    for (int k = 0; k < dim && length > 0; k++)
        vector[k] /= length;
    return length;
}

static lsbp_status measure_batch(const lsbp_problem *problem, batch *b, instant at,
                                 double decay_rate, flow *result)
{
    const lsbp_mesh *const mesh = problem->space->mesh;
    const int components = problem->fields[ROLE_DIFFUSION]->components;
    SCOPED double *capacity = NULL;
    TRY(ALLOCATE(capacity, b->count * (1 + mesh->dim)));
    double *const velocity = capacity + b->count;
    TRY(field_evaluate(problem_snapshot(problem, ROLE_ADVECTION, at), b, velocity));
    TRY(evaluate_admissible(DEMAND_POSITIVE, problem_snapshot(problem, ROLE_CAPACITY, at), b,
                            capacity));
    TRY(evaluate_admissible(DEMAND_POSITIVE, problem_snapshot(problem, ROLE_DIFFUSION, at), b,
                            b->values));
    for (int64_t i = 0; i < b->count; i++) {
        const double speed = normalise(mesh->dim, velocity + i * mesh->dim);
        if (speed == 0)
            continue;
        const double diffusivity =
            along(mesh->dim, components, b->values + i * components, velocity + i * mesh->dim) /
            capacity[i];
        const double spacing = mesh_cell_diameter(mesh, batch_cell(b, i)) / problem->space->degree;
        const double wavenumber = fmin(sqrt(decay_rate / diffusivity), M_PI / spacing);
        result->peclet = fmax(result->peclet, speed * spacing / (2 * diffusivity));
        result->frequency = fmax(result->frequency, speed * wavenumber);
    }
    return LSBP_OK;
}

lsbp_status flow_measure(const lsbp_problem *problem, double peak, double decay_rate, flow *result)
{
    *result = (flow){0};
    const lsbp_field *const velocity = problem->fields[ROLE_ADVECTION];
    if (!velocity)
        return LSBP_OK;
    const bool varies = velocity->in_time || problem->fields[ROLE_DIFFUSION]->in_time;
    OWNED(timeline_clear) timeline times = {0};
    OWNED(sites_clear) sites centroids = {0};
    OWNED(batch_clear) batch b = {0};
    TRY(timeline_of_midpoints(&times, problem->t0, problem->t1, varies ? FLOW_TIMES : 0));
    TRY(sites_of_rule(&centroids, patch_of_cells(problem->space->mesh, NULL), 0));
    TRY(batch_init(&b, &centroids));
    while (batch_next(&b)) {
        TRY(measure_batch(problem, &b, (instant){problem->t0, peak}, decay_rate, result));
        for (int64_t time = 0; time < times.window.end; time++)
            TRY(measure_batch(problem, &b, timeline_at(&times, time), decay_rate, result));
    }
    return LSBP_OK;
}

static lsbp_status measure_growth(const lsbp_problem *problem, batch *b, instant at, double *rate)
{
    SCOPED double *capacity = NULL;
    TRY(ALLOCATE(capacity, b->count));
    TRY(evaluate_admissible(DEMAND_POSITIVE, problem_snapshot(problem, ROLE_CAPACITY, at), b,
                            capacity));
    TRY(field_evaluate(problem_snapshot(problem, ROLE_REACTION, at), b, b->values));
    for (int64_t i = 0; i < b->count; i++)
        *rate = fmax(*rate, -b->values[i] / capacity[i]);
    return LSBP_OK;
}

lsbp_status growth_measure(const lsbp_problem *problem, double *rate)
{
    *rate = 0;
    const lsbp_field *const reaction = problem->fields[ROLE_REACTION];
    if (!reaction)
        return LSBP_OK;
    OWNED(timeline_clear) timeline times = {0};
    OWNED(sites_clear) sites centroids = {0};
    OWNED(batch_clear) batch b = {0};
    TRY(timeline_of_midpoints(&times, problem->t0, problem->t1,
                              reaction->in_time ? FLOW_TIMES : 1));
    TRY(sites_of_rule(&centroids, patch_of_cells(problem->space->mesh, NULL), 0));
    TRY(batch_init(&b, &centroids));
    while (batch_next(&b))
        for (int64_t time = 0; time < times.window.end; time++)
            TRY(measure_growth(problem, &b, timeline_at(&times, time), rate));
    return LSBP_OK;
}

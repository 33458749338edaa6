#include "support/trials.h"

#include "support/check.h"

#include <stdlib.h>

enum { MOST_MODES = 128, SAMPLES = 2000 };

static double between(double low, double high, uint64_t *seed)
{
    return low + (high - low) * random_uniform(seed);
}

static double between_powers(double low, double high, uint64_t *seed)
{
    return exp(between(log(low), log(high), seed));
}

void draw_features(recipe *r, outline kind, int finest)
{
    const int count = (int)(kind == WAVE ? between(2, 7, &r->seed) : between(1, 5, &r->seed));
    for (feature *f = r->features; f < r->features + count; f++) {
        *f = (feature){kind, between(0.4, 1, &r->seed)};
        for (int k = 0; k < r->dim; k++) {
            f->at[k] = kind == WAVE ? floor(between(r->dirichlet, finest + 1, &r->seed))
                                    : between(0.25, 0.75, &r->seed);
            f->width[k] = between(0.07, kind == BELL ? 0.18 : 0.24, &r->seed);
            f->height *= kind == WAVE ? cos(M_PI * floor(between(0, 2, &r->seed))) : 1;
            f->height /= kind == WAVE ? sqrt(fmax(1, f->at[k])) : 1;
        }
    }
}

recipe draw_recipe(uint64_t number)
{
    static const int dims[] = {2, 1, 2, 3, 2};
    static const double fewest[] = {0, 40, 24, 11};
    static const double most[] = {0, 400, 64, 16};
    recipe r = {.dim = dims[number % 5], .seed = 7919 * number + 1};
    uint64_t *const seed = &r.seed;
    r.side = (int)between_powers(fewest[r.dim], most[r.dim], seed);
    r.jitter = random_uniform(seed) < 0.25 ? 0.15 : 0;
    r.duration = between_powers(0.002, 0.05, seed);
    r.speed = number % 7 == 3 ? between(0.05, 0.2, seed) / fmax(r.duration, 0.01) : 0;
    r.quickens = number % 14 == 6;
    if (r.speed > 0 || r.quickens)
        r.side = (int)fmin(r.side, r.dim == 3 ? fewest[3] : most[r.dim] / 2);
    r.dirichlet = random_uniform(seed) < 0.5 || r.speed > 0;
    r.offset = random_uniform(seed) < 0.25 ? 293 : 0;
    r.noise = (noise_kind)(number / 3 % 4 % 3);
    r.level = number % 11 == 5 ? 0 : between_powers(1e-4, 5e-2, seed);
    draw_features(&r, (outline)(number % 3), r.dim == 3 ? 2 : 5 - r.dim);
    return r;
}

recipe smooth_recipe(uint64_t number)
{
    static const double durations[] = {0.002, 0.005, 0.01, 0.02};
    recipe r = {.dim = 2,
                .side = 40,
                .dirichlet = number / 2 % 2,
                .duration = durations[number / 4 % 4],
                .level = number % 2 ? 0.01 : 0,
                .seed = 104729 * number + 3};
    draw_features(&r, WAVE, 2 + (int)(number / 16 % 2));
    return r;
}

recipe bumps_recipe(int side, double level)
{
    return (recipe){
        .dim = 2,
        .side = side,
        .duration = 0.01,
        .level = level,
        .features = {{BELL, 0.7, {0.4, 0.5}, {0.12, 0.15}}, {BELL, 1, {0.7, 0.4}, {0.1, 0.08}}}};
}

lsbp_mesh *lattice_mesh(const recipe *r, double length)
{
    HANDLE(mesh) *grid = NULL;
    const int64_t sides[] = {r->side, r->side, r->side};
    need(lsbp_mesh_create_grid(r->dim, sides, NULL, NULL, &grid));
    const int64_t count = lsbp_mesh_vertex_count(grid);
    const int64_t cell_count = lsbp_mesh_cell_count(grid);
    double *const points = zeroed(count * r->dim, sizeof *points);
    int64_t *const cells = zeroed(cell_count * (r->dim + 1), sizeof *cells);
    need(lsbp_mesh_get_vertices(grid, count, points));
    need(lsbp_mesh_get_cells(grid, cell_count, cells));
    uint64_t seed = r->seed;
    for (double *x = points; x < points + count * r->dim; x++) {
        const double shift = *x > 0 && *x < 1 ? r->jitter * between(-1, 1, &seed) : 0;
        *x = length * (*x + shift / (r->side - 1));
    }
    lsbp_mesh *mesh = NULL;
    need(lsbp_mesh_create(r->dim, count, points, cell_count, cells, &mesh));
    free(points);
    free(cells);
    return mesh;
}

static double factor_at(const recipe *r, const feature *f, int axis, double x)
{
    if (f->kind == WAVE)
        return r->dirichlet ? sin(M_PI * f->at[axis] * x) : cos(M_PI * f->at[axis] * x);
    const double s = (x - f->at[axis]) / f->width[axis];
    return f->kind == BELL ? exp(-s * s) : fabs(s) < 1;
}

/* The sines or cosines of 0, 1, 2, ... half-periods at x. */
static void modes_at(const recipe *r, double x, double *modes)
{
    const double cosine = cos(M_PI * x);
    modes[0] = !r->dirichlet;
    modes[1] = r->dirichlet ? sin(M_PI * x) : cosine;
    for (int n = 2; n < MOST_MODES; n++)
        modes[n] = 2 * cosine * modes[n - 1] - modes[n - 2];
}

/* Multiplies `values` by what one factor has become at the final time. With a velocity b, it is
 * exp(bx/2 - b²t/4) times a solution of the heat equation. */
static void apply_evolved(const recipe *r, const feature *f, int axis, int64_t count,
                          const double *points, double *values)
{
    const double half = ldexp(r->speed, -axis) / 2;
    double modes[MOST_MODES];
    double amounts[MOST_MODES] = {0};
    for (int s = 0; s < SAMPLES; s++) {
        const double x = (s + 0.5) / SAMPLES;
        const double value = factor_at(r, f, axis, x) * exp(-half * x) / SAMPLES;
        modes_at(r, x, modes);
        for (int n = 0; n < MOST_MODES; n++)
            amounts[n] += value * modes[n];
    }
    for (int n = 0; n < MOST_MODES; n++)
        amounts[n] *= (n ? 2 : 1) * exp(-(pow(M_PI * n, 2) + half * half) * r->duration);
    for (int64_t i = 0; i < count; i++) {
        const double x = points[i * r->dim + axis];
        double sum = 0;
        modes_at(r, x, modes);
        for (int n = 0; n < MOST_MODES; n++)
            sum += amounts[n] * modes[n];
        values[i] *= exp(half * x) * sum;
    }
}

static void add_feature(const recipe *r, const feature *f, const double *points, trial *t)
{
    double *const evolved = zeroed(t->e.nodes, sizeof *evolved);
    for (int64_t i = 0; i < t->e.nodes; i++) {
        double initial = evolved[i] = f->height;
        for (int k = 0; k < r->dim; k++)
            initial *= factor_at(r, f, k, points[i * r->dim + k]);
        t->truth[i] += initial;
    }
    for (int k = 0; k < r->dim; k++)
        apply_evolved(r, f, k, t->e.nodes, points, evolved);
    for (int64_t i = 0; i < t->e.nodes; i++)
        t->data[i] += evolved[i];
    free(evolved);
}

static double root_mean_square(int64_t count, const double *values)
{
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += values[i] * values[i];
    return sqrt(sum / (double)count);
}

/* Averages neighbours along each axis, there and back, to a blur of deviation 1.4 spacings. */
static void blur(const recipe *r, int64_t count, double *values)
{
    for (int64_t stride = 1; stride < count; stride *= r->side)
        for (int pass = 0; pass < 4; pass++) {
            for (int64_t i = 0; i < count; i++)
                if (i / stride % r->side < r->side - 1)
                    values[i] = (values[i] + values[i + stride]) / 2;
            for (int64_t i = count - 1; i >= 0; i--)
                if (i / stride % r->side > 0)
                    values[i] = (values[i] + values[i - stride]) / 2;
        }
}

static void add_trial_noise(const recipe *r, trial *t)
{
    const int64_t n = t->e.nodes;
    const double size = r->level * root_mean_square(n, t->data);
    double *const noise = zeroed(n, sizeof *noise);
    uint64_t seed = r->seed;
    for (int64_t i = 0; i < n && size > 0; i++)
        noise[i] =
            r->noise == ROUNDED ? -remainder(t->data[i], sqrt(12) * size) : random_normal(&seed);
    if (r->noise == CORRELATED)
        blur(r, n, noise);
    const double scale = r->noise == ROUNDED || size == 0 ? 1 : size / root_mean_square(n, noise);
    for (int64_t i = 0; i < n; i++)
        t->data[i] += scale * noise[i] + r->offset;
    t->noise = scale * root_mean_square(n, noise);
    free(noise);
}

static int quickening(void *context, double t, int64_t count, SPARE const double *points,
                      double *values)
{
    for (int64_t i = 0; i < count; i++)
        values[i] = 0.5 + t / *(const double *)context;
    return 0;
}

static void set_coefficients(const recipe *r, const example *e)
{
    lsbp_field *field = NULL;
    if (r->speed != 0) {
        const double velocity[] = {r->speed, r->speed / 2, r->speed / 4};
        need(lsbp_field_create_constant(r->dim, velocity, &field));
        give(e, lsbp_problem_set_advection, field);
    }
    if (r->quickens) {
        double *const duration = zeroed(1, sizeof *duration);
        *duration = r->duration;
        need(
            lsbp_field_create_function(1, LSBP_VARIES_IN_TIME, quickening, duration, free, &field));
        give(e, lsbp_problem_set_diffusion, field);
    }
    if (r->dirichlet) {
        need(lsbp_field_create_constant(1, &r->offset, &field));
        need(lsbp_problem_set_dirichlet(e->problem, LSBP_WHOLE_BOUNDARY, field));
        lsbp_field_destroy(&field);
    }
}

trial trial_from(const recipe *r)
{
    HANDLE(mesh) *mesh = lattice_mesh(r, 1);
    trial t = {example_on(mesh, 1, 0, r->duration, false), r->offset};
    double *const points = zeroed(t.e.nodes * r->dim, sizeof *points);
    need(lsbp_space_get_nodes(t.e.space, t.e.nodes, points));
    t.truth = zeroed(t.e.nodes, sizeof *t.truth);
    t.data = zeroed(t.e.nodes, sizeof *t.data);
    for (int k = 0; k < MOST_FEATURES && r->features[k].height != 0; k++)
        add_feature(r, &r->features[k], points, &t);
    free(points);
    add_trial_noise(r, &t);
    set_coefficients(r, &t.e);
    give(&t.e, lsbp_problem_set_final_data, nodal_field(&t.e, t.data));
    return t;
}

void trial_clear(trial *t)
{
    example_clear(&t->e);
    free(t->truth);
    free(t->data);
}

double trial_error(const trial *t, const lsbp_solution *u)
{
    double *const values = values_at(&t->e, u, t->e.t0);
    for (int64_t i = 0; i < t->e.nodes; i++)
        values[i] -= t->offset;
    const double error = relative_gap(t->e.nodes, values, t->truth);
    free(values);
    return error;
}

double error_with(const trial *t, double epsilon)
{
    need(lsbp_solver_set_epsilon(t->e.solver, epsilon));
    HANDLE(solution) *u = solve(&t->e);
    need(lsbp_solver_unset_epsilon(t->e.solver));
    return trial_error(t, u);
}

/* Halves epsilon until the error has clearly risen again, and then looks between the best steps. */
double least_error(const trial *t)
{
    double least = INFINITY;
    double best = 1;
    for (int k = 0; k <= 20; k++) {
        const double error = error_with(t, ldexp(1, -k));
        best = error < least ? ldexp(1, -k) : best;
        least = fmin(least, error);
        if (error > least + 0.1)
            break;
    }
    return fmin(least, fmin(error_with(t, best * M_SQRT2), error_with(t, best / M_SQRT2)));
}

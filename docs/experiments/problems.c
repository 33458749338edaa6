#include "problems.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void must(lsbp_status status)
{
    if (status == LSBP_OK)
        return;
    fprintf(stderr, "%s\n", lsbp_last_error());
    exit(EXIT_FAILURE);
}

static void *allocate(int64_t count, size_t size)
{
    void *const block = calloc((size_t)count, size);
    if (block)
        return block;
    perror("calloc");
    exit(EXIT_FAILURE);
}

/* amplitude(t) ∏ sin nπx */
typedef struct wave {
    int dim, n;
    double size;
    double (*amplitude)(const struct wave *w, double t);
} wave;

static double constant(const wave *w, double t)
{
    (void)t;
    return w->size;
}

static double growth(const wave *w, double t)
{
    return w->size * (1 + t * t * t);
}

static double growth_source(const wave *w, double t)
{
    return w->size * 3 * t * t + w->dim * M_PI * M_PI * growth(w, t);
}

static double decay(const wave *w, double t)
{
    return w->size * exp(w->dim * M_PI * M_PI * (1 - t));
}

static int wave_values(void *context, double t, int64_t count, const double *x, double *values)
{
    const wave *const w = context;
    const double amplitude = w->amplitude(w, t);
    for (int64_t i = 0; i < count; i++) {
        values[i] = amplitude;
        for (int k = 0; k < w->dim; k++)
            values[i] *= sin(w->n * M_PI * *x++);
    }
    return 0;
}

static int wave_slopes(void *context, double t, int64_t count, const double *x, double *slopes)
{
    const wave *const w = context;
    const double amplitude = w->n * M_PI * w->amplitude(w, t);
    for (int64_t i = 0; i < count; i++, slopes += w->dim) {
        for (int j = 0; j < w->dim; j++)
            slopes[j] = amplitude;
        for (int k = 0; k < w->dim; k++) {
            const double angle = w->n * M_PI * *x++;
            const double sine = sin(angle);
            const double cosine = cos(angle);
            for (int j = 0; j < w->dim; j++)
                slopes[j] *= j == k ? cosine : sine;
        }
    }
    return 0;
}

static lsbp_field *field_of(wave w, int components, lsbp_function function)
{
    wave *const context = allocate(1, sizeof *context);
    *context = w;
    lsbp_field *field = NULL;
    must(lsbp_field_create_function(components, LSBP_VARIES_IN_SPACE | LSBP_VARIES_IN_TIME,
                                    function, context, free, &field));
    return field;
}

void use_uniform_grid(const experiment *e, int64_t intervals, int degree)
{
    lsbp_time *grid = NULL;
    must(lsbp_time_create_uniform(e->t0, e->t1, intervals, degree, &grid));
    must(lsbp_solver_set_time(e->solver, grid));
    lsbp_time_destroy(&grid);
}

static experiment set_up(wave u, int k, double t0, double t1, int64_t intervals)
{
    experiment e = {.dim = u.dim, .t0 = t0, .t1 = t1};
    e.exact = field_of(u, 1, wave_values);
    e.gradient = field_of(u, u.dim, wave_slopes);

    lsbp_mesh *box = NULL;
    must(lsbp_mesh_create_box(e.dim, NULL, NULL, &box));
    must(lsbp_mesh_refine(box, e.dim * k, &e.mesh));
    lsbp_mesh_destroy(&box);
    must(lsbp_space_create(e.mesh, 1, &e.space));
    must(lsbp_problem_create(e.space, t0, t1, &e.problem));
    must(lsbp_problem_set_dirichlet(e.problem, LSBP_WHOLE_BOUNDARY, NULL));
    must(lsbp_problem_set_final_data(e.problem, e.exact));

    must(lsbp_solver_create(e.problem, &e.solver));
    use_uniform_grid(&e, intervals, 1);
    must(lsbp_solver_set_method(e.solver, LSBP_METHOD_PCG));
    must(lsbp_solver_set_precond_kind(e.solver, LSBP_PRECOND_PLAIN));
    must(lsbp_solver_set_inner(e.solver, LSBP_INNER_MULTIGRID));
    return e;
}

experiment growing_sines(int dim, int k, double duration)
{
    const double side = ldexp(1, k);
    experiment e = set_up((wave){dim, 1, 1, growth}, k, 0, duration, (int64_t)side);
    lsbp_field *source = field_of((wave){dim, 1, 1, growth_source}, 1, wave_values);
    must(lsbp_problem_set_source(e.problem, source));
    lsbp_field_destroy(&source);

    /* The inner vertices are corners or centres of the side^dim small cubes. */
    const double unknowns = (side + 1) * (pow(side - 1, dim) + pow(side, dim));
    e.mesh_epsilon = pow(unknowns, -1.0 / dim);
    return e;
}

experiment decaying_sines(int k, double length)
{
    const double step = ldexp(1, -(k + 3));
    experiment e = set_up((wave){2, 1, 1, decay}, k, 1 - length, 1, llround(length / step));
    e.mesh_epsilon = step;
    return e;
}

void experiment_clear(experiment *e)
{
    lsbp_field_destroy(&e->gradient);
    lsbp_field_destroy(&e->exact);
    lsbp_solver_destroy(&e->solver);
    lsbp_problem_destroy(&e->problem);
    lsbp_space_destroy(&e->space);
    lsbp_mesh_destroy(&e->mesh);
}

/* The L2 norm of a piecewise linear function on equal triangles that fill the unit square. */
static double norm_of(const lsbp_mesh *mesh, const double *values)
{
    const int64_t count = lsbp_mesh_cell_count(mesh);
    int64_t *const cells = allocate(3 * count, sizeof *cells);
    must(lsbp_mesh_get_cells(mesh, count, cells));
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        for (int j = 0; j < 3; j++)
            for (int k = 0; k <= j; k++)
                sum += values[cells[3 * i + j]] * values[cells[3 * i + k]];
    free(cells);
    return sqrt(sum / (6 * (double)count));
}

static lsbp_field *random_field(const experiment *e, double norm)
{
    const int64_t count = lsbp_space_node_count(e->space);
    double *const values = allocate(count, sizeof *values);
    unsigned short seed[] = {1, 2, 3};
    for (int64_t i = 0; i < count; i++)
        values[i] = 2 * erand48(seed) - 1;
    const double scale = norm / norm_of(e->mesh, values);
    for (int64_t i = 0; i < count; i++)
        values[i] *= scale;
    lsbp_field *field = NULL;
    must(lsbp_field_create_nodal(e->space, 1, count, values, &field));
    free(values);
    return field;
}

void perturb(const experiment *e, int n, double norm)
{
    lsbp_field *error = n == RANDOM ? random_field(e, norm)
                                    : field_of((wave){2, n, 2 * norm, constant}, 1, wave_values);
    lsbp_field *data = NULL;
    must(lsbp_field_create_sum(e->exact, error, &data));
    must(lsbp_problem_set_final_data(e->problem, data));
    lsbp_field_destroy(&data);
    lsbp_field_destroy(&error);
}

lsbp_solution *solve_with(const experiment *e, double epsilon)
{
    lsbp_solution *u = NULL;
    must(lsbp_solver_set_epsilon(e->solver, epsilon));
    must(lsbp_solver_solve(e->solver, &u));
    return u;
}

double error_at(const experiment *e, const lsbp_solution *u, double t)
{
    double error = 0;
    must(lsbp_solution_error_at(u, e->exact, t, &error));
    return error;
}

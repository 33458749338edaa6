#include "support/cases.h"

#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>

void need(lsbp_status status)
{
    if (status == LSBP_OK)
        return;
    (void)fprintf(stderr, "%s: %s\n", lsbp_status_string(status), lsbp_last_error());
    abort();
}

void *zeroed(int64_t count, size_t size)
{
    void *const block = calloc((size_t)count + 1, size);
    if (!block)
        abort();
    return block;
}

void example_clear(example *e)
{
    lsbp_solver_destroy(&e->solver);
    lsbp_problem_destroy(&e->problem);
    lsbp_space_destroy(&e->space);
}

example example_on(lsbp_mesh *mesh, int degree, double t0, double t1, bool dirichlet)
{
    example e = {.dim = lsbp_mesh_dim(mesh), .t0 = t0, .t1 = t1};
    need(lsbp_space_create(mesh, degree, &e.space));
    e.nodes = lsbp_space_node_count(e.space);
    need(lsbp_problem_create(e.space, t0, t1, &e.problem));
    if (dirichlet)
        need(lsbp_problem_set_dirichlet(e.problem, LSBP_WHOLE_BOUNDARY, NULL));
    need(lsbp_solver_create(e.problem, &e.solver));
    return e;
}

example example_in_box(int dim, int bisections, int degree, double t0, double t1, bool dirichlet)
{
    HANDLE(mesh) *box = NULL;
    HANDLE(mesh) *mesh = NULL;
    need(lsbp_mesh_create_box(dim, NULL, NULL, &box));
    need(lsbp_mesh_refine(box, bisections, &mesh));
    return example_on(mesh, degree, t0, t1, dirichlet);
}

typedef struct {
    int dim, components;
    formula f;
} closure;

static int evaluate(void *context, double t, int64_t count, const double *points, double *values)
{
    const closure *const c = context;
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < c->components; k++)
            values[i * c->components + k] = c->f(c->dim, t, points + i * c->dim, k);
    return 0;
}

lsbp_field *formula_field(int dim, int components, int varies, formula f)
{
    closure *const c = zeroed(1, sizeof *c);
    *c = (closure){dim, components, f};
    lsbp_field *field = NULL;
    need(lsbp_field_create_function(components, varies, evaluate, c, free, &field));
    return field;
}

lsbp_field *product_of(lsbp_field *a, lsbp_field *b)
{
    lsbp_field *product = NULL;
    need(lsbp_field_create_product(a, b, &product));
    lsbp_field_destroy(&a);
    lsbp_field_destroy(&b);
    return product;
}

double *nodal_values(const example *e, formula f, double t)
{
    double *const points = zeroed(e->nodes * e->dim, sizeof *points);
    double *const values = zeroed(e->nodes, sizeof *values);
    need(lsbp_space_get_nodes(e->space, e->nodes, points));
    (void)evaluate(&(closure){e->dim, 1, f}, t, e->nodes, points, values);
    free(points);
    return values;
}

lsbp_field *nodal_field(const example *e, const double *values)
{
    lsbp_field *field = NULL;
    need(lsbp_field_create_nodal(e->space, 1, e->nodes, values, &field));
    return field;
}

void give(const example *e, field_setter set, lsbp_field *field)
{
    need(set(e->problem, field));
    lsbp_field_destroy(&field);
}

void give_formula(const example *e, field_setter set, int components, int varies, formula f)
{
    give(e, set, formula_field(e->dim, components, varies, f));
}

void use_grid(const example *e, int64_t intervals, int degree)
{
    HANDLE(time) *grid = NULL;
    need(lsbp_time_create_uniform(e->t0, e->t1, intervals, degree, &grid));
    need(lsbp_solver_set_time(e->solver, grid));
}

void use_pcg(const example *e, lsbp_inner inside, lsbp_precond_kind kind)
{
    need(lsbp_solver_set_method(e->solver, LSBP_METHOD_PCG));
    need(lsbp_solver_set_inner(e->solver, inside));
    need(lsbp_solver_set_precond_kind(e->solver, kind));
}

lsbp_solution *solve(const example *e)
{
    lsbp_solution *u = NULL;
    need(lsbp_solver_solve(e->solver, &u));
    return u;
}

double *values_at(const example *e, const lsbp_solution *u, double t)
{
    double *const values = zeroed(e->nodes, sizeof *values);
    need(lsbp_solution_get_values(u, t, e->nodes, values));
    return values;
}

double relative_gap(int64_t count, const double *x, const double *y)
{
    double gap = 0;
    double size = 0;
    for (int64_t i = 0; i < count; i++) {
        gap += (x[i] - y[i]) * (x[i] - y[i]);
        size += y[i] * y[i];
    }
    return gap == 0 ? 0 : sqrt(gap / size);
}

double gap_at(const example *e, const lsbp_solution *u, const lsbp_solution *v, double t)
{
    double *const x = values_at(e, u, t);
    double *const y = values_at(e, v, t);
    const double gap = relative_gap(e->nodes, x, y);
    free(x);
    free(y);
    return gap;
}

double sines(int dim, double t, const double *x, int component)
{
    double product = 1;
    for (int k = 0; k < dim; k++)
        product *= sin(M_PI * x[k]);
    return product;
}

double paper_solution(int dim, double t, const double *x, int component)
{
    return (1 + t * t * t) * sines(dim, t, x, 0);
}

double paper_gradient(int dim, double t, const double *x, int component)
{
    double product = (1 + t * t * t) * M_PI;
    for (int k = 0; k < dim; k++)
        product *= k == component ? cos(M_PI * x[k]) : sin(M_PI * x[k]);
    return product;
}

static double paper_pace(int dim, double t, const double *x, int component)
{
    return 3 * t * t + dim * M_PI * M_PI * (1 + t * t * t);
}

example paper_example(int dim, int k)
{
    const example e = example_in_box(dim, dim * k, 1, 0, 1, true);
    give_formula(&e, lsbp_problem_set_final_data, 1, UNSTEADY, paper_solution);
    give(&e, lsbp_problem_set_source,
         product_of(formula_field(dim, 1, LSBP_VARIES_IN_TIME, paper_pace),
                    formula_field(dim, 1, STEADY, sines)));
    const double side = ldexp(1, k);
    use_grid(&e, (int64_t)side, 1);
    const double unknowns = (side + 1) * (pow(side - 1, dim) + pow(side, dim));
    need(lsbp_solver_set_epsilon(e.solver, pow(unknowns, -1.0 / dim)));
    return e;
}

double two_bumps(int dim, double t, const double *x, int component)
{
    const double y = dim > 1 ? x[1] : 0.45;
    return 0.7 * exp(-pow((x[0] - 0.4) / 0.12, 2) - pow((y - 0.5) / 0.15, 2)) +
           exp(-pow((x[0] - 0.7) / 0.1, 2) - pow((y - 0.4) / 0.08, 2));
}

double add_noise(int64_t count, double *values, double share, uint64_t seed)
{
    double *const noise = zeroed(count, sizeof *noise);
    double size = 0;
    double drawn = 0;
    for (int64_t i = 0; i < count; i++) {
        noise[i] = random_normal(&seed);
        drawn += noise[i] * noise[i];
        size += values[i] * values[i];
    }
    for (int64_t i = 0; i < count; i++)
        values[i] += share * sqrt(size / drawn) * noise[i];
    free(noise);
    return share * sqrt(size / (double)count);
}

double give_evolved_data(const example *e, formula initial, double noise, uint64_t seed)
{
    HANDLE(solver) *stepper = NULL;
    HANDLE(solution) *u = NULL;
    give_formula(e, lsbp_problem_set_initial_data, 1, STEADY, initial);
    need(lsbp_solver_create(e->problem, &stepper));
    need(lsbp_solver_solve_forward(stepper, &u));
    double *const data = values_at(e, u, e->t1);
    const double rms = add_noise(e->nodes, data, noise, seed);
    give(e, lsbp_problem_set_final_data, nodal_field(e, data));
    free(data);
    return rms;
}

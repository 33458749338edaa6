#include "support/random_cases.h"

#include "support/check.h"

#include <stdlib.h>

static const double ANGLE = 0.7;

static int random_below(uint64_t *seed, int count)
{
    return (int)(random_uniform(seed) * count);
}

static double length_unit(disguise how)
{
    return how.scale > 0 ? how.scale : 1;
}

static void turn(int dim, double angle, double scale, const double *x, double *y)
{
    for (int k = 0; k < dim; k++)
        y[k] = scale * x[k];
    if (dim > 1) {
        y[0] = scale * (cos(angle) * x[0] - sin(angle) * x[1]);
        y[1] = scale * (sin(angle) * x[0] + cos(angle) * x[1]);
    }
}

void disguised_point(int dim, disguise how, const double *x, double *moved)
{
    turn(dim, how.rotated ? ANGLE : 0, length_unit(how), x, moved);
}

static lsbp_mesh *rebuilt(const lsbp_mesh *mesh, disguise how)
{
    const int dim = lsbp_mesh_dim(mesh);
    const int64_t n = lsbp_mesh_vertex_count(mesh);
    const int64_t corners = lsbp_mesh_cell_count(mesh) * (dim + 1);
    double *const points = zeroed(2 * n * dim, sizeof *points);
    int64_t *const cells = zeroed(2 * corners, sizeof *cells);
    need(lsbp_mesh_get_vertices(mesh, n, points + n * dim));
    need(lsbp_mesh_get_cells(mesh, lsbp_mesh_cell_count(mesh), cells + corners));
    for (int64_t v = 0; v < n; v++)
        disguised_point(dim, how, points + (n + v) * dim,
                        points + (how.renumbered ? n - 1 - v : v) * dim);
    for (int64_t k = 0; k < corners; k++)
        cells[k] = how.renumbered ? n - 1 - cells[2 * corners - 1 - k] : cells[corners + k];
    lsbp_mesh *result = NULL;
    need(lsbp_mesh_create(dim, n, points, lsbp_mesh_cell_count(mesh), cells, &result));
    free(points);
    free(cells);
    return result;
}

static lsbp_mesh *random_mesh(int dim, int bisections, uint64_t *seed, disguise how)
{
    HANDLE(mesh) *box = NULL;
    HANDLE(mesh) *even = NULL;
    lsbp_mesh *mesh = NULL;
    need(lsbp_mesh_create_box(dim, NULL, (const double[]){1, 0.8, 1.1}, &box));
    need(lsbp_mesh_refine(box, bisections, &even));
    const int64_t marked = random_below(seed, (int)lsbp_mesh_cell_count(even));
    need(lsbp_mesh_refine_cells(even, 1, &marked, &mesh));
    if (!how.renumbered && !how.rotated && how.scale == 0)
        return mesh;
    HANDLE(mesh) *plain = mesh;
    return rebuilt(plain, how);
}

/* unit (offset + slopes · x) (1 + drift t), in the plain problem's x and t. Being linear in space,
 * it is integrated exactly on any numbering of the mesh. A vector is turned with the mesh. */
typedef struct {
    int dim, components;
    disguise how;
    double unit, offset, drift, slopes[3][3];
} ramp;

static int evaluate_ramp(void *context, double t, int64_t count, const double *points,
                         double *values)
{
    const ramp *const r = context;
    const double angle = r->how.rotated ? ANGLE : 0;
    const double length = length_unit(r->how);
    for (int64_t i = 0; i < count; i++) {
        double x[3] = {0};
        double value[3] = {0};
        turn(r->dim, -angle, 1 / length, points + i * r->dim, x);
        for (int c = 0; c < r->components; c++)
            value[c] = r->offset + r->slopes[c][0] * x[0] + r->slopes[c][1] * x[1] +
                       r->slopes[c][2] * x[2];
        turn(r->components, angle, r->unit * (1 + r->drift * t / (length * length)), value,
             values + i * r->components);
    }
    return 0;
}

static lsbp_field *random_ramp(ramp shape, uint64_t *seed)
{
    ramp *const r = zeroed(1, sizeof *r);
    *r = shape;
    for (int c = 0; c < 3; c++)
        for (int k = 0; k < 3; k++)
            r->slopes[c][k] = random_uniform(seed);
    lsbp_field *field = NULL;
    need(lsbp_field_create_function(r->components, r->drift != 0 ? UNSTEADY : STEADY, evaluate_ramp,
                                    r, free, &field));
    return field;
}

static void give_random_fields(const example *e, uint64_t *seed, disguise how)
{
    const double length = length_unit(how);
    const double rate = 1 / (length * length);
    const int dim = e->dim;
    const double drift = !how.reducible && random_below(seed, 2) ? 5 : 0;
    give(e, lsbp_problem_set_diffusion, random_ramp((ramp){dim, 1, how, 0.5, 0.5, drift}, seed));
    give(e, lsbp_problem_set_capacity, random_ramp((ramp){dim, 1, how, 1, 0.5}, seed));
    give(e, lsbp_problem_set_reaction, random_ramp((ramp){dim, 1, how, rate, 0.1}, seed));
    give(e, lsbp_problem_set_source, random_ramp((ramp){dim, 1, how, rate, -1, 3}, seed));
    give(e, lsbp_problem_set_final_data, random_ramp((ramp){dim, 1, how, 1, -0.3}, seed));
    if (!how.reducible && random_below(seed, 2))
        give(e, lsbp_problem_set_advection,
             random_ramp((ramp){dim, dim, how, 2 / length, -0.5}, seed));

    HANDLE(field) *outside = random_ramp((ramp){dim, 1, how, 1, 0, -2}, seed);
    HANDLE(field) *transfer = random_ramp((ramp){dim, 1, how, 1 / length, 1}, seed);
    const int kind = random_below(seed, 3);
    need(kind == 0   ? lsbp_problem_set_dirichlet(e->problem, LSBP_WHOLE_BOUNDARY, outside)
         : kind == 1 ? lsbp_problem_set_neumann(e->problem, LSBP_WHOLE_BOUNDARY, transfer)
                     : lsbp_problem_set_robin(e->problem, LSBP_WHOLE_BOUNDARY, transfer, outside));
}

static void give_random_grid(const example *e, uint64_t *seed)
{
    enum { MOST = 9 };
    const int degree = 1 + random_below(seed, 8);
    const int intervals = 1 + random_below(seed, MOST - degree);
    double knots[MOST + 1] = {0};
    for (int i = 1; i <= intervals; i++)
        knots[i] = knots[i - 1] + 0.2 + random_uniform(seed);
    for (int i = 1; i <= intervals; i++)
        knots[i] = e->t1 * (knots[i] / knots[intervals]);
    HANDLE(time) *grid = NULL;
    need(lsbp_time_create(intervals + 1, knots, degree, &grid));
    need(lsbp_solver_set_time(e->solver, grid));
}

example random_example(uint64_t seed, disguise how)
{
    const int dim = 1 + random_below(&seed, 3);
    const int degree = 1 + random_below(&seed, dim == 3 ? 2 : 4);
    const int bisections = random_below(&seed, 2) + (degree == 1 ? 4 : dim == 1 ? 2 : 1);
    const double duration = (0.02 + 0.1 * random_uniform(&seed)) * pow(length_unit(how), 2);
    HANDLE(mesh) *mesh = random_mesh(dim, bisections, &seed, how);
    const example e = example_on(mesh, degree, 0, duration, false);
    give_random_fields(&e, &seed, how);
    give_random_grid(&e, &seed);
    need(lsbp_solver_set_epsilon(e.solver, pow(10, -0.5 - 2 * random_uniform(&seed))));
    need(lsbp_solver_set_test_increment(e.solver, how.reducible ? 0 : random_below(&seed, 2)));
    return e;
}

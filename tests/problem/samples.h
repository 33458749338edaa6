/* Spaces, fields, problems and grids in one line each. All last until the program ends. */
#ifndef TESTS_PROBLEM_SAMPLES_H
#define TESTS_PROBLEM_SAMPLES_H

#include "mesh/samples.h"

#define FIELD OWNED(lsbp_field_destroy) lsbp_field
#define PROBLEM OWNED(lsbp_problem_destroy) lsbp_problem
#define GRID OWNED(lsbp_time_destroy) lsbp_time

/* The count and the address of a list of numbers, as two arguments. */
#define LIST(...)                                                                                  \
    (int)(sizeof((const double[]){__VA_ARGS__}) / sizeof(double)), ((const double[]){__VA_ARGS__})

enum { IN_SPACE = LSBP_VARIES_IN_SPACE, IN_TIME = LSBP_VARIES_IN_TIME, IN_BOTH = 3 };
enum { LEFT = 1, RIGHT, BOTTOM, TOP };
enum { LEFT_HALF = 7, RIGHT_HALF };

/* Each entry holds one handle. */
typedef struct pooled {
    lsbp_space *space;
    lsbp_field *field;
    lsbp_matrix *matrix;
    lsbp_problem *problem;
    lsbp_time *grid;
    struct pooled *next;
} pooled;

static pooled *pool;

static inline pooled *pool_entry(void)
{
    pooled *entry = NULL;
    OK(ALLOCATE(entry, 1));
    entry->next = pool;
    return pool = entry;
}

__attribute__((destructor)) static void drain_pool(void)
{
    while (pool) {
        SCOPED pooled *entry = pool;
        pool = entry->next;
        lsbp_space_destroy(&entry->space);
        lsbp_field_destroy(&entry->field);
        lsbp_matrix_destroy(&entry->matrix);
        lsbp_problem_destroy(&entry->problem);
        lsbp_time_destroy(&entry->grid);
    }
}

/* The value of this is the handle that `create` makes from the arguments. */
#define POOLED(kind, create, ...)                                                                  \
    __extension__({                                                                                \
        pooled *const made = pool_entry();                                                         \
        OK(create(__VA_ARGS__, &made->kind));                                                      \
        made->kind;                                                                                \
    })

/* The cube from the origin to `side` in `steps` steps along each axis, with its halves tagged. */
static inline lsbp_space *cube_space(int dim, double side, int64_t steps, int degree)
{
    MESH *mesh = NULL;
    OK(lsbp_mesh_create_grid(dim, (const int64_t[]){steps + 1, steps + 1, steps + 1},
                             (const double[]){0, 0, 0}, (const double[]){side, side, side}, &mesh));
    SCOPED double *vertices = NULL;
    SCOPED int64_t *cells = NULL;
    OK(ALLOCATE(vertices, mesh->vertex_count * dim));
    OK(ALLOCATE(cells, mesh->cell_count * (dim + 1)));
    OK(lsbp_mesh_get_vertices(mesh, mesh->vertex_count, vertices));
    OK(lsbp_mesh_get_cells(mesh, mesh->cell_count, cells));
    int64_t counts[2] = {0};
    SCOPED int64_t *halves = NULL;
    OK(ALLOCATE(halves, 2 * mesh->cell_count));
    for (int64_t cell = 0; cell < mesh->cell_count; cell++) {
        double x = 0;
        for (int k = 0; k <= dim; k++)
            x += vertices[cells[cell * (dim + 1) + k] * dim] / (dim + 1);
        const int half = x > side / 2;
        halves[half * mesh->cell_count + counts[half]++] = cell;
    }
    OK(lsbp_mesh_tag_cells(mesh, LEFT_HALF, "steel", counts[0], halves));
    OK(lsbp_mesh_tag_cells(mesh, RIGHT_HALF, "foam", counts[1], halves + mesh->cell_count));
    return POOLED(space, lsbp_space_create, mesh, degree);
}

static inline lsbp_space *unit_space(int dim, int64_t steps, int degree)
{
    return cube_space(dim, 1, steps, degree);
}

static inline lsbp_field *constants(int components, const double *values)
{
    return POOLED(field, lsbp_field_create_constant, components, values);
}

static inline lsbp_field *constant(double value)
{
    return constants(1, &value);
}

static inline lsbp_field *product(lsbp_field *a, lsbp_field *b)
{
    return POOLED(field, lsbp_field_create_product, a, b);
}

static inline lsbp_field *sum(lsbp_field *a, lsbp_field *b)
{
    return POOLED(field, lsbp_field_create_sum, a, b);
}

static inline lsbp_field *by_halves(double left, double right)
{
    return POOLED(field, lsbp_field_create_regions, 1, 2, ((const int[]){LEFT_HALF, RIGHT_HALF}),
                  ((const double[]){left, right}), NULL);
}

/* From a list of the times, and then as many values. */
static inline lsbp_field *series(int count, const double *numbers)
{
    return POOLED(field, lsbp_field_create_series, 1, count / 2, numbers, numbers + count / 2);
}

/* Coordinates that the mesh lacks are 0. */
typedef double (*formula)(double t, const double *x);

typedef struct {
    int dim;
    formula f;
} formula_context;

static inline int call_formula(void *context, double t, int64_t count, const double *points,
                               double *values)
{
    const formula_context *const c = context;
    for (int64_t i = 0; i < count; i++) {
        double x[3] = {0};
        COPY(x, points + i * c->dim, c->dim);
        values[i] = c->f(t, x);
    }
    return 0;
}

static inline lsbp_field *callback(int dim, int varies, formula f)
{
    formula_context *context = NULL;
    OK(DUPLICATE(context, (&(formula_context){dim, f}), 1));
    return POOLED(field, lsbp_field_create_function, 1, varies, call_formula, context, free);
}

/* Define `name` as a formula in t and x. */
#define FORMULA(name, expression)                                                                  \
    static double name(double t, const double *x)                                                  \
    {                                                                                              \
        return (void)t, (void)x, (expression);                                                     \
    }

/* A new array of a formula's values at the nodes. */
static inline double *at_nodes(const lsbp_space *space, formula f, double t)
{
    const int64_t count = lsbp_space_node_count(space);
    MESH *mesh = NULL;
    SCOPED double *points = NULL;
    double *values = NULL;
    OK(lsbp_space_get_mesh(space, &mesh));
    OK(ALLOCATE(points, count * mesh->dim));
    OK(ALLOCATE(values, count));
    OK(lsbp_space_get_nodes(space, count, points));
    call_formula(&(formula_context){mesh->dim, f}, t, count, points, values);
    return values;
}

static inline lsbp_field *interpolant(lsbp_space *space, formula f)
{
    SCOPED double *values = at_nodes(space, f, 0);
    return POOLED(field, lsbp_field_create_nodal, space, 1, lsbp_space_node_count(space), values);
}

/* The largest difference; infinite if there is a NaN. */
static inline double largest_gap(int64_t count, const double *a, const double *b)
{
    double gap = 0;
    for (int64_t i = 0; i < count; i++)
        gap = isnan(a[i] - b[i]) ? INFINITY : fmax(gap, fabs(a[i] - b[i]));
    return gap;
}

/* The n by n matrix with these three diagonals. */
static inline lsbp_matrix *tridiagonal(int64_t n, double below, double on, double above)
{
    SCOPED int64_t *starts = NULL;
    SCOPED int64_t *indices = NULL;
    SCOPED double *values = NULL;
    OK(ALLOCATE(starts, n + 1));
    OK(ALLOCATE(indices, 3 * n));
    OK(ALLOCATE(values, 3 * n));
    int64_t count = 0;
    for (int64_t i = 0; i < n; starts[++i] = count)
        for (int64_t j = larger(0, i - 1); j < smaller(n, i + 2); j++) {
            indices[count] = j;
            values[count++] = j < i ? below : j > i ? above : on;
        }
    return POOLED(matrix, lsbp_matrix_create, n, n, count, starts, indices, values);
}

static inline lsbp_problem *problem_on(lsbp_space *space, double t0, double t1)
{
    return POOLED(problem, lsbp_problem_create, space, t0, t1);
}

static inline lsbp_problem *problem_of_mass(lsbp_matrix *mass, double t0, double t1)
{
    return POOLED(problem, lsbp_problem_create_algebraic, mass, t0, t1);
}

static inline lsbp_time *uniform_grid(double t0, double t1, int64_t intervals, int degree)
{
    return POOLED(grid, lsbp_time_create_uniform, t0, t1, intervals, degree);
}

#endif

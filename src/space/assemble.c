/* On one piece, every form is the mean of Σ g[a][b] v_a u_b. The parts v_a and u_b of a shape
 * function are its value, or its slopes along the edges from corner 0, and g holds the coefficient
 * and the geometry. Where g is constant, the means of v_a u_b are the same for all pieces. */
#include "space/assemble.h"

#include "mesh/simplex.h"

typedef struct {
    shape_table test, trial;
} shape_pair;

typedef struct {
    const patch *where;
    bilinear_form form;
    const lagrange_element *test, *trial;
    shape_kind test_kind, trial_kind;
    int components, terms; /* of the coefficient, and of g */
    int size;              /* of a piece's matrix */
    double *local;         /* a piece's matrix, by rows */
    double *means;         /* a matrix for each term; NULL until a piece needs them */
    shape_pair at_points;  /* of the patch's rule, if the coefficient is given there */
} integrator;

static void shape_pair_clear(shape_pair *shapes)
{
    shape_table_clear(&shapes->test);
    shape_table_clear(&shapes->trial);
}

static lsbp_status shape_pair_init(shape_pair *shapes, const integrator *in, const quadrature *rule)
{
    TRY(shape_table_init(&shapes->test, in->test, in->test_kind, rule));
    return shape_table_init(&shapes->trial, in->trial, in->trial_kind, rule);
}

static void integrator_clear(integrator *in)
{
    free(in->local);
    free(in->means);
    shape_pair_clear(&in->at_points);
}

static lsbp_status integrator_init(integrator *in, const lsbp_space *test, const lsbp_space *trial)
{
    const int dim = in->where->mesh->dim;
    const form_kind kind = in->form.kind;
    in->test = patch_element(in->where, test);
    in->trial = patch_element(in->where, trial);
    in->test_kind = kind == FORM_MASS || kind == FORM_ADVECTION ? SHAPE_VALUES : SHAPE_SLOPES;
    in->trial_kind = kind == FORM_MASS ? SHAPE_VALUES : SHAPE_SLOPES;
    in->terms =
        (in->test_kind == SHAPE_SLOPES ? dim : 1) * (in->trial_kind == SHAPE_SLOPES ? dim : 1);
    in->components = kind == FORM_STIFFNESS ? 1 : in->terms;
    in->size = in->test->count * in->trial->count;
    if (in->form.layout == GIVEN_PER_POINT)
        TRY(shape_pair_init(&in->at_points, in, in->where->rule));
    return ALLOCATE(in->local, in->size);
}

/* y += a x */
static inline void add_multiple(int count, double a, const double *restrict x, double *restrict y)
{
    for (int k = 0; k < count; k++)
        y[k] += a * x[k];
}

/* matrix += weight v uᵀ */
static void add_outer_product(const integrator *in, double weight, const double *v, const double *u,
                              double *matrix)
{
    for (int i = 0; i < in->test->count; i++)
        add_multiple(in->trial->count, weight * v[i], u, matrix + i * in->trial->count);
}

static lsbp_status find_means(integrator *in)
{
    const int order = in->test->degree - (in->test_kind == SHAPE_SLOPES) + in->trial->degree -
                      (in->trial_kind == SHAPE_SLOPES);
    OWNED(quadrature_clear) quadrature rule = {0};
    OWNED(shape_pair_clear) shape_pair shapes = {0};
    TRY(quadrature_init(&rule, in->test->dim, order));
    TRY(shape_pair_init(&shapes, in, &rule));
    TRY(ALLOCATE(in->means, in->terms * in->size));
    double *mean = in->means;
    for (int a = 0; a < shapes.test.parts; a++)
        for (int b = 0; b < shapes.trial.parts; b++, mean += in->size)
            for (int q = 0; q < rule.count; q++)
                add_outer_product(in, rule.weights[q], shape_row(&shapes.test, q, a),
                                  shape_row(&shapes.trial, q, b), mean);
    return LSBP_OK;
}

static inline double dot(int dim, const double *x, const double *y)
{
    double sum = 0;
    for (int j = 0; j < dim; j++)
        sum += x[j] * y[j];
    return sum;
}

/* Writes g, by rows, for one value k of the coefficient. */
static void find_factors(const integrator *in, const cell_frame *frame, const double *k, double *g)
{
    const int dim = in->test->dim;
    const form_kind kind = in->form.kind;
    if (kind == FORM_MASS) {
        g[0] = frame->measure * k[0];
        return;
    }
    for (int b = 0; b < dim; b++) {
        const double *const along = frame->gradient[b + 1];
        if (kind == FORM_ADVECTION) {
            g[b] = frame->measure * dot(dim, k, along);
            continue;
        }
        double flux[MAX_DIM] = {0};
        for (int j = 0; j < dim; j++)
            flux[j] = kind == FORM_STIFFNESS ? k[0] * along[j] : dot(dim, k + j * dim, along);
        for (int a = 0; a < dim; a++)
            g[a * dim + b] = frame->measure * dot(MAX_DIM, flux, frame->gradient[a + 1]);
    }
}

static lsbp_status integrate_constant(integrator *in, const cell_frame *frame, const double *k)
{
    if (!in->means)
        TRY(find_means(in));
    double g[MAX_DIM * MAX_DIM] = {0};
    find_factors(in, frame, k, g);
    for (int term = 0; term < in->terms; term++)
        add_multiple(in->size, g[term], in->means + term * in->size, in->local);
    return LSBP_OK;
}

static void integrate_varying(const integrator *in, const cell_frame *frame, const double *k)
{
    const quadrature *const rule = in->where->rule;
    const shape_table *const test = &in->at_points.test;
    const shape_table *const trial = &in->at_points.trial;
    for (int q = 0; q < rule->count; q++) {
        double g[MAX_DIM * MAX_DIM] = {0};
        find_factors(in, frame, k + q * in->components, g);
        for (int a = 0; a < test->parts; a++) {
            double flux[MAX_ELEMENT_NODES];
            CLEAR(flux, trial->count);
            for (int b = 0; b < trial->parts; b++)
                add_multiple(trial->count, g[a * trial->parts + b], shape_row(trial, q, b), flux);
            add_outer_product(in, rule->weights[q], shape_row(test, q, a), flux, in->local);
        }
    }
}

static bool is_constant(int points, int components, const double *k)
{
    for (int c = components; c < points * components; c++)
        if (k[c] != k[c - components])
            return false;
    return true;
}

/* Sets the matrix of piece `i`. */
static lsbp_status integrate(integrator *in, int64_t i)
{
    const patch *const where = in->where;
    cell_frame frame;
    if (in->form.kind == FORM_MASS)
        frame.measure = patch_measure(where, i);
    else
        mesh_cell_frame(where->mesh, patch_piece(where, i), &frame);
    const int points = in->form.layout == GIVEN_PER_POINT ? where->rule->count : 1;
    const double *const k =
        in->form.coefficient + (in->form.layout == GIVEN_ONCE ? 0 : i * points * in->components);
    CLEAR(in->local, in->size);
    if (is_constant(points, in->components, k))
        return integrate_constant(in, &frame, k);
    integrate_varying(in, &frame, k);
    return LSBP_OK;
}

/* Adds to entries of one row, each found by a bisection that does not branch. */
static void add_to_row(sparse *matrix, int32_t row, int count, const int32_t *columns,
                       const double *values)
{
    const int64_t first = matrix->start[row];
    const int64_t length = matrix->start[row + 1] - first;
    for (int j = 0; j < count; j++) {
        if (columns[j] >= matrix->columns)
            continue;
        int64_t at = first;
        for (int64_t left = length; left > 1; left -= left / 2)
            at += matrix->index[at + left / 2] <= columns[j] ? left / 2 : 0;
        matrix->value[at] += values[j];
    }
}

lsbp_status assemble_add(const patch *where, bilinear_form form, const numbering *test,
                         const numbering *trial, sparse *matrix)
{
    OWNED(integrator_clear) integrator in = {.where = where, .form = form};
    TRY(integrator_init(&in, test->space, trial->space));
    int32_t rows[MAX_ELEMENT_NODES] = {0};
    int32_t columns[MAX_ELEMENT_NODES] = {0};
    for (int64_t i = 0; i < where->count; i++) {
        TRY(integrate(&in, i));
        patch_numbers(where, test, i, rows);
        patch_numbers(where, trial, i, columns);
        for (int k = 0; k < in.test->count; k++)
            if (rows[k] < matrix->rows)
                add_to_row(matrix, rows[k], in.trial->count, columns,
                           in.local + k * in.trial->count);
    }
    return LSBP_OK;
}

/* The model of a problem on a mesh. Its matrices first have a column for every trial node, and at
 * the end give up those of the Dirichlet nodes. */
#include "problem/coefficient.h"
#include "problem/flow.h"
#include "problem/model.h"
#include "problem/profiles.h"

/* The Robin terms follow these. */
enum { CAPACITY, DIFFUSION, ADVECTION, REACTION, CELL_TERMS };

typedef struct {
    const lsbp_problem *problem;
    model *m;
    const numbering *trial, *test;
    bool enclosed; /* the whole boundary is Dirichlet */
    int64_t count;
    coefficient *terms; /* zeroed where the problem has none */
} builder;

static void builder_clear(builder *b)
{
    for (int64_t j = 0; j < b->count; j++)
        coefficient_clear(&b->terms[j]);
    free(b->terms);
}

static geometry geometry_of(const numbering *order)
{
    return (geometry){order->space->mesh->dim, order->space->degree, order->points};
}

static lsbp_status number_unknowns(builder *b, int increment)
{
    lsbp_space *const space = b->problem->space;
    struct model_assembly *const assembly = b->m->assembly;
    SCOPED bool *fixed = NULL;
    TRY(ALLOCATE(fixed, space->mesh->facet_count));
    int64_t fixed_count = 0;
    for (int64_t c = 0; c < b->problem->condition_count; c++) {
        const condition *const part = &b->problem->conditions[c];
        for (int64_t i = 0; part->kind == CONDITION_DIRICHLET && i < part->count;
             i++, fixed_count++)
            fixed[part->facets[i]] = true;
    }
    b->enclosed = fixed_count == space->mesh->facet_count;
    TRY(numbering_init(&assembly->trial, space, fixed));
    if (increment > 0) {
        OWNED(lsbp_space_destroy) lsbp_space *richer = NULL;
        TRY(space_create(space->mesh, space->degree + increment, &richer));
        TRY(numbering_init(&assembly->richer, richer, fixed));
    }
    b->trial = &assembly->trial;
    b->test = assembly->test = increment > 0 ? &assembly->richer : &assembly->trial;
    b->m->trial_count = b->trial->unknown_count;
    b->m->test_count = b->test->unknown_count;
    b->m->node_of = b->trial->node_of;
    b->m->trial_geometry = geometry_of(b->trial);
    b->m->test_geometry = geometry_of(b->test);
    return LSBP_OK;
}

static lsbp_status prepare_coefficients(builder *b, const lsbp_time *grid, model_options options)
{
    static const role roles[CELL_TERMS] = {ROLE_CAPACITY, ROLE_DIFFUSION, ROLE_ADVECTION,
                                           ROLE_REACTION};
    const lsbp_problem *const problem = b->problem;
    const int degree = problem->space->degree + options.increment;
    TRY(ALLOCATE(b->terms, CELL_TERMS + problem->condition_count));
    b->count = CELL_TERMS + problem->condition_count;
    b->m->any_grid = true;
    for (int64_t j = 0; j < b->count; j++) {
        integrand *const form = &b->terms[j].form;
        if (j < CELL_TERMS && problem->fields[roles[j]])
            TRY(integrand_of_role(form, problem, roles[j], degree));
        else if (j >= CELL_TERMS && problem->conditions[j - CELL_TERMS].transfer)
            TRY(integrand_of_transfer(form, problem, &problem->conditions[j - CELL_TERMS], degree));
        else
            continue;
        TRY(coefficient_prepare(&b->terms[j], grid, options.sampling));
        b->m->any_grid &= !form->field->in_time;
    }
    return LSBP_OK;
}

/* Zeros, for the test unknowns by all trial nodes. */
static lsbp_status wide_pattern(const builder *b, const patch *where, sparse **result)
{
    return pattern_create(where, b->test, b->m->test_count, b->trial, b->m->node_count, result);
}

static lsbp_status add_term(const builder *b, const coefficient *c, const split_term *term)
{
    model *const m = b->m;
    const patch *const where = &c->form.where.pieces;
    if (profile_is_constant(&term->factor, c->times.window)) {
        if (!m->steady)
            TRY(pattern_copy(m->test_mass, &m->steady));
        return integrand_add_form(&c->form, term->shape, term->factor.values[0], b->test, b->trial,
                                  m->steady);
    }
    OWNED(lsbp_matrix_destroy) sparse *matrix = NULL;
    TRY(where->on_boundary ? wide_pattern(b, where, &matrix) : pattern_copy(m->test_mass, &matrix));
    TRY(integrand_add_form(&c->form, term->shape, 1, b->test, b->trial, matrix));
    return model_add_varying(m, &term->factor, matrix);
}

static lsbp_status assemble_operator(const builder *b)
{
    model *const m = b->m;
    const integrand *const capacity = &b->terms[CAPACITY].form;
    TRY(wide_pattern(b, &capacity->where.pieces, &m->test_mass));
    TRY(integrand_add_form(capacity, b->terms[CAPACITY].parts.terms[0].shape, 1, b->test, b->trial,
                           m->test_mass));
    for (const coefficient *c = b->terms + DIFFUSION; c < b->terms + b->count; c++)
        for (int64_t j = 0; j < c->parts.count && c->largest > 0; j++)
            TRY(add_term(b, c, &c->parts.terms[j]));
    return m->steady ? LSBP_OK : sparse_create(m->test_count, m->node_count, 0, &m->steady);
}

/* Moves the columns from `unknowns` on into a matrix of their own. */
static lsbp_status cut_columns(sparse **matrix, int64_t unknowns, sparse **fixed)
{
    OWNED(lsbp_matrix_destroy) sparse *wide = TAKE(*matrix);
    TRY(sparse_block(wide, wide->rows, unknowns, wide->columns - unknowns, fixed));
    return sparse_block(wide, wide->rows, 0, unknowns, matrix);
}

static lsbp_status set_fixed_nodes_apart(model *m)
{
    struct model_assembly *const assembly = m->assembly;
    if (m->trial_count == m->node_count)
        return LSBP_OK;
    TRY(cut_columns(&m->test_mass, m->trial_count, &assembly->fixed_mass));
    TRY(cut_columns(&m->steady, m->trial_count, &assembly->fixed_steady));
    TRY(ALLOCATE(assembly->fixed_varying, m->varying_count));
    for (int64_t j = 0; j < m->varying_count; j++)
        TRY(cut_columns(&m->varying[j].matrix, m->trial_count, &assembly->fixed_varying[j]));
    return LSBP_OK;
}

/* The multiple of M that K gains, so that it is definite and as strong as the time derivative. */
static double added_mass(const builder *b)
{
    return b->enclosed ? 0 : 1 / (b->problem->t1 - b->problem->t0);
}

static lsbp_status describe(const builder *b)
{
    model *const m = b->m;
    growth negative = {.proportional = true};
    flow advection = {0};
    if (b->terms[REACTION].largest > 0)
        TRY(coefficient_growth(&b->terms[REACTION], b->terms[CAPACITY].parts.terms[0].shape,
                               &negative));
    TRY(flow_measure(b->problem, b->terms[ADVECTION].peak, 0, &advection));
    m->capacity = b->terms[CAPACITY].integral;
    m->diffusivity = b->terms[DIFFUSION].integral / m->capacity;
    m->peclet = advection.peclet;
    m->symmetric = b->terms[ADVECTION].largest == 0;
    m->nonnegative = negative.integral == 0;
    m->norm_shift = added_mass(b) + negative.integral / m->capacity;
    m->shift_is_exact = m->symmetric && m->varying_count == 0 && negative.proportional;
    m->assembly->conserves = m->trial_count == m->node_count;
    for (int64_t j = REACTION; j < b->count; j++)
        m->assembly->conserves &= b->terms[j].largest == 0;
    return LSBP_OK;
}

static lsbp_status square_pattern(const numbering *order, sparse **result)
{
    const patch cells = patch_of_cells(order->space->mesh, NULL);
    return pattern_create(&cells, order, order->unknown_count, order, order->unknown_count, result);
}

/* Adds K to a matrix of zeros. */
static lsbp_status add_norm(const builder *b, const numbering *order, sparse *norm)
{
    for (int64_t j = 0; j < b->count; j++) {
        const double weight = j == CAPACITY ? added_mass(b) : j != ADVECTION;
        if (weight > 0 && b->terms[j].largest > 0)
            TRY(coefficient_add_mean(&b->terms[j], weight, order, norm));
    }
    return LSBP_OK;
}

static lsbp_status assemble_norms(const builder *b)
{
    model *const m = b->m;
    if (b->test != b->trial) {
        TRY(square_pattern(b->test, &m->test_norm));
        TRY(add_norm(b, b->test, m->test_norm));
        TRY(square_pattern(b->trial, &m->mass));
        TRY(coefficient_add_mean(&b->terms[CAPACITY], 1, b->trial, m->mass));
    } else {
        m->mass = RETAIN(m->test_mass);
    }
    if (b->test != b->trial || !m->shift_is_exact) {
        TRY(pattern_copy(m->mass, &m->norm));
        TRY(add_norm(b, b->trial, m->norm));
    } else if (m->norm_shift > 0) {
        TRY(sparse_add(1, m->steady, m->norm_shift, m->mass, &m->norm));
    } else {
        m->norm = RETAIN(m->steady);
    }
    if (!m->test_norm)
        m->test_norm = RETAIN(m->norm);
    return LSBP_OK;
}

lsbp_status model_assemble(model *m, const lsbp_problem *problem, const lsbp_time *grid,
                           model_options options)
{
    const int dim = problem->space->mesh->dim;
    REQUIRE(options.increment >= 0 && options.increment <= dim + 1, LSBP_ERROR_ARGUMENT,
            "the test increment must be 0 to %d, but is %d", dim + 1, options.increment);
    OWNED(builder_clear) builder b = {.problem = problem, .m = m};
    TRY(prepare_coefficients(&b, grid, options));
    TRY(number_unknowns(&b, options.increment));
    TRY(assemble_operator(&b));
    TRY(set_fixed_nodes_apart(m));
    TRY(describe(&b));
    return assemble_norms(&b);
}

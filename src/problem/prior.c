/* The default prior: the steady state of the boundary data at t0 under diffusion alone. A connected
 * part of the mesh that no Dirichlet or Robin condition holds has none, and takes the mean of g.
 *
 * The state is sought as a constant level plus a correction. So the origin of u costs no digits,
 * and uniform boundary data need no solve. */
#include "problem/data.h"
#include "problem/integrand.h"
#include "problem/profiles.h"

/* Boundary data are uniform if they differ by less than this share. */
#define UNIFORM (8 * CANCELLATION)

/* Vectors go by number, and matrices have a row for each unknown and a column for each node. */
typedef struct {
    const setting *s;
    const numbering *order;
    instant start;
    sparse *robin;
    double *inflow;
    double *state;
    bool *held;
} balance;

static void balance_clear(balance *b)
{
    lsbp_matrix_destroy(&b->robin);
    free(b->inflow);
    free(b->state);
    free(b->held);
}

/* Adds the form of a coefficient at t0. */
static lsbp_status add_form(const balance *b, const integrand *f, sparse **sum)
{
    OWNED(lsbp_matrix_destroy) sparse *matrix = NULL;
    OWNED(batch_clear) batch points = {0};
    TRY(pattern_create(&f->where.pieces, b->order, b->order->unknown_count, b->order,
                       b->s->m->node_count, &matrix));
    TRY(batch_init(&points, &f->where));
    while (batch_next(&points)) {
        TRY(evaluate_admissible(f->wanted, integrand_at(f, b->start), &points, points.values));
        TRY(integrand_add_batch(f, &points, points.values, b->order, b->order, matrix));
    }
    return sparse_accumulate(sum, 1, matrix);
}

static lsbp_status add_condition(balance *b, const condition *part)
{
    OWNED(integrand_clear) integrand transfer = {0};
    OWNED(integrand_clear) integrand inflow = {0};
    if (part->transfer) {
        TRY(integrand_of_transfer(&transfer, b->s->problem, part, test_degree(b->s)));
        TRY(add_form(b, &transfer, &b->robin));
    }
    if (!condition_has_inflow(part))
        return LSBP_OK;
    TRY(integrand_of_inflow(&inflow, b->s->problem, part, test_degree(b->s)));
    return integrand_add_load(&inflow, integrand_at(&inflow, b->start), b->order, b->inflow);
}

/* The node that stands for a connected part. */
static int32_t root_of(int32_t *parent, int32_t node)
{
    for (; parent[node] != node; node = parent[node])
        parent[node] = parent[parent[node]];
    return node;
}

static lsbp_status find_held(balance *b)
{
    const lsbp_space *const space = b->order->space;
    SCOPED int32_t *parent = NULL;
    SCOPED bool *root_held = NULL;
    TRY(ALLOCATE(parent, space->node_count));
    TRY(ALLOCATE(root_held, space->node_count));
    for (int32_t node = 0; node < space->node_count; node++)
        parent[node] = node;
    for (int64_t cell = 0; cell < space->mesh->cell_count; cell++) {
        const int32_t *const nodes = space_cell_nodes(space, cell);
        const int32_t root = root_of(parent, nodes[0]);
        for (int k = 1; k < space->element.count; k++)
            parent[root_of(parent, nodes[k])] = root;
    }
    for (int64_t i = 0; i < space->node_count; i++)
        if (i >= b->order->unknown_count || sparse_entry(b->robin, i, i) > 0)
            root_held[root_of(parent, b->order->node_of[i])] = true;
    for (int64_t i = 0; i < b->order->unknown_count; i++) {
        b->held[i] = root_held[root_of(parent, b->order->node_of[i])];
        b->inflow[i] *= b->held[i];
    }
    return LSBP_OK;
}

/* A Dirichlet value, or else the level at which as much flows out as in. */
static double find_level(const balance *b)
{
    if (b->order->unknown_count < b->s->m->node_count)
        return b->state[b->order->unknown_count];
    double inflow = 0;
    double transfer = 0;
    for (int64_t i = 0; i < b->order->unknown_count; i++)
        inflow += b->inflow[i];
    for (int64_t k = 0; k < sparse_entries(b->robin); k++)
        transfer += b->robin->value[k];
    return transfer > 0 ? inflow / transfer : 0;
}

/* Solves for the unknowns of the state, which start as zero. */
static lsbp_status solve_correction(balance *b)
{
    const int64_t unknowns = b->order->unknown_count;
    OWNED(integrand_clear) integrand diffusion = {0};
    OWNED(lsbp_matrix_destroy) sparse *wide = RETAIN(b->robin);
    OWNED(lsbp_matrix_destroy) sparse *matrix = NULL;
    TRY(integrand_of_role(&diffusion, b->s->problem, ROLE_DIFFUSION, test_degree(b->s)));
    TRY(add_form(b, &diffusion, &wide));
    sparse_apply_add(wide, -1, b->state, b->inflow);
    TRY(sparse_block(wide, unknowns, 0, unknowns, &matrix));
    lsbp_matrix_destroy(&wide);
    /* Parts that are not held have no load, and only need to be made definite. */
    for (int64_t i = 0; i < unknowns; i++)
        for (int64_t k = matrix->start[i]; !b->held[i] && k < matrix->start[i + 1]; k++)
            matrix->value[k] = matrix->index[k] == i;
    return solve_definite(matrix, b->s->m->trial_geometry, "the matrix of the default prior",
                          b->inflow, b->state);
}

/* Takes the level out of the data, and leaves the correction in the state. */
static lsbp_status find_correction(balance *b, double level)
{
    const int64_t unknowns = b->order->unknown_count;
    const int64_t fixed = b->s->m->node_count - unknowns;
    const double inflow_size = largest_size(unknowns, b->inflow);
    for (int64_t i = 0; i < unknowns; i++)
        for (int64_t k = b->robin->start[i]; k < b->robin->start[i + 1]; k++)
            b->inflow[i] -= level * b->robin->value[k];
    for (int64_t i = unknowns; i < unknowns + fixed; i++)
        b->state[i] -= level;
    const bool uniform = largest_size(unknowns, b->inflow) <= UNIFORM * inflow_size &&
                         largest_size(fixed, b->state + unknowns) <= UNIFORM * fabs(level);
    return uniform || unknowns == 0 ? LSBP_OK : solve_correction(b);
}

lsbp_status find_default_prior(const setting *s, double *start)
{
    const lsbp_problem *const problem = s->problem;
    const model *const m = s->m;
    OWNED(balance_clear)
    balance b = {.s = s, .order = &m->assembly->trial, .start = {problem->t0, 0}};
    TRY(sparse_create(m->trial_count, m->node_count, 0, &b.robin));
    TRY(ALLOCATE(b.inflow, m->node_count));
    TRY(ALLOCATE(b.state, m->node_count));
    TRY(ALLOCATE(b.held, m->trial_count));
    for (int64_t i = m->trial_count; i < m->node_count; i++)
        b.state[i] = start[m->node_of[i]];
    for (int64_t c = 0; c < problem->condition_count; c++)
        TRY(add_condition(&b, &problem->conditions[c]));
    TRY(find_held(&b));
    const double level = find_level(&b);
    TRY(find_correction(&b, level));

    double mean = 0;
    if (memchr(b.held, false, (size_t)m->trial_count))
        TRY(find_mean(s, problem_snapshot(problem, ROLE_FINAL, (instant){problem->t1, 0}), &mean));
    for (int64_t i = 0; i < m->trial_count; i++)
        start[m->node_of[i]] = b.held[i] ? level + b.state[i] : mean;
    return LSBP_OK;
}

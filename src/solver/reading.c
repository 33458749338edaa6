/* The values of a solution. Each rank adds up what it holds, and rank 0 what all of them hold. */
#include "core/guest.h"
#include "linalg/vector.h"
#include "solver/solution.h"
#include "space/space.h"

/* One time, as this rank's weights of columns, of basis vectors and of the reference's terms. */
typedef struct {
    int columns;
    const double *column[MAX_SHAPES];
    double shape[MAX_SHAPES];
    int64_t vectors, terms;
    double *of_vector, *of_term;
} moment;

static void moment_clear(moment *at)
{
    free(at->of_vector);
    free(at->of_term);
}

static lsbp_status moment_init(moment *at, const lsbp_solution *u, double offset)
{
    const dyads *const reference = &u->discrete.data->reference;
    if (team_rank(u->team) == 0) {
        at->vectors = u->rank;
        at->terms = reference->count;
    }
    TRY(ALLOCATE(at->of_vector, at->vectors));
    TRY(ALLOCATE(at->of_term, at->terms));
    double shapes[MAX_SHAPES];
    const int64_t first = time_shapes_at(u->discrete.grid, offset, shapes);
    for (int j = 0; j <= u->discrete.grid->degree; j++) {
        if (u->panels && range_has(u->layout.columns, first + j)) {
            at->column[at->columns] = u->panels + column_start(&u->layout, first + j);
            at->shape[at->columns++] = shapes[j];
        }
        for (int64_t k = 0; k < at->vectors; k++)
            at->of_vector[k] += shapes[j] * u->weights[(first + j) * u->rank + k];
        for (int64_t k = 0; k < at->terms; k++)
            at->of_term[k] += shapes[j] * profile_at(&reference->terms[k].factor, first + j);
    }
    return LSBP_OK;
}

static double from_columns(const moment *at, int64_t unknown)
{
    double value = 0;
    for (int j = 0; j < at->columns; j++)
        value += at->shape[j] * at->column[j][unknown * LANES];
    return value;
}

static double at_node(const lsbp_solution *u, const moment *at, int64_t node)
{
    const int64_t unknown = u->unknown_of[node];
    double value = unknown >= 0 ? from_columns(at, unknown) : 0;
    for (int64_t k = 0; unknown >= 0 && k < at->vectors; k++)
        value += at->of_vector[k] * u->vectors[k][unknown];
    for (int64_t k = 0; k < at->terms; k++)
        value += at->of_term[k] * u->discrete.data->reference.terms[k].vector[node];
    return value;
}

/* The same for all nodes, a vector at a time. */
static lsbp_status at_all_nodes(const lsbp_solution *u, const moment *at, double *values)
{
    const model *const m = u->discrete.model;
    SCOPED double *w = NULL;
    TRY(ALLOCATE(w, m->trial_count));
    vectors_add(1, m->trial_count, at->vectors, u->vectors, 1, at->of_vector, w);
    CLEAR(values, m->node_count);
    for (int64_t i = 0; i < m->trial_count; i++)
        values[m->node_of[i]] = w[i] + from_columns(at, i);
    for (int64_t k = 0; k < at->terms; k++)
        if (at->of_term[k] != 0)
            vector_combine(1, m->node_count, at->of_term[k],
                           u->discrete.data->reference.terms[k].vector, 1, values);
    return LSBP_OK;
}

static lsbp_status own_values(const lsbp_solution *u, double offset, double *values)
{
    OWNED(moment_clear) moment at = {0};
    TRY(moment_init(&at, u, offset));
    return at_all_nodes(u, &at, values);
}

lsbp_status solution_read(const lsbp_solution *u, double offset, double *values)
{
    TRY(team_agree(u->team, own_values(u, offset, values)));
    return team_sum(u->team, u->discrete.model->node_count, values);
}

static lsbp_status check_nodal(const lsbp_solution *u, double t, int64_t node_count,
                               const double *values, double *offset)
{
    REQUIRE(values != NULL, LSBP_ERROR_ARGUMENT, "lsbp_solution_get_values: values is NULL");
    REQUIRE(node_count == u->discrete.model->node_count, LSBP_ERROR_ARGUMENT,
            "lsbp_solution_get_values: node_count is %" PRId64 ", but must be %" PRId64, node_count,
            u->discrete.model->node_count);
    return time_offset_of(u->discrete.grid, t, offset);
}

lsbp_status lsbp_solution_get_values(const lsbp_solution *solution, double t, int64_t node_count,
                                     double *values)
{
    REQUIRE_GIVEN(solution);
    GUEST(1);
    double offset = 0;
    const lsbp_status checked = check_nodal(solution, t, node_count, values, &offset);
    return checked == LSBP_OK ? solution_read(solution, offset, values)
                              : team_agree(solution->team, checked);
}

static lsbp_status refuse_point(int64_t index, int dim, const double *x)
{
    set_message("point %" PRId64 ", at (%g", index, x[0]);
    for (int k = 1; k < dim; k++)
        set_message("%s, %g", lsbp_last_error(), x[k]);
    return FAILURE(LSBP_ERROR_ARGUMENT, "%s), lies outside the mesh", lsbp_last_error());
}

static lsbp_status locate_points(const lsbp_solution *u, int64_t count, const double *points,
                                 location **places)
{
    const lsbp_mesh *const mesh = u->discrete.outline.space->mesh;
    TRY(mesh_check_count("points", count));
    TRY(require_finite("the points", count * mesh->dim, points));
    TRY(ALLOCATE(*places, count));
    TRY(mesh_locate(mesh, REACH_INSIDE, count, points, *places));
    for (int64_t i = 0; i < count; i++)
        if ((*places)[i].cell < 0)
            return refuse_point(i, mesh->dim, points + i * mesh->dim);
    return LSBP_OK;
}

static lsbp_status own_points(const lsbp_solution *u, double t, int64_t count, const double *points,
                              double *values)
{
    const lsbp_space *const space = u->discrete.outline.space;
    TRY(solution_require_space(u, "lsbp_solution_evaluate"));
    REQUIRE(count == 0 || (points && values), LSBP_ERROR_ARGUMENT,
            "lsbp_solution_evaluate: %s is NULL", points ? "values" : "points");
    double offset = 0;
    SCOPED location *places = NULL;
    SCOPED double *nodal = NULL;
    OWNED(moment_clear) moment at = {0};
    TRY(time_offset_of(u->discrete.grid, t, &offset));
    TRY(locate_points(u, count, points, &places));
    TRY(moment_init(&at, u, offset));
    if (count * space->element.count > space->node_count / 4) {
        TRY(ALLOCATE(nodal, space->node_count));
        TRY(at_all_nodes(u, &at, nodal));
    }
    for (int64_t i = 0; i < count; i++) {
        const int32_t *const nodes = space_cell_nodes(space, places[i].cell);
        double shapes[MAX_ELEMENT_NODES];
        element_values(&space->element, places[i].barycentric, shapes);
        values[i] = 0;
        for (int k = 0; k < space->element.count; k++)
            values[i] += shapes[k] * (nodal ? nodal[nodes[k]] : at_node(u, &at, nodes[k]));
    }
    return LSBP_OK;
}

lsbp_status lsbp_solution_evaluate(const lsbp_solution *solution, double t, int64_t count,
                                   const double *points, double *values)
{
    REQUIRE_GIVEN(solution);
    GUEST(1);
    TRY(team_agree(solution->team, own_points(solution, t, count, points, values)));
    return team_sum(solution->team, count, values);
}

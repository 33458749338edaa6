/* The field that a grid or a table of points gives on a mesh. */
#include "io/table.h"

#include "mesh/simplex.h"
#include "space/space.h"

/* The rows of a table that lie at the nodes of a space. */
typedef struct {
    lsbp_space *space;
    double *nodes;
    int64_t *row_of;  /* each node, or -1 */
    int64_t matched;  /* nodes that have a row */
    int64_t stray;    /* the first row that is at no node, or -1 */
    int64_t clash[2]; /* rows at one point with different values; equal if there are none */
} matching;

static void matching_clear(matching *m)
{
    lsbp_space_destroy(&m->space);
    free(m->nodes);
    free(m->row_of);
}

typedef struct {
    char text[96];
} point_text;

static point_text show_point(int dim, const double *x)
{
    point_text shown = {""};
    for (int j = 0; j < dim; j++) {
        const size_t used = strlen(shown.text);
        format_text(shown.text + used, sizeof shown.text - used, "%s%.9g", j ? ", " : "", x[j]);
    }
    return shown;
}

static double squared_distance(int dim, const double *x, const double *y)
{
    double sum = 0;
    for (int j = 0; j < dim; j++)
        sum += square(x[j] - y[j]);
    return sum;
}

/* The node that a point was rounded from, or -1. */
static int64_t node_at(const matching *m, const point_columns *points, const double *x,
                       int64_t cell)
{
    if (cell < 0)
        return -1;
    const int dim = points->dim;
    const int32_t *const nodes = space_cell_nodes(m->space, cell);
    int64_t nearest = nodes[0];
    for (int k = 1; k < m->space->element.count; k++)
        if (squared_distance(dim, x, m->nodes + (int64_t)nodes[k] * dim) <
            squared_distance(dim, x, m->nodes + nearest * dim))
            nearest = nodes[k];
    const double negligible = 1e-6 * mesh_cell_diameter(m->space->mesh, cell);
    for (int j = 0; j < dim; j++) {
        const double gap = fabs(x[j] - m->nodes[nearest * dim + j]);
        if (gap > negligible && gap > point_rounding(points, j, x[j]))
            return -1;
    }
    return nearest;
}

/* Of two rows at one node, the nearer is kept. */
static void place_row(matching *m, const point_columns *points, const double *x, int64_t row,
                      int64_t node)
{
    const int dim = points->dim;
    const int64_t rival = node >= 0 ? m->row_of[node] : -1;
    if (node >= 0 && rival < 0) {
        m->row_of[node] = row;
        m->matched++;
        return;
    }
    if (node >= 0 && squared_distance(dim, x + row * dim, x + rival * dim) == 0) {
        const lsbp_table *const table = points->table;
        if (table_value(table, row, points->value) != table_value(table, rival, points->value)) {
            m->clash[0] = rival;
            m->clash[1] = row;
        }
        return;
    }
    const bool nearer =
        node >= 0 && squared_distance(dim, x + row * dim, m->nodes + node * dim) <
                         squared_distance(dim, x + rival * dim, m->nodes + node * dim);
    if (nearer)
        m->row_of[node] = row;
    if (m->stray < 0)
        m->stray = nearer ? rival : row;
}

static lsbp_status match(const point_columns *points, const double *x, const location *places,
                         matching *m)
{
    const int64_t count = m->space->node_count;
    TRY(ALLOCATE(m->nodes, count * points->dim));
    TRY(ALLOCATE(m->row_of, count));
    TRY(lsbp_space_get_nodes(m->space, count, m->nodes));
    for (int64_t n = 0; n < count; n++)
        m->row_of[n] = -1;
    m->stray = -1;
    for (int64_t r = 0; r < points->table->row_count; r++)
        place_row(m, points, x, r, node_at(m, points, x + r * points->dim, places[r].cell));
    if (m->clash[0] != m->clash[1])
        return TABLE_FAULT(points->table, m->clash[1], points->value,
                           "the point (%s) has another value in line %" PRId64
                           ": remove one, or save the coordinates with more digits",
                           show_point(points->dim, x + m->clash[1] * points->dim).text,
                           table_line(points->table, m->clash[0]));
    return LSBP_OK;
}

static bool is_complete(const matching *m)
{
    return m->matched == m->space->node_count;
}

static lsbp_status matched_field(const point_columns *points, const matching *m, lsbp_field **field)
{
    SCOPED double *values = NULL;
    TRY(ALLOCATE(values, m->matched));
    for (int64_t n = 0; n < m->matched; n++)
        values[n] = table_value(points->table, m->row_of[n], points->value);
    return lsbp_field_create_nodal(m->space, 1, m->matched, values, field);
}

static lsbp_status refuse_gaps(const point_columns *points, const double *x, const matching *m)
{
    const int dim = points->dim;
    int64_t node = 0;
    while (m->row_of[node] >= 0)
        node++;
    set_message("no value is given for %" PRId64 " of the mesh's %" PRId64
                " nodes, such as the one at (%s)",
                m->space->node_count - m->matched, m->space->node_count,
                show_point(dim, m->nodes + node * dim).text);
    if (m->stray < 0)
        return TABLE_FAULT(points->table, points->table->row_count - 1, points->value,
                           "the table ends here, but %s", lsbp_last_error());
    return TABLE_FAULT(points->table, m->stray, points->coordinate[0],
                       "the point (%s) is at no node, and %s. Points must be the nodes, in the "
                       "mesh's units, or form a regular grid",
                       show_point(dim, x + m->stray * dim).text, lsbp_last_error());
}

static lsbp_status points_field(const point_columns *points, lsbp_space *space, lsbp_field **field)
{
    const int64_t rows = points->table->row_count;
    SCOPED double *x = NULL;
    SCOPED location *places = NULL;
    TRY(ALLOCATE(x, rows * points->dim));
    TRY(ALLOCATE(places, rows));
    for (int64_t k = 0; k < rows * points->dim; k++)
        x[k] = point_coordinate(points, k / points->dim, (int)(k % points->dim));
    TRY(mesh_locate(space->mesh, REACH_NEARBY, rows, x, places));

    OWNED(matching_clear) matching at_nodes = {.space = RETAIN(space)};
    OWNED(matching_clear) matching at_vertices = {0};
    TRY(match(points, x, places, &at_nodes));
    const matching *best = &at_nodes;
    if (space->degree > 1 && at_nodes.matched <= space->mesh->vertex_count) {
        TRY(lsbp_space_create(space->mesh, 1, &at_vertices.space));
        TRY(match(points, x, places, &at_vertices));
        best = &at_vertices;
    }
    if (!is_complete(best) || best->stray >= 0) {
        const lsbp_status status = lattice_field(points, space->mesh, field);
        if (*field || (status != LSBP_OK && (status != LSBP_ERROR_FORMAT || best->stray >= 0)))
            return status;
    }
    return is_complete(best) ? matched_field(points, best, field) : refuse_gaps(points, x, best);
}

static lsbp_status grid_field(const lsbp_table *table, const lsbp_mesh *mesh, lsbp_field **field)
{
    const int64_t rows = table->row_count;
    const int64_t columns = table->column_count;
    const int dim = (rows > 1) + (columns > 1);
    REQUIRE(dim == mesh->dim, LSBP_ERROR_ARGUMENT,
            "%.400s is a %dD grid of %" PRId64 " rows and %" PRId64 " columns, but the mesh is %dD",
            table->path, dim, rows, columns, mesh->dim);
    SCOPED double *values = NULL;
    TRY(ALLOCATE(values, rows * columns));
    for (int64_t r = 0; r < rows; r++)
        COPY(values + (dim == 2 ? rows - 1 - r : r) * columns, table->values + r * columns,
             columns);
    double lower[MAX_DIM];
    double upper[MAX_DIM];
    mesh_bounds(mesh, lower, upper);
    const int64_t counts[] = {dim == 2 ? columns : rows * columns, rows};
    return lsbp_field_create_grid(dim, counts, lower, upper, 1, rows * columns, values, field);
}

/* Where the nodes are the grid's own points, its values are taken as they are. */
static lsbp_status node_for_each_value(const lsbp_table *table, lsbp_space *space,
                                       lsbp_field **field)
{
    const int64_t count = space->node_count;
    const int dim = space->mesh->dim;
    if (count != table->row_count * table->column_count ||
        dim != (table->row_count > 1) + (table->column_count > 1))
        return LSBP_OK;
    SCOPED double *nodes = NULL;
    SCOPED double *values = NULL;
    TRY(ALLOCATE(nodes, count * dim));
    TRY(ALLOCATE(values, count));
    TRY(lsbp_space_get_nodes(space, count, nodes));
    double lower[MAX_DIM];
    double upper[MAX_DIM];
    mesh_bounds(space->mesh, lower, upper);
    const int64_t last[MAX_DIM] = {(dim == 2 ? table->column_count : count) - 1,
                                   table->row_count - 1};
    for (int64_t n = 0; n < count; n++) {
        int64_t place[MAX_DIM] = {0};
        for (int j = 0; j < dim; j++) {
            const double steps =
                (nodes[n * dim + j] - lower[j]) / (upper[j] - lower[j]) * (double)last[j];
            place[j] = llround(steps);
            if (fabs(steps - (double)place[j]) > 1e-9)
                return LSBP_OK;
        }
        values[n] =
            dim == 2 ? table_value(table, last[1] - place[1], place[0]) : table->values[place[0]];
    }
    return lsbp_field_create_nodal(space, 1, count, values, field);
}

lsbp_status lsbp_table_get_field(const lsbp_table *table, lsbp_space *space, const char *column,
                                 lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(table);
    REQUIRE_GIVEN(space);
    if (table->columns) {
        point_columns points;
        TRY(choose_columns(table, space->mesh->dim, column, &points));
        return points_field(&points, space, field);
    }
    REQUIRE(!column, LSBP_ERROR_ARGUMENT, "%.400s is a grid, so it has no column \"%.128s\"",
            table->path, column);
    TRY(node_for_each_value(table, space, field));
    return *field ? LSBP_OK : grid_field(table, space->mesh, field);
}

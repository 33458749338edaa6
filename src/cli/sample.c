#include "sample.h"

/* Of a 3 x 3 matrix whose rows are given. */
static double determinant(double rows[MAX_DIM][MAX_DIM])
{
    double sum = 0;
    for (int j = 0; j < MAX_DIM; j++)
        sum += rows[0][j] * (rows[1][(j + 1) % 3] * rows[2][(j + 2) % 3] -
                             rows[1][(j + 2) % 3] * rows[2][(j + 1) % 3]);
    return sum;
}

/* Each corner is weighted with the volume that the point spans with the others. */
static double interpolate(int dim, const int64_t *corners, const double *vertices,
                          const double *values, const double *point)
{
    double sum = 0;
    double total = 0;
    for (int k = 0; k <= dim; k++) {
        double edges[MAX_DIM][MAX_DIM] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int i = 0; i < dim; i++)
            for (int j = 0; j < dim; j++)
                edges[i][j] = vertices[corners[i + (i >= k)] * dim + j] - point[j];
        const double weight = fabs(determinant(edges));
        sum += weight * values[corners[k]];
        total += weight;
    }
    return sum / total;
}

/* A field gives its values at nodes only. They are joined linearly, on a mesh that is refined
 * until data with more detail than its vertices show it. */
static outcome space_for_data(const input *in, lsbp_space **space)
{
    enum { ENOUGH_CELLS = 100000 };
    const double growth = (double)ENOUGH_CELLS / (double)lsbp_mesh_cell_count(in->mesh);
    const int bisections = (int)fmin(log2(growth), 2 * in->dim);
    OWNED(lsbp_mesh_destroy) lsbp_mesh *fine = NULL;
    if (bisections > 0)
        CALL(lsbp_mesh_refine(in->mesh, bisections, &fine));
    CALL(lsbp_space_create(fine ? fine : in->mesh, 1, space));
    return DONE;
}

outcome sample_data(const input *in, int64_t count, const double *points, double *values)
{
    OWNED(lsbp_space_destroy) lsbp_space *space = NULL;
    OWNED(lsbp_mesh_destroy) lsbp_mesh *mesh = NULL;
    TRY(space_for_data(in, &space));
    CALL(lsbp_space_get_mesh(space, &mesh));
    const int dim = in->dim;
    const int64_t vertex_count = lsbp_mesh_vertex_count(mesh);
    const int64_t cell_count = lsbp_mesh_cell_count(mesh);
    SCOPED double *vertices = allocate(vertex_count * dim, sizeof *vertices);
    SCOPED double *nodal = allocate(vertex_count, sizeof *nodal);
    SCOPED int64_t *corners = allocate(cell_count * (dim + 1), sizeof *corners);
    SCOPED int64_t *cells = allocate(count, sizeof *cells);
    CALL(lsbp_mesh_get_vertices(mesh, vertex_count, vertices));
    CALL(lsbp_field_get_values(in->data, space, 0, vertex_count, nodal));
    CALL(lsbp_mesh_get_cells(mesh, cell_count, corners));
    CALL(lsbp_mesh_locate(mesh, count, points, cells));
    for (int64_t i = 0; i < count; i++)
        values[i] = cells[i] < 0 ? NAN
                                 : interpolate(dim, corners + cells[i] * (dim + 1), vertices, nodal,
                                               points + i * dim);
    return DONE;
}

outcome sample_solution(const input *in, const lsbp_solution *solution, double t, int64_t count,
                        const double *points, double *values)
{
    const int dim = in->dim;
    SCOPED int64_t *cells = allocate(count, sizeof *cells);
    SCOPED double *inside = allocate(count * dim, sizeof *inside);
    CALL(lsbp_mesh_locate(in->mesh, count, points, cells));
    int64_t found = 0;
    for (int64_t i = 0; i < count; i++)
        if (cells[i] >= 0)
            memcpy(inside + dim * found++, points + dim * i, (size_t)dim * sizeof *inside);
    CALL(lsbp_solution_evaluate(solution, t, found, inside, values));
    for (int64_t i = count - 1; i >= 0; i--)
        values[i] = cells[i] >= 0 ? values[--found] : NAN;
    return DONE;
}

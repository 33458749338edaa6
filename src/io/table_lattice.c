/* Points that form a regular grid, in any order. */
#include "io/table.h"

#include "core/numbers.h"

typedef struct {
    int64_t counts[MAX_DIM];
    double lower[MAX_DIM], upper[MAX_DIM], step[MAX_DIM];
} lattice;

static void measure_axis(const point_columns *points, int axis, double *sorted, lattice *grid)
{
    const int64_t rows = points->table->row_count;
    for (int64_t r = 0; r < rows; r++)
        sorted[r] = point_coordinate(points, r, axis);
    qsort(sorted, (size_t)rows, sizeof *sorted, compare_doubles);
    double widest_gap = 0;
    for (int64_t r = 1; r < rows; r++)
        widest_gap = fmax(widest_gap, sorted[r] - sorted[r - 1]);
    grid->counts[axis] = 1;
    for (int64_t r = 1; r < rows; r++)
        grid->counts[axis] += sorted[r] - sorted[r - 1] > widest_gap / 2;
    grid->lower[axis] = sorted[0];
    grid->upper[axis] = sorted[rows - 1];
    grid->step[axis] = (sorted[rows - 1] - sorted[0]) / (double)larger(grid->counts[axis] - 1, 1);
}

/* Rounding moves a point, and the ends by which it is placed. */
static double slack(const point_columns *points, const lattice *grid, int axis)
{
    const double furthest = fmax(fabs(grid->lower[axis]), fabs(grid->upper[axis]));
    return fmin(2 * point_rounding(points, axis, furthest), 0.1 * grid->step[axis]);
}

/* False unless each point of the grid has a row of its own. */
static bool arrange(const point_columns *points, const lattice *grid, double *values)
{
    const int64_t rows = points->table->row_count;
    double point_count = 1;
    double allowed[MAX_DIM] = {0};
    for (int j = 0; j < points->dim; j++) {
        point_count *= grid->counts[j] >= 2 ? (double)grid->counts[j] : 0;
        allowed[j] = slack(points, grid, j);
    }
    if (point_count != (double)rows)
        return false;
    for (int64_t r = 0; r < rows; r++)
        values[r] = NAN;
    for (int64_t r = 0; r < rows; r++) {
        int64_t place = 0;
        for (int j = points->dim - 1; j >= 0; j--) {
            const double steps = (point_coordinate(points, r, j) - grid->lower[j]) / grid->step[j];
            if (!(fabs(steps - round(steps)) * grid->step[j] <= allowed[j]))
                return false;
            place = place * grid->counts[j] + smaller(llround(steps), grid->counts[j] - 1);
        }
        if (!isnan(values[place]))
            return false;
        values[place] = table_value(points->table, r, points->value);
    }
    return true;
}

/* A grid that dwarfs the mesh would cover it, but is most likely in other units. */
static lsbp_status fit_to_mesh(const point_columns *points, const lsbp_mesh *mesh, lattice *grid)
{
    double lower[MAX_DIM];
    double upper[MAX_DIM];
    mesh_bounds(mesh, lower, upper);
    bool dwarfs = true;
    for (int j = 0; j < points->dim; j++) {
        const double allowed = slack(points, grid, j);
        dwarfs &= grid->upper[j] - grid->lower[j] > 9.5 * (upper[j] - lower[j]);
        const bool covers =
            grid->lower[j] <= lower[j] + allowed && grid->upper[j] >= upper[j] - allowed;
        if (!covers || (dwarfs && j == points->dim - 1))
            return TABLE_FAULT(points->table, 0, points->coordinate[j],
                               "the points' grid runs from %g to %g in this column, and the mesh "
                               "from %g to %g: %s, in the same units",
                               grid->lower[j], grid->upper[j], lower[j], upper[j],
                               covers ? "crop the grid to the mesh"
                                      : "the grid must cover the mesh");
        grid->lower[j] = fmin(grid->lower[j], lower[j]);
        grid->upper[j] = fmax(grid->upper[j], upper[j]);
    }
    return LSBP_OK;
}

lsbp_status lattice_field(const point_columns *points, const lsbp_mesh *mesh, lsbp_field **field)
{
    SCOPED double *values = NULL;
    TRY(ALLOCATE(values, points->table->row_count));
    lattice grid = {0};
    for (int j = 0; j < points->dim; j++)
        measure_axis(points, j, values, &grid);
    if (!arrange(points, &grid, values))
        return LSBP_OK;
    TRY(fit_to_mesh(points, mesh, &grid));
    return lsbp_field_create_grid(points->dim, grid.counts, grid.lower, grid.upper, 1,
                                  points->table->row_count, values, field);
}

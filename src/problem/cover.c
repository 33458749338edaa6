/* Whether a field is defined on a mesh and an interval, and its values at the nodes. */
#include "problem/field.h"

#include "core/numbers.h"

/* A series or a grid may fall short by this share of its extent, as rounded digits make it. */
#define SHORTFALL 1e-6

static bool covers(double lower, double upper, double low, double high)
{
    const double slack = SHORTFALL * (high > low ? high - low : upper - lower) +
                         2 * DBL_EPSILON * fmax(fabs(low), fabs(high));
    return lower <= low + slack && upper >= high - slack;
}

static lsbp_status require_grid_cover(const lsbp_field *f, const char *name, const lsbp_mesh *mesh)
{
    double low[MAX_DIM];
    double high[MAX_DIM];
    mesh_bounds(mesh, low, high);
    for (int k = 0; k < mesh->dim; k++)
        REQUIRE(covers(f->grid.lower[k], f->grid.upper[k], low[k], high[k]), LSBP_ERROR_ARGUMENT,
                "the grid of %s does not cover the mesh: %c runs from %.15g to %.15g in the grid, "
                "and from %.15g to %.15g in the mesh",
                name, "xyz"[k], f -> grid.lower[k], f->grid.upper[k], low[k], high[k]);
    return LSBP_OK;
}

static lsbp_status require_known_regions(const lsbp_field *f, const char *name,
                                         const lsbp_mesh *mesh)
{
    const tag_set *set = NULL;
    for (int64_t r = 0; r < f->count; r++)
        REQUIRE(mesh_find_set(mesh, LSBP_TAG_REGION, f->tags[r], &set) == LSBP_OK,
                LSBP_ERROR_ARGUMENT, "%s: %s", name, lsbp_last_error());
    return LSBP_OK;
}

static lsbp_status require_part_cover(const lsbp_field *f, const char *name, const lsbp_mesh *mesh,
                                      double t0, double t1)
{
    if (f->kind == FIELD_SERIES)
        REQUIRE(covers(f->times[0], f->times[f->count - 1], t0, t1), LSBP_ERROR_ARGUMENT,
                "the series of %s runs from %.15g to %.15g, and does not cover the times from "
                "%.15g to %.15g",
                name, f->times[0], f->times[f->count - 1], t0, t1);
    if (f->kind == FIELD_NODAL || f->kind == FIELD_GRID) {
        const int dim = f->kind == FIELD_NODAL ? f->mesh->dim : f->grid.dim;
        REQUIRE(dim == mesh->dim, LSBP_ERROR_ARGUMENT,
                "%s is given in dimension %d, but the mesh has dimension %d", name, dim, mesh->dim);
    }
    if (f->kind == FIELD_GRID)
        return require_grid_cover(f, name, mesh);
    return f->kind == FIELD_REGIONS ? require_known_regions(f, name, mesh) : LSBP_OK;
}

lsbp_status field_require_cover(const lsbp_field *field, const char *name, const lsbp_mesh *mesh,
                                double t0, double t1)
{
    OWNED(field_plan_clear) field_plan plan = {0};
    TRY(field_plan_init(&plan, field));
    for (int64_t s = 0; s < plan.count; s++)
        TRY(require_part_cover(plan.steps[s].field, name, mesh, t0, t1));
    return LSBP_OK;
}

lsbp_status field_scatter(snapshot f, const sites *nodes, double *values)
{
    const int n = f.field->components;
    OWNED(batch_clear) batch b = {0};
    TRY(batch_init(&b, nodes));
    while (batch_next(&b)) {
        TRY(field_evaluate(f, &b, b.values));
        for (int64_t i = 0; i < b.count; i++)
            COPY(values + (int64_t)nodes->nodes[patch_piece(&b.pieces, i)] * n, b.values + i * n,
                 n);
    }
    return LSBP_OK;
}

lsbp_status lsbp_field_get_values(const lsbp_field *field, const lsbp_space *space, double t,
                                  int64_t node_count, double *values)
{
    REQUIRE_GIVEN(field);
    REQUIRE_GIVEN(space);
    REQUIRE_GIVEN(values);
    REQUIRE_LENGTH(node_count, space->node_count);
    REQUIRE(isfinite(t), LSBP_ERROR_ARGUMENT, "the time must be finite, but is %g", t);
    const snapshot f = {field, "the field", {t, 0}};
    TRY(field_require_cover(field, f.name, space->mesh, t, t));
    OWNED(sites_clear) sites nodes = {0};
    TRY(sites_of_space(&nodes, space));
    return field_scatter(f, &nodes, values);
}

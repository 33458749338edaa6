#include "info.h"

#include "input.h"
#include "report.h"

static outcome list_groups(report *r, const lsbp_mesh *mesh, lsbp_tag_kind kind)
{
    const int64_t count = lsbp_mesh_tag_count(mesh, kind);
    SCOPED int *tags = allocate(count, sizeof *tags);
    CALL(lsbp_mesh_get_tags(mesh, kind, count, tags));
    report_open_list(r, kind == LSBP_TAG_REGION ? "regions" : "boundaries");
    for (int64_t i = 0; i < count; i++)
        report_group(r, tags[i], lsbp_mesh_tag_name(mesh, kind, tags[i]),
                     lsbp_mesh_tag_size(mesh, kind, tags[i]),
                     kind == LSBP_TAG_REGION ? "cell" : "facet");
    report_close_list(r);
    return DONE;
}

static outcome describe_gmsh(const options *o, report *r)
{
    OWNED(lsbp_gmsh_destroy) lsbp_gmsh *base = NULL;
    OWNED(lsbp_gmsh_destroy) lsbp_gmsh *gmsh = NULL;
    OWNED(lsbp_mesh_destroy) lsbp_mesh *mesh = NULL;
    if (o->mesh)
        CALL(lsbp_gmsh_read(o->mesh, NULL, &base));
    CALL(lsbp_gmsh_read(o->data, base, &gmsh));
    CALL(lsbp_gmsh_get_mesh(gmsh, &mesh));
    double lower[MAX_DIM] = {0};
    double upper[MAX_DIM] = {0};
    TRY(find_bounds(mesh, lower, upper));
    report_text(r, "file", o->data);
    report_text(r, "kind", "mesh");
    report_count(r, "dimension", lsbp_mesh_dim(mesh));
    report_count(r, "vertices", lsbp_mesh_vertex_count(mesh));
    report_count(r, "cells", lsbp_mesh_cell_count(mesh));
    report_number(r, "measure", lsbp_mesh_measure(mesh), "");
    for (int j = 0; j < lsbp_mesh_dim(mesh); j++)
        report_numbers(r, (const char[]){lsbp_gmsh_axes(gmsh)[j], '\0'}, 2,
                       (const double[]){lower[j], upper[j]}, " to ");
    TRY(list_groups(r, mesh, LSBP_TAG_REGION));
    TRY(list_groups(r, mesh, LSBP_TAG_BOUNDARY));
    report_open_list(r, "views");
    for (int64_t v = 0; v < lsbp_gmsh_view_count(gmsh); v++)
        report_item(r, lsbp_gmsh_view_name(gmsh, v));
    report_close_list(r);
    return DONE;
}

static outcome read_either(const options *o, lsbp_table **table, bool *points)
{
    const lsbp_status as_grid =
        o->mesh ? LSBP_ERROR_UNSUPPORTED : lsbp_table_read_grid(o->data, o->layout, table);
    *points = as_grid == LSBP_ERROR_UNSUPPORTED;
    CALL(*points ? lsbp_table_read_points(o->data, o->layout, table) : as_grid);
    return DONE;
}

static outcome describe_table(const options *o, report *r)
{
    OWNED(lsbp_table_destroy) lsbp_table *table = NULL;
    bool points = false;
    TRY(read_either(o, &table, &points));
    const int64_t rows = lsbp_table_row_count(table);
    const int64_t columns = lsbp_table_column_count(table);
    SCOPED double *values = allocate(rows * columns, sizeof *values);
    CALL(lsbp_table_get_values(table, rows * columns, values));
    report_text(r, "file", o->data);
    report_text(r, "kind", points ? "table" : "grid");
    report_text(r, "layout", lsbp_table_layout(table));
    report_count(r, "rows", rows);
    report_count(r, "columns", columns);
    if (points) {
        report_open_list(r, "names");
        for (int64_t c = 0; c < columns; c++)
            report_item(r, lsbp_table_column_name(table, c));
        report_close_list(r);
    } else {
        double range[] = {NAN, NAN};
        widen_range(rows * columns, values, 1, &range[0], &range[1]);
        report_numbers(r, "values", 2, range, " to ");
    }
    return DONE;
}

outcome describe_file(const options *o)
{
    report r = {.stream = stdout, .json = o->json};
    TRY(is_gmsh_file(o->data) ? describe_gmsh(o, &r) : describe_table(o, &r));
    report_end(&r);
    return DONE;
}

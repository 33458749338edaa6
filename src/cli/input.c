#include "input.h"

#include <strings.h>
#include <sys/stat.h>

void input_clear(input *in)
{
    lsbp_gmsh_destroy(&in->gmsh);
    lsbp_table_destroy(&in->table);
    lsbp_mesh_destroy(&in->mesh);
    lsbp_space_destroy(&in->space);
    lsbp_field_destroy(&in->data);
}

/* A pipe can be read only once, so only its name can tell. */
bool is_gmsh_file(const char *path)
{
    const char *const dot = strrchr(path, '.');
    if (dot && strcasecmp(dot, ".msh") == 0)
        return true;
    struct stat about;
    FILE *const file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "r") : NULL;
    if (!file)
        return false;
    char start[16] = "";
    const bool found = fread(start, 1, sizeof start - 1, file) > 0 && strstr(start, "$MeshFormat");
    (void)fclose(file);
    return found;
}

void widen_range(int64_t count, const double *values, int64_t stride, double *least, double *most)
{
    for (int64_t i = 0; i < count; i++) {
        *least = fmin(*least, values[i * stride]);
        *most = fmax(*most, values[i * stride]);
    }
}

outcome find_bounds(const lsbp_mesh *mesh, double *lower, double *upper)
{
    const int dim = lsbp_mesh_dim(mesh);
    const int64_t count = lsbp_mesh_vertex_count(mesh);
    SCOPED double *vertices = allocate(count * dim, sizeof *vertices);
    CALL(lsbp_mesh_get_vertices(mesh, count, vertices));
    for (int j = 0; j < dim; j++) {
        lower[j] = upper[j] = NAN;
        widen_range(count, vertices + j, dim, &lower[j], &upper[j]);
    }
    return DONE;
}

static outcome mesh_for_grid(const options *o, const lsbp_table *grid, lsbp_mesh **mesh)
{
    const int64_t rows = lsbp_table_row_count(grid);
    const int64_t columns = lsbp_table_column_count(grid);
    const int dim = (rows > 1) + (columns > 1);
    REQUIRE(dim > 0, FAILED, "%s holds a single number, but a grid needs at least two", o->data);
    REQUIRE(o->size.count <= dim, MISUSED, "--size has two lengths, but %s is a single %s", o->data,
            rows == 1 ? "row" : "column");
    const int64_t counts[] = {dim == 2 ? columns : rows * columns, rows};
    const double width = o->size.count ? o->size.values[0] : (double)(counts[0] - 1);
    const double square_height = width * (double)(rows - 1) / (double)(counts[0] - 1);
    const double lower[] = {0, 0};
    const double upper[] = {width, o->size.count == 2 ? o->size.values[1] : square_height};
    CALL(lsbp_mesh_create_grid(dim, counts, lower, upper, mesh));
    return DONE;
}

static outcome read_view(const options *o, input *in)
{
    REQUIRE(!o->size.count, MISUSED, "--size is for a grid, but %s is a Gmsh file", o->data);
    OWNED(lsbp_gmsh_destroy) lsbp_gmsh *own = NULL;
    lsbp_gmsh **const views = in->gmsh ? &own : &in->gmsh;
    CALL(lsbp_gmsh_read(o->data, in->gmsh, views));
    REQUIRE(lsbp_gmsh_view_count(*views) > 0, FAILED,
            "%s holds a mesh but no values ($NodeData): give a table as DATA, and this as --mesh",
            o->data);
    REQUIRE(lsbp_gmsh_get_field(*views, o->column, o->step, &in->data) == LSBP_OK, FAILED,
            "%s (--column names a view, and --step a time step)", lsbp_last_error());
    REQUIRE(lsbp_field_components(in->data) == 1, FAILED,
            "the view of %s has %d components, but the data must be a scalar", o->data,
            lsbp_field_components(in->data));
    return DONE;
}

/* After refinement, a table may list the new nodes too, as a result of this command does. */
static outcome match_table(const options *o, lsbp_mesh *coarse, input *in)
{
    OWNED(lsbp_space_destroy) lsbp_space *unrefined = NULL;
    if (o->refinements > 0)
        CALL(lsbp_space_create(coarse, in->gmsh ? o->degree : 1, &unrefined));
    const bool fine =
        !unrefined || 2 * lsbp_table_row_count(in->table) >
                          lsbp_space_node_count(unrefined) + lsbp_space_node_count(in->space);
    CALL(lsbp_table_get_field(in->table, fine ? in->space : unrefined, o->column, &in->data));
    return DONE;
}

outcome input_read(const options *o, input *in)
{
    if (o->mesh)
        CALL(lsbp_gmsh_read(o->mesh, NULL, &in->gmsh));
    if (is_gmsh_file(o->data))
        TRY(read_view(o, in));
    else
        CALL((o->mesh ? lsbp_table_read_points : lsbp_table_read_grid)(o->data, o->layout,
                                                                       &in->table));
    REQUIRE(!in->table || o->step == LSBP_ONLY_STEP, MISUSED,
            "--step is for a Gmsh view, but %s is not one", o->data);

    OWNED(lsbp_mesh_destroy) lsbp_mesh *coarse = NULL;
    if (in->gmsh)
        CALL(lsbp_gmsh_get_mesh(in->gmsh, &coarse));
    else
        TRY(mesh_for_grid(o, in->table, &coarse));
    in->dim = lsbp_mesh_dim(coarse);
    in->axes = in->gmsh ? lsbp_gmsh_axes(in->gmsh) : "xy";
    TRY(find_bounds(coarse, in->lower, in->upper));
    OWNED(lsbp_mesh_destroy) lsbp_mesh *fine = NULL;
    if (o->refinements > 0)
        CALL(lsbp_mesh_refine(coarse, o->refinements * in->dim, &fine));
    CALL(lsbp_space_create(fine ? fine : coarse, o->degree, &in->space));
    CALL(lsbp_space_get_mesh(in->space, &in->mesh));
    return in->table ? match_table(o, coarse, in) : DONE;
}

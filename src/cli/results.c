#include "results.h"

#include "picture.h"
#include "terminal.h"

#include <sys/stat.h>

enum { SERIES_TIMES = 11 };

/* Without --at, a series spans the interval, and any other file has the far end of it. */
static int time_count(const options *o, file_format format)
{
    return o->time_count ? o->time_count : format == PVD ? SERIES_TIMES : 1;
}

double first_time(const options *o)
{
    return o->time_count ? o->times[0] : o->command == SOLVE ? 0 : o->duration;
}

static double time_of(const options *o, file_format format, int i)
{
    if (o->time_count)
        return o->times[i];
    return format == PVD ? o->duration * ((double)i / (SERIES_TIMES - 1)) : first_time(o);
}

/* The file for one time: NAME.EXT itself, or NAME_0000.EXT and so on. A stream takes all times.
 * The caller frees it. */
static char *snapshot_path(const options *o, const destination *d, int i)
{
    const size_t size = strlen(d->path) + sizeof "_000000.vtu";
    char *const path = allocate((int64_t)size, 1);
    const char *const dot = strrchr(d->path, '.');
    if (dot && (d->format == PVD || (o->time_count > 1 && !is_stream(d->path))))
        snprintf(path, size, "%.*s_%04d%s", (int)(dot - d->path), d->path, i,
                 d->format == PVD ? ".vtu" : dot);
    else
        snprintf(path, size, "%s", d->path);
    return path;
}

static bool is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return b && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static outcome check_path(const options *o, const char *path)
{
    REQUIRE(!is_same_file(path, o->data) && !is_same_file(path, o->mesh), MISUSED,
            "writing \"%s\" would overwrite the input \"%s\": choose another name", path,
            is_same_file(path, o->data) ? o->data : o->mesh);
    hold_interrupts();
    const lsbp_status status = lsbp_file_check_writable(path);
    REQUIRE(release_interrupts(), FAILED, "interrupted");
    CALL(status);
    return DONE;
}

outcome check_destinations(const options *o)
{
    for (const destination *d = o->outputs; d < o->outputs + o->output_count; d++) {
        if (d->format == PVD)
            TRY(check_path(o, d->path));
        for (int i = 0; i < time_count(o, d->format); i++) {
            SCOPED char *path = snapshot_path(o, d, i);
            TRY(check_path(o, path));
        }
    }
    return DONE;
}

/* The first nodes are the grid's own, from the bottom row up. */
static outcome grid_of(const input *in, const double *values, lsbp_table **table)
{
    const int64_t rows = lsbp_table_row_count(in->table);
    const int64_t columns = lsbp_table_column_count(in->table);
    SCOPED double *grid = allocate(rows * columns, sizeof *grid);
    for (int64_t r = 0; r < rows; r++)
        memcpy(grid + r * columns, values + (in->dim == 2 ? rows - 1 - r : r) * columns,
               (size_t)columns * sizeof *grid);
    CALL(lsbp_table_create(rows, columns, grid, table));
    return DONE;
}

static outcome points_of(const input *in, const double *values, lsbp_table **table)
{
    const int dim = in->dim;
    const int64_t count = lsbp_space_node_count(in->space);
    SCOPED double *nodes = allocate(count * dim, sizeof *nodes);
    SCOPED double *rows = allocate(count * (dim + 1), sizeof *rows);
    CALL(lsbp_space_get_nodes(in->space, count, nodes));
    for (int64_t n = 0; n < count; n++)
        for (int j = 0; j <= dim; j++)
            rows[n * (dim + 1) + j] = j < dim ? nodes[n * dim + j] : values[n];
    CALL(lsbp_table_create(count, dim + 1, rows, table));
    for (int j = 0; j < dim; j++)
        CALL(lsbp_table_set_column_name(*table, j, (const char[]){in->axes[j], '\0'}));
    CALL(lsbp_table_set_column_name(*table, dim, "u"));
    return DONE;
}

static outcome write_csv(const input *in, const lsbp_solution *solution, double t, const char *path)
{
    const int64_t count = lsbp_space_node_count(in->space);
    SCOPED double *values = allocate(count, sizeof *values);
    CALL(lsbp_solution_get_values(solution, t, count, values));
    OWNED(lsbp_table_destroy) lsbp_table *table = NULL;
    TRY(in->gmsh ? points_of(in, values, &table) : grid_of(in, values, &table));
    CALL(lsbp_table_write_csv(table, path));
    return DONE;
}

static outcome write_series(const options *o, const lsbp_solution *solution, const char *path)
{
    const int count = time_count(o, PVD);
    SCOPED double *times = allocate(count, sizeof *times);
    for (int i = 0; i < count; i++)
        times[i] = time_of(o, PVD, i);
    CALL(lsbp_solution_write_pvd(solution, count, times, path));
    return DONE;
}

static outcome write_file(const options *o, const input *in, const lsbp_solution *solution,
                          const destination *d, int i)
{
    if (d->format == PVD)
        return write_series(o, solution, d->path);
    SCOPED char *path = snapshot_path(o, d, i);
    const double t = time_of(o, d->format, i);
    if (d->format == CSV)
        return write_csv(in, solution, t, path);
    if (d->format == PNG)
        return write_picture(o, in, solution, t, path);
    CALL(lsbp_solution_write_vtu(solution, t, path));
    return DONE;
}

/* A series counts as one. */
static int file_count(const options *o, const destination *d)
{
    return d->format == PVD ? 1 : time_count(o, d->format);
}

outcome write_results(const options *o, const input *in, const lsbp_solution *solution)
{
    bool go_on = true;
    for (const destination *d = o->outputs; d < o->outputs + o->output_count; d++)
        for (int i = 0; i < file_count(o, d); i++) {
            REQUIRE(go_on, FAILED, "interrupted before all files were written");
            hold_interrupts();
            const outcome written = write_file(o, in, solution, d, i);
            go_on = release_interrupts();
            TRY(written);
        }
    return DONE;
}

void list_results(const options *o, report *r)
{
    report_open_list(r, "written");
    for (const destination *d = o->outputs; d < o->outputs + o->output_count; d++)
        for (int i = 0; i < file_count(o, d); i++) {
            SCOPED char *path = snapshot_path(o, d, i);
            report_item(r, d->format == PVD ? d->path : path);
        }
    report_close_list(r);
}

/* Times the readers, and a camera's frame through the command that $BACKPAR names.
 * An argument such as 0.01 scales the sizes down; the targets then do not apply. */
#include "bench/measure.h"
#include "support/cases.h"
#include "support/check.h"

#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static char folder[512], input[600], picture[600];
static double scale = 1;

static void require(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "bench_files: %s\n", what);
    exit(EXIT_FAILURE);
}

static double target_of(double at_full_scale)
{
    return scale == 1 ? at_full_scale : INFINITY;
}

static FILE *open_input(void)
{
    FILE *const file = fopen(input, "w");
    require(file != NULL, "cannot write a temporary file");
    return file;
}

/* A box as text in format 4.1, with coordinates of 16 digits. */
static void write_mesh(int dim, double cells_wanted)
{
    const int64_t side = 1 + (int64_t)ceil(pow(cells_wanted / (dim == 2 ? 2 : 6), 1.0 / dim));
    lsbp_mesh *mesh = NULL;
    need(lsbp_mesh_create_grid(dim, (const int64_t[]){side, side, side}, NULL, NULL, &mesh));
    const int64_t nodes = lsbp_mesh_vertex_count(mesh);
    const int64_t count = lsbp_mesh_cell_count(mesh);
    double *const vertices = calloc((size_t)(nodes * dim), sizeof *vertices);
    int64_t *const cells = calloc((size_t)(count * (dim + 1)), sizeof *cells);
    need(lsbp_mesh_get_vertices(mesh, nodes, vertices));
    need(lsbp_mesh_get_cells(mesh, count, cells));
    FILE *const file = open_input();
    fputs("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n", file);
    fprintf(file, "1 %" PRId64 " 1 %" PRId64 "\n%d 1 0 %" PRId64 "\n", nodes, nodes, dim, nodes);
    for (int64_t n = 1; n <= nodes; n++)
        fprintf(file, "%" PRId64 "\n", n);
    for (const double *x = vertices; x < vertices + nodes * dim; x += dim)
        fprintf(file, "%.16g %.16g %.16g\n", M_PI * x[0], M_PI * x[1], dim == 3 ? M_PI * x[2] : 0);
    fputs("$EndNodes\n$Elements\n", file);
    fprintf(file, "1 %" PRId64 " 1 %" PRId64 "\n%d 1 %d %" PRId64 "\n", count, count, dim,
            dim == 2 ? 2 : 4, count);
    for (int64_t c = 0; c < count; c++) {
        fprintf(file, "%" PRId64, c + 1);
        for (int k = 0; k <= dim; k++)
            fprintf(file, " %" PRId64 "%s", cells[c * (dim + 1) + k] + 1, k < dim ? "" : "\n");
    }
    fputs("$EndElements\n", file);
    require(fclose(file) == 0, "cannot write the mesh");
    free(vertices);
    free(cells);
    lsbp_mesh_destroy(&mesh);
}

/* Forty points of heat on a steel plate 0.32 m wide, 7 s old, with noise of 0.02. */
static void write_frame(double pixels)
{
    enum { SPOTS = 40 };
    const int columns = 4 * (int)ceil(sqrt(pixels / 12));
    uint64_t seed = 1;
    double spots[SPOTS][2];
    for (int k = 0; k < SPOTS; k++) {
        spots[k][0] = 0.05 + 0.22 * random_uniform(&seed);
        spots[k][1] = 0.05 + 0.14 * random_uniform(&seed);
    }
    FILE *const file = open_input();
    const double step = 0.32 / (columns - 1);
    for (int r = 0; r < columns / 4 * 3; r++)
        for (int c = 0; c < columns; c++) {
            double u = 20 + 0.02 * random_normal(&seed);
            for (int k = 0; k < SPOTS; k++) {
                const double x = c * step - spots[k][0];
                const double y = r * step - spots[k][1];
                u += 5 * exp(-(x * x + y * y) / (4 * 1.2e-5 * 7));
            }
            fprintf(file, "%.2f%c", u, c + 1 < columns ? ',' : '\n');
        }
    require(fclose(file) == 0, "cannot write the frame");
}

typedef struct {
    int dim; /* 0 stands for a grid */
    double size, best;
} reading;

static void write_input(void *context)
{
    const reading *const r = context;
    if (r->dim)
        write_mesh(r->dim, r->size);
    else
        write_frame(r->size);
}

static void read_input(void *context)
{
    reading *const r = context;
    HANDLE(mesh) *mesh = NULL;
    HANDLE(table) *table = NULL;
    const double start = now();
    need(r->dim ? lsbp_mesh_read(input, &mesh) : lsbp_table_read_grid(input, 0, &table));
    r->best = fmin(r->best, now() - start);
}

/* The best of three, each in a new process, so that small and large alike need fresh memory. */
static double seconds_to_read(int dim, double size)
{
    reading r = {dim, size, INFINITY};
    run_apart(write_input, &r, sizeof r);
    for (int round = 0; round < 3; round++)
        run_apart(read_input, &r, sizeof r);
    return r.best;
}

static void time_reader(const char *things, int dim, double target)
{
    printf("read %.0f %s\n", 1e6 * scale, things);
    const double tenth = seconds_to_read(dim, 1e5 * scale);
    const double whole = seconds_to_read(dim, 1e6 * scale);
    report_at_most("seconds", whole, target_of(target));
    report_at_most("ratio to a tenth", whole / tenth, target_of(15));
}

static void time_command(void)
{
    char *const command = getenv("BACKPAR");
    require(command != NULL, "BACKPAR does not name the command");
    char *const arguments[] = {command,  "solve", input,         "--duration", "5",
                               "--size", "0.32",  "--diffusion", "1.2e-5",     "--quiet",
                               "-o",     picture, NULL};
    write_frame(640 * 480 * scale);
    const double start = now();
    pid_t child = 0;
    int status = 0;
    struct rusage used;
    require(posix_spawn(&child, command, NULL, NULL, arguments, environ) == 0 &&
                wait4(child, &status, 0, &used) == child && status == 0,
            "the command failed");
    printf("%.0f pixels from CSV to PNG\n", 640 * 480 * scale);
    report_at_most("seconds", now() - start, target_of(15));
    report_at_most("GB", 1024e-9 * (double)used.ru_maxrss, target_of(2));
}

static void remove_files(void)
{
    unlink(input);
    unlink(picture);
    rmdir(folder);
}

int main(int count, char **arguments)
{
    scale = count > 1 ? strtod(arguments[1], NULL) : 1;
    require(scale >= 1e-3 && scale <= 100, "the scale must be from 0.001 to 100");
    const char *const parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/backpar-XXXXXX", parent ? parent : "/tmp");
    require(mkdtemp(folder) && atexit(remove_files) == 0, "cannot make a temporary folder");
    snprintf(input, sizeof input, "%s/input", folder);
    snprintf(picture, sizeof picture, "%s/picture.png", folder);
    time_command();
    time_reader("triangles of Gmsh text", 2, 2);
    time_reader("tetrahedra of Gmsh text", 3, 2);
    time_reader("numbers of a grid", 0, INFINITY);
    return 0;
}

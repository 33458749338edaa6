/* Files for tests, in a folder that is removed when the program ends. */
#ifndef TESTS_IO_FILES_H
#define TESTS_IO_FILES_H

#include "io/source.h"
#include "mesh/samples.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

#define GMSH OWNED(lsbp_gmsh_destroy) lsbp_gmsh
#define TABLE OWNED(lsbp_table_destroy) lsbp_table
#define SPACE OWNED(lsbp_space_destroy) lsbp_space
#define FIELD OWNED(lsbp_field_destroy) lsbp_field
#define SOURCE OWNED(source_clear) source

#define MESHES "tests/io/meshes/"
#define TABLES "tests/io/tables/"

#define EACH(i, array) for (size_t i = 0; (i) < sizeof(array) / sizeof *(array); (i)++)

static char scratch_folder[512];

/* Removes the files in the folder, and counts them. */
static inline int empty_scratch(void)
{
    int count = 0;
    DIR *const folder = opendir(scratch_folder);
    for (const struct dirent *entry = NULL; folder && (entry = readdir(folder));)
        count += unlinkat(dirfd(folder), entry->d_name, 0) == 0;
    if (folder)
        closedir(folder);
    return count;
}

static inline void remove_scratch(void)
{
    empty_scratch();
    rmdir(scratch_folder);
}

/* A path in the folder. It holds until the next call. */
static inline const char *scratch(const char *name)
{
    static char path[1024];
    if (!*scratch_folder) {
        const char *const parent = getenv("TMPDIR");
        snprintf(scratch_folder, sizeof scratch_folder, "%s/backpar-XXXXXX",
                 parent ? parent : "/tmp");
        if (!mkdtemp(scratch_folder) || atexit(remove_scratch) != 0)
            abort();
    }
    snprintf(path, sizeof path, "%s/%s", scratch_folder, name);
    return path;
}

/* The path of a new file named "file" that holds these bytes. */
static inline const char *file_of(const char *bytes, size_t size)
{
    const char *const path = scratch("file");
    unlink(path);
    FILE *const file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
        abort();
    return path;
}

static inline const char *file_with(const char *text)
{
    return file_of(text, strlen(text));
}

static inline bool file_holds(const char *path, const char *text)
{
    SOURCE file = {0};
    return source_read(path, &file) == LSBP_OK && strcmp(file.bytes, text) == 0;
}

/* The state 1, kept on the unit interval from time 0 to 1. */
static inline lsbp_solution *steady_solution(void)
{
    MESH *mesh = box_mesh(1, 1);
    SPACE *space = NULL;
    FIELD *one = NULL;
    OWNED(lsbp_problem_destroy) lsbp_problem *problem = NULL;
    OWNED(lsbp_solver_destroy) lsbp_solver *solver = NULL;
    lsbp_solution *solution = NULL;
    OK(lsbp_space_create(mesh, 1, &space));
    OK(lsbp_field_create_constant(1, &(const double){1}, &one));
    OK(lsbp_problem_create(space, 0, 1, &problem));
    OK(lsbp_problem_set_initial_data(problem, one));
    OK(lsbp_solver_create(problem, &solver));
    OK(lsbp_solver_solve_forward(solver, &solution));
    return solution;
}

/* The field's largest distance from constant + 2x + 3y + 4z, at the nodes of a space. */
static inline double distance_from_plane(const lsbp_field *field, lsbp_mesh *mesh, double constant)
{
    SPACE *space = NULL;
    OK(lsbp_space_create(mesh, 2, &space));
    const int64_t count = lsbp_space_node_count(space);
    SCOPED double *nodes = NULL;
    SCOPED double *values = NULL;
    OK(ALLOCATE(nodes, count * mesh->dim));
    OK(ALLOCATE(values, count));
    OK(lsbp_space_get_nodes(space, count, nodes));
    OK(lsbp_field_get_values(field, space, 0, count, values));
    double distance = 0;
    for (int64_t n = 0; n < count; n++) {
        double exact = constant;
        for (int j = 0; j < mesh->dim; j++)
            exact += (2 + j) * nodes[n * mesh->dim + j];
        distance = fmax(distance, fabs(values[n] - exact));
    }
    return distance;
}

#endif

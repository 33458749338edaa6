/* The user's files, as a space and a field. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "options.h"

typedef struct {
    lsbp_gmsh *gmsh;   /* of the mesh; NULL for a grid */
    lsbp_table *table; /* NULL if the data are a Gmsh view */
    lsbp_mesh *mesh;   /* after any refinement */
    lsbp_space *space;
    lsbp_field *data;
    int dim;
    const char *axes; /* the names of the coordinates */
    double lower[MAX_DIM], upper[MAX_DIM];
} input;

outcome input_read(const options *o, input *in);

void input_clear(input *in);

bool is_gmsh_file(const char *path);

/* The least and the greatest of `count` values that lie `stride` apart. NaNs are passed over. */
void widen_range(int64_t count, const double *values, int64_t stride, double *least, double *most);

outcome find_bounds(const lsbp_mesh *mesh, double *lower, double *upper);

#endif

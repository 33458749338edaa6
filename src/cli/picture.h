/* The data and the result side by side: curves in 1D, maps in 2D, and maps of a slice in 3D. */
#ifndef CLI_PICTURE_H
#define CLI_PICTURE_H

#include "input.h"

/* Refuses a --slice that misses the mesh. */
outcome check_slice(const options *o, const input *in);

outcome write_picture(const options *o, const input *in, const lsbp_solution *solution, double t,
                      const char *path);

#endif

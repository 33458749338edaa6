/* Which of a file's coordinates a mesh of fewer dimensions has. */
#ifndef IO_AXES_H
#define IO_AXES_H

#include <stdbool.h>

/* Of `count` coordinates with these bounds, keeps the `dim` that vary most, and writes them in
 * their order: 'x' for the first, and so on. False if the rest vary by more than rounding. */
bool keep_varying_axes(int count, const double *lower, const double *upper, int dim, char *axes);

#endif

/* VTK's XML format for unstructured grids. */
#ifndef IO_VTU_H
#define IO_VTU_H

#include "io/output.h"

#include <backpar/io.h>

/* Writes text that stands in an attribute of XML. */
void xml_escape(output *out, const char *text);

/* Refuses text that XML cannot hold: control characters, and anything but UTF-8. */
lsbp_status xml_check(const char *what, const char *text);

/* Writes a whole file, with `components` values at each node. */
lsbp_status vtu_write(output *out, const lsbp_space *space, const char *name, int components,
                      const double *values);

#endif

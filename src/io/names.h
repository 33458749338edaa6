/* What the name of a column says about it. */
#ifndef IO_NAMES_H
#define IO_NAMES_H

#include "io/source.h"

/* The "T" of "T (K)", "T [K]" or "T/K". */
span without_unit(span name);

/* 0, 1 or 2 if a column of this name is x, y or z, and otherwise -1. */
int axis_named(span name);

/* True if a column of this name only numbers the rows. */
bool names_an_index(span name);

#endif

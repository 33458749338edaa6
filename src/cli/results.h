/* The files that a run writes. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "input.h"
#include "report.h"

/* The first time that is written. */
double first_time(const options *o);

/* Refuses, before the solve, a file that is one of the inputs or cannot be written. */
outcome check_destinations(const options *o);

outcome write_results(const options *o, const input *in, const lsbp_solution *solution);

void list_results(const options *o, report *r);

#endif

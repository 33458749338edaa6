/* How well a solution fits, and the reasons to doubt it. */
#ifndef SOLVER_REPORT_H
#define SOLVER_REPORT_H

#include "solver/attempt.h"

/* What a solve knows beyond its last attempt. */
typedef struct {
    double data_error; /* as the caller stated it */
    bool given_grid;
    double noise; /* from another attempt that shows it better, or NaN */
    bool no_information;
} findings;

static inline findings findings_of(double data_error, bool given_grid)
{
    return (findings){.data_error = data_error, .given_grid = given_grid, .noise = NAN};
}

enum { WARNING_COUNT = 5, WARNING_SIZE = 320 };

typedef struct {
    double epsilon, residual, misfit, departure;
    double data_error, noise;
    double grid_epsilon;
    int warnings;
    char texts[WARNING_COUNT][WARNING_SIZE]; /* by the warning's bit */
} report;

/* Each starts from a zeroed report. */
lsbp_status report_write(report *r, const discrete *d, const attempt *a, findings found);
void report_forward(report *r, const discrete *d, bool stopped);

/* "" unless `warning` is one bit, and raised. */
const char *report_text(const report *r, lsbp_warning warning);

#endif

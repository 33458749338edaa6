/* Radau IIA collocation on one interval, as rows of B.
 *
 * Of the q + 1 test functions it keeps those of degree below q - 1, and the combination that
 * evaluates at the interval's end. They fix the q trial nodes after the first. */
#ifndef KRON_RADAU_H
#define KRON_RADAU_H

#include "time/grid.h"

#include <complex.h>

enum { MAX_STAGES = LSBP_MAX_TIME_DEGREE };

/* The q rows from the q + 1 entries of a column, which lie `stride` apart and are replaced. */
void radau_rows(int degree, int stride, double *tested);

/* The squared norm of the test function of one of those rows. */
static inline double radau_row_weight(int degree, int row)
{
    return row + 1 < degree ? 1 : 4.0 * degree / (2 * degree - 1);
}

/* The rows of a form on an interval, as block[row][trial]. */
void radau_block(const lsbp_time *grid, time_form form, int64_t interval,
                 double block[MAX_SHAPES][MAX_SHAPES]);

/* A step of length h with a constant A falls apart into stages, one of each conjugate pair:
 *
 *     (A + pole[s] / h M) y_s = Σ_m into[s][m] rhs_m / √h,     z_j = Re Σ_s out_of[s][j] y_s. */
typedef struct {
    int count;
    double complex pole[MAX_STAGES];
    double complex into[MAX_STAGES][MAX_STAGES], out_of[MAX_STAGES][MAX_STAGES];
} radau_stages;

lsbp_status radau_stages_of(int degree, radau_stages *stages);

#endif

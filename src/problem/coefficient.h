/* A coefficient of the operator over all samples of a time grid. */
#ifndef PROBLEM_COEFFICIENT_H
#define PROBLEM_COEFFICIENT_H

#include "problem/integrand.h"
#include "problem/split.h"

typedef struct {
    integrand form;
    const lsbp_time *grid;
    timeline times; /* the grid's samples, or just one time if the field is steady */
    split parts;

    double lowest, largest; /* of all its values, and of their sizes */
    double peak;            /* the offset of the time at which it is largest */
    double integral;        /* of its time-mean; for a tensor, of trace / dim */
} coefficient;

/* Splits a coefficient whose `form` is set, and checks it at every point and sample. */
lsbp_status coefficient_prepare(coefficient *c, const lsbp_time *grid, double share);
void coefficient_clear(coefficient *c);

/* Adds the form, with `weight` times the time-mean as its coefficient. Of a reaction, only the
 * positive part counts. */
lsbp_status coefficient_add_mean(const coefficient *c, double weight, const numbering *order,
                                 sparse *matrix);

/* The time-mean of the reaction's negative part, against the capacity. */
typedef struct {
    double integral;
    bool proportional;
} growth;

lsbp_status coefficient_growth(const coefficient *reaction, snapshot capacity, growth *result);

#endif

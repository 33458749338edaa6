/* The fields of a problem as they enter integrals, each with the points of its rule.
 *
 * The rules are exact for polynomial fields. Where a field is not one, the integrals that cancel
 * for a constant u share their rule, so that the origin of u does not matter. */
#ifndef PROBLEM_INTEGRAND_H
#define PROBLEM_INTEGRAND_H

#include "problem/problem.h"
#include "space/assemble.h"

/* An integrand starts zeroed, and must be cleared after a failure too. */
typedef struct {
    lsbp_field *field; /* a reference */
    const char *name;
    sites where;
    form_kind kind; /* of a coefficient */
    demand wanted;
} integrand;

/* Of a coefficient or the source, for test functions of this degree. The advection is weighted with
 * the capacity. */
lsbp_status integrand_of_role(integrand *f, const lsbp_problem *problem, role which,
                              int test_degree);

/* Of the transfer of a Robin condition. */
lsbp_status integrand_of_transfer(integrand *f, const lsbp_problem *problem, const condition *part,
                                  int test_degree);

/* Of the inflow of a Neumann condition, or the transfer times the ambient value. */
lsbp_status integrand_of_inflow(integrand *f, const lsbp_problem *problem, const condition *part,
                                int test_degree);

/* The order of the rule for the H-inner products of data with the trial functions and itself. */
int projection_order(const lsbp_problem *problem, const lsbp_field *data, int test_degree);

void integrand_clear(integrand *f);

/* Adds the form, with the values `k` over a batch as its coefficient. */
lsbp_status integrand_add_batch(const integrand *f, const batch *b, const double *k,
                                const numbering *test, const numbering *trial, sparse *matrix);

/* Adds the form, with `weight` times `k` as its coefficient. */
lsbp_status integrand_add_form(const integrand *f, snapshot k, double weight, const numbering *test,
                               const numbering *trial, sparse *matrix);

/* Adds ∫ k v to the entry of each shape function v, fixed ones included. */
lsbp_status integrand_add_load(const integrand *f, snapshot k, const numbering *test, double *load);

static inline snapshot integrand_at(const integrand *f, instant at)
{
    return (snapshot){f->field, f->name, at};
}

#endif

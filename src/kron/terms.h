/* B as a list of Kronecker products: D ⊗ M, then E ⊗ A, then one for each part that varies. */
#ifndef KRON_TERMS_H
#define KRON_TERMS_H

#include "problem/discrete.h"

enum { MASS_TERM, STEADY_TERM, FIRST_VARYING_TERM };

typedef struct {
    time_form form;
    sparse *matrix; /* borrowed from the model */
} kron_term;

static inline int64_t term_count(const model *m)
{
    return FIRST_VARYING_TERM + m->varying_count;
}

static inline kron_term term_of(const model *m, int64_t k)
{
    if (k < FIRST_VARYING_TERM)
        return (kron_term){{.derivative = k == MASS_TERM},
                           k == MASS_TERM ? m->test_mass : m->steady};
    const varying_term *const term = &m->varying[k - FIRST_VARYING_TERM];
    return (kron_term){{.factor = &term->factor}, term->matrix};
}

/* True unless the term vanishes on all of these intervals. */
static inline bool term_acts(kron_term term, const lsbp_time *grid, range intervals)
{
    const range support = time_form_support(grid, term.form);
    return sparse_entries(term.matrix) > 0 && support.first < intervals.end &&
           intervals.first < support.end;
}

#endif

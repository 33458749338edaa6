/* The load f - B reference, as products of a profile over the test functions and a vector. */
#include "problem/data.h"
#include "problem/integrand.h"
#include "problem/profiles.h"
#include "problem/split.h"

static lsbp_status add_integrand(const setting *s, const integrand *f, const timeline *samples,
                                 dyads *load)
{
    const numbering *const test = s->m->assembly->test;
    OWNED(split_clear) split parts = {0};
    TRY(split_init(&parts, f->field, f->name, &f->where, samples, s->options.sampling));
    TRY(memory_require(8.0 * (double)parts.count * (double)test->space->node_count, f->name));
    for (int64_t j = 0; j < parts.count; j++) {
        OWNED(dyad_clear) dyad term = {0};
        TRY(time_integrate(s->grid, &parts.terms[j].factor, s->options.intervals, &term.factor));
        TRY(ALLOCATE(term.vector, test->space->node_count));
        TRY(integrand_add_load(f, parts.terms[j].shape, test, term.vector));
        TRY(dyads_add(load, s->m->test_count, &term, 0));
    }
    return LSBP_OK;
}

static lsbp_status add_inflows(const setting *s, const timeline *samples, dyads *load)
{
    for (int64_t c = 0; c < s->problem->condition_count; c++) {
        const condition *const part = &s->problem->conditions[c];
        if (!condition_has_inflow(part))
            continue;
        OWNED(integrand_clear) integrand inflow = {0};
        TRY(integrand_of_inflow(&inflow, s->problem, part, test_degree(s)));
        TRY(add_integrand(s, &inflow, samples, load));
    }
    return LSBP_OK;
}

static lsbp_status add_source(const setting *s, const timeline *samples, dyads *load)
{
    OWNED(integrand_clear) integrand source = {0};
    TRY(integrand_of_role(&source, s->problem, ROLE_SOURCE, test_degree(s)));
    return add_integrand(s, &source, samples, load);
}

static lsbp_status add_given_load(const setting *s, const algebraic_term *given,
                                  const timeline *samples, dyads *load)
{
    OWNED(profile_clear) profile factor = {0};
    OWNED(dyad_clear) dyad term = {0};
    TRY(timeline_sample(samples, given->factor, "a load's time factor", &factor));
    profile_trim(&factor);
    TRY(time_integrate(s->grid, &factor, s->options.intervals, &term.factor));
    TRY(DUPLICATE(term.vector, given->load, s->m->test_count));
    return dyads_add(load, s->m->test_count, &term, 0);
}

/* y -= A x. Returns the largest sum of the sizes of a row's terms. */
static double subtract_product(const sparse *a, const double *x, double *y)
{
    double largest = 0;
    for (int64_t i = 0; a && i < a->rows; i++) {
        double size = 0;
        for (int64_t k = a->start[i]; k < a->start[i + 1]; k++) {
            y[i] -= a->value[k] * x[a->index[k]];
            size += fabs(a->value[k] * x[a->index[k]]);
        }
        largest = fmax(largest, size);
    }
    return largest;
}

/* Subtracts one Kronecker term of B times a dyad whose vector goes by number. */
static lsbp_status subtract_term(const setting *s, time_form form, const sparse *matrix,
                                 const sparse *fixed, const dyad *x, dyads *load)
{
    OWNED(dyad_clear) dyad term = {0};
    TRY(time_form_apply(s->grid, form, &x->factor, s->options.intervals, &term.factor));
    if (largest_size(term.factor.count, term.factor.values) == 0)
        return LSBP_OK;
    TRY(ALLOCATE(term.vector, s->m->test_count));
    const double size = subtract_product(matrix, x->vector, term.vector) +
                        subtract_product(fixed, x->vector + s->m->trial_count, term.vector);
    return dyads_add(load, s->m->test_count, &term, CANCELLATION * size);
}

static lsbp_status subtract_operator(const setting *s, const dyad *nodal, dyads *load)
{
    const model *const m = s->m;
    const struct model_assembly *const assembly = m->assembly;
    SCOPED double *numbered = NULL;
    TRY(ALLOCATE(numbered, m->node_count));
    for (int64_t i = 0; i < m->node_count; i++)
        numbered[i] = nodal->vector[m->node_of[i]];
    const dyad x = {nodal->factor, numbered};
    TRY(subtract_term(s, (time_form){.derivative = true}, m->test_mass, assembly->fixed_mass, &x,
                      load));
    TRY(subtract_term(s, (time_form){0}, m->steady, assembly->fixed_steady, &x, load));
    for (int64_t j = 0; j < m->varying_count; j++)
        TRY(subtract_term(s, (time_form){.factor = &m->varying[j].factor}, m->varying[j].matrix,
                          assembly->fixed_varying ? assembly->fixed_varying[j] : NULL, &x, load));
    return LSBP_OK;
}

/* The inflows may cancel against the reference up to rounding, and are then dropped. The sources
 * come after that, so that a weak one is never taken for rounding. */
lsbp_status assemble_load(const setting *s, const dyads *reference, dyads *load)
{
    const lsbp_problem *const problem = s->problem;
    OWNED(timeline_clear) timeline samples = {0};
    TRY(timeline_of_samples(&samples, s->grid, s->options.intervals));
    TRY(add_inflows(s, &samples, load));
    for (int64_t j = 0; j < reference->count; j++)
        TRY(subtract_operator(s, &reference->terms[j], load));
    for (int64_t j = 0; j < problem->term_count; j++)
        if (problem->terms[j].load)
            TRY(add_given_load(s, &problem->terms[j], &samples, load));
    return problem->fields[ROLE_SOURCE] ? add_source(s, &samples, load) : LSBP_OK;
}

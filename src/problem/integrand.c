#include "problem/integrand.h"

/* A coefficient that is constant on each piece needs one point, whatever the shape functions. */
static int coefficient_order(const lsbp_field *field, int of_shapes)
{
    return field && field->degree > 0 ? field->degree + of_shapes : 0;
}

static int capacity_order(const lsbp_problem *problem, int test_degree)
{
    return coefficient_order(problem->fields[ROLE_CAPACITY],
                             2 * (int)larger(test_degree, problem->space->degree + 1));
}

static int transfer_order(const condition *part, int test_degree)
{
    return coefficient_order(part->transfer, 2 * test_degree + 1);
}

int projection_order(const lsbp_problem *problem, const lsbp_field *data, int test_degree)
{
    const int of_mass = capacity_order(problem, test_degree);
    const int degree = (int)larger(problem->space->degree, field_data_degree(data, problem->space));
    return of_mass > 0 ? of_mass : 2 * degree;
}

static int role_order(const lsbp_problem *problem, role which, const lsbp_field *field,
                      int test_degree)
{
    const int of_reaction = coefficient_order(problem->fields[ROLE_REACTION], 2 * test_degree);
    switch (which) {
    case ROLE_DIFFUSION:
        return coefficient_order(field, 2 * test_degree - 2);
    case ROLE_CAPACITY:
        return capacity_order(problem, test_degree);
    case ROLE_ADVECTION:
        return coefficient_order(field, test_degree + problem->space->degree - 1);
    case ROLE_REACTION:
        return of_reaction;
    default:
        return (int)larger(of_reaction, test_degree + field_data_degree(field, problem->space));
    }
}

lsbp_status integrand_of_role(integrand *f, const lsbp_problem *problem, role which,
                              int test_degree)
{
    lsbp_field *const field = problem->fields[which];
    f->name = role_name(which);
    f->wanted = role_demand(which);
    f->kind = which == ROLE_ADVECTION ? FORM_ADVECTION : FORM_MASS;
    if (which == ROLE_DIFFUSION)
        f->kind = field->components > 1 ? FORM_TENSOR_STIFFNESS : FORM_STIFFNESS;
    if (which == ROLE_ADVECTION)
        TRY(lsbp_field_create_product(problem->fields[ROLE_CAPACITY], field, &f->field));
    else
        f->field = RETAIN(field);
    return sites_of_rule(&f->where, patch_of_cells(problem->space->mesh, NULL),
                         role_order(problem, which, f->field, test_degree));
}

lsbp_status integrand_of_transfer(integrand *f, const lsbp_problem *problem, const condition *part,
                                  int test_degree)
{
    f->field = RETAIN(part->transfer);
    f->name = part->transfer_name;
    f->kind = FORM_MASS;
    f->wanted = DEMAND_NONNEGATIVE;
    return sites_of_rule(&f->where, condition_patch(problem, part),
                         transfer_order(part, test_degree));
}

lsbp_status integrand_of_inflow(integrand *f, const lsbp_problem *problem, const condition *part,
                                int test_degree)
{
    f->name = part->data_name;
    if (part->transfer)
        TRY(lsbp_field_create_product(part->transfer, part->data, &f->field));
    else
        f->field = RETAIN(part->data);
    const int of_transfer = transfer_order(part, test_degree);
    const int of_data = test_degree + field_data_degree(part->data, problem->space);
    return sites_of_rule(&f->where, condition_patch(problem, part),
                         of_transfer > 0 ? of_transfer : of_data);
}

void integrand_clear(integrand *f)
{
    lsbp_field_destroy(&f->field);
    sites_clear(&f->where);
}

lsbp_status integrand_add_batch(const integrand *f, const batch *b, const double *k,
                                const numbering *test, const numbering *trial, sparse *matrix)
{
    return assemble_add(&b->pieces, (bilinear_form){f->kind, GIVEN_PER_POINT, k}, test, trial,
                        matrix);
}

lsbp_status integrand_add_form(const integrand *f, snapshot k, double weight, const numbering *test,
                               const numbering *trial, sparse *matrix)
{
    OWNED(batch_clear) batch b = {0};
    TRY(batch_init(&b, &f->where));
    while (batch_next(&b)) {
        TRY(field_evaluate(k, &b, b.values));
        for (int64_t i = 0; i < b.count * k.field->components; i++)
            b.values[i] *= weight;
        TRY(integrand_add_batch(f, &b, b.values, test, trial, matrix));
    }
    return LSBP_OK;
}

lsbp_status integrand_add_load(const integrand *f, snapshot k, const numbering *test, double *load)
{
    OWNED(batch_clear) batch b = {0};
    TRY(batch_init(&b, &f->where));
    while (batch_next(&b)) {
        TRY(field_evaluate(k, &b, b.values));
        TRY(patch_add_load(&b.pieces, test->space, test->number_of, b.values, load));
    }
    return LSBP_OK;
}

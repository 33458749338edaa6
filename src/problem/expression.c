/* Sums and products: their order of evaluation, their values, and their terms. */
#include "problem/field.h"

#include "core/numbers.h"

/* Past these, a field is not multiplied out but split like a callback. */
enum { MAX_TERMS = 4096, MAX_FACTORS = 64 };

/* A hash table of the steps planned so far. A slot holds a step's index plus one, or 0. */
typedef struct {
    int64_t size; /* a power of two */
    int64_t *slots;
} step_table;

static void table_clear(step_table *table)
{
    free(table->slots);
}

static int64_t *slot_of(const step_table *table, const field_plan *plan, const lsbp_field *field)
{
    const uint64_t mask = (uint64_t)table->size - 1;
    uint64_t i = (uintptr_t)field * UINT64_C(0x9e3779b97f4a7c15) >> 24 & mask;
    while (table->slots[i] && plan->steps[table->slots[i] - 1].field != field)
        i = (i + 1) & mask;
    return &table->slots[i];
}

/* Keeps the table less than half full. */
static lsbp_status table_reserve(step_table *table, const field_plan *plan)
{
    if (2 * plan->count < table->size)
        return LSBP_OK;
    free(TAKE(table->slots));
    table->size = larger(16, 4 * table->size);
    TRY(ALLOCATE(table->slots, table->size));
    for (int64_t s = 0; s < plan->count; s++)
        *slot_of(table, plan, plan->steps[s].field) = s + 1;
    return LSBP_OK;
}

/* A part that has no step yet, or NULL. The deeper one goes first, so that few values wait. */
static const lsbp_field *unplanned_part(const step_table *table, const field_plan *plan,
                                        const lsbp_field *field)
{
    if (!field->parts[0])
        return NULL;
    const int deeper = field->parts[1]->depth > field->parts[0]->depth;
    if (!*slot_of(table, plan, field->parts[deeper]))
        return field->parts[deeper];
    return *slot_of(table, plan, field->parts[!deeper]) ? NULL : field->parts[!deeper];
}

static lsbp_status add_step(step_table *table, field_plan *plan, const lsbp_field *field)
{
    TRY(RESERVE(plan->steps, plan->capacity, plan->count + 1));
    struct field_step step = {.field = field};
    for (int k = 0; k < 2 && field->parts[k]; k++) {
        step.parts[k] = *slot_of(table, plan, field->parts[k]) - 1;
        plan->steps[step.parts[k]].last_use = plan->count;
    }
    plan->steps[plan->count++] = step;
    *slot_of(table, plan, field) = plan->count;
    return LSBP_OK;
}

lsbp_status field_plan_init(field_plan *plan, const lsbp_field *field)
{
    OWNED(table_clear) step_table table = {0};
    SCOPED const lsbp_field **path = NULL;
    TRY(ALLOCATE(path, field->depth + 1));
    path[0] = field;
    for (int64_t top = 0; top >= 0;) {
        TRY(table_reserve(&table, plan));
        const lsbp_field *const part = unplanned_part(&table, plan, path[top]);
        if (part)
            path[++top] = part;
        else
            TRY(add_step(&table, plan, path[top--]));
    }
    return LSBP_OK;
}

void field_plan_clear(field_plan *plan)
{
    free(plan->steps);
}

static void combine_values(const lsbp_field *field, int64_t count, const double *a, const double *b,
                           double *values)
{
    const int n = field->components;
    const bool a_is_scalar = field->parts[0]->components == 1;
    const double *const scalar = a_is_scalar ? a : b;
    const double *const other = a_is_scalar ? b : a;
    if (field->kind == FIELD_SUM)
        for (int64_t i = 0; i < count * n; i++)
            values[i] = a[i] + b[i];
    else
        for (int64_t i = 0; i < count; i++)
            for (int c = 0; c < n; c++)
                values[i * n + c] = scalar[i] * other[i * n + c];
}

/* Leaves the last step's values in `results`, and frees the others as soon as they have served. */
static lsbp_status run_plan(const field_plan *plan, snapshot f, batch *b, double **results)
{
    const int64_t count = b ? b->count : 1;
    for (int64_t s = 0; s < plan->count; s++) {
        const struct field_step *const step = &plan->steps[s];
        f.field = step->field;
        TRY(ALLOCATE(results[s], count * f.field->components));
        if (!f.field->parts[0]) {
            TRY(leaf_evaluate(f, b, results[s]));
            continue;
        }
        combine_values(f.field, count, results[step->parts[0]], results[step->parts[1]],
                       results[s]);
        for (int k = 0; k < 2; k++)
            if (plan->steps[step->parts[k]].last_use == s)
                free(TAKE(results[step->parts[k]]));
    }
    return LSBP_OK;
}

lsbp_status field_evaluate(snapshot f, batch *b, double *values)
{
    if (!f.field->parts[0])
        return leaf_evaluate(f, b, values);
    const int64_t length = (b ? b->count : 1) * f.field->components;
    OWNED(field_plan_clear) field_plan plan = {0};
    SCOPED double **results = NULL;
    TRY(field_plan_init(&plan, f.field));
    TRY(ALLOCATE(results, plan.count));
    const lsbp_status status = run_plan(&plan, f, b, results);
    if (status == LSBP_OK)
        COPY(values, results[plan.count - 1], length);
    for (int64_t s = 0; s < plan.count; s++)
        free(results[s]);
    TRY(status);
    for (int64_t i = 0; i < length; i++)
        REQUIRE(isfinite(values[i]), LSBP_ERROR_NUMERICAL, "%s overflows%s", f.name,
                describe_place(f, b, i / f.field->components).text);
    return LSBP_OK;
}

static bool comes_apart(const lsbp_field *field)
{
    return field->parts[0] && field->in_time && !field_is_factor(field) &&
           field->term_count <= MAX_TERMS && field->factor_count <= MAX_FACTORS;
}

int64_t field_term_count(const lsbp_field *field)
{
    return comes_apart(field) ? (int64_t)field->term_count : 1;
}

/* *product becomes *product times `field`. */
static lsbp_status multiply(lsbp_field **product, lsbp_field *field)
{
    OWNED(lsbp_field_destroy) lsbp_field *so_far = TAKE(*product);
    if (so_far)
        return lsbp_field_create_product(so_far, field, product);
    *product = RETAIN(field);
    return LSBP_OK;
}

/* Only products recurse, so the depth stays below MAX_FACTORS. */
lsbp_status field_get_term(lsbp_field *field, int64_t index, field_term *term)
{
    while (comes_apart(field) && field->kind == FIELD_SUM) {
        const int64_t in_first = field_term_count(field->parts[0]);
        field = field->parts[index >= in_first];
        index -= index >= in_first ? in_first : 0;
    }
    if (!comes_apart(field))
        return multiply(field_is_factor(field) ? &term->factor : &term->shape, field);
    const int64_t in_first = field_term_count(field->parts[0]);
    TRY(field_get_term(field->parts[0], index % in_first, term));
    return field_get_term(field->parts[1], index / in_first, term);
}

void field_term_clear(field_term *term)
{
    lsbp_field_destroy(&term->factor);
    lsbp_field_destroy(&term->shape);
}

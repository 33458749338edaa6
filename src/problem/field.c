/* Making and freeing fields. */
#include "problem/field.h"

#include "core/numbers.h"

/* The degree assumed of what is not a polynomial, and the most that quadrature will honour. */
enum { GUESSED_DEGREE = 2, MAX_FIELD_DEGREE = 8 };

static lsbp_status create(field_kind kind, int components, lsbp_field **result)
{
    REQUIRE(components >= 1 && components <= LSBP_MAX_COMPONENTS, LSBP_ERROR_ARGUMENT,
            "a field must have 1 to %d components, but has %d", LSBP_MAX_COMPONENTS, components);
    TRY(ALLOCATE(*result, 1));
    (*result)->kind = kind;
    (*result)->components = components;
    (*result)->term_count = (*result)->factor_count = 1;
    return LSBP_OK;
}

static lsbp_status check_count(const char *what, int64_t count, int64_t least)
{
    REQUIRE(count >= least, LSBP_ERROR_ARGUMENT,
            "a field needs at least %" PRId64 " %s, but has %" PRId64, least, what, count);
    REQUIRE(count <= LSBP_MAX_NODES, LSBP_ERROR_LIMIT, "%" PRId64 " %s are past the limit of %d",
            count, what, LSBP_MAX_NODES);
    return LSBP_OK;
}

/* Copies `count` sets of values, and leaves room for one more. */
static lsbp_status store_values(lsbp_field *field, int64_t count, const double *values)
{
    const int64_t length = count * field->components;
    TRY(memory_require(8.0 * (double)length, "a field"));
    TRY(require_finite("a field's values", length, values));
    TRY(ALLOCATE(field->values, length + field->components));
    COPY(field->values, values, length);
    field->count = count;
    return LSBP_OK;
}

lsbp_status lsbp_field_create_constant(int components, const double *values, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(values);
    OWNED(lsbp_field_destroy) lsbp_field *f = NULL;
    TRY(create(FIELD_CONSTANT, components, &f));
    TRY(store_values(f, 1, values));
    *field = TAKE(f);
    return LSBP_OK;
}

lsbp_status lsbp_field_create_function(int components, int varies, lsbp_function function,
                                       void *context, lsbp_release release, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(function);
    REQUIRE(varies >= 0 && varies <= (LSBP_VARIES_IN_SPACE | LSBP_VARIES_IN_TIME),
            LSBP_ERROR_ARGUMENT,
            "varies must join LSBP_VARIES_IN_SPACE and LSBP_VARIES_IN_TIME, or be 0, but is %d",
            varies);
    TRY(create(FIELD_FUNCTION, components, field));
    lsbp_field *const f = *field;
    f->general = f->in_space = varies & LSBP_VARIES_IN_SPACE;
    f->in_time = varies & LSBP_VARIES_IN_TIME;
    f->degree = f->in_space ? GUESSED_DEGREE : 0;
    f->function = function;
    f->context = context;
    f->release = release;
    return LSBP_OK;
}

lsbp_status lsbp_field_create_nodal(lsbp_space *space, int components, int64_t node_count,
                                    const double *values, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(space);
    REQUIRE_GIVEN(values);
    REQUIRE_LENGTH(node_count, space->node_count);
    OWNED(lsbp_field_destroy) lsbp_field *f = NULL;
    TRY(create(FIELD_NODAL, components, &f));
    TRY(store_values(f, node_count, values));
    f->in_space = true;
    f->degree = space->degree;
    f->mesh = space->mesh;
    f->space = RETAIN(space);
    *field = TAKE(f);
    return LSBP_OK;
}

lsbp_status lsbp_field_create_regions(int components, int64_t count, const int *tags,
                                      const double *values, const double *elsewhere,
                                      lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(tags);
    REQUIRE_GIVEN(values);
    TRY(check_count("region tags", count, elsewhere ? 0 : 1));
    OWNED(lsbp_field_destroy) lsbp_field *f = NULL;
    TRY(create(FIELD_REGIONS, components, &f));
    TRY(store_values(f, count, values));
    TRY(DUPLICATE(f->tags, tags, count));
    if (elsewhere) {
        TRY(require_finite("elsewhere", components, elsewhere));
        COPY(f->values + count * components, elsewhere, components);
    }
    f->has_elsewhere = elsewhere != NULL;
    f->in_space = true;
    *field = TAKE(f);
    return LSBP_OK;
}

static lsbp_status check_times(int64_t count, const double *times)
{
    TRY(require_finite("times", count, times));
    for (int64_t i = 1; i < count; i++)
        REQUIRE(times[i] >= times[i - 1], LSBP_ERROR_ARGUMENT,
                "times must not fall, but time %" PRId64 " is %.15g after %.15g", i, times[i],
                times[i - 1]);
    const double span = times[count - 1] - times[0];
    REQUIRE(span > 0 && isfinite(span), LSBP_ERROR_ARGUMENT,
            "a series must span a positive, finite time, but runs from %.15g to %.15g", times[0],
            times[count - 1]);
    return LSBP_OK;
}

lsbp_status lsbp_field_create_series(int components, int64_t count, const double *times,
                                     const double *values, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(times);
    REQUIRE_GIVEN(values);
    TRY(check_count("samples", count, 2));
    TRY(check_times(count, times));
    OWNED(lsbp_field_destroy) lsbp_field *f = NULL;
    TRY(create(FIELD_SERIES, components, &f));
    TRY(store_values(f, count, values));
    TRY(DUPLICATE(f->times, times, count));
    f->in_time = true;
    *field = TAKE(f);
    return LSBP_OK;
}

static lsbp_status set_axis(lsbp_field *f, int axis, int64_t count, double lower, double upper)
{
    TRY(check_count("grid points along each axis", count, 2));
    REQUIRE(upper > lower && isfinite(upper - lower), LSBP_ERROR_ARGUMENT,
            "a grid needs finite corners lower < upper, but axis %d runs from %g to %g", axis,
            lower, upper);
    f->grid.counts[axis] = count;
    f->grid.lower[axis] = lower;
    f->grid.upper[axis] = upper;
    return LSBP_OK;
}

lsbp_status lsbp_field_create_grid(int dim, const int64_t *counts, const double *lower,
                                   const double *upper, int components, int64_t point_count,
                                   const double *values, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(counts);
    REQUIRE_GIVEN(values);
    REQUIRE(dim >= 1 && dim <= MAX_DIM, LSBP_ERROR_ARGUMENT,
            "a grid's dimension must be 1, 2 or 3, but is %d", dim);
    OWNED(lsbp_field_destroy) lsbp_field *f = NULL;
    TRY(create(FIELD_GRID, components, &f));
    int64_t product = 1;
    for (int k = 0; k < dim; k++) {
        TRY(set_axis(f, k, counts[k], lower ? lower[k] : 0, upper ? upper[k] : 1));
        product *= counts[k];
        TRY(check_count("grid points", product, 2));
    }
    REQUIRE_LENGTH(point_count, product);
    TRY(store_values(f, point_count, values));
    f->grid.dim = dim;
    f->general = f->in_space = true;
    f->degree = (int)larger(dim, GUESSED_DEGREE);
    *field = TAKE(f);
    return LSBP_OK;
}

static lsbp_status combine(field_kind kind, lsbp_field *a, lsbp_field *b, lsbp_field **result)
{
    TRY(create(kind, (int)larger(a->components, b->components), result));
    lsbp_field *const f = *result;
    const bool sum = kind == FIELD_SUM;
    f->parts[0] = RETAIN(a);
    f->parts[1] = RETAIN(b);
    f->depth = 1 + larger(a->depth, b->depth);
    f->in_space = a->in_space || b->in_space;
    f->in_time = a->in_time || b->in_time;
    f->degree =
        (int)smaller(sum ? larger(a->degree, b->degree) : a->degree + b->degree, MAX_FIELD_DEGREE);
    f->mesh = a->mesh ? a->mesh : b->mesh;
    f->general = a->general || b->general || (b->mesh && b->mesh != f->mesh);
    if (f->in_time && !field_is_factor(f)) {
        f->term_count = sum ? a->term_count + b->term_count : a->term_count * b->term_count;
        f->factor_count =
            sum ? fmax(a->factor_count, b->factor_count) : a->factor_count + b->factor_count;
    }
    return LSBP_OK;
}

lsbp_status lsbp_field_create_product(lsbp_field *a, lsbp_field *b, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(a);
    REQUIRE_GIVEN(b);
    REQUIRE(a->components == 1 || b->components == 1, LSBP_ERROR_ARGUMENT,
            "one factor of a product must be a scalar, but they have %d and %d components",
            a->components, b->components);
    return combine(FIELD_PRODUCT, a, b, field);
}

lsbp_status lsbp_field_create_sum(lsbp_field *a, lsbp_field *b, lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(a);
    REQUIRE_GIVEN(b);
    REQUIRE(a->components == b->components, LSBP_ERROR_ARGUMENT,
            "the parts of a sum must have equally many components, but have %d and %d",
            a->components, b->components);
    return combine(FIELD_SUM, a, b, field);
}

/* Drops a reference, and puts the field on the list if it was the last. */
static void let_go(lsbp_field *f, lsbp_field **to_free)
{
    if (!WAS_LAST(f))
        return;
    f->next_to_free = *to_free;
    *to_free = f;
}

void lsbp_field_destroy(lsbp_field **field)
{
    lsbp_field *to_free = NULL;
    let_go(field ? TAKE(*field) : NULL, &to_free);
    while (to_free) {
        lsbp_field *const f = to_free;
        to_free = f->next_to_free;
        let_go(f->parts[0], &to_free);
        let_go(f->parts[1], &to_free);
        if (f->release)
            f->release(f->context);
        lsbp_space_destroy(&f->space);
        free(f->values);
        free(f->tags);
        free(f->times);
        free(f);
    }
}

int lsbp_field_components(const lsbp_field *field)
{
    return VALUE_OR(field, field->components, 0);
}

int field_data_degree(const lsbp_field *field, const lsbp_space *space)
{
    const bool exact = !field->general && (!field->mesh || field->mesh == space->mesh);
    return exact ? field->degree : (int)larger(field->degree, space->degree + 1);
}

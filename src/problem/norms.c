#include "problem/norms.h"

#include "core/numbers.h"
#include "problem/field.h"

/* The L2(Ω) norm of a finite element function, or of its gradient, minus a field. */
static lsbp_status distance(const lsbp_space *space, const double *nodal, bool gradient,
                            snapshot exact, batch *b, double *result)
{
    const int components = gradient ? space->mesh->dim : 1;
    SCOPED double *weights = NULL;
    TRY(ALLOCATE(weights, b->capacity * (1 + components)));
    double *const gap = weights + b->capacity;
    *result = 0;
    while (batch_next(b)) {
        TRY(gradient ? patch_gradients(&b->pieces, space, nodal, gap)
                     : patch_values(&b->pieces, space, 1, nodal, gap));
        if (exact.field)
            TRY(field_evaluate(exact, b, b->values));
        for (int64_t i = 0; i < b->count * components; i++)
            gap[i] -= b->values[i];
        patch_weights(&b->pieces, weights);
        *result = hypot(*result, batch_norm(b, components, weights, gap));
    }
    return LSBP_OK;
}

lsbp_status squared_distances(const lsbp_space *space, const lsbp_field *exact, bool gradient,
                              int64_t count, const double *times, nodal_source source,
                              const void *context, double *squares)
{
    const char *const name = gradient ? "the exact gradient" : "the exact solution";
    const int components = gradient ? space->mesh->dim : 1;
    REQUIRE(!exact || exact->components == components, LSBP_ERROR_ARGUMENT,
            "%s must have %d component%s, but has %d", name, components, components > 1 ? "s" : "",
            exact->components);
    range ends = {0, 0}; /* the indices of the earliest and latest times */
    for (int64_t i = 0; i < count; i++)
        ends = (range){times[i] < times[ends.first] ? i : ends.first,
                       times[i] > times[ends.end] ? i : ends.end};
    if (exact && count > 0)
        TRY(field_require_cover(exact, name, space->mesh, times[ends.first], times[ends.end]));

    const int degree = (int)larger(space->degree, exact ? field_data_degree(exact, space) : 0);
    OWNED(sites_clear) sites where = {0};
    OWNED(batch_clear) batch b = {0};
    SCOPED double *nodal = NULL;
    TRY(sites_of_rule(&where, patch_of_cells(space->mesh, NULL), 2 * degree + 1));
    TRY(batch_init(&b, &where));
    TRY(ALLOCATE(nodal, space->node_count));
    for (int64_t i = 0; i < count; i++) {
        TRY(source(context, i, nodal));
        TRY(distance(space, nodal, gradient, (snapshot){exact, name, {times[i], 0}}, &b,
                     &squares[i]));
        squares[i] = square(squares[i]);
    }
    return LSBP_OK;
}

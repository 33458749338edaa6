/* Fields: leaves that hold values or a callback, and sums and products of them. Parts may be shared
 * and nested to any depth, so nothing here recurses along them. */
#ifndef PROBLEM_FIELD_H
#define PROBLEM_FIELD_H

#include "problem/sites.h"

#include <backpar/field.h>

typedef enum {
    FIELD_CONSTANT,
    FIELD_FUNCTION,
    FIELD_NODAL,
    FIELD_REGIONS,
    FIELD_SERIES,
    FIELD_GRID,
    FIELD_SUM,
    FIELD_PRODUCT
} field_kind;

struct lsbp_field {
    references references;
    field_kind kind;
    int components;
    bool in_space, in_time; /* what it varies in */

    int degree;            /* as a polynomial on a cell; a guess if it is `general` */
    bool general;          /* it is not a polynomial on the cells of any one mesh */
    const lsbp_mesh *mesh; /* of its nodal parts, if it has any */

    lsbp_field *parts[2]; /* of a sum or product; NULL for a leaf */
    int64_t depth;
    double term_count, factor_count; /* if it were multiplied out; see field_term */
    lsbp_field *next_to_free;

    int64_t count;  /* of nodes, tags, times or grid points */
    double *values; /* `components` for each; for regions, then those of `elsewhere` */
    lsbp_space *space;
    int *tags;
    bool has_elsewhere;
    double *times;
    struct {
        int dim;
        int64_t counts[MAX_DIM];
        double lower[MAX_DIM], upper[MAX_DIM];
    } grid;
    lsbp_function function;
    void *context;
    lsbp_release release;
};

/* The time origin + offset. At a jump, a series has the later value if the offset is 0 and
 * otherwise the earlier one, so that both ends of an interval see its inside. */
typedef struct {
    double origin, offset;
} instant;

/* A field at one time. Messages call it by `name`, such as "the source". */
typedef struct {
    const lsbp_field *field;
    const char *name;
    instant at;
} snapshot;

/* Writes the components at each point of the batch; all are finite. `b` may be NULL for a field of
 * time alone, which is then evaluated once. */
lsbp_status field_evaluate(snapshot f, batch *b, double *values);
lsbp_status leaf_evaluate(snapshot f, batch *b, double *values);

/* Writes the components at some nodes into an array over all nodes of their space. */
lsbp_status field_scatter(snapshot f, const sites *nodes, double *values);

typedef struct {
    char text[192];
} place_text;

/* " at x = (0.5, 1) in cell 3 at t = 2" for point `i`, without what the field does not vary in. */
place_text describe_place(snapshot f, batch *b, int64_t i);

/* The distinct parts of a field, each after its own parts, and the field itself last. */
typedef struct {
    int64_t count, capacity;
    struct field_step {
        const lsbp_field *field;
        int64_t parts[2]; /* their steps */
        int64_t last_use; /* the last step that reads this one */
    } * steps;
} field_plan;

lsbp_status field_plan_init(field_plan *plan, const lsbp_field *field);
void field_plan_clear(field_plan *plan);

/* Refuses a field that does not cover the mesh and the times t0 to t1, or has unknown tags. */
lsbp_status field_require_cover(const lsbp_field *field, const char *name, const lsbp_mesh *mesh,
                                double t0, double t1);

/* The polynomial degree to assume for data that are to be approximated in a space. */
int field_data_degree(const lsbp_field *field, const lsbp_space *space);

/* True for a scalar field of time alone. */
static inline bool field_is_factor(const lsbp_field *field)
{
    return field->in_time && !field->in_space && field->components == 1;
}

/* A field is the sum of terms factor(t) shape(t, x), where a shape varies in time only if sums and
 * products cannot take it apart. NULL stands for 1. */
typedef struct {
    lsbp_field *factor, *shape;
} field_term;

int64_t field_term_count(const lsbp_field *field);

/* `term` starts zeroed, and must be cleared after a failure too. */
lsbp_status field_get_term(lsbp_field *field, int64_t index, field_term *term);
void field_term_clear(field_term *term);

#endif

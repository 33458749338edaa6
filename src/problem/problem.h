/* What a caller has said of a problem. */
#ifndef PROBLEM_PROBLEM_H
#define PROBLEM_PROBLEM_H

#include "problem/admissible.h"
#include "problem/discrete.h"

/* The data come first, and then the coefficients. */
typedef enum {
    ROLE_FINAL,
    ROLE_INITIAL,
    ROLE_PRIOR,
    ROLE_SOURCE,
    ROLE_DIFFUSION,
    ROLE_CAPACITY,
    ROLE_ADVECTION,
    ROLE_REACTION,
    ROLE_COUNT
} role;

/* Its name in messages. */
const char *role_name(role which);

static inline demand role_demand(role which)
{
    return which == ROLE_DIFFUSION || which == ROLE_CAPACITY ? DEMAND_POSITIVE : DEMAND_NOTHING;
}

typedef enum { CONDITION_NEUMANN, CONDITION_DIRICHLET, CONDITION_ROBIN } condition_kind;

enum { CONDITION_NAME_SIZE = 80 };

typedef struct {
    condition_kind kind;
    lsbp_field *data;     /* the value, inflow or ambient value; NULL is zero */
    lsbp_field *transfer; /* NULL unless it is a Robin condition */
    char data_name[CONDITION_NAME_SIZE], transfer_name[CONDITION_NAME_SIZE];
    int64_t count;
    int32_t *facets; /* those that no later condition has taken; never none */
} condition;

/* A term of a caller's own A, or f. */
typedef struct {
    sparse *matrix;
    double *load;
    lsbp_field *factor; /* never NULL */
} algebraic_term;

struct lsbp_problem {
    references references;
    double t0, t1;
    int64_t node_count;
    uint64_t model_revision, data_revision;

    lsbp_space *space;
    lsbp_field *fields[ROLE_COUNT]; /* diffusion and capacity are never NULL */
    int64_t condition_count, condition_capacity;
    condition *conditions; /* the latest last */

    /* A caller's own discretisation, in place of the above. */
    sparse *mass, *norm;
    double *values[ROLE_PRIOR + 1];
    int64_t term_count, term_capacity;
    algebraic_term *terms;
};

/* An empty problem of either kind. */
lsbp_status problem_create(double t0, double t1, int64_t node_count, lsbp_problem **result);

/* Records a change of the data and, if `of_model`, of the operator too. */
void problem_touch(lsbp_problem *problem, bool of_model);

/* Refuses, in the name of a public call, a problem that is NULL or has no mesh. */
lsbp_status problem_require_mesh(const lsbp_problem *problem, const char *call);

/* Refuses a field for all that can be told before a solve. NULL passes. */
lsbp_status problem_check_field(const lsbp_problem *problem, const lsbp_field *field,
                                const char *name, int components, demand wanted);

/* Refuses a time grid for another interval. */
lsbp_status problem_require_grid(const lsbp_problem *problem, const lsbp_time *grid);

void condition_clear(condition *part);

static inline bool condition_has_inflow(const condition *part)
{
    return part->kind != CONDITION_DIRICHLET && part->data;
}

static inline patch condition_patch(const lsbp_problem *problem, const condition *part)
{
    return (patch){.mesh = problem->space->mesh,
                   .on_boundary = true,
                   .count = part->count,
                   .members = part->facets};
}

static inline snapshot problem_snapshot(const lsbp_problem *problem, role which, instant at)
{
    return (snapshot){problem->fields[which], role_name(which), at};
}

#endif

/* A problem as the solvers see it: matrices and vectors in space, each with its profile in time.
 *
 * Spatial unknowns are the nodes that are not Dirichlet nodes, numbered for locality. */
#ifndef PROBLEM_DISCRETE_H
#define PROBLEM_DISCRETE_H

#include "linalg/direct.h"
#include "linalg/sparse.h"
#include "time/grid.h"

#include <backpar/problem.h>

/* What can be told of a problem without discretising it. */
typedef struct {
    double t0, t1;
    lsbp_space *space;  /* borrowed; NULL for a caller's own matrices */
    int dim, degree;    /* 0 without a space */
    int64_t node_count; /* Dirichlet nodes included */
    bool has_final_data, has_initial_data;
    bool has_uneven_prior; /* one that the caller gave, and that may vary in space */
    /* Each changes whenever a setter outdates a model, or the data. */
    uint64_t model_revision, data_revision;
} problem_outline;

problem_outline problem_describe(const lsbp_problem *problem);

/* Adds a reference. */
lsbp_problem *problem_retain(lsbp_problem *problem);

/* Refines `grid` where the source, the boundary data or the coefficients change faster than it can
 * follow, to a relative `tolerance`, and until it follows the advection. Jumps become knots. */
lsbp_status problem_adapt_grid(const lsbp_problem *problem, lsbp_time *grid, double tolerance,
                               lsbp_time **adapted);

typedef struct {
    profile factor; /* at the grid's samples */
    sparse *matrix; /* test by trial unknowns */
} varying_term;

/* The operator: B = D ⊗ test_mass + E ⊗ steady + Σ E[factor] ⊗ matrix. Once built it is shared and
 * never changes. With no varying terms and `any_grid`, it serves every time grid. */
typedef struct {
    references references;
    int64_t trial_count, test_count; /* spatial unknowns; may be 0 */
    int64_t node_count;
    int32_t *node_of; /* the node of each trial unknown */
    geometry trial_geometry, test_geometry;

    sparse *mass, *norm; /* M and K on the trial space */
    sparse *test_mass;   /* test by trial; the same object as `mass` when l = 0 */
    sparse *test_norm;   /* K on the test space; the same object as `norm` when l = 0 */
    sparse *steady;      /* the part of A that is constant in time; may have no entries */
    int64_t varying_count;
    varying_term *varying;
    bool any_grid;  /* no coefficient was sampled in time */
    bool symmetric; /* A(t) is self-adjoint */

    /* The s for which K - s M comes closest to the time-mean of A without its advection, and
     * whether A is constant and K = A + s M holds up to rounding. */
    double norm_shift;
    bool shift_is_exact;

    bool nonnegative;   /* the reaction is nowhere negative; for a caller's A, its time-mean */
    double capacity;    /* ∫c, or 1ᵀM1 */
    double diffusivity; /* the mean of trace κ / dim over space and time, over the mean of c */
    double peclet;      /* the largest c |b| h / (2 degree κ) of any cell */

    struct model_assembly *assembly; /* what the calls below need beyond this */
} model;

typedef struct {
    int increment;   /* the paper's l */
    double sampling; /* see lsbp_solver_set_sampling() */
} model_options;

/* Checks the coefficients and assembles them. */
lsbp_status model_create(const lsbp_problem *problem, lsbp_time *grid, model_options options,
                         model **result);
void model_destroy(model **handle);

/* Prolongations between the levels of a multigrid cycle, finest first: maps[i] takes the unknowns
 * of level i + 1, never none, to those of level i. Degrees halve down to 1, and then the mesh
 * coarsens by `dim` bisections at a time, until a level is small or the mesh has no parent. */
typedef struct {
    int count;
    sparse **maps;
    double *coarse_points; /* of the last level's unknowns; NULL if count is 0 */
} hierarchy;

/* True if the problem's mesh came from refinement. */
bool model_has_hierarchy(const model *m);
lsbp_status model_hierarchy(const model *m, bool of_test_space, hierarchy *result);
void hierarchy_clear(hierarchy *h);

/* A sum of products of a profile in time and a vector in space. */
typedef struct {
    profile factor;
    double *vector;
} dyad;

typedef struct {
    int64_t count, capacity;
    dyad *terms;
} dyads;

void dyads_clear(dyads *sum);

/* The data, shifted so that the solvers meet neither boundary values nor a prior:
 * u = reference + w, where w minimises
 *
 *     |B w - load|² + |w(t1) - target|² + unfitted² + ε² (|w(t0)|² + unfitted_prior²).
 *
 * The reference takes the Dirichlet values at the space-time boundary nodes. Elsewhere it is
 * constant in time, and such that reference(t0) - prior is H-orthogonal to the trial space. For a
 * forward solve the initial data stand for the prior, there is no target, and w(t0) = 0.
 * Once built it is shared and never changes. */
typedef struct {
    references references;
    dyads reference; /* at the trial nodes in time, and all nodes of the space in its own order */
    dyads load;      /* f - B reference, at the test functions; no term of it is zero */
    double *target;  /* the H-projection of g - reference(t1) on the trial unknowns */
    double unfitted, unfitted_prior; /* the H-norms of what the two projections leave */
    double scale; /* the H-norm of g, which sets the rounding level of all of this */
    /* Root-mean-square gaps at t1 between the data and what the boundary conditions allow: of
     * the values on the Dirichlet part; and, for comparison, of g - reference(t1) over Ω. */
    double boundary_gap, spread;
} model_data;

typedef struct {
    bool forward;
    range intervals; /* the load is needed on these alone */
    double sampling;
} data_options;

lsbp_status model_data_create(const lsbp_problem *problem, const model *m, lsbp_time *grid,
                              data_options options, model_data **result);
void model_data_destroy(model_data **handle);

#endif

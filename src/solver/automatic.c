#include "solver/automatic.h"

#include "kron/mode.h"

enum { GRID_DEGREE = 4, FEWEST_INTERVALS = 4, MOST_INTERVALS = 128 };

/* By dimension, the unknowns up to which Cholesky factors beat a multigrid cycle inside PCG, and up
 * to which the reduced solver and the decay correction can afford theirs. A problem from matrices
 * has dimension 0. */
static const double CHOLESKY_SIZE[] = {INFINITY, INFINITY, 1e5, 1e4};
static const double REDUCED_SIZE[] = {INFINITY, INFINITY, 2e7, 6e5};
static const double DECAY_SIZE[] = {INFINITY, INFINITY, 3e6, 1.5e5};

double grid_epsilon(const lsbp_time *grid, double epsilon)
{
    return mode_least_residual(grid, mode_reach(epsilon) / time_length(grid));
}

bool grid_serves(const lsbp_time *grid, double epsilon)
{
    return grid->intervals >= MOST_INTERVALS || grid_epsilon(grid, epsilon) <= epsilon / 4;
}

/* A prior's fine waves decay at once. A grid that cannot follow them would wipe them out of u(t0),
 * so its first interval is halved again and again. */
static lsbp_status grade_start(lsbp_time **grid)
{
    enum { HALVINGS = 8 };
    OWNED(lsbp_time_destroy) lsbp_time *even = TAKE(*grid);
    double offsets[MOST_INTERVALS + HALVINGS + 1] = {0};
    for (int k = 0; k < HALVINGS; k++)
        offsets[1 + k] = ldexp(even->offsets[1], k - HALVINGS);
    COPY(offsets + 1 + HALVINGS, even->offsets + 1, even->intervals);
    return time_create_from_offsets(even->t0, even->t1, even->intervals + HALVINGS, offsets,
                                    even->degree, grid);
}

lsbp_status choose_grid(const lsbp_solver *solver, double epsilon, lsbp_time **grid)
{
    if (solver->time) {
        *grid = RETAIN(solver->time);
        return LSBP_OK;
    }
    const problem_outline outline = problem_describe(solver->problem);
    OWNED(lsbp_time_destroy) lsbp_time *uniform = NULL;
    for (int64_t count = FEWEST_INTERVALS; !uniform || !grid_serves(uniform, epsilon); count *= 2) {
        lsbp_time_destroy(&uniform);
        TRY(lsbp_time_create_uniform(outline.t0, outline.t1, count, GRID_DEGREE, &uniform));
    }
    if (outline.has_uneven_prior)
        TRY(grade_start(&uniform));
    return problem_adapt_grid(solver->problem, uniform, clamp(epsilon / 4, 1e-6, 1e-3), grid);
}

/* Three step lengths, and so three sets of factorisations, with the shortest first. */
lsbp_status choose_forward_grid(const lsbp_solver *solver, lsbp_time **grid)
{
    if (solver->time) {
        *grid = RETAIN(solver->time);
        return LSBP_OK;
    }
    enum { UNITS = 1024, STEPS = 16 + 14 + 14 };
    const problem_outline outline = problem_describe(solver->problem);
    double offsets[STEPS + 1];
    for (int i = 0, at = 0; i <= STEPS; i++, at += at < 16 ? 1 : at < 128 ? 8 : 64)
        offsets[i] = (outline.t1 - outline.t0) * at / UNITS;
    OWNED(lsbp_time_destroy) lsbp_time *graded = NULL;
    TRY(time_create_from_offsets(outline.t0, outline.t1, STEPS, offsets, GRID_DEGREE, &graded));
    return problem_adapt_grid(solver->problem, graded, 1e-7, grid);
}

bool settings_imply_pcg(const lsbp_solver *solver)
{
    if (solver->method != LSBP_METHOD_AUTO)
        return solver->method == LSBP_METHOD_PCG;
    return solver->inner == LSBP_INNER_MULTIGRID || solver->precond_kind != LSBP_PRECOND_AUTO ||
           solver->custom;
}

static bool is_within(const discrete *d, const double *sizes)
{
    return (double)d->model->trial_count <= sizes[d->outline.dim];
}

bool reduced_is_candidate(const lsbp_solver *solver)
{
    const discrete *const d = &solver->discrete;
    return !settings_imply_pcg(solver) && !reduced_obstacle(d) &&
           (solver->method == LSBP_METHOD_REDUCED || is_within(d, REDUCED_SIZE) ||
            choose_inner(solver, d) == LSBP_INNER_CHOLESKY);
}

/* The basis grows by a vector for each term of the load, and its cost with the square of that. */
bool reduced_is_faster(const lsbp_solver *solver, bool several)
{
    const discrete *const d = &solver->discrete;
    const double n = (double)d->model->trial_count;
    const double block = (double)d->data->load.count + 1;
    const double vectors = fmin(n, 40 * block);
    const double reduced_cost = square(vectors) * (n + 2 * vectors);
    const double pcg_cost = (several ? 8000 : 2000) * n * (double)time_nodes(d->grid);
    return solver->method == LSBP_METHOD_REDUCED || block <= 4 || reduced_cost <= pcg_cost;
}

lsbp_inner choose_inner(const lsbp_solver *solver, const discrete *d)
{
    if (!model_has_hierarchy(d->model))
        return LSBP_INNER_CHOLESKY;
    if (solver->inner != LSBP_INNER_AUTO)
        return solver->inner;
    return (double)d->model->test_count <= CHOLESKY_SIZE[d->outline.dim] ? LSBP_INNER_CHOLESKY
                                                                         : LSBP_INNER_MULTIGRID;
}

/* The modes that the grid can follow. */
static double slow_modes(const discrete *d)
{
    return discrete_modes_below(d, 0.5 * square(d->grid->degree) * (double)d->grid->intervals /
                                       time_length(d->grid));
}

/* G_X alone needs a few iterations for each slow mode, or as many as its condition number says. The
 * correction needs some twenty, each of which steps through time on one rank after another. */
lsbp_precond_kind choose_precond(const lsbp_solver *solver, double epsilon, bool several)
{
    const discrete *const d = &solver->discrete;
    if (solver->custom)
        return LSBP_PRECOND_CUSTOM;
    if (solver->precond_kind != LSBP_PRECOND_AUTO)
        return solver->precond_kind;
    if (!is_within(d, DECAY_SIZE))
        return LSBP_PRECOND_PLAIN;
    const double least = hypot(epsilon, grid_epsilon(d->grid, epsilon));
    const double plain = fmin(5 / least, 25 + 6 * slow_modes(d));
    const bool cycles = choose_inner(solver, d) == LSBP_INNER_MULTIGRID;
    const double stepping = (cycles ? 6 : 2) * (1 + 16 / (double)time_nodes(d->grid));
    const double corrected = (several ? 10 : 20) * (1 + stepping * team_size(solver->team));
    return corrected < plain ? LSBP_PRECOND_DECAY : LSBP_PRECOND_PLAIN;
}

#include "solver/solver.h"

#include "problem/problem.h"
#include "solver/precond.h"

#include <backpar/transport.h>

enum { DEFAULT_LIMIT = 10000 };
static const double DEFAULT_SAMPLING = 1.0 / 128;

#define REQUIRE_IDLE(solver) TRY(solver_require_idle(solver, __func__))

lsbp_status solver_require_idle(const lsbp_solver *solver, const char *call)
{
    REQUIRE(solver != NULL, LSBP_ERROR_ARGUMENT, "%s: solver is NULL", call);
    REQUIRE(!solver->busy, LSBP_ERROR_STATE, "%s: the solver is in the middle of a solve", call);
    return LSBP_OK;
}

lsbp_solver *solver_enter(lsbp_solver *solver)
{
    solver->busy = true;
    return RETAIN(solver);
}

void solver_leave(lsbp_solver *const *handle)
{
    lsbp_solver *solver = *handle;
    solver->busy = false;
    lsbp_solver_destroy(&solver);
}

lsbp_status lsbp_solver_create(lsbp_problem *problem, lsbp_solver **solver)
{
    CLEAR_OUTPUT(solver);
    REQUIRE_GIVEN(problem);
    TRY(ALLOCATE(*solver, 1));
    (*solver)->problem = problem_retain(problem);
    (*solver)->options.sampling = DEFAULT_SAMPLING;
    (*solver)->limit = DEFAULT_LIMIT;
    return LSBP_OK;
}

static void release_monitor(const lsbp_solver *solver)
{
    if (solver->monitor.release)
        solver->monitor.release(solver->monitor.context);
}

void lsbp_solver_destroy(lsbp_solver **solver)
{
    lsbp_solver *const s = solver ? TAKE(*solver) : NULL;
    if (!WAS_LAST(s))
        return;
    reduced_destroy(&s->reduced);
    normal_destroy(&s->normal);
    discrete_clear(&s->discrete);
    team_destroy(&s->team);
    release_monitor(s);
    lsbp_precond_destroy(&s->custom);
    lsbp_time_destroy(&s->time);
    lsbp_problem_destroy(&s->problem);
    free(s);
}

lsbp_status lsbp_solver_set_time(lsbp_solver *solver, lsbp_time *time)
{
    REQUIRE_IDLE(solver);
    if (time)
        TRY(problem_require_grid(solver->problem, time));
    lsbp_time *old = solver->time;
    solver->time = RETAIN(time);
    lsbp_time_destroy(&old);
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_epsilon(lsbp_solver *solver, double epsilon)
{
    REQUIRE_IDLE(solver);
    REQUIRE(epsilon >= 0 && epsilon <= LARGEST_EPSILON, LSBP_ERROR_ARGUMENT,
            "epsilon must lie between 0 and %g, but is %g", LARGEST_EPSILON, epsilon);
    solver->epsilon = epsilon;
    solver->has_epsilon = true;
    return LSBP_OK;
}

lsbp_status lsbp_solver_unset_epsilon(lsbp_solver *solver)
{
    REQUIRE_IDLE(solver);
    solver->has_epsilon = false;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_data_error(lsbp_solver *solver, double rms)
{
    REQUIRE_IDLE(solver);
    REQUIRE(rms >= 0 && isfinite(rms), LSBP_ERROR_ARGUMENT,
            "the data error must be finite and not negative, but is %g", rms);
    solver->data_error = rms;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_test_increment(lsbp_solver *solver, int increment)
{
    REQUIRE_IDLE(solver);
    const problem_outline outline = problem_describe(solver->problem);
    REQUIRE(outline.space || increment == 0, LSBP_ERROR_UNSUPPORTED,
            "a problem from matrices has one test space, so the test increment cannot be %d",
            increment);
    REQUIRE(increment >= 0 && increment <= outline.dim + 1, LSBP_ERROR_ARGUMENT,
            "the test increment must lie between 0 and %d, but is %d", outline.dim + 1, increment);
    solver->options.increment = increment;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_method(lsbp_solver *solver, lsbp_method method)
{
    REQUIRE_IDLE(solver);
    REQUIRE((unsigned)method <= LSBP_METHOD_REDUCED, LSBP_ERROR_ARGUMENT,
            "the method must be LSBP_METHOD_AUTO, _PCG or _REDUCED, but is %d", (int)method);
    solver->method = method;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_inner(lsbp_solver *solver, lsbp_inner inner)
{
    REQUIRE_IDLE(solver);
    REQUIRE((unsigned)inner <= LSBP_INNER_MULTIGRID, LSBP_ERROR_ARGUMENT,
            "the inner solver must be LSBP_INNER_AUTO, _CHOLESKY or _MULTIGRID, but is %d",
            (int)inner);
    solver->inner = inner;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_precond_kind(lsbp_solver *solver, lsbp_precond_kind kind)
{
    REQUIRE_IDLE(solver);
    REQUIRE((unsigned)kind <= LSBP_PRECOND_DECAY, LSBP_ERROR_ARGUMENT,
            "the preconditioner's kind must be LSBP_PRECOND_AUTO, _PLAIN or _DECAY, but is %d",
            (int)kind);
    solver->precond_kind = kind;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_precond(lsbp_solver *solver, lsbp_precond *precond)
{
    REQUIRE_IDLE(solver);
    REQUIRE(!precond || precond->role != PRECOND_OF_TESTS, LSBP_ERROR_ARGUMENT,
            "G_Y acts on test vectors, and cannot precondition S");
    lsbp_precond *old = solver->custom;
    solver->custom = RETAIN(precond);
    lsbp_precond_destroy(&old);
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_tolerance(lsbp_solver *solver, double tolerance)
{
    REQUIRE_IDLE(solver);
    REQUIRE(tolerance > 0 && isfinite(tolerance), LSBP_ERROR_ARGUMENT,
            "the tolerance must be positive and finite, but is %g", tolerance);
    solver->tolerance = tolerance;
    return LSBP_OK;
}

lsbp_status lsbp_solver_unset_tolerance(lsbp_solver *solver)
{
    REQUIRE_IDLE(solver);
    solver->tolerance = 0;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_max_iterations(lsbp_solver *solver, int64_t limit)
{
    REQUIRE_IDLE(solver);
    REQUIRE(limit >= 1, LSBP_ERROR_ARGUMENT,
            "the limit on iterations must be at least 1, but is %" PRId64, limit);
    solver->limit = limit;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_threads(lsbp_solver *solver, int threads)
{
    REQUIRE_IDLE(solver);
    REQUIRE(threads >= 0 && threads <= LSBP_MAX_THREADS, LSBP_ERROR_ARGUMENT,
            "the number of threads must lie between 0 and %d, but is %d", LSBP_MAX_THREADS,
            threads);
    solver->threads = threads;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_sampling(lsbp_solver *solver, double share)
{
    REQUIRE_IDLE(solver);
    REQUIRE(share > 0 && share <= 1, LSBP_ERROR_ARGUMENT,
            "the sampled share must be above 0 and at most 1, but is %g", share);
    solver->options.sampling = share;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_monitor(lsbp_solver *solver, lsbp_monitor monitor, void *context,
                                    lsbp_release release)
{
    REQUIRE_IDLE(solver);
    release_monitor(solver);
    solver->monitor.function = monitor;
    solver->monitor.context = context;
    solver->monitor.release = release;
    return LSBP_OK;
}

lsbp_status lsbp_solver_set_transport(lsbp_solver *solver, int rank, int size,
                                      lsbp_sum_function sum, lsbp_exchange_function exchange,
                                      void *context, lsbp_release release)
{
    REQUIRE_IDLE(solver);
    REQUIRE_GIVEN(sum);
    REQUIRE_GIVEN(exchange);
    REQUIRE(rank >= 0 && rank < size, LSBP_ERROR_ARGUMENT, "there is no rank %d among %d ranks",
            rank, size);
    team *fresh = NULL;
    TRY(team_create(rank, size, (transport){sum, exchange, context, release}, &fresh));
    normal_destroy(&solver->normal);
    team_destroy(&solver->team);
    solver->team = fresh;
    return LSBP_OK;
}

/* The forward solve. It is sequential in time, so each rank of a team does all of it. */
#include "core/guest.h"
#include "kron/pattern.h"
#include "solver/automatic.h"
#include "solver/job.h"

static lsbp_status assemble(lsbp_solver *solver)
{
    const problem_outline outline = problem_describe(solver->problem);
    REQUIRE(outline.has_initial_data, LSBP_ERROR_STATE, "the problem has no initial data");
    OWNED(lsbp_time_destroy) lsbp_time *grid = NULL;
    TRY(choose_forward_grid(solver, &grid));
    TRY(memory_require(8 * (double)outline.node_count * (double)time_nodes(grid),
                       "the forward solution"));
    const double sampling = solver->options.sampling;
    TRY(discrete_update_model(&solver->discrete, solver->problem, grid,
                              (model_options){0, sampling}));
    return discrete_update_data(&solver->discrete, solver->problem,
                                (data_options){true, {0, grid->intervals}, sampling});
}

static lsbp_status march(job *j, stepper *phi, lsbp_solution *u, bool *stopped)
{
    const discrete *const d = &u->discrete;
    const int64_t steps = d->grid->intervals;
    SCOPED double *value = NULL;
    TRY(ALLOCATE(value, d->model->trial_count));
    for (int64_t i = 0; i < steps && !*stopped; i++) {
        const bool solved = stepper_advance(phi, i, &d->data->load, value, u->panels);
        const double t = d->grid->t0 + d->grid->offsets[i + 1];
        REQUIRE(require_finite("u", d->model->trial_count, value) == LSBP_OK, LSBP_ERROR_NUMERICAL,
                "the solution overflows by t = %g", t);
        REQUIRE(solved, LSBP_ERROR_NUMERICAL,
                "the step to t = %g cannot be solved: the coefficients change too much within it",
                t);
        *stopped = progress_step(&j->progress, 0, (double)(steps - 1 - i) / (double)steps, 0);
    }
    return LSBP_OK;
}

static lsbp_status step_forward(job *j, lsbp_solution **result, bool *stopped)
{
    const discrete *const d = &j->solver->discrete;
    TRY(assemble(j->solver));
    const double assembled = wall_clock();

    OWNED(cholesky_plan_destroy) cholesky_plan *plan = NULL;
    OWNED(slab_destroy) slab *whole = NULL;
    OWNED(stepper_destroy) stepper *phi = NULL;
    TRY(plan_for_model(d->model, &plan));
    TRY(slab_create(d->grid, NULL, j->threads, d->model->trial_count, &whole));
    TRY(stepper_create(d->model, plan, whole, &phi));
    TRY(solution_create(d, NULL, j->threads, result));
    lsbp_solution *const u = *result;
    TRY(ALLOCATE_ALIGNED(u->panels, layout_length(&u->layout)));
    const double ready = wall_clock();

    TRY(march(j, phi, u, stopped));
    u->method = LSBP_METHOD_FORWARD;
    u->iterations = j->progress.iterations;
    u->seconds[LSBP_PHASE_ASSEMBLY] = assembled - j->began;
    u->seconds[LSBP_PHASE_SETUP] = ready - assembled;
    u->seconds[LSBP_PHASE_ITERATION] = wall_clock() - ready;
    u->seconds[LSBP_PHASE_TOTAL] = wall_clock() - j->began;
    report_forward(&u->report, d, u->iterations < d->grid->intervals);
    return LSBP_OK;
}

lsbp_status lsbp_solver_solve_forward(lsbp_solver *solver, lsbp_solution **solution)
{
    CLEAR_OUTPUT(solution);
    BUSY(solver);
    job j = job_begin(solver, false);
    GUEST(j.threads);
    OWNED(lsbp_solution_destroy) lsbp_solution *u = NULL;
    bool stopped = false;
    TRY(team_agree(solver->team, step_forward(&j, &u, &stopped)));
    double stops = stopped;
    TRY(team_sum(solver->team, 1, &stops));
    *solution = TAKE(u);
    REQUIRE(stops == 0, LSBP_STOPPED, "the monitor stopped the solve after %" PRId64 " steps",
            j.progress.iterations);
    return LSBP_OK;
}

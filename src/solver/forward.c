/* The forward solve. It is sequential in time, so each rank of a team takes every step, and keeps
 * the values in its own slab. */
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
    const layout own = layout_of(solver->team, 1, outline.node_count, time_nodes(grid));
    TRY(memory_require(layout_bytes(&own), "the forward solution"));
    const double sampling = solver->options.sampling;
    TRY(discrete_update_model(&solver->discrete, solver->problem, grid,
                              (model_options){0, sampling}));
    return discrete_update_data(&solver->discrete, solver->problem,
                                (data_options){true, {0, grid->intervals}, sampling});
}

/* A march through all intervals, and the solution that it fills in. */
typedef struct {
    cholesky_plan *plan;
    slab *whole;
    stepper *phi;
    double *value;
    lsbp_solution *u;
} march;

static void march_clear(march *m)
{
    lsbp_solution_destroy(&m->u);
    free(m->value);
    stepper_destroy(&m->phi);
    slab_destroy(&m->whole);
    cholesky_plan_destroy(&m->plan);
}

static lsbp_status march_init(march *m, const job *j)
{
    const discrete *const d = &j->solver->discrete;
    TRY(plan_for_model(d->model, &m->plan));
    TRY(slab_create(d->grid, NULL, j->threads, d->model->trial_count, &m->whole));
    TRY(stepper_create(d->model, m->plan, m->whole, &m->phi));
    TRY(ALLOCATE(m->value, d->model->trial_count));
    TRY(solution_create(d, j->solver->team, j->threads, &m->u));
    return ALLOCATE_ALIGNED(m->u->panels, layout_length(&m->u->layout));
}

static lsbp_status take_step(const march *m, int64_t interval)
{
    const discrete *const d = &m->u->discrete;
    const layout *const l = &m->u->layout;
    TRY(stepper_prepare(m->phi, interval, true));
    const bool solved = stepper_advance(m->phi, interval, &d->data->load, m->value);
    const double t = d->grid->t0 + d->grid->offsets[interval + 1];
    REQUIRE(require_finite("u", l->nodes, m->value) == LSBP_OK, LSBP_ERROR_NUMERICAL,
            "the solution overflows by t = %g", t);
    REQUIRE(solved, LSBP_ERROR_NUMERICAL,
            "the step to t = %g cannot be solved: the coefficients change too much within it", t);
    for (int k = 1; k <= d->grid->degree; k++) {
        const int64_t column = interval * d->grid->degree + k;
        if (range_has(l->columns, column))
            column_set(l->nodes, stepper_values(m->phi, k), m->u->panels + column_start(l, column));
    }
    return LSBP_OK;
}

lsbp_status lsbp_solver_solve_forward(lsbp_solver *solver, lsbp_solution **solution)
{
    CLEAR_OUTPUT(solution);
    BUSY(solver);
    job j = job_begin(solver, false);
    GUEST(j.threads);
    TRY(team_agree(solver->team, assemble(solver)));
    const double assembled = wall_clock();
    OWNED(march_clear) march m = {0};
    TRY(team_agree(solver->team, march_init(&m, &j)));
    const double ready = wall_clock();

    const int64_t steps = solver->discrete.grid->intervals;
    double stops = 0;
    for (int64_t i = 0; i < steps && stops == 0; i++) {
        TRY(team_agree(solver->team, take_step(&m, i)));
        stops = progress_step(&j.progress, 0, (double)(steps - 1 - i) / (double)steps, 0);
        TRY(team_sum(solver->team, 1, &stops));
    }

    lsbp_solution *const u = *solution = TAKE(m.u);
    u->method = LSBP_METHOD_FORWARD;
    u->iterations = j.progress.iterations;
    u->seconds[LSBP_PHASE_ASSEMBLY] = assembled - j.began;
    u->seconds[LSBP_PHASE_SETUP] = ready - assembled;
    u->seconds[LSBP_PHASE_ITERATION] = wall_clock() - ready;
    u->seconds[LSBP_PHASE_TOTAL] = wall_clock() - j.began;
    report_forward(&u->report, &solver->discrete, u->iterations < steps);
    REQUIRE(stops == 0, LSBP_STOPPED, "the monitor stopped the solve after %" PRId64 " steps",
            u->iterations);
    return LSBP_OK;
}

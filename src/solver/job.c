#include "solver/job.h"

#include "core/guest.h"
#include "linalg/blas.h"
#include "solver/automatic.h"

/* PCG keeps this many of its directions, as far as they fit in so many bytes over all ranks. */
enum { MOST_DIRECTIONS = 500 };
static const double DIRECTION_BYTES = 3e9;

job job_begin(lsbp_solver *solver, bool several)
{
    return (job){
        .solver = solver,
        .outline = problem_describe(solver->problem),
        .threads = blas_threads(guest_threads(solver->threads)),
        .several = several,
        .began = wall_clock(),
        .progress = {.monitor = solver->monitor.function, .context = solver->monitor.context}};
}

void job_clear(job *j)
{
    pcg_destroy(&j->pcg);
    free(TAKE(j->work));
}

static lsbp_status require_pcg_memory(const job *j, int64_t nodes, const lsbp_time *grid)
{
    const int vectors = PCG_VECTORS + (j->solver->custom ? 2 : 0);
    const layout own = layout_of(j->solver->team, 1, nodes, time_nodes(grid));
    return memory_require(vectors * layout_bytes(&own), "the solve by PCG");
}

static lsbp_status check_request(const job *j)
{
    const lsbp_solver *const solver = j->solver;
    const problem_outline now = problem_describe(solver->problem);
    REQUIRE(now.model_revision == j->outline.model_revision &&
                now.data_revision == j->outline.data_revision,
            LSBP_ERROR_STATE, "the problem was changed in the middle of a solve");
    REQUIRE(now.has_final_data, LSBP_ERROR_STATE, "the problem has no final data");
    REQUIRE(!solver->custom || team_size(solver->team) == 1, LSBP_ERROR_UNSUPPORTED,
            "a caller's preconditioner takes whole vectors, which none of the %d ranks holds",
            team_size(solver->team));
    return LSBP_OK;
}

/* Builds the model and the data, and settles the method. */
static lsbp_status assemble(job *j, double epsilon)
{
    lsbp_solver *const solver = j->solver;
    discrete *const d = &solver->discrete;
    TRY(check_request(j));
    OWNED(lsbp_time_destroy) lsbp_time *grid = NULL;
    TRY(choose_grid(solver, epsilon, &grid));
    if (settings_imply_pcg(solver))
        TRY(require_pcg_memory(j, j->outline.node_count, grid));
    TRY(discrete_update_model(d, solver->problem, grid, solver->options));
    REQUIRE(solver->method != LSBP_METHOD_REDUCED || !reduced_obstacle(d), LSBP_ERROR_UNSUPPORTED,
            "the reduced solver does not apply, because %s", reduced_obstacle(d));

    const bool candidate = reduced_is_candidate(solver);
    if (!candidate)
        TRY(require_pcg_memory(j, d->model->trial_count, grid));
    const range intervals = candidate ? (range){0, grid->intervals}
                                      : slab_intervals(grid, solver->team, team_rank(solver->team));
    TRY(discrete_update_data(d, solver->problem,
                             (data_options){false, intervals, solver->options.sampling}));
    j->method =
        candidate && reduced_is_faster(solver, j->several) ? LSBP_METHOD_REDUCED : LSBP_METHOD_PCG;
    return ALLOCATE(j->work, d->model->trial_count);
}

static lsbp_status build_normal(const job *j, lsbp_precond_kind kind)
{
    lsbp_solver *const solver = j->solver;
    const discrete *const d = &solver->discrete;
    TRY(require_pcg_memory(j, d->model->trial_count, d->grid));
    TRY(normal_update(&solver->normal, d, choose_inner(solver, d), solver->team, j->threads));
    return normal_add_precond(solver->normal, solver->problem, d, kind);
}

/* At one epsilon the paper's own algorithm keeps none, and an exact correction needs none. Half of
 * the memory that is left stays free. */
static int count_directions(const job *j, lsbp_precond_kind kind)
{
    if (!j->several && (kind != LSBP_PRECOND_DECAY || !reduced_obstacle(&j->solver->discrete)))
        return 0;
    const layout *const l = &j->solver->normal->slab->layout;
    const double pair = 16 * (double)l->nodes * (double)l->all_columns;
    const double own = layout_bytes(l);
    int count = (int)fmin(MOST_DIRECTIONS, DIRECTION_BYTES / (1 + pair));
    while (count > 0 &&
           team_agree(l->team, memory_require((4 * count + PCG_VECTORS) * own,
                                              "PCG's directions")) == LSBP_ERROR_MEMORY)
        count /= 2;
    return count;
}

static lsbp_status set_up_pcg(job *j, double epsilon)
{
    lsbp_solver *const solver = j->solver;
    const lsbp_precond_kind kind = choose_precond(solver, epsilon, j->several);
    reduced_destroy(&solver->reduced);
    TRY(team_agree(solver->team, build_normal(j, kind)));
    const pcg_options options = {kind, solver->custom, 1, count_directions(j, kind), solver->limit};
    TRY(team_agree(solver->team, pcg_create(solver->normal, options, &j->pcg)));
    double functional = 0;
    TRY(normal_rhs(solver->normal, solver->discrete.data, j->pcg->r, &functional));
    pcg_start(j->pcg, functional);
    return LSBP_OK;
}

lsbp_status job_prepare(job *j, double epsilon)
{
    lsbp_solver *const solver = j->solver;
    job_clear(j);
    const double start = wall_clock();
    TRY(team_agree(solver->team, assemble(j, epsilon)));
    TRY(discrete_check_slabs(&solver->discrete, solver->team));
    const double assembled = wall_clock();
    if (j->method == LSBP_METHOD_PCG) {
        TRY(set_up_pcg(j, epsilon));
    } else {
        normal_destroy(&solver->normal);
        TRY(team_agree(solver->team,
                       reduced_update(&solver->reduced, &solver->discrete, epsilon, j->threads)));
    }
    j->progress.seconds[LSBP_PHASE_ASSEMBLY] += assembled - start;
    j->progress.seconds[LSBP_PHASE_SETUP] += wall_clock() - assembled;
    return LSBP_OK;
}

static lsbp_status run_pcg(const job *j, goal g, attempt *result)
{
    TRY(pcg_run(j->pcg, g, &result->outcome));
    return normal_read(j->solver->normal, j->solver->discrete.data, j->pcg->x, result);
}

/* Every rank solves alone, and then all take the result of rank 0. */
static lsbp_status run_reduced(const job *j, goal g, attempt *result)
{
    const team *const t = j->solver->team;
    const discrete *const d = &j->solver->discrete;
    TRY(team_agree(t, reduced_run(j->solver->reduced, d, g, result)));
    double flags[] = {result->outcome == LSBP_STOPPED, result->outcome == LSBP_NOT_CONVERGED};
    TRY(team_sum(t, 2, flags));
    result->outcome = flags[0] > 0 ? LSBP_STOPPED : flags[1] > 0 ? LSBP_NOT_CONVERGED : LSBP_OK;
    TRY(team_broadcast(t, 1, &result->residual));
    TRY(team_broadcast(t, d->model->trial_count, result->start));
    return team_broadcast(t, d->model->trial_count, result->end);
}

lsbp_status job_run(job *j, double epsilon, attempt *result)
{
    const lsbp_solver *const solver = j->solver;
    const double start = wall_clock();
    TRY(team_agree(solver->team, attempt_reserve(result, solver->discrete.model->trial_count)));
    const goal g = {epsilon, solver->tolerance, solver->limit, &j->progress, j->slack};
    result->epsilon = epsilon;
    TRY(j->method == LSBP_METHOD_PCG ? run_pcg(j, g, result) : run_reduced(j, g, result));
    attempt_measure(result, &solver->discrete, j->work);
    j->progress.seconds[LSBP_PHASE_ITERATION] += wall_clock() - start;
    REQUIRE(isfinite(attempt_error(result) + result->departure), LSBP_ERROR_NUMERICAL,
            "the problem's numbers overflow at epsilon = %g", epsilon);
    return LSBP_OK;
}

static lsbp_status take_result(job *j, const attempt *last, findings found, lsbp_solution **result)
{
    const lsbp_solver *const solver = j->solver;
    TRY(solution_create(&solver->discrete, solver->team, j->threads, result));
    lsbp_solution *const u = *result;
    const record *const course = j->pcg ? &j->pcg->record : &solver->reduced->record;
    TRY(DUPLICATE(u->history, course->history, course->count));
    u->history_count = course->count;
    u->method = j->method;
    if (j->pcg) {
        u->panels = TAKE(j->pcg->x);
        u->inner = solver->normal->kind;
        u->precond_kind = j->pcg->options.kind;
        u->iterations = j->progress.iterations;
        TRY(record_estimates(course, j->pcg->rz, &u->condition, &u->energy_error));
    } else {
        TRY(solution_share_basis(u, solver->reduced->krylov->basis, &solver->reduced->fine));
        u->iterations = solver->reduced->krylov->steps;
    }
    return report_write(&u->report, &solver->discrete, last, found);
}

lsbp_status job_finish(job *j, const attempt *last, findings found, lsbp_solution **solution)
{
    OWNED(lsbp_solution_destroy) lsbp_solution *u = NULL;
    TRY(team_agree(j->solver->team, take_result(j, last, found, &u)));
    COPY(u->seconds, j->progress.seconds, LSBP_PHASE_ITERATION + 1);
    u->seconds[LSBP_PHASE_TOTAL] = wall_clock() - j->began;
    *solution = TAKE(u);
    return LSBP_OK;
}

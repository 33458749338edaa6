#include "solver/system.h"

#include "core/guest.h"
#include "kron/terms.h"
#include "linalg/blas.h"
#include "solver/automatic.h"
#include "solver/solution.h"

static lsbp_status discretise(lsbp_system *s, const lsbp_solver *solver, int threads)
{
    OWNED(lsbp_time_destroy) lsbp_time *grid = NULL;
    TRY(choose_grid(solver, solver->epsilon, &grid));
    TRY(memory_require(16 * (double)problem_describe(s->problem).node_count *
                           (double)time_nodes(grid),
                       "the system"));
    TRY(discrete_update_model(&s->discrete, s->problem, grid, solver->options));
    TRY(discrete_update_data(
        &s->discrete, s->problem,
        (data_options){false, {0, grid->intervals}, solver->options.sampling}));
    TRY(normal_update(&s->normal, &s->discrete, choose_inner(solver, &s->discrete), NULL, threads));
    return normal_tune(s->normal, LSBP_PRECOND_PLAIN, 1, solver->epsilon);
}

lsbp_status lsbp_system_create(lsbp_solver *solver, lsbp_system **system)
{
    CLEAR_OUTPUT(system);
    BUSY(solver);
    REQUIRE(solver->has_epsilon, LSBP_ERROR_STATE, "a system needs epsilon to be set");
    REQUIRE(problem_describe(solver->problem).has_final_data, LSBP_ERROR_STATE,
            "the problem has no final data");
    REQUIRE(team_size(solver->team) == 1, LSBP_ERROR_UNSUPPORTED,
            "a system takes whole vectors, which none of the %d ranks holds",
            team_size(solver->team));
    const int threads = blas_threads(guest_threads(solver->threads));
    GUEST(threads);
    OWNED(lsbp_system_destroy) lsbp_system *s = NULL;
    TRY(ALLOCATE(s, 1));
    s->problem = problem_retain(solver->problem);
    s->discrete = discrete_share(&solver->discrete);
    s->found = findings_of(solver->data_error, solver->time != NULL);
    TRY(discretise(s, solver, threads));
    TRY(ALLOCATE_ALIGNED(s->in, layout_length(system_layout(s))));
    TRY(ALLOCATE_ALIGNED(s->out, layout_length(system_layout(s))));
    *system = TAKE(s);
    return LSBP_OK;
}

void lsbp_system_destroy(lsbp_system **system)
{
    lsbp_system *const s = system ? TAKE(*system) : NULL;
    if (!WAS_LAST(s))
        return;
    normal_destroy(&s->normal);
    discrete_clear(&s->discrete);
    lsbp_problem_destroy(&s->problem);
    free(s->in);
    free(s->out);
    free(s);
}

int64_t lsbp_system_trial_count(const lsbp_system *system)
{
    return VALUE_OR(system, system->discrete.model->trial_count * time_nodes(system->discrete.grid),
                    0);
}

int64_t lsbp_system_test_count(const lsbp_system *system)
{
    return VALUE_OR(system, system->discrete.model->test_count * time_tests(system->discrete.grid),
                    0);
}

int64_t lsbp_system_spatial_count(const lsbp_system *system)
{
    return VALUE_OR(system, system->discrete.model->trial_count, 0);
}

int64_t lsbp_system_term_count(const lsbp_system *system)
{
    return VALUE_OR(system, term_count(system->discrete.model), 0);
}

lsbp_status lsbp_system_get_nodes(const lsbp_system *system, int64_t spatial_count, int64_t *nodes)
{
    REQUIRE_GIVEN(system);
    REQUIRE_GIVEN(nodes);
    REQUIRE_LENGTH(spatial_count, lsbp_system_spatial_count(system));
    for (int64_t i = 0; i < spatial_count; i++)
        nodes[i] = system->discrete.model->node_of[i];
    return LSBP_OK;
}

lsbp_status lsbp_system_get_rhs(lsbp_system *system, int64_t trial_count, double *rhs)
{
    REQUIRE_GIVEN(system);
    REQUIRE_GIVEN(rhs);
    REQUIRE_LENGTH(trial_count, lsbp_system_trial_count(system));
    GUEST(system->normal->threads);
    double functional = 0;
    TRY(normal_rhs(system->normal, system->discrete.data, system->out, &functional));
    panels_to_array(system_layout(system), system->out, rhs);
    return LSBP_OK;
}

static lsbp_status form_matrix(const lsbp_time *grid, time_form form, sparse **result)
{
    const int64_t shapes = grid->degree + 1;
    TRY(sparse_create(time_tests(grid), time_nodes(grid), time_tests(grid) * shapes, result));
    sparse *const a = *result;
    for (int64_t i = 0; i < grid->intervals; i++) {
        double block[MAX_SHAPES][MAX_SHAPES];
        time_form_block(grid, form, i, block);
        for (int64_t row = i * shapes; row < (i + 1) * shapes; row++) {
            a->start[row + 1] = (row + 1) * shapes;
            COPY(a->value + row * shapes, block[row % shapes], shapes);
            for (int64_t j = 0; j < shapes; j++)
                a->index[row * shapes + j] = (int32_t)(i * grid->degree + j);
        }
    }
    return LSBP_OK;
}

lsbp_status lsbp_system_get_term(const lsbp_system *system, int64_t term, lsbp_matrix **temporal,
                                 lsbp_matrix **spatial)
{
    if (spatial)
        *spatial = NULL;
    CLEAR_OUTPUT(temporal);
    REQUIRE_GIVEN(spatial);
    REQUIRE_GIVEN(system);
    REQUIRE(term >= 0 && term < lsbp_system_term_count(system), LSBP_ERROR_ARGUMENT,
            "there is no term %" PRId64 " among the %" PRId64 " of B", term,
            lsbp_system_term_count(system));
    const kron_term chosen = term_of(system->discrete.model, term);
    TRY(form_matrix(system->discrete.grid, chosen.form, temporal));
    *spatial = RETAIN(chosen.matrix);
    return LSBP_OK;
}

lsbp_status lsbp_system_get_mass_matrix(const lsbp_system *system, lsbp_matrix **mass)
{
    CLEAR_OUTPUT(mass);
    REQUIRE_GIVEN(system);
    *mass = RETAIN(system->discrete.model->mass);
    return LSBP_OK;
}

lsbp_status lsbp_system_get_norm_matrix(const lsbp_system *system, lsbp_matrix **norm)
{
    CLEAR_OUTPUT(norm);
    REQUIRE_GIVEN(system);
    *norm = RETAIN(system->discrete.model->test_norm);
    return LSBP_OK;
}

lsbp_status lsbp_system_make_solution(lsbp_system *system, int64_t trial_count, const double *w,
                                      lsbp_solution **solution)
{
    CLEAR_OUTPUT(solution);
    REQUIRE_GIVEN(system);
    REQUIRE_GIVEN(w);
    REQUIRE_LENGTH(trial_count, lsbp_system_trial_count(system));
    GUEST(system->normal->threads);
    TRY(require_finite("the trial vector", trial_count, w));
    const discrete *const d = &system->discrete;
    OWNED(lsbp_solution_destroy) lsbp_solution *u = NULL;
    TRY(solution_create(d, NULL, system->normal->threads, &u));
    TRY(ALLOCATE_ALIGNED(u->panels, layout_length(&u->layout)));
    panels_from_array(&u->layout, w, u->panels);
    u->inner = system->normal->kind;

    OWNED(attempt_clear) attempt fit = {.epsilon = system->normal->epsilon};
    TRY(attempt_reserve(&fit, d->model->trial_count));
    TRY(normal_read(system->normal, d->data, u->panels, &fit));
    attempt_measure(&fit, d, system->normal->trace);
    TRY(report_write(&u->report, d, &fit, system->found));
    *solution = TAKE(u);
    return LSBP_OK;
}

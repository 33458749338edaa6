#include "run.h"

#include "physics.h"
#include "picture.h"
#include "results.h"
#include "terminal.h"

#include <unistd.h>

/* A solve that does not converge still gives a result, which carries a warning. */
static outcome solve(const options *o, lsbp_problem *problem, lsbp_solution **solution)
{
    progress bar = {0};
    OWNED(lsbp_solver_destroy) lsbp_solver *solver = NULL;
    CALL(lsbp_solver_create(problem, &solver));
    CALL(lsbp_solver_set_threads(solver, o->threads));
    if (!isnan(o->epsilon))
        CALL(lsbp_solver_set_epsilon(solver, o->epsilon));
    if (!isnan(o->data_error))
        CALL(lsbp_solver_set_data_error(solver, o->data_error));
    if (!o->quiet && isatty(STDERR_FILENO))
        CALL(lsbp_solver_set_monitor(solver, progress_show, &bar, NULL));
    const lsbp_status status = o->command == SOLVE ? lsbp_solver_solve(solver, solution)
                                                   : lsbp_solver_solve_forward(solver, solution);
    progress_erase(&bar);
    CALL(status == LSBP_NOT_CONVERGED ? LSBP_OK : status);
    return DONE;
}

static void report_input(const options *o, const input *in, report *r)
{
    double size[MAX_DIM] = {0};
    for (int j = 0; j < in->dim; j++)
        size[j] = in->upper[j] - in->lower[j];
    report_text(r, "data", o->data);
    if (in->table) {
        report_text(r, "layout", lsbp_table_layout(in->table));
        report_count(r, "rows", lsbp_table_row_count(in->table));
        report_count(r, "columns", lsbp_table_column_count(in->table));
    }
    report_numbers(r, "size", in->dim, size, " x ");
    report_count(r, "nodes", lsbp_space_node_count(in->space));
}

static void report_recovery(const options *o, const lsbp_solution *solution, report *r)
{
    double resolution = 0;
    if (lsbp_solution_get_resolution(solution, first_time(o), &resolution) != LSBP_OK)
        resolution = NAN;
    report_number(r, "epsilon", lsbp_solution_epsilon(solution),
                  isnan(o->epsilon) ? "chosen from the data" : "as given");
    report_number(r, "noise", lsbp_solution_noise(solution), "estimated RMS in the data");
    report_number(r, "resolution", resolution, "the smallest feature that can be recovered");
    report_number(r, "misfit", lsbp_solution_misfit(solution), "norm of u - data at the end");
    report_number(r, "residual", lsbp_solution_residual(solution), "norm of the equation's defect");
}

/* To a report if there is one, and otherwise to standard error. */
static void give_warnings(const lsbp_solution *solution, report *r)
{
    for (int rest = lsbp_solution_warnings(solution); rest; rest &= rest - 1) {
        const char *const text = lsbp_solution_warning_text(solution, (lsbp_warning)(rest & -rest));
        if (r)
            report_item(r, text);
        else
            complain("warning: %s", text);
    }
}

static void report_run(const options *o, const input *in, const lsbp_solution *solution)
{
    static const char *const methods[] = {[LSBP_METHOD_PCG] = "pcg",
                                          [LSBP_METHOD_REDUCED] = "reduced",
                                          [LSBP_METHOD_FORWARD] = "forward"};
    report r = {.stream = o->json ? stdout : stderr, .json = o->json};
    report_input(o, in, &r);
    report_count(&r, "unknowns", lsbp_solution_unknowns(solution));
    report_text(&r, "method", methods[lsbp_solution_method(solution)]);
    report_count(&r, "iterations", lsbp_solution_iterations(solution));
    report_number(&r, "seconds", lsbp_solution_seconds(solution, LSBP_PHASE_TOTAL),
                  "in the solver");
    if (o->command == SOLVE)
        report_recovery(o, solution, &r);
    list_results(o, &r);
    if (o->json) {
        report_open_list(&r, "warnings");
        give_warnings(solution, &r);
        report_close_list(&r);
    }
    report_end(&r);
}

outcome run(const options *o)
{
    OWNED(input_clear) input in = {0};
    OWNED(lsbp_problem_destroy) lsbp_problem *problem = NULL;
    OWNED(lsbp_solution_destroy) lsbp_solution *solution = NULL;
    catch_interrupts();
    TRY(check_destinations(o));
    TRY(input_read(o, &in));
    TRY(check_slice(o, &in));
    TRY(pose_problem(o, &in, &problem));
    TRY(solve(o, problem, &solution));
    TRY(write_results(o, &in, solution));
    if (o->json || !o->quiet)
        report_run(o, &in, solution);
    give_warnings(solution, NULL);
    return DONE;
}

/* Any number of ranks gives the serial solution, and the same status on each. */
#include "ranks.h"

#include <stdlib.h>
#include <unistd.h>

enum { MAX_NODES = 200, READINGS = 4 };
static const double duration = 0.1;

/* What is left at 0 is the solver's to choose, or the plainest case. */
typedef struct {
    int intervals, time_degree, space_degree, increment;
    bool graded, advection, unsteady, forward, choose_epsilon;
    lsbp_method method;
    lsbp_inner inner;
    lsbp_precond_kind precond;
} scenario;

/* A context that is not NULL says whether to fail. */
static int ripple(void *context, double t, int64_t count, const double *points, double *values)
{
    for (int64_t i = 0; i < count; i++)
        values[i] = 2 + sin(3 * points[2 * i] + 5 * t) * cos(2 * points[2 * i + 1]);
    return context && *(const bool *)context;
}

static lsbp_field *make_ripple(bool *fails)
{
    lsbp_field *field;
    OK(lsbp_field_create_function(1, LSBP_VARIES_IN_SPACE | LSBP_VARIES_IN_TIME, ripple, fails,
                                  NULL, &field));
    return field;
}

static lsbp_problem *make_problem(scenario s)
{
    lsbp_mesh *box, *mesh;
    lsbp_space *space;
    lsbp_problem *problem;
    lsbp_field *velocity, *field = make_ripple(NULL);
    OK(lsbp_mesh_create_box(2, NULL, NULL, &box));
    OK(lsbp_mesh_refine(box, 4, &mesh));
    OK(lsbp_space_create(mesh, s.space_degree ? s.space_degree : 1, &space));
    OK(lsbp_field_create_constant(2, (double[]){3, -1}, &velocity));
    OK(lsbp_problem_create(space, 0, duration, &problem));
    OK(lsbp_problem_set_final_data(problem, field));
    OK(lsbp_problem_set_initial_data(problem, field));
    OK(lsbp_problem_set_source(problem, field));
    OK(lsbp_problem_set_dirichlet(problem, 1, field));
    OK(lsbp_problem_set_neumann(problem, 2, field));
    OK(lsbp_problem_set_diffusion(problem, s.unsteady ? field : NULL));
    OK(lsbp_problem_set_advection(problem, s.advection ? velocity : NULL));
    lsbp_field_destroy(&velocity);
    lsbp_field_destroy(&field);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    lsbp_mesh_destroy(&box);
    return problem;
}

static lsbp_solver *make_solver(lsbp_problem *problem, scenario s, MPI_Comm communicator)
{
    lsbp_solver *solver;
    OK(lsbp_solver_create(problem, &solver));
    if (s.intervals) {
        double knots[65];
        for (int i = 0; i <= s.intervals; i++)
            knots[i] = duration * pow((double)i / s.intervals, s.graded ? 1.5 : 1);
        lsbp_time *time;
        OK(lsbp_time_create(s.intervals + 1, knots, s.time_degree ? s.time_degree : 1, &time));
        OK(lsbp_solver_set_time(solver, time));
        lsbp_time_destroy(&time);
    }
    if (!s.choose_epsilon)
        OK(lsbp_solver_set_epsilon(solver, 0.5));
    OK(lsbp_solver_set_tolerance(solver, 1e-10));
    OK(lsbp_solver_set_test_increment(solver, s.increment));
    OK(lsbp_solver_set_method(solver, s.method));
    OK(lsbp_solver_set_inner(solver, s.inner));
    OK(lsbp_solver_set_precond_kind(solver, s.precond));
    if (communicator != MPI_COMM_NULL)
        OK(lsbp_solver_set_communicator(solver, communicator));
    return solver;
}

static lsbp_solution *solve(scenario s, MPI_Comm communicator)
{
    lsbp_problem *problem = make_problem(s);
    lsbp_solver *solver = make_solver(problem, s, communicator);
    lsbp_solution *u;
    OK((s.forward ? lsbp_solver_solve_forward : lsbp_solver_solve)(solver, &u));
    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
    return u;
}

static int64_t node_count(const lsbp_solution *u)
{
    lsbp_space *space;
    OK(lsbp_solution_get_space(u, &space));
    const int64_t count = lsbp_space_node_count(space);
    lsbp_space_destroy(&space);
    return count;
}

/* Ranks meet at some of these times. */
static void compare_values(const lsbp_solution *u, const lsbp_solution *serial)
{
    const int64_t n = node_count(u);
    double difference = 0, sum = 0;
    for (int step = 0; step <= 16; step++) {
        double values[MAX_NODES], expected[MAX_NODES];
        OK(lsbp_solution_get_values(u, duration * step / 16, n, values));
        OK(lsbp_solution_get_values(serial, duration * step / 16, n, expected));
        for (int64_t i = 0; i < n; i++) {
            difference = fmax(difference, fabs(values[i] - expected[i]));
            sum += values[i];
        }
    }
    AT_MOST(difference, 1e-8);
    CHECK(is_shared(sum));
}

static void read_solution(const lsbp_solution *u, double readings[READINGS])
{
    OK(lsbp_solution_evaluate(u, 0.37 * duration, 1, (double[]){0.3, 0.4}, &readings[0]));
    OK(lsbp_solution_error_at(u, NULL, 0.71 * duration, &readings[1]));
    OK(lsbp_solution_error_l2(u, NULL, &readings[2]));
    OK(lsbp_solution_error_h1(u, NULL, &readings[3]));
}

static void compare_on(MPI_Comm communicator, scenario s)
{
    lsbp_solution *serial = solve(s, MPI_COMM_NULL), *u = solve(s, communicator);
    double readings[READINGS], expected[READINGS];
    read_solution(u, readings);
    read_solution(serial, expected);
    for (int i = 0; i < READINGS; i++)
        NEAR(readings[i], expected[i], 1e-8);
    if (communicator == MPI_COMM_WORLD)
        compare_values(u, serial);
    CHECK(lsbp_solution_unknowns(u) == lsbp_solution_unknowns(serial));
    CHECK(lsbp_solution_warnings(u) == lsbp_solution_warnings(serial));
    CLOSE(lsbp_solution_epsilon(u), lsbp_solution_epsilon(serial), 1e-8);
    if (!s.forward) {
        NEAR(lsbp_solution_residual(u), lsbp_solution_residual(serial), 1e-8);
        NEAR(lsbp_solution_misfit(u), lsbp_solution_misfit(serial), 1e-8);
        NEAR(lsbp_solution_departure(u), lsbp_solution_departure(serial), 1e-8);
    }
    /* The choice of epsilon adds up the counts of many solves. */
    if (!s.choose_epsilon)
        NEAR((double)lsbp_solution_iterations(u), (double)lsbp_solution_iterations(serial), 1);
    lsbp_solution_destroy(&u);
    lsbp_solution_destroy(&serial);
}

static void compare(scenario s)
{
    compare_on(MPI_COMM_WORLD, s);
}

static void compare_with_either_precond(scenario s)
{
    for (s.precond = LSBP_PRECOND_PLAIN; s.precond <= LSBP_PRECOND_DECAY; s.precond++)
        compare(s);
}

static void cholesky(void)
{
    compare_with_either_precond((scenario){.intervals = 64, .inner = LSBP_INNER_CHOLESKY});
}

static void multigrid(void)
{
    compare_with_either_precond((scenario){.intervals = 64, .inner = LSBP_INNER_MULTIGRID});
}

static void higher_degrees(void)
{
    compare_with_either_precond((scenario){.intervals = 13, .time_degree = 3, .space_degree = 2});
}

static void a_graded_grid(void)
{
    compare((scenario){.intervals = 43, .graded = true, .precond = LSBP_PRECOND_PLAIN});
}

static void advection(void)
{
    compare_with_either_precond((scenario){.intervals = 20, .time_degree = 2, .advection = true});
}

static void unsteady_coefficients(void)
{
    compare_with_either_precond((scenario){.intervals = 10, .time_degree = 4, .unsteady = true});
}

static void a_richer_test_space(void)
{
    compare((scenario){.intervals = 32, .increment = 1, .precond = LSBP_PRECOND_PLAIN});
}

static void more_ranks_than_panels(void)
{
    compare_with_either_precond((scenario){.intervals = 1});
    compare((scenario){.intervals = 8, .precond = LSBP_PRECOND_PLAIN});
}

static void the_choice_of_epsilon(void)
{
    compare((scenario){
        .intervals = 6, .time_degree = 3, .choose_epsilon = true, .precond = LSBP_PRECOND_DECAY});
}

static void the_reduced_solver(void)
{
    compare((scenario){.choose_epsilon = true, .method = LSBP_METHOD_REDUCED});
}

static void the_forward_solve(void)
{
    compare((scenario){.intervals = 20, .time_degree = 2, .unsteady = true, .forward = true});
}

static void two_groups_solve_different_problems(void)
{
    MPI_Comm group;
    MPI_Comm_split(MPI_COMM_WORLD, rank % 2, -rank, &group);
    compare_on(group, (scenario){.intervals = 16 + rank % 2, .precond = LSBP_PRECOND_PLAIN});
    MPI_Comm_free(&group);
}

static void a_failing_callback_fails_on_every_rank(void)
{
    const scenario cases[] = {{.intervals = 40, .precond = LSBP_PRECOND_PLAIN},
                              {.intervals = 40, .method = LSBP_METHOD_REDUCED},
                              {.intervals = 40, .forward = true},
                              {.choose_epsilon = true}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bool fails = rank == ranks - 1;
        lsbp_field *source = make_ripple(&fails);
        lsbp_problem *problem = make_problem(cases[i]);
        lsbp_solver *solver = make_solver(problem, cases[i], MPI_COMM_WORLD);
        lsbp_solution *u;
        OK(lsbp_problem_set_source(problem, source));
        FAILS((cases[i].forward ? lsbp_solver_solve_forward : lsbp_solver_solve)(solver, &u),
              LSBP_ERROR_CALLBACK, "source");
        CHECK(!u);

        OK(lsbp_problem_set_source(problem, NULL));
        OK(lsbp_solver_solve_forward(solver, &u));
        double error;
        FAILS(lsbp_solution_error_l2(u, source, &error), LSBP_ERROR_CALLBACK, "");
        FAILS(lsbp_solution_error_at(u, source, 0, &error), LSBP_ERROR_CALLBACK, "");
        lsbp_solution_destroy(&u);
        lsbp_solver_destroy(&solver);
        lsbp_problem_destroy(&problem);
        lsbp_field_destroy(&source);
    }
}

static void data_too_small_to_square_are_refused(void)
{
    const scenario s = {.intervals = 40, .precond = LSBP_PRECOND_PLAIN};
    lsbp_problem *problem = make_problem(s);
    lsbp_solver *solver = make_solver(problem, s, MPI_COMM_WORLD);
    lsbp_field *tiny;
    lsbp_solution *u;
    OK(lsbp_field_create_constant(1, (double[]){1e-200}, &tiny));
    OK(lsbp_problem_set_final_data(problem, tiny));
    OK(lsbp_problem_set_source(problem, NULL));
    OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    FAILS(lsbp_solver_solve(solver, &u), LSBP_ERROR_NUMERICAL, "underflow");
    lsbp_field_destroy(&tiny);
    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
}

static int stop_at_three(void *context, int64_t iteration, double epsilon, double residual,
                         double target)
{
    (void)context, (void)epsilon, (void)residual, (void)target;
    return iteration >= 3;
}

static void one_ranks_monitor_stops_them_all(void)
{
    const scenario s = {.intervals = 40, .precond = LSBP_PRECOND_PLAIN};
    lsbp_problem *problem = make_problem(s);
    lsbp_solver *solver = make_solver(problem, s, MPI_COMM_WORLD);
    lsbp_solution *u;
    if (rank == ranks - 1)
        OK(lsbp_solver_set_monitor(solver, stop_at_three, NULL, NULL));
    CHECK(lsbp_solver_solve(solver, &u) == LSBP_STOPPED);
    CHECK(lsbp_solution_iterations(u) == 3);
    lsbp_solution_destroy(&u);
    CHECK(lsbp_solver_solve_forward(solver, &u) == LSBP_STOPPED);
    CHECK(lsbp_solution_iterations(u) == 3);
    lsbp_solution_destroy(&u);
    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
}

static void one_ranks_bad_reading_fails_on_all(void)
{
    lsbp_solution *u = solve((scenario){.intervals = 40, .forward = true}, MPI_COMM_WORLD);
    const bool errs = rank == ranks - 1;
    double values[MAX_NODES];
    FAILS(lsbp_solution_get_values(u, errs ? 7 : 0, node_count(u), values), LSBP_ERROR_ARGUMENT,
          "7");
    FAILS(lsbp_solution_evaluate(u, 0, 1, (double[]){errs ? 9 : 0.5, 0.5}, values),
          LSBP_ERROR_ARGUMENT, "9");
    FAILS(lsbp_solution_error_sobolev_bound(u, NULL, NULL, errs ? 8 : 0.5, values),
          LSBP_ERROR_ARGUMENT, "8");
    OK(lsbp_solution_get_values(u, 0, node_count(u), values));
    lsbp_solution_destroy(&u);
}

static void rank_zero_writes_and_all_hear_of_it(void)
{
    lsbp_solution *u = solve((scenario){.intervals = 40, .forward = true}, MPI_COMM_WORLD);
    char folder[] = "/tmp/backpar-XXXXXX", path[64];
    CU_ASSERT_FATAL(mkdtemp(folder) != NULL);
    (void)snprintf(path, sizeof path, "%s/u.pvd", folder);
    OK(lsbp_solution_write_pvd(u, 1, &duration, path));
    CHECK((remove(path) == 0) == (rank == 0));
    (void)snprintf(path, sizeof path, "%s/u_0000.vtu", folder);
    CHECK((remove(path) == 0) == (rank == 0));

    CHECK(rank > 0 || rmdir(folder) == 0);
    FAILS(lsbp_solution_write_vtu(u, 0, path), LSBP_ERROR_FILE, "u_0000.vtu");
    FAILS(lsbp_solution_write_pvd(u, 1, &duration, path), LSBP_ERROR_FILE, "u_0000.vtu");
    CHECK(rank == 0 || rmdir(folder) == 0);
    lsbp_solution_destroy(&u);
}

int main(void)
{
    const test_case tests[] = {TEST(cholesky),
                               TEST(multigrid),
                               TEST(higher_degrees),
                               TEST(a_graded_grid),
                               TEST(advection),
                               TEST(unsteady_coefficients),
                               TEST(a_richer_test_space),
                               TEST(more_ranks_than_panels),
                               TEST(the_choice_of_epsilon),
                               TEST(the_reduced_solver),
                               TEST(the_forward_solve),
                               TEST(two_groups_solve_different_problems),
                               TEST(a_failing_callback_fails_on_every_rank),
                               TEST(data_too_small_to_square_are_refused),
                               TEST(one_ranks_monitor_stops_them_all),
                               TEST(one_ranks_bad_reading_fails_on_all),
                               TEST(rank_zero_writes_and_all_hear_of_it)};
    start_ranks();
    const int result = RUN(tests);
    MPI_Finalize();
    return result;
}

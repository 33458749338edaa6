/* The paper's example, by the paper's algorithm: u = (1 + t³) sin(pi x) sin(pi y) on the unit
 * square, recovered from u(1) and its source. An argument sets the level k, by default 6. */
#include <backpar.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double pi = 3.14159265358979323846;

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        exit(EXIT_FAILURE);
    }
}

static int shape(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)t;
    for (int64_t i = 0; i < count; i++)
        values[i] = sin(pi * points[2 * i]) * sin(pi * points[2 * i + 1]);
    return 0;
}

static int amplitude(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)count, (void)points;
    values[0] = 1 + t * t * t;
    return 0;
}

static int heating(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)count, (void)points;
    values[0] = 3 * t * t + 2 * pi * pi * (1 + t * t * t);
    return 0;
}

/* As a product, a(t) shape(x) is assembled once rather than at every time. */
static lsbp_field *shape_times(lsbp_function a)
{
    lsbp_field *in_time, *in_space, *product;
    check(lsbp_field_create_function(1, LSBP_VARIES_IN_TIME, a, NULL, NULL, &in_time));
    check(lsbp_field_create_function(1, LSBP_VARIES_IN_SPACE, shape, NULL, NULL, &in_space));
    check(lsbp_field_create_product(in_time, in_space, &product));
    lsbp_field_destroy(&in_time);
    lsbp_field_destroy(&in_space);
    return product;
}

static int show(void *context, int64_t iteration, double epsilon, double residual, double target)
{
    (void)context, (void)epsilon;
    printf("  iteration %3" PRId64 ": residual %.2e, stopping at %.2e\n", iteration, residual,
           target);
    fflush(stdout);
    return 0;
}

static lsbp_solution *solve(int k, lsbp_field *exact)
{
    lsbp_mesh *box, *mesh;
    lsbp_space *space;
    lsbp_time *time;
    const int64_t steps = INT64_C(1) << k;
    check(lsbp_mesh_create_box(2, NULL, NULL, &box));
    check(lsbp_mesh_refine(box, 2 * k, &mesh));
    check(lsbp_space_create(mesh, 1, &space));
    check(lsbp_time_create_uniform(0, 1, steps, 1, &time));
    const int64_t unknowns = (steps + 1) * (lsbp_space_node_count(space) - 4 * steps);
    printf("The paper's example at k = %d, with %" PRId64 " unknowns\n", k, unknowns);

    lsbp_problem *problem;
    lsbp_field *source = shape_times(heating);
    check(lsbp_problem_create(space, 0, 1, &problem));
    check(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    check(lsbp_problem_set_source(problem, source));
    check(lsbp_problem_set_final_data(problem, exact));

    lsbp_solver *solver;
    lsbp_solution *u;
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_set_time(solver, time));
    check(lsbp_solver_set_epsilon(solver, 1 / sqrt((double)unknowns)));
    check(lsbp_solver_set_inner(solver, LSBP_INNER_MULTIGRID));
    check(lsbp_solver_set_precond_kind(solver, LSBP_PRECOND_PLAIN));
    check(lsbp_solver_set_monitor(solver, show, NULL, NULL));
    check(lsbp_solver_solve(solver, &u));

    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
    lsbp_field_destroy(&source);
    lsbp_time_destroy(&time);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    lsbp_mesh_destroy(&box);
    return u;
}

int main(int argc, char **argv)
{
    char *rest = "";
    const long k = argc > 1 ? strtol(argv[1], &rest, 10) : 6;
    if (argc > 2 || *rest || k < 2 || k > 12) {
        fprintf(stderr, "usage: %s [k], with a level k from 2 to 12\n", argv[0]);
        return 2;
    }
    lsbp_field *exact = shape_times(amplitude);
    lsbp_solution *u = solve((int)k, exact);
    printf("Solved in %.2f s\n", lsbp_solution_seconds(u, LSBP_PHASE_TOTAL));

    const double times[] = {0, 0.125, 0.25, 0.5, 1};
    double error = 0;
    for (int i = 0; i < 5; i++) {
        check(lsbp_solution_error_at(u, exact, times[i], &error));
        printf("  L2 error at t = %-5g  %.2e\n", times[i], error);
    }
    lsbp_solution_destroy(&u);
    lsbp_field_destroy(&exact);
    return error < pow(4, -(double)k) ? EXIT_SUCCESS : EXIT_FAILURE; /* h², at the final time */
}

/* A pollutant has drifted down a canal of 100 m by 40 m for a minute, spreading and breaking down
 * as it went. Where was it spilt? Units are metres and seconds. */
#include <backpar.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NX = 31, NY = 13, NODES = NX * NY, UPSTREAM = 1 };
static const double width = 40, duration = 60, spilt_at[] = {30, 20};

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        exit(EXIT_FAILURE);
    }
}

/* The water is fastest in the middle, and stands still at the banks. */
static int current(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)t;
    for (int64_t i = 0; i < count; i++) {
        const double across = points[2 * i + 1] / width;
        values[2 * i] = 1.6 * across * (1 - across);
        values[2 * i + 1] = 0;
    }
    return 0;
}

static int spill(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)t;
    for (int64_t i = 0; i < count; i++) {
        const double r = hypot(points[2 * i] - spilt_at[0], points[2 * i + 1] - spilt_at[1]) / 10;
        values[i] = exp(-r * r);
    }
    return 0;
}

static lsbp_problem *make_canal(lsbp_space *space)
{
    lsbp_field *velocity, *mixing, *decay;
    check(lsbp_field_create_function(2, LSBP_VARIES_IN_SPACE, current, NULL, NULL, &velocity));
    check(lsbp_field_create_constant(4, (double[]){1, 0, 0, 0.5}, &mixing)); /* along, across */
    check(lsbp_field_create_constant(1, (double[]){0.005}, &decay));

    lsbp_problem *problem;
    check(lsbp_problem_create(space, 0, duration, &problem));
    check(lsbp_problem_set_advection(problem, velocity));
    check(lsbp_problem_set_diffusion(problem, mixing));
    check(lsbp_problem_set_reaction(problem, decay));
    check(lsbp_problem_set_dirichlet(problem, UPSTREAM, NULL)); /* clean water flows in */
    lsbp_field_destroy(&velocity);
    lsbp_field_destroy(&mixing);
    lsbp_field_destroy(&decay);
    return problem;
}

static int highest(const double *values)
{
    int peak = 0;
    for (int i = 1; i < NODES; i++)
        peak = values[i] > values[peak] ? i : peak;
    return peak;
}

int main(void)
{
    double nodes[NODES][2], concentration[NODES];
    lsbp_mesh *mesh;
    lsbp_space *space;
    lsbp_solver *solver;
    check(lsbp_mesh_create_grid(2, (int64_t[]){NX, NY}, (double[]){0, 0}, (double[]){100, width},
                                &mesh));
    check(lsbp_space_create(mesh, 1, &space));
    check(lsbp_space_get_nodes(space, NODES, nodes[0]));
    lsbp_problem *problem = make_canal(space);
    check(lsbp_solver_create(problem, &solver));

    /* A forward run, rounded to three decimals, stands in for the survey. */
    lsbp_field *start, *survey;
    lsbp_solution *u;
    check(lsbp_field_create_function(1, LSBP_VARIES_IN_SPACE, spill, NULL, NULL, &start));
    check(lsbp_problem_set_initial_data(problem, start));
    check(lsbp_solver_solve_forward(solver, &u));
    check(lsbp_solution_get_values(u, duration, NODES, concentration));
    lsbp_solution_destroy(&u);
    for (int i = 0; i < NODES; i++)
        concentration[i] = round(1000 * concentration[i]) / 1000;

    check(lsbp_field_create_nodal(space, 1, NODES, concentration, &survey));
    check(lsbp_problem_set_final_data(problem, survey));
    check(lsbp_solver_set_epsilon(solver, 0.01));
    check(lsbp_solver_solve(solver, &u));
    int peak = 0;
    for (int t = 60; t >= 0; t -= 20) {
        check(lsbp_solution_get_values(u, t, NODES, concentration));
        peak = highest(concentration);
        printf("After %2d s the peak of %.2f was at (%.0f m, %.0f m)\n", t, concentration[peak],
               nodes[peak][0], nodes[peak][1]);
    }
    const double miss = hypot(nodes[peak][0] - spilt_at[0], nodes[peak][1] - spilt_at[1]);
    printf("That is %.0f m from the spill\n", miss);

    lsbp_solution_destroy(&u);
    lsbp_field_destroy(&survey);
    lsbp_field_destroy(&start);
    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    return miss < 4 ? EXIT_SUCCESS : EXIT_FAILURE;
}

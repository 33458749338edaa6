/* Your own discretisation, with no mesh: M du/dt + A u = 0 for a ring of equal tanks, each of which
 * trades its content with its two neighbours. */
#include <backpar.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TANKS = 40 };
static const double pi = 3.14159265358979323846, duration = 5;

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        exit(EXIT_FAILURE);
    }
}

/* The matrix whose rows are (neighbour, own, neighbour) around the ring, in CSR form. */
static lsbp_matrix *ring_matrix(double own, double neighbour)
{
    int64_t starts[TANKS + 1] = {0}, indices[3 * TANKS];
    double values[3 * TANKS];
    for (int i = 0; i < TANKS; i++) {
        for (int j = 0; j < 3; j++) {
            indices[3 * i + j] = (i + j - 1 + TANKS) % TANKS;
            values[3 * i + j] = j == 1 ? own : neighbour;
        }
        starts[i + 1] = starts[i] + 3;
    }
    lsbp_matrix *matrix;
    check(lsbp_matrix_create(TANKS, TANKS, 3 * TANKS, starts, indices, values, &matrix));
    return matrix;
}

/* A wave of angle theta per tank decays at the rate 2 - 2 cos theta. */
static double content(int tank, double t)
{
    const double theta = 2 * pi * 3 / TANKS;
    return 2 + exp(-(2 - 2 * cos(theta)) * t) * cos(theta * tank);
}

int main(void)
{
    double u[TANKS];
    for (int i = 0; i < TANKS; i++)
        u[i] = content(i, duration);

    lsbp_matrix *mass = ring_matrix(1, 0), *exchange = ring_matrix(2, -1);
    lsbp_problem *problem;
    lsbp_solver *solver;
    lsbp_solution *solution;
    check(lsbp_problem_create_algebraic(mass, 0, duration, &problem));
    check(lsbp_problem_add_operator(problem, exchange, NULL));
    check(lsbp_problem_set_final_values(problem, TANKS, u));
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_solve(solver, &solution));
    check(lsbp_solution_get_values(solution, 0, TANKS, u));

    double error = 0;
    for (int i = 0; i < TANKS; i++)
        error = hypot(error, u[i] - content(i, 0));
    printf("Tank 0 holds %.4f and held %.4f. The error over all tanks is %.1e\n",
           content(0, duration), u[0], error);

    lsbp_solution_destroy(&solution);
    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
    lsbp_matrix_destroy(&exchange);
    lsbp_matrix_destroy(&mass);
    return error < 1e-3 ? EXIT_SUCCESS : EXIT_FAILURE;
}

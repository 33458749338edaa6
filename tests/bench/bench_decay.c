/* PCG's iterations with the decay correction, on two bumps with 1% noise and T = 0.01.
 * An argument lowers the finest level from 7. */
#include "bench/measure.h"
#include "support/cases.h"

#include <stdio.h>
#include <stdlib.h>

static double warming(int dim, double t, const double *x, int component)
{
    return 1 + 2 * x[0] * t / 0.01;
}

static double breeze(int dim, double t, const double *x, int component)
{
    return component == 0 ? 20 : 10;
}

static double gale(int dim, double t, const double *x, int component)
{
    return 5 * breeze(dim, t, x, component);
}

typedef struct {
    const char *name;
    formula diffusion, velocity;
    double epsilon, most;
    int finest;
} family;

static void measure(family f, int k, bool dirichlet)
{
    EXAMPLE e = example_in_box(2, 2 * k, 1, 0, 0.01, dirichlet);
    if (f.diffusion)
        give_formula(&e, lsbp_problem_set_diffusion, 1, UNSTEADY, f.diffusion);
    if (f.velocity)
        give_formula(&e, lsbp_problem_set_advection, 2, STEADY, f.velocity);
    (void)give_evolved_data(&e, two_bumps, 0.01, 1);
    need(lsbp_solver_set_epsilon(e.solver, f.epsilon));
    use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_DECAY);
    HANDLE(solution) *u = solve(&e);
    char what[80];
    snprintf(what, sizeof what, "k = %d, %s, %.2f s: iterations", k,
             dirichlet ? "Dirichlet" : "insulated", lsbp_solution_seconds(u, LSBP_PHASE_TOTAL));
    report_at_most(what, (double)lsbp_solution_iterations(u), f.most);

    const bool heat = !f.diffusion && !f.velocity;
    if (!heat && k > 5)
        return;
    need(lsbp_solver_set_method(e.solver, heat ? LSBP_METHOD_REDUCED : LSBP_METHOD_PCG));
    need(lsbp_solver_set_tolerance(e.solver, heat ? 1e-6 : 1e-13));
    HANDLE(solution) *minimiser = solve(&e);
    report_at_most("    the distance of u(t0) from the minimiser's", gap_at(&e, u, minimiser, 0),
                   1e-3);
}

int main(int count, char **arguments)
{
    const long finest = count > 1 ? strtol(arguments[1], NULL, 10) : 7;
    const family families[] = {{"heat", NULL, NULL, 1e-2, 40, 7},
                               {"heat", NULL, NULL, 1e-3, 40, 7},
                               {"heat", NULL, NULL, 1e-4, 40, 7},
                               {"diffusion 1 + 2xt/T", warming, NULL, 1e-2, 80, 7},
                               {"velocity (20, 10)", NULL, breeze, 1e-2, 80, 7},
                               {"diffusion 1 + 2xt/T", warming, NULL, 1e-3, INFINITY, 5},
                               {"velocity (20, 10)", NULL, breeze, 1e-3, INFINITY, 5},
                               {"velocity (100, 50)", NULL, gale, 1e-2, INFINITY, 6}};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        printf("%s, epsilon = %g\n", families[i].name, families[i].epsilon);
        for (int k = 4; k <= families[i].finest && k <= finest; k++) {
            measure(families[i], k, true);
            measure(families[i], k, false);
        }
    }
    return 0;
}

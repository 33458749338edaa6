/* The time to the same error in u(0) as the usual method's, at one epsilon, on IR Tools'
 * PRdiffusion with noise of 5e-3. Both are charged with the same assembly. */
#include "bench/measure.h"
#include "bench/usual.h"
#include "support/systems.h"

#include <stdio.h>
#include <stdlib.h>

static const double DURATION = 0.01;
static const double NOISE = 5e-3;
static const double EPSILON = 4e-3; /* about what the solver would choose */
static const double SAME_ERROR = 1.01;

/* Each number of steps gets this many times backpar's time. */
static const double PATIENCE = 12;

typedef struct {
    usual *rival;
    const double *data, *truth;
    double error, ours, assembly;
} contest;

/* The usual method's time over ours, with the fewest steps that reach the error. */
static double race(contest c, bool damped, int count, const int *steps)
{
    for (int k = 0; k < count; k++) {
        const double start = now() - c.assembly;
        usual_set_steps(c.rival, steps[k], damped);
        const int iterations =
            usual_solve(c.rival, c.data, EPSILON, c.truth, c.error, start + PATIENCE * c.ours);
        if (iterations > 0) {
            report("time steps", steps[k]);
            report("iterations", iterations);
            return (now() - start) / c.ours;
        }
    }
    printf("  with up to %d steps it does not get there in time\n", steps[count - 1]);
    return PATIENCE;
}

static void compare(int64_t side)
{
    HANDLE(mesh) *mesh = NULL;
    need(lsbp_mesh_create_grid(2, (const int64_t[]){side, side}, NULL, NULL, &mesh));
    EXAMPLE e = example_on(mesh, 1, 0, DURATION, false);
    const int64_t n = e.nodes;
    NUMBERS *truth = nodal_values(&e, two_bumps, 0);
    give(&e, lsbp_problem_set_final_data, nodal_field(&e, truth));
    need(lsbp_solver_set_epsilon(e.solver, EPSILON));
    HANDLE(system) *system = system_of(&e);
    usual *const rival = usual_create(system, DURATION);

    int64_t *const node_of = zeroed(n, sizeof *node_of);
    NUMBERS *own_truth = zeroed(3 * n, sizeof *own_truth);
    double *const own_data = own_truth + n;
    double *const data = own_data + n;
    need(lsbp_system_get_nodes(system, n, node_of));
    for (int64_t i = 0; i < n; i++)
        own_truth[i] = own_data[i] = truth[node_of[i]];
    usual_set_steps(rival, 100, false);
    usual_sweep(rival, own_data);
    (void)add_noise(n, own_data, NOISE, 1);
    for (int64_t i = 0; i < n; i++)
        data[node_of[i]] = own_data[i];
    free(node_of);

    give(&e, lsbp_problem_set_final_data, nodal_field(&e, data));
    const double start = now();
    HANDLE(solution) *u = solve(&e);
    NUMBERS *result = values_at(&e, u, 0);
    const double ours = now() - start;
    const double error = relative_gap(n, result, truth);
    printf("%d by %d nodes, to an error of %.4f\n", (int)side, (int)side, error);
    report("backpar: Krylov steps", (double)lsbp_solution_iterations(u));
    report("backpar: seconds", ours);

    const contest c = {rival,     own_data,
                       own_truth, SAME_ERROR * error,
                       ours,      lsbp_solution_seconds(u, LSBP_PHASE_ASSEMBLY)};
    puts("  Crank-Nicolson");
    report_at_least("the ratio of the times, or a bound from below",
                    race(c, false, 3, (const int[]){8, 32, 64}), 10);
    puts("  Crank-Nicolson with a damped start");
    report("the ratio of the times, or a bound from below",
           race(c, true, 3, (const int[]){8, 12, 16}));
    usual_destroy(rival);
}

int main(void)
{
    compare(256);
    compare(512);
    return 0;
}

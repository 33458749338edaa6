/* Writes the numbers that pictures.gp draws, into the current folder. */
#include "support/systems.h"
#include "support/trials.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 96, SWEEP = 49 };

static FILE *create(const char *name)
{
    FILE *const file = fopen(name, "w");
    if (!file) {
        perror(name);
        abort();
    }
    return file;
}

static void finish(FILE *file)
{
    if (fclose(file) != 0)
        abort();
}

static recipe scene(double duration, double level)
{
    return (recipe){.dim = 2,
                    .side = SIDE,
                    .duration = duration,
                    .level = level,
                    .features = {{BLOCK, 0.8, {0.3, 0.68}, {0.16, 0.16}},
                                 {BELL, 1, {0.72, 0.7}, {0.13, 0.13}},
                                 {BELL, 1, {0.3, 0.25}, {0.06, 0.06}},
                                 {BELL, 1, {0.48, 0.25}, {0.06, 0.06}},
                                 {BELL, 1, {0.78, 0.25}, {0.025, 0.025}}}};
}

/* A line of figures, and then the truth, the data and the result at each node. */
static void write_fields(const char *name, recipe r)
{
    TRIAL t = trial_from(&r);
    HANDLE(solution) *u = solve(&t.e);
    NUMBERS *start = values_at(&t.e, u, 0);
    double resolution = 0;
    need(lsbp_solution_get_resolution(u, 0, &resolution));
    FILE *const file = create(name);
    (void)fprintf(file, "%g %g %g\n\n\n", r.duration, r.level, resolution);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const div_t at = div(i, SIDE);
        (void)fprintf(file, "%g %g %g %g %g\n", at.rem / (SIDE - 1.0), at.quot / (SIDE - 1.0),
                      t.truth[i], t.data[i], start[i]);
    }
    finish(file);
}

/* The chosen epsilon, and then the sweep beside the true error. */
static void write_sweep(const char *name, recipe r)
{
    TRIAL t = trial_from(&r);
    double epsilons[SWEEP];
    double residuals[SWEEP];
    double departures[SWEEP];
    double criteria[SWEEP];
    for (int k = 0; k < SWEEP; k++)
        epsilons[k] = exp2(-k / 4.0);
    need(lsbp_solver_sweep(t.e.solver, SWEEP, epsilons, residuals, departures, criteria));
    HANDLE(solution) *chosen = solve(&t.e);
    FILE *const file = create(name);
    (void)fprintf(file, "%g %g %g\n\n\n", lsbp_solution_epsilon(chosen),
                  hypot(lsbp_solution_residual(chosen), lsbp_solution_misfit(chosen)),
                  lsbp_solution_departure(chosen));
    const double size = sqrt(inner_product(t.e.nodes, t.truth, t.truth) / (double)t.e.nodes);
    for (int k = 0; k < SWEEP; k++)
        (void)fprintf(file, "%g %g %g %g %g\n", epsilons[k], residuals[k], departures[k],
                      criteria[k], size * error_with(&t, epsilons[k]));
    finish(file);
}

int main(void)
{
    write_fields("clean.txt", scene(0.003, 1e-4));
    write_fields("noisy.txt", scene(0.003, 0.05));
    write_fields("late.txt", scene(0.02, 0.05));
    write_sweep("sweep.txt", scene(0.003, 0.05));
    return 0;
}

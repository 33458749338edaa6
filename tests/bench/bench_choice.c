/* The relative error of u(0) when no setting is given. An argument sets how many random problems
 * each of the two sets has. The fresh problems have had no part in fitting the rule's weights. */
#include "bench/measure.h"
#include "bench/usual.h"
#include "support/systems.h"
#include "support/trials.h"

#include <stdio.h>
#include <stdlib.h>

enum { DRAWS = 5, SMOOTH_FIELDS = 32, USUAL_SET = 36, FIRST_FRESH = 60000, MOST = 1000 };

/* Replaces the data by 100 Crank-Nicolson steps on the trial's own mesh. */
static void step_on_the_same_mesh(const trial *t)
{
    const int64_t n = t->e.nodes;
    HANDLE(system) *system = system_of(&t->e);
    int64_t *const node_of = zeroed(n, sizeof *node_of);
    NUMBERS *x = zeroed(n, sizeof *x);
    need(lsbp_system_get_nodes(system, n, node_of));
    for (int64_t i = 0; i < n; i++)
        x[i] = t->truth[node_of[i]];
    usual *const stepper = usual_create(system, t->e.t1);
    usual_set_steps(stepper, 100, false);
    usual_sweep(stepper, x);
    usual_destroy(stepper);
    for (int64_t i = 0; i < n; i++)
        t->data[node_of[i]] = x[i];
    free(node_of);
}

static void pr_diffusion(double level, double target)
{
    const recipe r = bumps_recipe(64, 0);
    double error = 0;
    double seconds = 0;
    for (uint64_t draw = 1; draw <= DRAWS; draw++) {
        TRIAL source = trial_from(&r);
        TRIAL t = trial_from(&r);
        need(lsbp_solver_set_epsilon(source.e.solver, 1));
        step_on_the_same_mesh(&source);
        (void)add_noise(t.e.nodes, source.data, level, draw);
        give(&t.e, lsbp_problem_set_final_data, nodal_field(&t.e, source.data));
        const double start = now();
        HANDLE(solution) *u = solve(&t.e);
        seconds = fmax(seconds, now() - start);
        error += trial_error(&t, u) / DRAWS;
    }
    printf("PRdiffusion with noise of %g, %d draws\n", level, DRAWS);
    report_at_most("mean error", error, target);
    report_at_most("most seconds", seconds, 0.5);
}

static void smooth_fields(void)
{
    static const double targets[] = {0.02, 0.05};
    for (uint64_t noisy = 0; noisy < 2; noisy++) {
        double mean = 0;
        double worst = 0;
        for (uint64_t k = 0; k < SMOOTH_FIELDS; k++) {
            const recipe r = smooth_recipe(FIRST_FRESH + 2 * k + noisy);
            TRIAL t = trial_from(&r);
            HANDLE(solution) *u = solve(&t.e);
            const double error = trial_error(&t, u);
            mean += error / SMOOTH_FIELDS;
            worst = fmax(worst, error);
        }
        printf("%d fresh smooth fields on 40 by 40 nodes, with %d%% noise\n", SMOOTH_FIELDS,
               (int)noisy);
        report("mean error", mean);
        report_at_most("worst error", worst, targets[noisy]);
    }
}

static void random_set(const char *name, int first, int count)
{
    static const double FAR = 0.12;
    double mean = 0;
    double worst = 0;
    int far = 0;
    for (int k = first; k < first + count; k++) {
        const recipe r = draw_recipe((uint64_t)k);
        TRIAL t = trial_from(&r);
        HANDLE(solution) *u = solve(&t.e);
        const double least = least_error(&t);
        const double excess = fmax(0, trial_error(&t, u) - least);
        mean += excess / count;
        worst = fmax(worst, excess);
        far += excess > FAR;
    }
    printf("%d %s problems: the error above that of the best epsilon\n", count, name);
    report_at_most("mean", mean, 0.03);
    report_at_most("worst", worst, FAR);
    report("problems beyond that target", far);
}

int main(int argc, char **argv)
{
    const int count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : USUAL_SET;
    if (count < 1 || count > MOST) {
        (void)fprintf(stderr, "A set has 1 to %d problems\n", MOST);
        return 2;
    }
    pr_diffusion(5e-2, 0.38);
    pr_diffusion(5e-3, 0.225);
    pr_diffusion(1e-4, 0.125);
    smooth_fields();
    random_set("tuning", 0, count);
    random_set("fresh", FIRST_FRESH, count);
    return 0;
}

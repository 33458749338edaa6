/* The paper's example on two threads, by the paper's algorithm and by the default method.
 * With the argument "huge" it runs level 10 alone. */
#include "bench/measure.h"
#include "support/cases.h"

#include <stdio.h>
#include <string.h>

enum { TIMES = 5, ERRORS = TIMES + 2, PHASES = LSBP_PHASE_ITERATION + 1 };

/* At level 7 in 2D, from an independent implementation: at five times, in L2(L2) and in L2(H¹). */
static const double error_times[TIMES] = {0, 0.125, 0.25, 0.5, 1};
static const double reference_errors[ERRORS] = {9.227465835e-04, 9.971991351e-05, 3.327439703e-05,
                                                3.292753432e-05, 3.775204360e-05, 1.528822942e-04,
                                                1.842698083e-02};

typedef struct {
    int dim, k;
    bool papers;
    double most_triads, most_bytes; /* for each unknown */
    double unknowns, iterations, whole, seconds[PHASES], bytes, deviation;
} trial;

static double deviation_of(const lsbp_solution *u)
{
    HANDLE(field) *exact = formula_field(2, 1, UNSTEADY, paper_solution);
    HANDLE(field) *gradient = formula_field(2, 2, UNSTEADY, paper_gradient);
    double errors[ERRORS];
    for (int i = 0; i < TIMES; i++)
        need(lsbp_solution_error_at(u, exact, error_times[i], &errors[i]));
    need(lsbp_solution_error_l2(u, exact, &errors[TIMES]));
    need(lsbp_solution_error_h1(u, gradient, &errors[TIMES + 1]));
    double worst = 0;
    for (int i = 0; i < ERRORS; i++)
        worst = fmax(worst, fabs(errors[i] / reference_errors[i] - 1));
    return worst;
}

static void run(void *context)
{
    trial *const t = context;
    const double start = now();
    EXAMPLE e = paper_example(t->dim, t->k);
    need(lsbp_solver_set_threads(e.solver, 2));
    if (t->papers)
        use_pcg(&e, LSBP_INNER_MULTIGRID, LSBP_PRECOND_PLAIN);
    HANDLE(solution) *u = solve(&e);
    t->whole = now() - start;
    t->bytes = peak_bytes();
    t->unknowns = (double)lsbp_solution_unknowns(u);
    t->iterations = (double)lsbp_solution_iterations(u);
    for (int phase = 0; phase < PHASES; phase++)
        t->seconds[phase] = lsbp_solution_seconds(u, (lsbp_phase)phase);
    t->deviation = t->dim == 2 && t->k == 7 ? deviation_of(u) : NAN;
}

static void measure(trial t, double triad)
{
    static const char *const names[PHASES] = {
        "mesh and space", "assembly", "set-up", "applying S", "preconditioning", "all iterations"};
    run_apart(run, &t, sizeof t);
    const double unit = triad * t.unknowns;
    printf("%dD, k = %d, %.0f unknowns, %s: %.0f iterations\n", t.dim, t.k, t.unknowns,
           t.papers ? "PCG with multigrid and G_X" : "the default method", t.iterations);
    t.seconds[LSBP_PHASE_TOTAL] = t.whole - t.seconds[LSBP_PHASE_TOTAL];
    for (int phase = 0; phase < PHASES; phase++)
        if (t.seconds[phase] > 0)
            printf("    %-18s %8.3f s %8.1f triads per unknown\n", names[phase], t.seconds[phase],
                   t.seconds[phase] / unit);
    report("the whole solve, in seconds", t.whole);
    report_at_most("the whole solve, in triads per unknown", t.whole / unit, t.most_triads);
    if (t.papers)
        report_at_most("one iteration, in triads per unknown",
                       t.seconds[LSBP_PHASE_ITERATION] / t.iterations / unit, 60);
    report("peak memory, in GB", 1e-9 * t.bytes);
    report_at_most("peak memory, in bytes per unknown", t.bytes / t.unknowns, t.most_bytes);
    if (!isnan(t.deviation))
        report_at_most("the errors' largest deviation from the reference", t.deviation,
                       t.papers ? 0.1 : 0.01);
}

int main(int count, char **arguments)
{
    const double triad = measure_triad();
    if (count > 1 && strcmp(arguments[1], "huge") == 0) {
        measure((trial){2, 10, false, INFINITY, INFINITY}, triad);
        return 0;
    }
    measure((trial){2, 6, true, INFINITY, 100}, triad);
    measure((trial){2, 7, true, 2400, 100}, triad);
    measure((trial){2, 8, true, INFINITY, 100}, triad);
    measure((trial){2, 7, false, 200, INFINITY}, triad);
    measure((trial){2, 9, false, 100, 2e9 / 268434945}, triad);
    measure((trial){3, 5, false, INFINITY, INFINITY}, triad);
    return 0;
}

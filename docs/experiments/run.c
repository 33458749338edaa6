/* Runs the experiments of the paper's section 5, and writes a CSV file for each into the current
 * folder. The progress goes to standard error. */
#include "problems.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Starts a row. */
static void print_solve(int k, const lsbp_solution *u)
{
    printf("%d,%" PRId64 ",%.6e,%" PRId64, k, lsbp_solution_unknowns(u), lsbp_solution_epsilon(u),
           lsbp_solution_iterations(u));
    fprintf(stderr, "  k = %d: %8" PRId64 " unknowns, %4" PRId64 " iterations, %6.2f s\n", k,
            lsbp_solution_unknowns(u), lsbp_solution_iterations(u),
            lsbp_solution_seconds(u, LSBP_PHASE_TOTAL));
}
#define SOLVE_COLUMNS "k,unknowns,epsilon,iterations"

static void inf_sup(int dim, int finest)
{
    puts("k,unknowns,smallest_eigenvalue");
    for (int k = 1; k <= finest; k++) {
        experiment e = growing_sines(dim, k, 1);
        lsbp_solution *u = solve_with(&e, e.mesh_epsilon);
        double eigenvalue = 0;
        must(lsbp_solver_inf_sup(e.solver, &eigenvalue));
        printf("%d,%" PRId64 ",%.8f\n", k, lsbp_solution_unknowns(u), eigenvalue);
        fprintf(stderr, "  k = %d: %8" PRId64 " unknowns, eigenvalue %.6f\n", k,
                lsbp_solution_unknowns(u), eigenvalue);
        lsbp_solution_destroy(&u);
        experiment_clear(&e);
    }
}

/* The paper's time grid, and two that are more accurate than the mesh. */
static void inf_sup_by_grid(int dim, int k)
{
    const struct {
        int degree, intervals;
    } grids[] = {{1, 1 << k}, {1, 16 << k}, {4, 8}};
    puts("k,time_degree,intervals,l,smallest_eigenvalue");
    experiment e = growing_sines(dim, k, 1);
    for (size_t i = 0; i < COUNT(grids); i++) {
        use_uniform_grid(&e, grids[i].intervals, grids[i].degree);
        for (int l = 0; l <= 1; l++) {
            double eigenvalue = 0;
            must(lsbp_solver_set_test_increment(e.solver, l));
            must(lsbp_solver_inf_sup(e.solver, &eigenvalue));
            printf("%d,%d,%d,%d,%.6e\n", k, grids[i].degree, grids[i].intervals, l, eigenvalue);
            fprintf(stderr, "  %3d intervals of degree %d, l = %d: eigenvalue %.6f\n",
                    grids[i].intervals, grids[i].degree, l, eigenvalue);
        }
    }
    experiment_clear(&e);
}

static void exact_data(int dim, int finest)
{
    const double times[] = {0, 0.125, 0.25, 0.5, 1};
    puts(SOLVE_COLUMNS ",l2_at_0,l2_at_1/8,l2_at_1/4,l2_at_1/2,l2_at_1,l2_l2,l2_h1_seminorm");
    for (int k = 1; k <= finest; k++) {
        experiment e = growing_sines(dim, k, 1);
        lsbp_solution *u = solve_with(&e, e.mesh_epsilon);
        print_solve(k, u);
        for (size_t i = 0; i < COUNT(times); i++)
            printf(",%.6e", error_at(&e, u, times[i]));
        double l2 = 0;
        double h1 = 0;
        must(lsbp_solution_error_l2(u, e.exact, &l2));
        must(lsbp_solution_error_h1(u, e.gradient, &h1));
        printf(",%.6e,%.6e\n", l2, h1);
        lsbp_solution_destroy(&u);
        experiment_clear(&e);
    }
}

static void interval_length(int eighths, int finest)
{
    puts(SOLVE_COLUMNS ",l2_at_15/16");
    for (int k = 1; k <= finest; k++) {
        experiment e = decaying_sines(k, eighths / 8.0);
        lsbp_solution *u = solve_with(&e, e.mesh_epsilon);
        print_solve(k, u);
        printf(",%.6e\n", error_at(&e, u, 15.0 / 16));
        lsbp_solution_destroy(&u);
        experiment_clear(&e);
    }
}

static double perturbation_norm(int n)
{
    return n == RANDOM ? 0.01 : 0.05;
}

static experiment perturbed_sines(int k, int n)
{
    const experiment e = growing_sines(2, k, 0.125);
    perturb(&e, n, perturbation_norm(n));
    return e;
}

static void perturbed_data(int n, int finest)
{
    puts(SOLVE_COLUMNS ",epsilon_includes_noise,l2_at_1/16");
    for (int k = 1; k <= finest; k++) {
        experiment e = perturbed_sines(k, n);
        for (int aware = 0; aware <= 1; aware++) {
            lsbp_solution *u = solve_with(&e, e.mesh_epsilon + aware * perturbation_norm(n));
            print_solve(k, u);
            printf(",%d,%.6e\n", aware, error_at(&e, u, 1.0 / 16));
            lsbp_solution_destroy(&u);
        }
        experiment_clear(&e);
    }
}

/* Solves, prints the errors beside their estimates, and clears the experiment. */
static void compare(const char *name, int k, experiment e, double data_error)
{
    enum { PARTS = 32 };
    must(lsbp_solver_set_data_error(e.solver, data_error));
    lsbp_solution *u = solve_with(&e, e.mesh_epsilon + data_error);
    double error = 0;
    double estimate = 0;
    for (int i = 0; i <= PARTS; i++) {
        const double share = (double)i / PARTS;
        const double t = e.t0 + share * (e.t1 - e.t0);
        must(lsbp_solution_estimate_error_at(u, t, &estimate));
        printf("%s,%d,time,%g,%.6e,%.6e\n", name, k, share, error_at(&e, u, t), estimate);
    }
    for (int quarters = 0; quarters < 4; quarters++) {
        const double beta = quarters / 4.0;
        must(lsbp_solution_error_sobolev_bound(u, e.exact, e.gradient, beta, &error));
        must(lsbp_solution_estimate_error_sobolev(u, beta, &estimate));
        printf("%s,%d,beta,%g,%.6e,%.6e\n", name, k, beta, error, estimate);
    }
    fprintf(stderr, "  k = %d: %s\n", k, name);
    lsbp_solution_destroy(&u);
    experiment_clear(&e);
}

static void estimates(int n, int k)
{
    puts("case,k,over,at,error,estimate");
    compare("exact", k, growing_sines(2, k, 1), 0);
    const experiment enriched = growing_sines(2, k, 1);
    must(lsbp_solver_set_test_increment(enriched.solver, 1));
    compare("enriched", k, enriched, 0);
    compare("short", k, decaying_sines(k, 0.125), 0);
    compare("long", k, decaying_sines(k, 1), 0);
    compare("random", k, perturbed_sines(k, RANDOM), perturbation_norm(RANDOM));
    compare("smooth", k, perturbed_sines(k, n), perturbation_norm(n));
    compare("unstated", k, perturbed_sines(k, n), 0);
}

static const struct {
    const char *name, *title;
    void (*run)(int variant, int finest);
    int variant, finest;
} TABLES[] = {
    {"inf_sup_2d", "5.1, the choice of l, in 2D", inf_sup, 2, 5},
    {"inf_sup_3d", "5.1, the choice of l, in 3D", inf_sup, 3, 3},
    {"inf_sup_grids", "5.1, the choice of l, on other time grids", inf_sup_by_grid, 2, 3},
    {"exact_2d", "5.2.1, exact data in 2D", exact_data, 2, 7},
    {"exact_3d", "5.2.2, exact data in 3D", exact_data, 3, 4},
    {"interval_short", "5.2.3, the interval (7/8, 1)", interval_length, 1, 7},
    {"interval_long", "5.2.3, the interval (0, 1)", interval_length, 8, 7},
    {"perturbed_random", "5.3.1, a random perturbation", perturbed_data, RANDOM, 7},
    {"perturbed_1", "5.3.2, a smooth perturbation with n = 1", perturbed_data, 1, 7},
    {"perturbed_2", "5.3.2, a smooth perturbation with n = 2", perturbed_data, 2, 7},
    {"perturbed_4", "5.3.2, a smooth perturbation with n = 4", perturbed_data, 4, 7},
    {"estimates", "The error estimate", estimates, 1, 5},
};

int main(int argc, char **argv)
{
    char *end = NULL;
    const long coarser = argc == 2 ? strtol(argv[1], &end, 10) : 0;
    if (argc > 2 || (end && (*end || end == argv[1])) || labs(coarser) > 6) {
        fprintf(stderr, "usage: %s [LEVELS]\nLEVELS, from -6 to 6, lowers each finest level.\n",
                argv[0]);
        return 2;
    }
    for (size_t i = 0; i < COUNT(TABLES); i++) {
        char path[64];
        snprintf(path, sizeof path, "%s.csv", TABLES[i].name);
        fprintf(stderr, "[%zu/%zu] %s\n", i + 1, COUNT(TABLES), TABLES[i].title);
        const int finest = TABLES[i].finest - (int)coarser;
        const bool opened = freopen(path, "w", stdout);
        if (opened)
            TABLES[i].run(TABLES[i].variant, finest > 2 ? finest : 2);
        if (!opened || fflush(stdout) != 0 || ferror(stdout)) {
            perror(path);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}

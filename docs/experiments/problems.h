/* The problems of the paper's section 5, each with a solver that runs the paper's own algorithm:
 * PCG with G_X and multigrid, on degree 1 with l = 0. A call that fails ends the program. */
#ifndef EXPERIMENTS_PROBLEMS_H
#define EXPERIMENTS_PROBLEMS_H

#include <backpar.h>

typedef struct {
    int dim;
    double t0, t1;
    double mesh_epsilon; /* the epsilon that the paper takes for exact data */
    lsbp_mesh *mesh;
    lsbp_space *space;
    lsbp_problem *problem;
    lsbp_solver *solver;
    lsbp_field *exact, *gradient;
} experiment;

void must(lsbp_status status);

/* u = (1 + t³) ∏ sin πx on (0, duration), at level k. */
experiment growing_sines(int dim, int k, double duration);

/* u = exp(2π²(1 - t)) sin πx sin πy on (1 - length, 1), with steps of 2^-(k + 3). */
experiment decaying_sines(int k, double length);

void experiment_clear(experiment *e);

void use_uniform_grid(const experiment *e, int64_t intervals, int degree);

/* Adds a function with this L2 norm to the exact final data of a problem in 2D: a multiple of
 * sin nπx sin nπy, or for n = RANDOM a finite element function with random values. */
enum { RANDOM = 0 };
void perturb(const experiment *e, int n, double norm);

/* The caller destroys the solution. */
lsbp_solution *solve_with(const experiment *e, double epsilon);

/* The L2 norm of the error at one time. */
double error_at(const experiment *e, const lsbp_solution *u, double t);

#endif

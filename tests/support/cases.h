/* Problems that the solver's tests and the benchmarks share. They use the public calls alone, and
 * end the program if one fails. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include <backpar.h>

#include <stdbool.h>
#include <stddef.h>

/* A handle that is destroyed when its scope ends: HANDLE(solver) *s = NULL; */
#define HANDLE(kind) __attribute__((cleanup(lsbp_##kind##_destroy), unused)) lsbp_##kind

void need(lsbp_status status);
void *zeroed(int64_t count, size_t size);

/* One component of a field, at one point. */
typedef double (*formula)(int dim, double t, const double *x, int component);

/* The parameters of a formula or another callback need not all be used. */
#define SPARE __attribute__((unused))
#define AT_A_POINT SPARE int dim, SPARE double t, SPARE const double *x, SPARE int component

enum { STEADY = LSBP_VARIES_IN_SPACE, UNSTEADY = LSBP_VARIES_IN_SPACE | LSBP_VARIES_IN_TIME };

/* A problem on the unit box, and its solver. */
typedef struct {
    int dim;
    double t0, t1;
    int64_t nodes;
    lsbp_space *space;
    lsbp_problem *problem;
    lsbp_solver *solver;
} example;

void example_clear(example *e);
#define EXAMPLE __attribute__((cleanup(example_clear))) example

/* The heat equation with no data, and a zero Dirichlet or an insulated boundary. */
example example_on(lsbp_mesh *mesh, int degree, double t0, double t1, bool dirichlet);
example example_in_box(int dim, int bisections, int degree, double t0, double t1, bool dirichlet);

lsbp_field *formula_field(int dim, int components, int varies, formula f);
lsbp_field *product_of(lsbp_field *a, lsbp_field *b); /* takes over both */

/* The values of a formula at the nodes, for the caller to free. */
double *nodal_values(const example *e, formula f, double t);
lsbp_field *nodal_field(const example *e, const double *values);

/* Each takes over the field. */
typedef lsbp_status (*field_setter)(lsbp_problem *problem, lsbp_field *field);
void give(const example *e, field_setter set, lsbp_field *field);
void give_formula(const example *e, field_setter set, int components, int varies, formula f);

void use_grid(const example *e, int64_t intervals, int degree);
void use_pcg(const example *e, lsbp_inner inside, lsbp_precond_kind kind);
lsbp_solution *solve(const example *e);

/* u(t) at the nodes, for the caller to free. */
double *values_at(const example *e, const lsbp_solution *u, double t);

/* |x - y| / |y|, and the same for two solutions at a time. */
double relative_gap(int64_t count, const double *x, const double *y);
double gap_at(const example *e, const lsbp_solution *u, const lsbp_solution *v, double t);

/* The paper's example at level k, with its grid and epsilon: u = (1 + t³) ∏ sin πx on (0, 1). */
example paper_example(int dim, int k);
double paper_solution(int dim, double t, const double *x, int component);
double paper_gradient(int dim, double t, const double *x, int component);
double sines(int dim, double t, const double *x, int component);

/* The initial field of IR Tools' PRdiffusion (Gazzola, Hansen and Nagy, 2019). */
double two_bumps(int dim, double t, const double *x, int component);

/* Adds white noise whose norm is this share of the values'. Returns its root mean square. */
double add_noise(int64_t count, double *values, double share, uint64_t seed);

/* Sets the final data to what the problem makes of an initial field, plus noise. */
double give_evolved_data(const example *e, formula initial, double noise, uint64_t seed);

#endif

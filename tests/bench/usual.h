/* The usual way to run diffusion backwards, for comparison: conjugate gradients on the initial
 * value alone, with Crank-Nicolson sweeps and one CHOLMOD factorisation. */
#ifndef BENCH_USUAL_H
#define BENCH_USUAL_H

#include <backpar.h>

#include <stdbool.h>

typedef struct usual usual;

/* Takes M and A from the system, and orders them once. Vectors are in the system's numbering. */
usual *usual_create(lsbp_system *system, double duration);
void usual_destroy(usual *u);

/* Factors M + hA/2 for this number of steps. If `damped`, the first is two backward Euler steps,
 * as Rannacher advises, which spares many steps on a fine mesh. */
void usual_set_steps(usual *u, int steps, bool damped);

/* x = F x */
void usual_sweep(usual *u, double *x);

/* Minimises |F x - data|² + epsilon² |x|², and is told the truth so that it can stop as soon as its
 * relative error is `wanted`. Returns its iterations, or 0 if the clock passes `deadline` first. */
int usual_solve(usual *u, const double *data, double epsilon, const double *truth, double wanted,
                double deadline);

#endif

/* Sparse Cholesky factors. CHOLMOD makes them; the solves are our own kernels, which take a whole
 * panel at once, allocate nothing, and may run on many threads. */
#ifndef LINALG_CHOLESKY_H
#define LINALG_CHOLESKY_H

#include "linalg/crew.h"
#include "linalg/direct.h"

/* An ordering and a symbolic factor, shared by all matrices within one pattern. */
typedef struct cholesky_plan cholesky_plan;
typedef struct cholesky cholesky;

/* The pattern is symmetric. */
lsbp_status cholesky_plan_create(const sparse *pattern, geometry where, cholesky_plan **result);
void cholesky_plan_destroy(cholesky_plan **handle);

/* The unknown that is eliminated k-th. */
const int64_t *cholesky_plan_order(const cholesky_plan *plan);

/* The numbers that a factor stores. */
double cholesky_plan_size(const cholesky_plan *plan);

/* Threads and work space for solving with the plan's factors. */
lsbp_status cholesky_plan_crew(const cholesky_plan *plan, int threads, crew **result);

/* Factors A + shift M, where M may be NULL. `name` is the sum's, for messages. */
lsbp_status cholesky_create(const cholesky_plan *plan, const sparse *a, double shift,
                            const sparse *m, const char *name, cholesky **result);
void cholesky_destroy(cholesky **handle);

/* x = A⁻¹ b, which may be the same array. */
void cholesky_solve(const cholesky *factor, const crew *c, const double *b, double *x);

enum { ALL_LANES = 0xff };

/* The same for the lanes of a panel whose bits are set; the rest of x stays. `work` is a panel. */
void cholesky_solve_panel(const cholesky *factor, unsigned lanes, const double *b, double *x,
                          double *work);

#endif

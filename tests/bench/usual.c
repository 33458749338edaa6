#include "bench/usual.h"

#include "bench/measure.h"
#include "support/systems.h"

#include <cholmod.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

void openblas_set_num_threads(int threads);

struct usual {
    cholmod_common common;
    int64_t n;
    int steps;
    bool damped;
    double duration;
    cholmod_sparse *mass, *stiffness;
    cholmod_factor *factor;
    cholmod_dense *rhs, *solved, *work[2];
};

static cholmod_sparse *converted(usual *u, const lsbp_matrix *a)
{
    const int64_t entries = lsbp_matrix_entry_count(a);
    cholmod_sparse *const b = cholmod_l_allocate_sparse((size_t)u->n, (size_t)u->n, (size_t)entries,
                                                        true, true, 0, CHOLMOD_REAL, &u->common);
    need(lsbp_matrix_get_csr(a, u->n, entries, b->p, b->i, b->x));
    return b;
}

usual *usual_create(lsbp_system *system, double duration)
{
    usual *const u = zeroed(1, sizeof *u);
    cholmod_l_start(&u->common);
    openblas_set_num_threads(1); /* Its threads would slow these small blocks down. */
    u->n = lsbp_system_spatial_count(system);
    u->duration = duration;
    HANDLE(matrix) *mass = NULL;
    HANDLE(matrix) *temporal = NULL;
    HANDLE(matrix) *stiffness = NULL;
    need(lsbp_system_get_mass_matrix(system, &mass));
    need(lsbp_system_get_term(system, 1, &temporal, &stiffness));
    u->mass = converted(u, mass);
    u->stiffness = converted(u, stiffness);
    u->rhs = cholmod_l_zeros((size_t)u->n, 1, CHOLMOD_REAL, &u->common);
    return u;
}

void usual_destroy(usual *u)
{
    cholmod_l_free_sparse(&u->mass, &u->common);
    cholmod_l_free_sparse(&u->stiffness, &u->common);
    cholmod_l_free_factor(&u->factor, &u->common);
    cholmod_dense **const vectors[] = {&u->rhs, &u->solved, &u->work[0], &u->work[1]};
    for (int k = 0; k < 4; k++)
        cholmod_l_free_dense(vectors[k], &u->common);
    cholmod_l_finish(&u->common);
    free(u);
}

void usual_set_steps(usual *u, int steps, bool damped)
{
    u->damped = damped;
    u->steps = steps;
    cholmod_sparse *sum =
        cholmod_l_add(u->mass, u->stiffness, (double[]){1, 0},
                      (double[]){u->duration / steps / 2, 0}, true, true, &u->common);
    sum->stype = 1;
    cholmod_l_free_factor(&u->factor, &u->common);
    /* CHOLMOD 5 would start four threads, and be slower for it. */
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    u->factor = cholmod_l_analyze(sum, &u->common);
    if (!cholmod_l_factorize(sum, u->factor, &u->common))
        abort();
    omp_set_max_active_levels(levels);
    cholmod_l_free_sparse(&sum, &u->common);
}

static void apply_mass(const usual *u, const double *x, double *y)
{
    const int64_t *const start = u->mass->p;
    const int64_t *const index = u->mass->i;
    const double *const value = u->mass->x;
    for (int64_t i = 0; i < u->n; i++) {
        double sum = 0;
        for (int64_t k = start[i]; k < start[i + 1]; k++)
            sum += value[k] * x[index[k]];
        y[i] = sum;
    }
}

/* A step is 2 (M + hA/2)⁻¹ M - I. It is self-adjoint in M, so this is the adjoint sweep too. */
void usual_sweep(usual *u, double *x)
{
    for (int step = 0; step < u->steps + u->damped; step++) {
        apply_mass(u, x, u->rhs->x);
        cholmod_l_solve2(CHOLMOD_A, u->factor, u->rhs, NULL, &u->solved, NULL, &u->work[0],
                         &u->work[1], &u->common);
        const double *const solved = u->solved->x;
        for (int64_t i = 0; i < u->n; i++)
            x[i] = u->damped && step < 2 ? solved[i] : 2 * solved[i] - x[i];
    }
}

static double mass_product(usual *u, const double *x, const double *y)
{
    apply_mass(u, y, u->rhs->x);
    return inner_product(u->n, x, u->rhs->x);
}

int usual_solve(usual *u, const double *data, double epsilon, const double *truth, double wanted,
                double deadline)
{
    const size_t bytes = (size_t)u->n * sizeof *data;
    NUMBERS *x = zeroed(4 * u->n, sizeof *x);
    double *const r = x + u->n;
    double *const p = r + u->n;
    double *const q = p + u->n;
    memcpy(r, data, bytes);
    usual_sweep(u, r);
    memcpy(p, r, bytes);
    double rr = mass_product(u, r, r);
    for (int iteration = 1; now() < deadline; iteration++) {
        memcpy(q, p, bytes);
        usual_sweep(u, q);
        usual_sweep(u, q);
        for (int64_t i = 0; i < u->n; i++)
            q[i] += epsilon * epsilon * p[i];
        const double alpha = rr / mass_product(u, p, q);
        for (int64_t i = 0; i < u->n; i++) {
            x[i] += alpha * p[i];
            r[i] -= alpha * q[i];
        }
        if (relative_gap(u->n, x, truth) <= wanted)
            return iteration;
        const double next = mass_product(u, r, r);
        for (int64_t i = 0; i < u->n; i++)
            p[i] = r[i] + next / rr * p[i];
        rr = next;
    }
    return 0;
}

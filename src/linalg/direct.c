#include "linalg/direct.h"

#include "core/numbers.h"
#include "linalg/cholesky.h"
#include "linalg/vector.h"

enum { MASS_ITERATIONS = 500 };

lsbp_status solve_definite(const sparse *a, geometry where, const char *name, const double *b,
                           double *x)
{
    OWNED(cholesky_plan_destroy) cholesky_plan *plan = NULL;
    OWNED(cholesky_destroy) cholesky *factor = NULL;
    OWNED(crew_destroy) crew *alone = NULL;
    TRY(cholesky_plan_create(a, where, &plan));
    TRY(cholesky_create(plan, a, 0, NULL, name, &factor));
    TRY(cholesky_plan_crew(plan, 1, &alone));
    cholesky_solve(factor, alone, b, x);
    return LSBP_OK;
}

lsbp_status solve_mass(const sparse *mass, const double *b, double *x)
{
    const int64_t n = mass->rows;
    SCOPED double *work = NULL;
    TRY(ALLOCATE(work, 5 * n));
    double *const inverse = work;
    double *const r = work + n;
    double *const p = work + 2 * n;
    double *const q = work + 3 * n;
    double *const sum = work + 4 * n;

    /* Conjugate gradients on b scaled to size 1, so that no square overflows or vanishes. */
    double size = DBL_MIN;
    for (int64_t i = 0; i < n; i++)
        size = fmax(size, fabs(b[i]));
    for (int64_t i = 0; i < n; i++) {
        inverse[i] = 1 / sparse_entry(mass, i, i);
        r[i] = b[i] / size;
    }
    double first = 0;
    double previous = INFINITY;
    for (int step = 0; step < MASS_ITERATIONS; step++) {
        for (int64_t i = 0; i < n; i++)
            q[i] = inverse[i] * r[i];
        const double rz = vector_dot(1, n, r, q);
        first = fmax(first, rz);
        if (rz <= square(4 * DBL_EPSILON) * first) {
            for (int64_t i = 0; i < n; i++)
                x[i] = size * sum[i];
            return LSBP_OK;
        }
        vector_combine(1, n, 1, q, rz / previous, p);
        sparse_apply(mass, p, q);
        const double alpha = rz / vector_dot(1, n, p, q);
        vector_combine(1, n, alpha, p, 1, sum);
        vector_combine(1, n, -alpha, q, 1, r);
        previous = rz;
    }
    return solve_definite(mass, (geometry){0}, "the mass matrix", b, x);
}

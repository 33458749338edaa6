#include "solver/record.h"

#include "core/numbers.h"
#include "linalg/dense.h"

enum { MOST_KEPT = 1 << 20 };

lsbp_status record_init(record *r, int64_t limit)
{
    *r = (record){.capacity = smaller(limit, MOST_KEPT) + 1, .phi = 1};
    TRY(ALLOCATE(r->history, r->capacity));
    TRY(ALLOCATE(r->diagonal, r->capacity));
    return ALLOCATE(r->beside, r->capacity);
}

void record_clear(record *r)
{
    free(r->history);
    free(r->diagonal);
    free(r->beside);
    *r = (record){0};
}

void record_value(record *r, double value)
{
    r->count = smaller(r->count + 1, r->capacity);
    r->history[r->count - 1] = value;
}

void record_step(record *r, bool first, double alpha, double beta)
{
    if (first) {
        r->steps = 0;
        r->phi = 1;
    }
    if (r->steps < r->capacity) {
        r->diagonal[r->steps] = 1 / alpha + (first ? 0 : r->beta / r->alpha);
        r->beside[r->steps++] = sqrt(beta) / alpha;
    }
    r->alpha = alpha;
    r->beta = beta;
    r->phi /= r->phi + beta;
}

bool record_spectrum_above(const record *r, double level)
{
    double pivot = 0;
    for (int64_t k = 0; k < r->steps && (k == 0 || pivot > 0); k++)
        pivot = r->diagonal[k] - level - (k > 0 ? square(r->beside[k - 1]) / pivot : 0);
    return pivot > 0;
}

lsbp_status record_estimates(const record *r, double rz, double *condition, double *energy_error)
{
    double least = 1;
    double greatest = 1;
    const int n = (int)r->steps;
    if (n > 0) {
        TRY(tridiagonal_eigenvalue(n, r->diagonal, r->beside, 0, &least));
        TRY(tridiagonal_eigenvalue(n, r->diagonal, r->beside, n - 1, &greatest));
    }
    least = fmax(least, DBL_EPSILON * greatest);
    *condition = greatest / least;
    *energy_error = sqrt(rz * r->phi / least);
    return LSBP_OK;
}

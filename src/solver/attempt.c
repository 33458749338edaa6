#include "solver/attempt.h"

lsbp_status attempt_reserve(attempt *a, int64_t nodes)
{
    if (!a->start)
        TRY(ALLOCATE(a->start, nodes));
    return a->end ? LSBP_OK : ALLOCATE(a->end, nodes);
}

void attempt_clear(attempt *a)
{
    free(TAKE(a->start));
    free(TAKE(a->end));
}

double mass_distance(const model *m, const double *x, const double *y, double *work)
{
    for (int64_t i = 0; i < m->trial_count; i++)
        work[i] = x[i] - (y ? y[i] : 0);
    return sqrt(fmax(0, sparse_form(m->mass, work, work)));
}

void attempt_measure(attempt *a, const discrete *d, double *work)
{
    a->misfit = hypot(mass_distance(d->model, a->end, d->data->target, work), d->data->unfitted);
    a->departure = hypot(mass_distance(d->model, a->start, NULL, work), d->data->unfitted_prior);
}

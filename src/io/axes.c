#include "io/axes.h"

#include "core/numbers.h"

bool keep_varying_axes(int count, const double *lower, const double *upper, int dim, char *axes)
{
    double least_kept = INFINITY;
    double most_dropped = 0;
    for (int j = 0; j < count; j++) {
        const double extent = upper[j] - lower[j];
        int wider = 0;
        for (int k = 0; k < count; k++)
            wider += k < j ? upper[k] - lower[k] >= extent : upper[k] - lower[k] > extent;
        if (wider < dim) {
            *axes++ = (char)('x' + j);
            least_kept = fmin(least_kept, extent);
        } else {
            most_dropped = fmax(most_dropped, extent - 64 * DBL_EPSILON * fabs(lower[j]));
        }
    }
    *axes = '\0';
    return most_dropped <= 1e-6 * least_kept;
}

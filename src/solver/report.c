#include "solver/report.h"

#include "solver/automatic.h"
#include "solver/noise.h"

/* A gap at the boundary counts if it is this many times the noise, and this share of the data. */
static const double GAP_OVER_NOISE = 3;
static const double GAP_SHARE = 0.02;
/* A gap spoils the fit, and with it the estimate of the noise. From this share of the data on, it
 * need only stand out from their roughness. */
static const double PLAIN_GAP_SHARE = 0.1;

#define WARN(r, warning, ...) format_text(raise_warning(r, warning), WARNING_SIZE, __VA_ARGS__)

static char *raise_warning(report *r, lsbp_warning warning)
{
    r->warnings |= (int)warning;
    return r->texts[__builtin_ctz(warning)];
}

const char *report_text(const report *r, lsbp_warning warning)
{
    for (int bit = 0; bit < WARNING_COUNT; bit++)
        if (warning == 1U << bit)
            return r->texts[bit];
    return "";
}

static void check_advection(report *r, const model *m)
{
    if (m->peclet > 1)
        WARN(r, LSBP_WARNING_ADVECTION,
             "Advection is too strong for the mesh: a cell's Peclet number is %.3g, and above 1 "
             "the solution may oscillate. Refine the mesh, or raise its degree.",
             m->peclet);
}

static double share_of_data(const discrete *d, double share)
{
    return share * d->data->spread + 1e-12 * d->data->scale / sqrt(d->model->capacity);
}

static bool misses_dirichlet_values(const report *r, const discrete *d)
{
    const double gap = d->data->boundary_gap;
    if (gap <= fmax(GAP_OVER_NOISE * r->data_error, share_of_data(d, GAP_SHARE)))
        return false;
    return gap > GAP_OVER_NOISE * r->noise || (gap > share_of_data(d, PLAIN_GAP_SHARE) &&
                                               !white_noise_exceeds(d, gap / GAP_OVER_NOISE));
}

static lsbp_status check_boundary(report *r, const discrete *d, const attempt *a)
{
    if (misses_dirichlet_values(r, d)) {
        WARN(r, LSBP_WARNING_BOUNDARY,
             "The data contradict the boundary conditions: at the final time they are %.3g away "
             "from the Dirichlet values, which is more than their noise. Check those values.",
             d->data->boundary_gap);
        return LSBP_OK;
    }
    misfit_split split;
    TRY(misfit_by_place(d, a, &split));
    const double chance = 2 + 3 / sqrt((double)larger(1, split.count));
    const double least = share_of_data(d, GAP_SHARE / 4);
    if (split.count > 0 &&
        split.boundary > fmax(chance * fmax(split.interior, r->data_error), least))
        WARN(r, LSBP_WARNING_BOUNDARY,
             "The data contradict the boundary conditions: the fit is %.3g off on the boundary, "
             "and %.3g inside. Check how much flows through the boundary.",
             split.boundary, split.interior);
    return LSBP_OK;
}

lsbp_status report_write(report *r, const discrete *d, const attempt *a, findings found)
{
    SCOPED double *work = NULL;
    TRY(ALLOCATE(work, d->model->trial_count));
    r->epsilon = a->epsilon;
    r->residual = a->residual;
    r->misfit = a->misfit;
    r->departure = a->departure;
    r->data_error = found.data_error;
    r->noise = isnan(found.noise) ? noise_estimate(d, a, work) : found.noise;
    r->grid_epsilon = grid_epsilon(d->grid, a->epsilon);

    if (a->outcome != LSBP_OK)
        WARN(r, LSBP_WARNING_NOT_CONVERGED, "The solve %s, so this is not the minimiser.",
             a->outcome == LSBP_STOPPED ? "was stopped" : "has not converged");
    if (found.no_information)
        WARN(r, LSBP_WARNING_NO_INFORMATION,
             "The data say nothing about the initial field: whatever it left has sunk below "
             "their error. The result starts from the prior, and only its later times hold.");
    if (found.given_grid && r->grid_epsilon > fmax(a->epsilon, 1e-8))
        WARN(r, LSBP_WARNING_TIME_GRID,
             "The time grid limits the result: it acts like an epsilon of %.2g, above the %.2g in "
             "use. Take more intervals or a higher degree, or leave the grid to the solver.",
             r->grid_epsilon, a->epsilon);
    check_advection(r, d->model);
    return a->outcome == LSBP_OK ? check_boundary(r, d, a) : LSBP_OK;
}

void report_forward(report *r, const discrete *d, bool stopped)
{
    r->residual = r->misfit = r->departure = r->noise = NAN;
    if (stopped)
        WARN(r, LSBP_WARNING_NOT_CONVERGED, "The solve was stopped before the final time.");
    check_advection(r, d->model);
}

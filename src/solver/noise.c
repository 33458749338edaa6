#include "solver/noise.h"

#include "linalg/vector.h"
#include "space/space.h"

/* A row of K, scaled to length 1, keeps the size of white noise and removes what is smooth. */
static double rough_at(const sparse *k, int64_t i, const double *x)
{
    double image = 0;
    double length = 0;
    const double diagonal = sparse_entry(k, i, i);
    for (int64_t e = k->start[i]; e < k->start[i + 1]; e++) {
        image += k->value[e] / diagonal * x[k->index[e]];
        length += square(k->value[e] / diagonal);
    }
    return image / sqrt(length);
}

static double rough_part(const sparse *k, const double *x)
{
    double sum = 0;
    for (int64_t i = 0; i < k->rows; i++)
        sum += square(rough_at(k, i, x));
    return sqrt(sum / (double)k->rows);
}

bool white_noise_exceeds(const discrete *d, double size)
{
    int64_t count = 0;
    for (int64_t i = 0; i < d->model->trial_count; i++)
        count += fabs(rough_at(d->model->norm, i, d->data->target)) > size;
    return 3 * count >= d->model->trial_count;
}

static double nodal_size(int64_t n, const double *x)
{
    return sqrt(vector_dot(1, n, x, x) / (double)n);
}

double misfit_roughness(const discrete *d, const attempt *a, double *work)
{
    if (mass_distance(d->model, a->end, d->data->target, work) == 0)
        return 1;
    return fmin(1, rough_part(d->model->norm, work) / nodal_size(d->model->trial_count, work));
}

/* u(t1) follows up to a third of the noise, and pays for that with residual. */
double nodal_misfit(const discrete *d, const attempt *a, double *work)
{
    const double fitted = mass_distance(d->model, a->end, d->data->target, work);
    if (fitted == 0)
        return 0;
    return nodal_size(d->model->trial_count, work) * fmin(1.5, 1 + square(a->residual / fitted));
}

/* Where the penalty outweighs η, the smooth part of the misfit is signal that it holds back. */
double noise_estimate(const discrete *d, const attempt *a, double *work)
{
    const double height = a->epsilon * a->departure / fmax(attempt_error(a), DBL_MIN);
    const double roughness = misfit_roughness(d, a, work);
    return nodal_misfit(d, a, work) * fmax(roughness, sqrt(fmax(0, 1 - square(height / 2))));
}

lsbp_status misfit_by_place(const discrete *d, const attempt *a, misfit_split *split)
{
    const lsbp_space *const space = d->outline.space;
    const int64_t n = d->model->trial_count;
    SCOPED bool *on_boundary = NULL;
    TRY(ALLOCATE(on_boundary, d->model->node_count));
    for (int64_t f = 0; space && f < space->mesh->facet_count; f++) {
        int32_t nodes[MAX_ELEMENT_NODES];
        space_facet_nodes(space, f, nodes);
        for (int k = 0; k < space->facet_element.count; k++)
            on_boundary[nodes[k]] = true;
    }
    int64_t count = 0;
    double sums[2] = {0, 0};
    for (int64_t i = 0; i < n; i++) {
        count += on_boundary[d->model->node_of[i]];
        sums[on_boundary[d->model->node_of[i]]] += square(a->end[i] - d->data->target[i]);
    }
    *split = (misfit_split){smaller(count, n - count), sqrt(sums[1] / (double)larger(1, count)),
                            sqrt(sums[0] / (double)larger(1, n - count))};
    return LSBP_OK;
}

#include "solver/noise.h"

#include "linalg/vector.h"
#include "space/space.h"

/* Each row of K, scaled to length 1, keeps the size of white noise and removes what is smooth. */
static double rough_part(const sparse *k, const double *misfit)
{
    double sum = 0;
    for (int64_t i = 0; i < k->rows; i++) {
        double image = 0;
        double length = 0;
        const double diagonal = sparse_entry(k, i, i);
        for (int64_t e = k->start[i]; e < k->start[i + 1]; e++) {
            image += k->value[e] / diagonal * misfit[k->index[e]];
            length += square(k->value[e] / diagonal);
        }
        sum += square(image) / length;
    }
    return sqrt(sum / (double)k->rows);
}

double noise_estimate(const discrete *d, const attempt *a, double *work)
{
    const int64_t n = d->model->trial_count;
    const double fitted = mass_distance(d->model, a->end, d->data->target, work);
    if (fitted == 0)
        return 0;
    const double whole = sqrt(vector_dot(1, n, work, work) / (double)n);

    /* Well above the floor, the smooth part of the misfit is signal that epsilon has held back. */
    const double height = a->epsilon * a->departure / attempt_error(a);
    const double noise = fmax(fmin(rough_part(d->model->norm, work), whole),
                              whole * sqrt(fmax(0, 1 - square(height / 2))));

    /* u(t1) follows up to a third of the noise, and pays for that with residual. */
    return noise * fmin(1.5, 1 + square(a->residual / fitted));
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
    *split = (misfit_split){count, sqrt(sums[1] / (double)larger(1, count)),
                            sqrt(sums[0] / (double)larger(1, n - count))};
    return LSBP_OK;
}

#include "solver/waves.h"

/* For a caller's matrices, that of the linear elements whose rows are as long: 3, 7 or 15. */
static int dimension_of(const discrete *d)
{
    const sparse *const k = d->model->norm;
    const double row = (double)sparse_entries(k) / (double)larger(1, k->rows);
    return d->outline.space ? d->outline.dim : (int)clamp(round(log2(row + 1)) - 1, 1, 3);
}

/* The square of the angle by which the waves turn from node to node. For Lagrange elements of any
 * degree, K_ii / M_ii is about dim (dim + 2) times the diffusivity over the squared spacing. */
static double squared_turn(const model *m, int dim, const double *x, double rate)
{
    double sum = 0;
    double total = 0;
    for (int64_t i = 0; i < m->trial_count; i++) {
        const double mass = sparse_entry(m->mass, i, i);
        const double turn = dim * (dim + 2) * rate * (mass / sparse_entry(m->norm, i, i));
        sum += mass * square(x[i]) * fmin(turn, square(M_PI));
        total += mass * square(x[i]);
    }
    return total > 0 ? sum / total : 0;
}

/* A caller's matrix may store zeros. */
static bool is_diagonal(const sparse *mass)
{
    int64_t nonzero = 0;
    for (int64_t e = 0; e < sparse_entries(mass) && nonzero <= mass->rows; e++)
        nonzero += mass->value[e] != 0;
    return nonzero <= mass->rows;
}

waves waves_in(const discrete *d, const double *x, double folds)
{
    const int dim = dimension_of(d);
    const int p = d->outline.space ? d->outline.degree : 1;
    const double turn = squared_turn(d->model, dim, x, folds / time_length(d->grid));

    /* The leading term of an eigenvalue's relative error. A diagonal M is no finite element's. */
    const double error =
        square(tgamma(p + 1) / tgamma(2 * p + 1)) / (2 * p + 1) * pow(square(p) * turn, p);
    const bool has_elements = !is_diagonal(d->model->mass);

    /* Weyl's law counts the slower modes. */
    const double slower = ball_measure(dim, sqrt(turn) / (2 * M_PI));
    return (waves){has_elements ? folds * error : 0, fmin(1, slower * dim / (2 * folds))};
}

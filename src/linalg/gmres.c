#include "linalg/gmres.h"

#include "core/memory.h"
#include "core/numbers.h"
#include "linalg/vector.h"

static double norm_of(const gmres_system *a, const double *x)
{
    return sqrt(vector_dot(a->threads, a->length, x, x));
}

static void normalise(const gmres_system *a, double norm, double *x)
{
    vector_combine(a->threads, a->length, 0, x, norm > 0 ? 1 / norm : 0, x);
}

static void rotate(double cosine, double sine, double *pair)
{
    const double first = cosine * pair[0] + sine * pair[1];
    pair[1] = cosine * pair[1] - sine * pair[0];
    pair[0] = first;
}

/* One cycle from the residual in the first work vector. Returns the norm of the next residual. */
static double cycle(const gmres_system *a, double goal, int *steps_left, double *x)
{
    double *basis[GMRES_VECTORS] = {a->work};
    double columns[GMRES_RESTART][GMRES_VECTORS];
    double cosines[GMRES_RESTART];
    double sines[GMRES_RESTART];
    double y[GMRES_VECTORS] = {norm_of(a, a->work)};
    normalise(a, y[0], basis[0]);

    int m = 0;
    for (; *steps_left > 0 && m < GMRES_RESTART && fabs(y[m]) > goal; m++, --*steps_left) {
        double *const v = basis[m + 1] = basis[m] + a->length;
        double *const h = columns[m];
        a->apply(a->context, basis[m], v);
        double again[GMRES_VECTORS];
        vectors_dot(a->threads, a->length, m + 1, basis, v, h);
        vectors_add(a->threads, a->length, m + 1, basis, -1, h, v);
        vectors_dot(a->threads, a->length, m + 1, basis, v, again);
        vectors_add(a->threads, a->length, m + 1, basis, -1, again, v);
        h[m + 1] = norm_of(a, v);
        normalise(a, h[m + 1], v);

        for (int j = 0; j <= m; j++)
            h[j] += again[j];
        for (int j = 0; j < m; j++)
            rotate(cosines[j], sines[j], h + j);
        const double radius = fmax(hypot(h[m], h[m + 1]), DBL_MIN);
        cosines[m] = h[m] / radius;
        sines[m] = h[m + 1] / radius;
        h[m] = radius;
        rotate(cosines[m], sines[m], y + m);
    }
    for (int j = m - 1; j >= 0; j--) {
        y[j] /= columns[j][j];
        for (int i = 0; i < j; i++)
            y[i] -= columns[j][i] * y[j];
    }
    vectors_add(a->threads, a->length, m, basis, 1, y, x);
    return fabs(y[m]);
}

bool gmres(const gmres_system *a, const double *b, double tolerance, int limit, double *x)
{
    const double goal = tolerance * norm_of(a, b);
    CLEAR(x, a->length);
    COPY(a->work, b, a->length);
    for (;;) {
        const double residual = cycle(a, goal, &limit, x);
        if (!(residual > goal) || limit == 0)
            return residual <= goal;
        a->apply(a->context, x, a->work);
        vector_combine(a->threads, a->length, 1, b, -1, a->work);
    }
}

#include "time/element.h"

#include <math.h>

enum { NEWTON_STEPS = 12 };

/* The classical Legendre polynomial on (-1, 1), with its derivative. */
typedef struct {
    double value, slope;
} legendre;

static legendre legendre_at(int degree, double x)
{
    legendre p = {1, 0};
    double below = 0;
    for (int n = 1; n <= degree; n++) {
        const legendre next = {((2 * n - 1) * x * p.value - (n - 1) * below) / n,
                               n * p.value + x * p.slope};
        below = p.value;
        p = next;
    }
    return p;
}

void gauss_rule(int count, double *points, double *weights)
{
    for (int i = 0; i < count; i++) {
        double x = -cos(M_PI * (i + 0.75) / (count + 0.5));
        for (int step = 0; step < NEWTON_STEPS; step++) {
            const legendre p = legendre_at(count, x);
            x -= p.value / p.slope;
        }
        const double slope = legendre_at(count, x).slope;
        points[i] = (1 + x) / 2;
        weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
}

void lobatto_points(int count, double *points)
{
    const int n = count - 1;
    points[0] = 0;
    points[n] = 1;
    for (int i = 1; i < n; i++) {
        /* Newton on (1 - x²) P', whose derivative is -n (n + 1) P. */
        double x = -cos(M_PI * i / n);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            const legendre p = legendre_at(n, x);
            x += (1 - x * x) * p.slope / (n * (n + 1) * p.value);
        }
        points[i] = (1 + x) / 2;
    }
}

void legendre_shapes(int count, double x, double *values)
{
    for (int m = 0; m < count; m++)
        values[m] = sqrt(2 * m + 1) * legendre_at(m, 2 * x - 1).value;
}

void lagrange_shapes(int count, const double *nodes, double x, double *values, double *slopes)
{
    for (int i = 0; i < count; i++) {
        values[i] = 1;
        slopes[i] = 0;
        for (int j = 0; j < count; j++) {
            if (j == i)
                continue;
            slopes[i] = (slopes[i] * (x - nodes[j]) + values[i]) / (nodes[i] - nodes[j]);
            values[i] *= (x - nodes[j]) / (nodes[i] - nodes[j]);
        }
    }
}

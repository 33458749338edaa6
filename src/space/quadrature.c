/* Conical products: a simplex is a cone over one of its sides, with a Gauss-Jacobi rule along its
 * height. */
#include "space/quadrature.h"

#include "core/numbers.h"
#include "linalg/dense.h"

/* Far above any use. It keeps the number of points within an int. */
enum { MAX_ORDER = 500, MAX_LAYERS = MAX_ORDER / 2 + 1 };

/* The Gauss rule for the weight (1 - x)^α on (0, 1), scaled to a sum of 1, by Golub and Welsch. */
static lsbp_status jacobi_rule(int count, double alpha, double *points, double *weights)
{
    SCOPED double *recurrence = NULL;
    TRY(ALLOCATE(recurrence, count * count));
    recurrence[0] = 1 / (alpha + 2);
    for (int n = 1; n < count; n++) {
        const double s = 2 * n + alpha;
        recurrence[n * count + n] = (1 - square(alpha) / (s * (s + 2))) / 2;
        recurrence[n * count + n - 1] = recurrence[(n - 1) * count + n] =
            n * (n + alpha) / (s * sqrt(square(s) - 1));
    }
    TRY(dense_eigen(count, recurrence, points));
    for (int i = 0; i < count; i++)
        weights[i] = square(recurrence[i * count]);
    return LSBP_OK;
}

/* Turns a rule on the side opposite corner `apex` into one on the cone, in place. */
static lsbp_status raise_cone(quadrature *rule, int apex, int layers)
{
    double heights[MAX_LAYERS] = {0};
    double weights[MAX_LAYERS] = {0};
    TRY(jacobi_rule(layers, apex - 1, heights, weights));
    for (int layer = layers; layer-- > 0;)
        for (int q = 0; q < rule->count; q++) {
            const int raised = layer * rule->count + q;
            for (int k = 0; k < apex; k++)
                rule->points[raised][k] = (1 - heights[layer]) * rule->points[q][k];
            rule->points[raised][apex] = heights[layer];
            rule->weights[raised] = weights[layer] * rule->weights[q];
        }
    rule->count *= layers;
    return LSBP_OK;
}

/* Order 2 needs only one point towards each corner. */
static void fill_second_order(quadrature *rule, int dim)
{
    const double far = (1 - 1 / sqrt(dim + 2)) / (dim + 1);
    rule->count = dim + 1;
    for (int q = 0; q <= dim; q++) {
        for (int k = 0; k <= dim; k++)
            rule->points[q][k] = k == q ? 1 - dim * far : far;
        rule->weights[q] = 1.0 / (dim + 1);
    }
}

lsbp_status quadrature_init(quadrature *rule, int dim, int order)
{
    REQUIRE(order >= 0, LSBP_ERROR_ARGUMENT,
            "the order of a quadrature rule must not be negative, but is %d", order);
    REQUIRE(order <= MAX_ORDER, LSBP_ERROR_LIMIT,
            "a quadrature rule of order %d is past the limit of %d", order, MAX_ORDER);
    const int layers = order / 2 + 1;
    const int64_t room = llround(pow(layers, dim));
    TRY(ALLOCATE(rule->points, room));
    TRY(ALLOCATE(rule->weights, room));
    if (order == 2) {
        fill_second_order(rule, dim);
        return LSBP_OK;
    }
    rule->count = 1;
    rule->points[0][0] = rule->weights[0] = 1;
    for (int apex = 1; apex <= dim; apex++)
        TRY(raise_cone(rule, apex, layers));
    return LSBP_OK;
}

void quadrature_clear(quadrature *rule)
{
    free(rule->points);
    free(rule->weights);
    *rule = (quadrature){0};
}

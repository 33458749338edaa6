#include "space/samples.h"

/* The mean of λ^m over a simplex is d! m! / (d + |m|)!. */
static void check_monomial(const quadrature *rule, int dim, const int *m)
{
    double exact = factorial(dim) / factorial(dim + m[0] + m[1] + m[2] + m[3]);
    for (int k = 0; k <= dim; k++)
        exact *= factorial(m[k]);
    double mean = 0;
    for (int q = 0; q < rule->count; q++) {
        double term = rule->weights[q];
        for (int k = 0; k <= dim; k++)
            term *= pow(rule->points[q][k], m[k]);
        mean += term;
    }
    CLOSE(mean, exact, 1e-13);
}

/* The monomials of exactly that degree span all lower ones, since the λ add up to 1. */
static void quadrature_is_exact_to_its_order(void)
{
    for (int dim = 0; dim <= 3; dim++)
        for (int order = 0; order <= (dim < 3 ? 30 : 17); order++) {
            RULE rule = rule_of(dim, order);
            for (int c = 0; c <= (dim > 2 ? order : 0); c++)
                for (int b = 0; b <= (dim > 1 ? order - c : 0); b++)
                    for (int a = 0; a <= (dim > 0 ? order - b - c : 0); a++)
                        check_monomial(&rule, dim, (const int[]){order - a - b - c, a, b, c});
        }
}

static void weights_are_positive_and_points_inside(void)
{
    for (int dim = 0; dim <= 3; dim++)
        for (int order = 0; order <= (dim < 2 ? 100 : 20); order++) {
            RULE rule = rule_of(dim, order);
            CHECK(order > 1 || rule.count == 1);
            for (int q = 0; q < rule.count; q++) {
                const double *const x = rule.points[q];
                CHECK(rule.weights[q] > 0);
                NEAR(x[0] + x[1] + x[2] + x[3], 1, 1e-15);
                for (int k = 0; k <= dim; k++)
                    CHECK(x[k] > 0);
            }
        }
}

static void impossible_orders_are_refused(void)
{
    RULE rule = {0};
    FAILS(quadrature_init(&rule, 2, -1), LSBP_ERROR_ARGUMENT, "but is -1");
    FAILS(quadrature_init(&rule, 3, INT32_MAX), LSBP_ERROR_LIMIT, "2147483647");
}

static void each_shape_is_one_at_its_node_and_zero_at_the_others(void)
{
    for (int dim = 0; dim <= 3; dim++)
        for (int degree = 1; degree <= MAX_ELEMENT_DEGREE; degree++) {
            lagrange_element element;
            element_init(&element, dim, degree);
            CHECK(element.count == factorial(dim + degree) / factorial(dim) / factorial(degree));
            for (int i = 0; i < element.count; i++) {
                double node[MAX_CORNERS];
                double values[MAX_ELEMENT_NODES];
                element_point(&element, i, node);
                element_values(&element, node, values);
                CHECK(i > dim || node[i] == 1);
                for (int j = 0; j < element.count; j++)
                    NEAR(values[j], i == j, 1e-14);
            }
        }
}

/* The function (c·λ)^power, which for power 0 shows the partition of unity. */
static void check_reproduced(const lagrange_element *element, const double *x, int power)
{
    const double c[] = {0.4, -1, 0.7, 1};
    const double at_x = c[0] * x[0] + c[1] * x[1] + c[2] * x[2] + c[3] * x[3];
    for (int corner = 0; corner <= element->dim; corner++) {
        double shapes[MAX_ELEMENT_NODES];
        if (corner == 0)
            element_values(element, x, shapes);
        else
            element_slopes(element, x, corner, shapes);
        double sum = 0;
        for (int i = 0; i < element->count; i++) {
            double y[MAX_CORNERS];
            element_point(element, i, y);
            sum += shapes[i] * pow(c[0] * y[0] + c[1] * y[1] + c[2] * y[2] + c[3] * y[3], power);
        }
        if (corner == 0)
            NEAR(sum, pow(at_x, power), 2e-14);
        else
            NEAR(sum, power ? power * pow(at_x, power - 1) * (c[corner] - c[0]) : 0, 5e-13);
    }
}

static void shapes_add_up_to_one_and_reproduce_polynomials(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        RULE rule = rule_of(dim, 6);
        for (int degree = 1; degree <= MAX_ELEMENT_DEGREE; degree++) {
            lagrange_element element;
            element_init(&element, dim, degree);
            for (int q = 0; q < rule.count; q++)
                for (int power = 0; power <= degree; power++)
                    check_reproduced(&element, rule.points[q], power);
        }
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(quadrature_is_exact_to_its_order),
        TEST(weights_are_positive_and_points_inside),
        TEST(impossible_orders_are_refused),
        TEST(each_shape_is_one_at_its_node_and_zero_at_the_others),
        TEST(shapes_add_up_to_one_and_reproduce_polynomials),
    };
    return RUN(tests);
}

/* The shape function of the node (m0 ... md) is the product of the binomial coefficients
 * (p λk choose mk), so no linear system is solved and each value is right to rounding. */
#include "space/lagrange.h"

static void add_node(lagrange_element *element, const int lattice[MAX_CORNERS])
{
    element->node_at[lattice[1]][lattice[2]][lattice[3]] = (uint8_t)element->count;
    for (int k = 0; k < MAX_CORNERS; k++)
        element->lattice[element->count][k] = (uint8_t)lattice[k];
    element->count++;
}

void element_init(lagrange_element *element, int dim, int degree)
{
    *element = (lagrange_element){.dim = dim, .degree = degree};
    for (int k = 0; k <= dim; k++) {
        int corner[MAX_CORNERS] = {0};
        corner[k] = degree;
        add_node(element, corner);
    }
    /* In this order, the nodes inside any two edges or faces follow each other alike. */
    for (int c = 0; c < (dim > 2 ? degree : 1); c++)
        for (int b = 0; b < (dim > 1 ? degree : 1); b++)
            for (int a = 0; a < (dim > 0 ? degree : 1); a++) {
                const int rest = degree - a - b - c;
                if (rest >= 0 && rest < degree)
                    add_node(element, (const int[]){rest, a, b, c});
            }
}

void element_point(const lagrange_element *element, int node, double barycentric[MAX_CORNERS])
{
    for (int k = 0; k < MAX_CORNERS; k++)
        barycentric[k] = (double)element->lattice[node][k] / element->degree;
}

/* (p λ choose m) for each m, and its derivative by λ. */
typedef struct {
    double value[MAX_ELEMENT_DEGREE + 1], slope[MAX_ELEMENT_DEGREE + 1];
} binomials;

static void find_binomials(const lagrange_element *element, const double *barycentric,
                           binomials factors[MAX_CORNERS])
{
    const int p = element->degree;
    for (int k = 0; k <= element->dim; k++) {
        binomials *const f = &factors[k];
        f->value[0] = 1;
        f->slope[0] = 0;
        for (int m = 0; m < p; m++) {
            const double next = p * barycentric[k] - m;
            f->value[m + 1] = f->value[m] * next / (m + 1);
            f->slope[m + 1] = (f->slope[m] * next + f->value[m] * p) / (m + 1);
        }
    }
}

void element_values(const lagrange_element *element, const double *barycentric, double *values)
{
    binomials factors[MAX_CORNERS];
    find_binomials(element, barycentric, factors);
    for (int i = 0; i < element->count; i++) {
        values[i] = 1;
        for (int k = 0; k <= element->dim; k++)
            values[i] *= factors[k].value[element->lattice[i][k]];
    }
}

void element_slopes(const lagrange_element *element, const double *barycentric, int corner,
                    double *slopes)
{
    binomials factors[MAX_CORNERS];
    find_binomials(element, barycentric, factors);
    for (int i = 0; i < element->count; i++) {
        double value = 1;
        slopes[i] = 0;
        for (int k = 0; k <= element->dim; k++) {
            const int m = element->lattice[i][k];
            const int direction = (k == corner) - (k == 0);
            slopes[i] = slopes[i] * factors[k].value[m] + value * direction * factors[k].slope[m];
            value *= factors[k].value[m];
        }
    }
}

lsbp_status shape_table_init(shape_table *table, const lagrange_element *element, shape_kind kind,
                             const quadrature *rule)
{
    table->parts = kind == SHAPE_SLOPES ? element->dim : 1;
    table->count = element->count;
    TRY(ALLOCATE(table->entries, (int64_t)rule->count * table->parts * table->count));
    for (int q = 0; q < rule->count; q++)
        for (int part = 0; part < table->parts; part++)
            if (kind == SHAPE_SLOPES)
                element_slopes(element, rule->points[q], part + 1, shape_row(table, q, part));
            else
                element_values(element, rule->points[q], shape_row(table, q, part));
    return LSBP_OK;
}

void shape_table_clear(shape_table *table)
{
    free(TAKE(table->entries));
}

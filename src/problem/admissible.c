#include "problem/admissible.h"

#include "problem/profiles.h"

/* How far a tensor may be from symmetric, relative to its largest entry. */
#define ASYMMETRY 1e-12

static int tensor_dim(int components)
{
    return components == 9 ? 3 : components == 4 ? 2 : 1;
}

static bool is_symmetric(int dim, const double *tensor)
{
    const double slack = ASYMMETRY * largest_size(dim * dim, tensor);
    for (int i = 0; i < dim; i++)
        for (int j = 0; j < i; j++)
            if (fabs(tensor[i * dim + j] - tensor[j * dim + i]) > slack)
                return false;
    return true;
}

/* True if each pivot of Gaussian elimination exceeds the margin, and rounding. */
static bool is_definite(int dim, const double *tensor, double margin)
{
    double a[MAX_DIM * MAX_DIM];
    COPY(a, tensor, dim * dim);
    for (int k = 0; k < dim; k++) {
        if (a[k * dim + k] <= fmax(margin, CANCELLATION * fabs(tensor[k * dim + k])))
            return false;
        for (int i = k + 1; i < dim; i++)
            for (int j = k + 1; j < dim; j++)
                a[i * dim + j] -= a[i * dim + k] / a[k * dim + k] * a[k * dim + j];
    }
    return true;
}

static bool is_admissible(demand wanted, int dim, const double *value, double margin)
{
    if (dim > 1)
        return is_symmetric(dim, value) && is_definite(dim, value, margin);
    return wanted == DEMAND_POSITIVE ? *value > margin : *value >= 0;
}

int64_t first_inadmissible(demand wanted, int64_t count, int components, const double *values,
                           double margin)
{
    for (int64_t i = 0; i < count && wanted != DEMAND_NOTHING; i++)
        if (!is_admissible(wanted, tensor_dim(components), values + i * components, margin))
            return i;
    return -1;
}

lsbp_status evaluate_admissible(demand wanted, snapshot f, batch *b, double *values)
{
    const int n = f.field->components;
    TRY(field_evaluate(f, b, values));
    const int64_t i = first_inadmissible(wanted, b ? b->count : 1, n, values, 0);
    if (i < 0)
        return LSBP_OK;
    const place_text place = describe_place(f, b, i);
    REQUIRE(n > 1, LSBP_ERROR_ARGUMENT, "%s must %s, but is %g%s", f.name,
            wanted == DEMAND_POSITIVE ? "be positive" : "not be negative", values[i], place.text);
    const int dim = tensor_dim(n);
    char entries[256] = "";
    for (int c = 0; c < n; c++)
        format_text(entries + strlen(entries), sizeof entries - strlen(entries), "%s%.13g",
                    c % dim ? ", " : (c > 0 ? "; " : ""), values[i * n + c]);
    return FAILURE(LSBP_ERROR_ARGUMENT, "%s must be %s, but is (%s)%s", f.name,
                   is_symmetric(dim, values + i * n) ? "positive definite" : "symmetric", entries,
                   place.text);
}

#include "kron/pattern.h"

#include "kron/terms.h"

/* Adds the matrix's entries and their mirror images, as zeros. */
static lsbp_status cover(sparse **pattern, const sparse *a)
{
    if (*pattern && sparse_same_pattern(*pattern, a))
        return LSBP_OK;
    OWNED(lsbp_matrix_destroy) sparse *mirrored = NULL;
    TRY(sparse_transpose(a, &mirrored));
    TRY(sparse_accumulate(pattern, 0, a));
    return sparse_accumulate(pattern, 0, mirrored);
}

lsbp_status plan_for_model(const model *m, cholesky_plan **plan)
{
    OWNED(lsbp_matrix_destroy) sparse *pattern = RETAIN(m->mass);
    TRY(cover(&pattern, m->norm));
    for (int64_t k = STEADY_TERM; m->test_mass == m->mass && k < term_count(m); k++)
        TRY(cover(&pattern, term_of(m, k).matrix));
    return cholesky_plan_create(pattern, m->trial_geometry, plan);
}

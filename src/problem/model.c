#include "problem/model.h"

#include "problem/profiles.h"
#include "space/transfer.h"

static bool is_finite(const sparse *a)
{
    for (int64_t k = 0; k < sparse_entries(a); k++)
        if (!isfinite(a->value[k]))
            return false;
    return true;
}

static lsbp_status require_no_overflow(const model *m)
{
    bool finite = is_finite(m->mass) && is_finite(m->norm) && is_finite(m->steady);
    for (int64_t j = 0; j < m->varying_count; j++)
        finite = finite && is_finite(m->varying[j].matrix);
    REQUIRE(finite && isfinite(m->capacity) && m->capacity > 0, LSBP_ERROR_NUMERICAL,
            "the coefficients overflow or vanish in the matrices: use other units");
    return LSBP_OK;
}

/* In a body that loses nothing, M alone carries the mean, and must survive rounding beside T A. */
static lsbp_status check_stiffness(const model *m, const lsbp_problem *problem)
{
    static const double STIFFEST = 1e14;
    if (!m->assembly->conserves)
        return LSBP_OK;
    const lsbp_mesh *const mesh = problem->space->mesh;
    const double spacing = pow(mesh->measure / (double)m->node_count, 1.0 / mesh->dim);
    const double crossing = spacing * spacing / m->diffusivity;
    const double duration = problem->t1 - problem->t0;
    REQUIRE(duration <= STIFFEST * crossing, LSBP_ERROR_NUMERICAL,
            "the duration is %g, but diffusion crosses a cell in %.3g, so rounding would swamp the "
            "result: check the units of the lengths, the diffusion and the capacity",
            duration, crossing);
    return LSBP_OK;
}

lsbp_status model_create(const lsbp_problem *problem, lsbp_time *grid, model_options options,
                         model **result)
{
    TRY(problem_require_grid(problem, grid));
    OWNED(model_destroy) model *m = NULL;
    TRY(ALLOCATE(m, 1));
    TRY(ALLOCATE(m->assembly, 1));
    m->node_count = problem->node_count;
    TRY(problem->space ? model_assemble(m, problem, grid, options)
                       : model_adopt_matrices(m, problem, grid));
    TRY(require_no_overflow(m));
    TRY(check_stiffness(m, problem));
    *result = TAKE(m);
    return LSBP_OK;
}

static void assembly_free(struct model_assembly *assembly, int64_t varying_count)
{
    if (!assembly)
        return;
    numbering_clear(&assembly->trial);
    numbering_clear(&assembly->richer);
    lsbp_matrix_destroy(&assembly->fixed_mass);
    lsbp_matrix_destroy(&assembly->fixed_steady);
    for (int64_t j = 0; assembly->fixed_varying && j < varying_count; j++)
        lsbp_matrix_destroy(&assembly->fixed_varying[j]);
    free(assembly->fixed_varying);
    free(assembly);
}

void model_destroy(model **handle)
{
    model *const m = handle ? TAKE(*handle) : NULL;
    if (!WAS_LAST(m))
        return;
    assembly_free(m->assembly, m->varying_count);
    for (int64_t j = 0; j < m->varying_count; j++) {
        profile_clear(&m->varying[j].factor);
        lsbp_matrix_destroy(&m->varying[j].matrix);
    }
    free(m->varying);
    lsbp_matrix_destroy(&m->mass);
    lsbp_matrix_destroy(&m->norm);
    lsbp_matrix_destroy(&m->test_mass);
    lsbp_matrix_destroy(&m->test_norm);
    lsbp_matrix_destroy(&m->steady);
    free(m);
}

lsbp_status model_add_varying(model *m, const profile *factor, sparse *matrix)
{
    if (factor->count == 0 || largest_size(sparse_entries(matrix), matrix->value) == 0)
        return LSBP_OK;
    const int64_t peak = factor->first + largest_place(factor->count, factor->values);
    for (int64_t j = 0; j < m->varying_count; j++) {
        const double ratio = profile_ratio(factor, peak, &m->varying[j].factor);
        if (ratio != 0)
            return sparse_accumulate(&m->varying[j].matrix, ratio, matrix);
    }
    TRY(RESERVE(m->varying, m->assembly->varying_capacity, m->varying_count + 1));
    profile copy = *factor;
    TRY(DUPLICATE(copy.values, factor->values, factor->count));
    m->varying[m->varying_count++] = (varying_term){copy, RETAIN(matrix)};
    return LSBP_OK;
}

void model_add_at_unknowns(const model *m, const double *unknowns, double *nodal)
{
    for (int64_t i = 0; i < m->trial_count; i++)
        nodal[m->node_of[i]] += unknowns[i];
}

bool model_has_hierarchy(const model *m)
{
    const lsbp_space *const space = m->assembly->trial.space;
    return space && space->mesh->ancestry;
}

lsbp_status model_hierarchy(const model *m, bool of_test_space, hierarchy *result)
{
    transfers levels = {0};
    if (m->assembly->trial.space)
        TRY(transfers_create(of_test_space ? m->assembly->test : &m->assembly->trial, &levels));
    *result = (hierarchy){levels.count, levels.maps, levels.coarse_points};
    return LSBP_OK;
}

void hierarchy_clear(hierarchy *h)
{
    transfers_clear(&(transfers){h->count, h->maps, h->coarse_points});
    *h = (hierarchy){0};
}

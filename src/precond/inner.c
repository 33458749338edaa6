#include "precond/inner.h"

#include "core/parallel.h"
#include "linalg/kernels.h"

/* K and M have the same pattern. The last level has no prolongation. */
typedef struct {
    sparse *norm, *mass;
    int64_t *diagonal;
    sparse *prolongation;
    int64_t offset; /* of the next level's two panels in a worker's space */
} level;

struct inner_solver {
    const kernel_set *run;
    int sweeps; /* of Gauss-Seidel, before and after each coarse correction */
    int depth;  /* the levels above the coarsest */
    level *levels;
    int shift_count;
    double *shifts;
    cholesky **factors;
    int workers;
    double **work;
};

static lsbp_status galerkin(const sparse *fine, const sparse *prolongation, sparse **coarse)
{
    OWNED(lsbp_matrix_destroy) sparse *restriction = NULL;
    OWNED(lsbp_matrix_destroy) sparse *half = NULL;
    TRY(sparse_transpose(prolongation, &restriction));
    TRY(sparse_product(fine, prolongation, &half));
    return sparse_product(restriction, half, coarse);
}

static lsbp_status find_diagonal(level *l)
{
    const sparse *const a = l->norm;
    TRY(ALLOCATE(l->diagonal, a->rows));
    for (int64_t i = 0; i < a->rows; i++) {
        int64_t k = a->start[i];
        while (k < a->start[i + 1] && a->index[k] < i)
            k++;
        REQUIRE(k < a->start[i + 1] && a->index[k] == i && a->value[k] > 0, LSBP_ERROR_NUMERICAL,
                "the matrix K of the residual's norm is not positive definite");
        l->diagonal[i] = k;
    }
    return LSBP_OK;
}

static lsbp_status build_levels(inner_solver *c, const inner_recipe *recipe)
{
    TRY(ALLOCATE(c->levels, recipe->levels->count + 1));
    c->depth = recipe->levels->count;
    if (recipe->mass && !sparse_same_pattern(recipe->norm, recipe->mass)) {
        TRY(sparse_add(1, recipe->norm, 0, recipe->mass, &c->levels->norm));
        TRY(sparse_add(0, recipe->norm, 1, recipe->mass, &c->levels->mass));
    } else {
        c->levels->norm = RETAIN(recipe->norm);
        c->levels->mass = RETAIN(recipe->mass);
    }
    for (int i = 0; i < c->depth; i++) {
        level *const l = &c->levels[i];
        l->prolongation = RETAIN(recipe->levels->maps[i]);
        l[1].offset = l->offset + l->prolongation->columns * 2 * LANES;
        if (!l->mass) {
            OWNED(lsbp_matrix_destroy) sparse *whole = TAKE(l->norm);
            TRY(sparse_prune(whole, &l->norm));
        }
        TRY(find_diagonal(l));
        TRY(galerkin(l->norm, l->prolongation, &l[1].norm));
        if (l->mass)
            TRY(galerkin(l->mass, l->prolongation, &l[1].mass));
    }
    return LSBP_OK;
}

typedef struct {
    inner_solver *inner;
    const cholesky_plan *plan;
} factoring;

static lsbp_status factor_shift(void *context, int64_t k)
{
    const factoring *const job = context;
    const inner_solver *const c = job->inner;
    const level *const last = &c->levels[c->depth];
    return cholesky_create(job->plan, last->norm, c->shifts[k], last->mass,
                           "the matrix K of the residual's norm", &c->factors[k]);
}

static lsbp_status factor_coarsest(inner_solver *c, const inner_recipe *recipe)
{
    OWNED(cholesky_plan_destroy) cholesky_plan *plan = NULL;
    const geometry coarse = {recipe->where.dim, 1, recipe->levels->coarse_points};
    const sparse *const norm = c->levels[c->depth].norm;
    if (c->depth > 0 || !recipe->plan)
        TRY(cholesky_plan_create(norm, c->depth > 0 ? coarse : recipe->where, &plan));
    factoring job = {c, plan ? plan : recipe->plan};
    TRY(memory_require(8 * cholesky_plan_size(job.plan) * c->shift_count, "the Cholesky factors"));
    return parallel_try(threads_for(recipe->threads, 32 * norm->rows), c->shift_count, factor_shift,
                        &job);
}

lsbp_status inner_create(inner_recipe recipe, inner_solver **result)
{
    OWNED(inner_destroy) inner_solver *c = NULL;
    TRY(ALLOCATE(c, 1));
    c->run = kernels();
    c->sweeps = recipe.where.degree > 1 ? 2 : 1;
    const int count = recipe.mass ? recipe.shift_count : 1;
    TRY(ALLOCATE(c->shifts, count));
    TRY(ALLOCATE(c->factors, count));
    c->shift_count = count;
    if (recipe.mass)
        COPY(c->shifts, recipe.shifts, count);
    TRY(build_levels(c, &recipe));
    TRY(factor_coarsest(c, &recipe));

    const level *const last = &c->levels[c->depth];
    TRY(ALLOCATE(c->work, recipe.threads));
    c->workers = recipe.threads;
    for (int w = 0; w < c->workers; w++)
        TRY(ALLOCATE_ALIGNED(c->work[w], last->offset + last->norm->rows * LANES));
    *result = TAKE(c);
    return LSBP_OK;
}

void inner_destroy(inner_solver **handle)
{
    inner_solver *const c = TAKE(*handle);
    if (!c)
        return;
    for (int i = 0; c->levels && i <= c->depth; i++) {
        lsbp_matrix_destroy(&c->levels[i].norm);
        lsbp_matrix_destroy(&c->levels[i].mass);
        lsbp_matrix_destroy(&c->levels[i].prolongation);
        free(c->levels[i].diagonal);
    }
    for (int k = 0; k < c->shift_count; k++)
        cholesky_destroy(&c->factors[k]);
    for (int w = 0; w < c->workers; w++)
        free(c->work[w]);
    free(c->levels);
    free(c->shifts);
    free(c->factors);
    free(c->work);
    free(c);
}

static void solve_coarsest(const inner_solver *c, const int *which, const double *b, double *x,
                           double *work)
{
    for (int k = 0; k < c->shift_count; k++) {
        unsigned lanes = 0;
        for (int lane = 0; lane < LANES; lane++)
            lanes |= (unsigned)(which[lane] == k) << lane;
        if (lanes)
            cholesky_solve_panel(c->factors[k], lanes, b, x, work);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as there are levels */
static void cycle(const inner_solver *c, const level *l, const int *which, const double *b,
                  double *x, double *work)
{
    if (!l->prolongation) {
        solve_coarsest(c, which, b, x, work + l->offset);
        return;
    }
    const pencil a = {l->norm, l->mass ? l->mass->value : NULL, l->diagonal};
    double *const coarse_b = work + l->offset;
    double *const coarse_x = coarse_b + l->prolongation->columns * LANES;
    double shifts[LANES];
    for (int lane = 0; lane < LANES; lane++)
        shifts[lane] = c->shifts[which[lane]];

    for (int sweep = 0; sweep < c->sweeps; sweep++)
        c->run->sweep(&a, shifts, sweep == 0 ? SWEEP_FROM_ZERO : SWEEP_FORWARD, b, x);
    c->run->restrict_residual(&a, shifts, c->sweeps == 1, b, x, l->prolongation, coarse_b);
    cycle(c, l + 1, which, coarse_b, coarse_x, work);
    c->run->multiply(l->prolongation, coarse_x, true, x);
    for (int sweep = 0; sweep < c->sweeps; sweep++)
        c->run->sweep(&a, shifts, SWEEP_BACKWARD, b, x);
}

void inner_apply(const inner_solver *c, int worker, const int *which, const double *b, double *x)
{
    cycle(c, c->levels, which, b, x, c->work[worker]);
}

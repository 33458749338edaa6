#include "solver/normal.h"

#include "kron/pattern.h"
#include "linalg/vector.h"
#include "space/space.h"

static lsbp_status build_space(normal_system *s)
{
    const model *const m = s->model;
    const bool enriched = m->test_norm != m->norm;
    OWNED(hierarchy_clear) hierarchy test_levels = {0};
    if (s->kind == LSBP_INNER_MULTIGRID) {
        TRY(model_hierarchy(m, false, &s->levels));
        if (enriched)
            TRY(model_hierarchy(m, true, &test_levels));
    }
    if (s->levels.count == 0)
        TRY(plan_for_model(m, &s->plan));
    TRY(ALLOCATE(s->trace, 2 * m->trial_count));
    return inner_create((inner_recipe){.norm = m->test_norm,
                                       .where = m->test_geometry,
                                       .levels = enriched ? &test_levels : &s->levels,
                                       .plan = enriched ? NULL : s->plan,
                                       .threads = s->threads},
                        &s->riesz);
}

static void clear_time(normal_system *s)
{
    decay_destroy(&s->decay);
    plain_destroy(&s->plain);
    kron_destroy(&s->b);
    slab_destroy(&s->slab);
}

lsbp_status normal_update(normal_system **handle, const discrete *d, lsbp_inner kind, team *t,
                          int threads)
{
    OWNED(normal_destroy) normal_system *s = TAKE(*handle);
    if (s && (s->model != d->model || s->kind != kind || s->threads != threads))
        normal_destroy(&s);
    if (!s) {
        TRY(ALLOCATE(s, 1));
        *s = (normal_system){.model = RETAIN(d->model), .kind = kind, .threads = threads};
        TRY(build_space(s));
    }
    if (!s->slab || s->slab->team != t || !time_equal(s->slab->grid, d->grid)) {
        clear_time(s);
        TRY(slab_create(d->grid, t, threads, s->model->trial_count, &s->slab));
        TRY(kron_create(s->model, s->slab, &s->b));
    }
    *handle = TAKE(s);
    return LSBP_OK;
}

void normal_destroy(normal_system **handle)
{
    normal_system *const s = TAKE(*handle);
    if (!s)
        return;
    clear_time(s);
    inner_destroy(&s->riesz);
    cholesky_plan_destroy(&s->plan);
    hierarchy_clear(&s->levels);
    model_destroy(&s->stepped);
    model_destroy(&s->model);
    free(s->trace);
    free(s);
}

/* Advection carries modes away, so that u(t1) is less than diffusion alone would leave. Trusting it
 * not at all errs by one large eigenvalue for each mode that survives, which PCG removes faster
 * than many small ones. So it is trusted only if the flow is weak, or those modes are many and
 * stay. */
static double trust_in_diffusion(const discrete *d)
{
    if (d->model->symmetric || !d->outline.space)
        return d->model->symmetric;
    const double duration = time_length(d->grid);
    const double width = pow(d->outline.space->mesh->measure, 1.0 / d->outline.dim);
    const double spacing = width / pow((double)d->model->node_count, 1.0 / d->outline.dim);
    const double spread = sqrt(d->model->diffusivity * duration);
    const double drift = 1.4 * d->model->peclet * square(spread) / spacing;
    const bool many = discrete_modes_below(d, 6 / duration) > 100 && drift < width / 3;
    return many || drift < 0.3 * spread ? fmax(exp(-1.5 * drift / spread), 0.03) : 0;
}

static lsbp_status add_decay(normal_system *s, const lsbp_problem *problem, const discrete *d)
{
    const bool enriched = d->built.increment > 0;
    if (!s->stepped && enriched) {
        REQUIRE(problem_describe(problem).model_revision == d->outline.model_revision,
                LSBP_ERROR_STATE, "the problem has changed since its system was made");
        cholesky_plan_destroy(&s->plan);
        TRY(model_create(problem, d->grid, (model_options){0, d->built.sampling}, &s->stepped));
    } else if (!s->stepped) {
        s->stepped = RETAIN(s->model);
    }
    if (!s->plan)
        TRY(plan_for_model(s->stepped, &s->plan));
    return decay_create(s->stepped, s->plan, s->slab,
                        (decay_options){enriched, trust_in_diffusion(d)}, &s->decay);
}

static bool stands_alone(const normal_system *s, lsbp_precond_kind kind)
{
    return kind == LSBP_PRECOND_DECAY && decay_stands_alone(s->model, s->slab->grid);
}

lsbp_status normal_add_precond(normal_system *s, const lsbp_problem *problem, const discrete *d,
                               lsbp_precond_kind kind)
{
    const inner_recipe blocks = {.norm = s->model->norm,
                                 .mass = s->model->mass,
                                 .where = s->model->trial_geometry,
                                 .levels = &s->levels,
                                 .plan = s->plan};
    if (kind != LSBP_PRECOND_CUSTOM && !s->plain && !stands_alone(s, kind))
        TRY(plain_create(s->slab, blocks, &s->plain));
    return kind == LSBP_PRECOND_DECAY && !s->decay ? add_decay(s, problem, d) : LSBP_OK;
}

lsbp_status normal_tune(normal_system *s, lsbp_precond_kind kind, double end, double epsilon)
{
    s->end = end;
    s->epsilon = epsilon;
    return kind == LSBP_PRECOND_DECAY ? decay_tune(s->decay, end, epsilon) : LSBP_OK;
}

static void apply_riesz(void *context, int worker, const double *in, double *out)
{
    const int no_shift[LANES] = {0};
    inner_apply(context, worker, no_shift, in, out);
}

riesz_map normal_riesz(normal_system *s)
{
    return (riesz_map){apply_riesz, s->riesz};
}

static void add_mass_times(const normal_system *s, int64_t column, double weight,
                           const double *values, double *out)
{
    const layout *const l = &s->slab->layout;
    sparse_apply(s->model->mass, values, s->trace + l->nodes);
    column_add(l->nodes, weight, s->trace + l->nodes, out + column_start(l, column));
}

void normal_add_trace(const normal_system *s, int64_t column, double weight, const double *x,
                      double *out)
{
    const layout *const l = &s->slab->layout;
    if (!range_has(l->columns, column))
        return;
    column_get(l->nodes, x + column_start(l, column), s->trace);
    add_mass_times(s, column, weight, s->trace, out);
}

lsbp_status normal_apply(normal_system *s, const double *x, double *out)
{
    TRY(kron_run(s->b, (kron_pass){.trial = x, .riesz = normal_riesz(s), .result = out}));
    normal_add_trace(s, s->slab->layout.all_columns - 1, s->end, x, out);
    normal_add_trace(s, 0, square(s->epsilon), x, out);
    return LSBP_OK;
}

lsbp_status normal_precondition(const normal_system *s, lsbp_precond_kind kind, const double *r,
                                double *z)
{
    if (stands_alone(s, kind))
        return decay_apply(s->decay, true, r, z);
    TRY(plain_apply(s->plain, r, z));
    return normal_corrects(s, kind) ? decay_apply(s->decay, false, r, z) : LSBP_OK;
}

lsbp_status normal_rhs(normal_system *s, const model_data *data, double *rhs, double *functional)
{
    const layout *const l = &s->slab->layout;
    TRY(kron_run(s->b, (kron_pass){.load = &data->load,
                                   .riesz = normal_riesz(s),
                                   .result = rhs,
                                   .energy = functional}));
    vector_combine(l->threads, layout_length(l), 0, rhs, -1, rhs);
    if (range_has(l->columns, l->all_columns - 1))
        add_mass_times(s, l->all_columns - 1, 1, data->target, rhs);
    *functional += sparse_form(s->model->mass, data->target, data->target) + square(data->unfitted);
    return team_broadcast(l->team, 1, functional);
}

lsbp_status normal_read(normal_system *s, const model_data *data, const double *w, attempt *result)
{
    double energy = 0;
    TRY(kron_run(
        s->b,
        (kron_pass){.trial = w, .load = &data->load, .riesz = normal_riesz(s), .energy = &energy}));
    result->residual = sqrt(fabs(energy));
    TRY(slab_share_column(s->slab, w, 0, result->start));
    return slab_share_column(s->slab, w, s->slab->layout.all_columns - 1, result->end);
}

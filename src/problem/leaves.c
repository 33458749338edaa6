/* The values of the fields that are not sums or products. */
#include "problem/field.h"

#include "mesh/simplex.h"

place_text describe_place(snapshot f, batch *b, int64_t i)
{
    char point[96] = "";
    char cell[32] = "";
    char time[48] = "";
    if (b && f.field->in_space) {
        const int dim = b->pieces.mesh->dim;
        for (int k = 0; k < dim; k++)
            format_text(point + strlen(point), sizeof point - strlen(point), "%s%.9g",
                        k == 0 ? " at x = (" : ", ", batch_points(b)[i * dim + k]);
        format_text(cell, sizeof cell, ") in cell %" PRId64,
                    batch_cell(b, i / sites_per_piece(b->where)));
    }
    if (f.field->in_time)
        format_text(time, sizeof time, " at t = %.15g", f.at.origin + f.at.offset);
    place_text place;
    format_text(place.text, sizeof place.text, "%s%s%s", point, cell, time);
    return place;
}

/* Gives `count` points the values of the first. */
static void repeat(int64_t count, int components, double *values)
{
    for (int64_t i = components; i < count * components; i++)
        values[i] = values[i - components];
}

static lsbp_status call_function(snapshot f, batch *b, double *values)
{
    static const double origin[MAX_DIM] = {0};
    const lsbp_field *const field = f.field;
    const int64_t count = field->in_space ? b->count : 1;
    const int64_t length = count * field->components;
    const double t = f.at.origin + f.at.offset;
    /* A callback that leaves some values out is then caught. */
    for (int64_t i = 0; i < length; i++)
        values[i] = NAN;
    const int result = field->function(field->context, t, count,
                                       field->in_space ? batch_points(b) : origin, values);
    REQUIRE(result == 0, LSBP_ERROR_CALLBACK, "the callback of %s returned %d at t = %.15g", f.name,
            result, t);
    for (int64_t i = 0; i < length; i++)
        REQUIRE(isfinite(values[i]), LSBP_ERROR_CALLBACK,
                "the callback of %s gave %s, which is not finite, for component %d%s", f.name,
                isnan(values[i]) ? "NaN" : "infinity", (int)(i % field->components),
                describe_place(f, b, i / field->components).text);
    return LSBP_OK;
}

static void interpolate_series(const lsbp_field *series, instant at, double *values)
{
    int64_t low = 0;
    int64_t high = series->count - 1;
    while (high - low > 1) {
        const int64_t middle = (low + high) / 2;
        const double offset = series->times[middle] - at.origin;
        *(offset < at.offset || offset <= 0 ? &low : &high) = middle;
    }
    const double step = series->times[high] - series->times[low];
    const double past = at.offset - (series->times[low] - at.origin);
    const double share = step > 0 ? clamp(past / step, 0, 1) : low == 0;
    for (int c = 0; c < series->components; c++) {
        const double before = series->values[low * series->components + c];
        const double after = series->values[high * series->components + c];
        values[c] = before == after ? before : (1 - share) * before + share * after;
    }
}

static void interpolate_grid(const lsbp_field *f, const double *point, double *values)
{
    int64_t first = 0;
    int64_t stride[MAX_DIM + 1] = {1};
    double share[MAX_DIM] = {0};
    for (int k = 0; k < f->grid.dim; k++) {
        const double last = (double)(f->grid.counts[k] - 1);
        const double x =
            last *
            clamp((point[k] - f->grid.lower[k]) / (f->grid.upper[k] - f->grid.lower[k]), 0, 1);
        const int64_t below = smaller((int64_t)x, f->grid.counts[k] - 2);
        share[k] = x - (double)below;
        first += below * stride[k];
        stride[k + 1] = stride[k] * f->grid.counts[k];
    }
    CLEAR(values, f->components);
    for (int corner = 0; corner < 1 << f->grid.dim; corner++) {
        double weight = 1;
        int64_t index = first;
        for (int k = 0; k < f->grid.dim; k++) {
            weight *= corner >> k & 1 ? share[k] : 1 - share[k];
            index += corner >> k & 1 ? stride[k] : 0;
        }
        for (int c = 0; c < f->components; c++)
            values[c] += weight * f->values[index * f->components + c];
    }
}

static lsbp_status locate_batch(snapshot f, batch *b, location *places)
{
    const lsbp_mesh *const mesh = f.field->mesh;
    const double *const points = batch_points(b);
    if (mesh == b->pieces.mesh) {
        for (int64_t i = 0; i < b->count; i++) {
            places[i].cell = batch_cell(b, i / sites_per_piece(b->where));
            mesh_barycentric(mesh, places[i].cell, points + i * mesh->dim, places[i].barycentric);
        }
        return LSBP_OK;
    }
    TRY(mesh_locate(mesh, REACH_NEARBY, b->count, points, places));
    for (int64_t i = 0; i < b->count; i++)
        REQUIRE(places[i].cell >= 0, LSBP_ERROR_ARGUMENT,
                "%s has no value%s, which is outside the mesh of its nodal values", f.name,
                describe_place(f, b, i).text);
    return LSBP_OK;
}

static lsbp_status interpolate_nodal(snapshot f, batch *b, double *values)
{
    const lsbp_field *const field = f.field;
    const int n = field->components;
    if (field->mesh == b->pieces.mesh && !b->where->space)
        return patch_values(&b->pieces, field->space, n, field->values, values);
    if (field->space == b->where->space) {
        for (int64_t i = 0; i < b->count; i++) {
            const int64_t node = b->where->nodes[patch_piece(&b->pieces, i)];
            COPY(values + i * n, field->values + node * n, n);
        }
        return LSBP_OK;
    }
    SCOPED location *places = NULL;
    TRY(ALLOCATE(places, b->count));
    TRY(locate_batch(f, b, places));
    for (int64_t i = 0; i < b->count; i++)
        space_evaluate(field->space, n, field->values, &places[i], values + i * n);
    return LSBP_OK;
}

/* The first place of a window whose member is at least `cell`, or the window's end. */
static int64_t first_member_from(const tag_set *set, range window, int64_t cell)
{
    while (window.first < window.end) {
        const int64_t middle = (window.first + window.end) / 2;
        if (set->members[middle] < cell)
            window.first = middle + 1;
        else
            window.end = middle;
    }
    return window.first;
}

/* Writes, for each piece, the index of the last tag that holds its cell, or the count of tags. */
static lsbp_status find_regions(const lsbp_field *field, const batch *b, int64_t *region)
{
    range cells = {INT64_MAX, 0};
    for (int64_t i = 0; i < b->pieces.count; i++) {
        cells = (range){smaller(cells.first, batch_cell(b, i)),
                        larger(cells.end, batch_cell(b, i) + 1)};
        region[i] = field->count;
    }
    for (int64_t r = 0; r < field->count; r++) {
        const tag_set *set = NULL;
        TRY(mesh_find_set(b->pieces.mesh, LSBP_TAG_REGION, field->tags[r], &set));
        const range all = {0, set->count};
        const range near = {first_member_from(set, all, cells.first),
                            first_member_from(set, all, cells.end)};
        for (int64_t i = 0; i < b->pieces.count && range_size(near) > 0; i++) {
            const int64_t place = first_member_from(set, near, batch_cell(b, i));
            if (place < near.end && set->members[place] == batch_cell(b, i))
                region[i] = r;
        }
    }
    return LSBP_OK;
}

static lsbp_status look_up_regions(snapshot f, batch *b, double *values)
{
    const int n = f.field->components;
    const int per_piece = sites_per_piece(b->where);
    SCOPED int64_t *region = NULL;
    TRY(ALLOCATE(region, b->pieces.count));
    TRY(find_regions(f.field, b, region));
    for (int64_t i = 0; i < b->pieces.count; i++) {
        REQUIRE(region[i] < f.field->count || f.field->has_elsewhere, LSBP_ERROR_ARGUMENT,
                "%s has no value%s, which is in none of its regions", f.name,
                describe_place(f, b, i * per_piece).text);
        COPY(values + i * per_piece * n, f.field->values + region[i] * n, n);
        repeat(per_piece, n, values + i * per_piece * n);
    }
    return LSBP_OK;
}

static lsbp_status evaluate_in_space(snapshot f, batch *b, double *values)
{
    if (f.field->kind == FIELD_FUNCTION)
        return call_function(f, b, values);
    if (f.field->kind == FIELD_NODAL)
        return interpolate_nodal(f, b, values);
    if (f.field->kind == FIELD_REGIONS)
        return look_up_regions(f, b, values);
    const double *const points = batch_points(b);
    for (int64_t i = 0; i < b->count; i++)
        interpolate_grid(f.field, points + i * f.field->grid.dim, values + i * f.field->components);
    return LSBP_OK;
}

lsbp_status leaf_evaluate(snapshot f, batch *b, double *values)
{
    if (f.field->in_space)
        return evaluate_in_space(f, b, values);
    if (f.field->kind == FIELD_FUNCTION)
        TRY(call_function(f, b, values));
    else if (f.field->kind == FIELD_SERIES)
        interpolate_series(f.field, f.at, values);
    else
        COPY(values, f.field->values, f.field->components);
    repeat(b ? b->count : 1, f.field->components, values);
    return LSBP_OK;
}

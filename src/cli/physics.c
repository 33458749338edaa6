#include "physics.h"

/* A group's name comes first, then its number. "all" gives LSBP_WHOLE_BOUNDARY for either kind. */
static outcome find_group(const lsbp_mesh *mesh, lsbp_tag_kind kind, const char *name, int *tag)
{
    *tag = LSBP_WHOLE_BOUNDARY;
    if (!name || lsbp_mesh_find_tag(mesh, kind, name, tag) == LSBP_OK || strcmp(name, "all") == 0)
        return DONE;
    const int64_t count = lsbp_mesh_tag_count(mesh, kind);
    SCOPED int *tags = allocate(count, sizeof *tags);
    CALL(lsbp_mesh_get_tags(mesh, kind, count, tags));
    suggestion guess = {.typed = name};
    char *end = NULL;
    const long number = strtol(name, &end, 10);
    for (int64_t i = 0; i < count; i++) {
        *tag = tags[i];
        if (!*end && number == *tag)
            return DONE;
        suggestion_offer(&guess, lsbp_mesh_tag_name(mesh, kind, *tag));
    }
    complain("%s", lsbp_last_error());
    suggestion_print(&guess);
    return MISUSED;
}

/* A value without a name serves the cells that no named region covers. */
static outcome set_coefficient(const options *o, const input *in, quantity what,
                               lsbp_problem *problem)
{
    static lsbp_status (*const setters[])(lsbp_problem *,
                                          lsbp_field *) = {[DIFFUSION] = lsbp_problem_set_diffusion,
                                                           [CAPACITY] = lsbp_problem_set_capacity,
                                                           [REACTION] = lsbp_problem_set_reaction,
                                                           [SOURCE] = lsbp_problem_set_source};
    static const double zero = 0;
    SCOPED int *tags = allocate(o->setting_count, sizeof *tags);
    SCOPED double *values = allocate(o->setting_count, sizeof *values);
    const double *elsewhere = NULL;
    int count = 0;
    for (const setting *s = o->settings; s < o->settings + o->setting_count; s++) {
        if (s->what != what)
            continue;
        int tag = 0;
        TRY(find_group(in->mesh, LSBP_TAG_REGION, s->name, &tag));
        if (tag == LSBP_WHOLE_BOUNDARY) {
            elsewhere = s->values;
        } else {
            tags[count] = tag;
            values[count++] = s->values[0];
        }
    }
    if (count == 0 && !elsewhere)
        return DONE;
    if (!elsewhere && (what == REACTION || what == SOURCE))
        elsewhere = &zero;
    OWNED(lsbp_field_destroy) lsbp_field *field = NULL;
    CALL(count ? lsbp_field_create_regions(1, count, tags, values, elsewhere, &field)
               : lsbp_field_create_constant(1, elsewhere, &field));
    CALL(setters[what](problem, field));
    return DONE;
}

static outcome set_boundary(const setting *s, const input *in, lsbp_problem *problem)
{
    int tag = 0;
    TRY(find_group(in->mesh, LSBP_TAG_BOUNDARY, s->name, &tag));
    OWNED(lsbp_field_destroy) lsbp_field *first = NULL;
    OWNED(lsbp_field_destroy) lsbp_field *second = NULL;
    CALL(lsbp_field_create_constant(1, &s->values[0], &first));
    CALL(lsbp_field_create_constant(1, &s->values[1], &second));
    CALL(s->what == DIRICHLET ? lsbp_problem_set_dirichlet(problem, tag, first)
         : s->what == NEUMANN ? lsbp_problem_set_neumann(problem, tag, first)
                              : lsbp_problem_set_robin(problem, tag, first, second));
    return DONE;
}

static outcome set_velocity(const tuple *velocity, int dim, lsbp_problem *problem)
{
    REQUIRE(velocity->count == dim, MISUSED, "--velocity has %d component%s, but the domain is %dD",
            velocity->count, velocity->count == 1 ? "" : "s", dim);
    OWNED(lsbp_field_destroy) lsbp_field *field = NULL;
    CALL(lsbp_field_create_constant(dim, velocity->values, &field));
    CALL(lsbp_problem_set_advection(problem, field));
    return DONE;
}

outcome pose_problem(const options *o, const input *in, lsbp_problem **problem)
{
    CALL(lsbp_problem_create(in->space, 0, o->duration, problem));
    CALL(o->command == SOLVE ? lsbp_problem_set_final_data(*problem, in->data)
                             : lsbp_problem_set_initial_data(*problem, in->data));
    for (int what = DIFFUSION; what <= SOURCE; what++)
        TRY(set_coefficient(o, in, (quantity)what, *problem));
    for (const setting *s = o->settings; s < o->settings + o->setting_count; s++)
        if (s->what >= DIRICHLET)
            TRY(set_boundary(s, in, *problem));
    return o->velocity.count ? set_velocity(&o->velocity, in->dim, *problem) : DONE;
}

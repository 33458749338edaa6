/* The $NodeData of a Gmsh file. */
#include "io/gmsh.h"

#include "core/numbers.h"

void views_clear(view_list *views)
{
    for (int64_t v = 0; v < views->count; v++)
        free(views->names[v]);
    for (int64_t s = 0; s < views->section_count; s++) {
        free(views->sections[s].numbers);
        free(views->sections[s].values);
    }
    free(views->names);
    free(views->sections);
    lookup_clear(&views->by_name);
}

static lsbp_status find_or_add_view(view_list *views, span name, int64_t *view)
{
    SCOPED char *own = NULL;
    TRY(span_copy(name, &own));
    TRY(RESERVE(views->names, views->capacity, views->count + 1));
    for (uint64_t key = lookup_key(own, strlen(own));; key++) {
        *view = views->count;
        TRY(lookup_add(&views->by_name, key, view));
        if (*view == views->count)
            break;
        if (strcmp(views->names[*view], own) == 0)
            return LSBP_OK;
    }
    views->names[views->count++] = TAKE(own);
    return LSBP_OK;
}

/* The tags are text even in a binary file. */
static lsbp_status read_tags(gmsh_listing *list, node_data *data)
{
    scanner *const in = &list->in;
    span name = span_of("");
    const int64_t strings = scan_check_count(in, scan_int(in, "a count"), 1, "string tags");
    for (int64_t i = 0; i < strings; i++) {
        const span text = scan_string(in);
        name = i == 0 ? text : name;
    }
    const int64_t reals = scan_check_count(in, scan_int(in, "a count"), 1, "real tags");
    for (int64_t i = 0; i < reals; i++)
        scan_real(in, "a time");
    const int64_t integers = scan_check_count(in, scan_int(in, "a count"), 1, "integer tags");
    EXPECT(in, integers >= 3, "a view needs 3 integer tags, but has %" PRId64, integers);
    data->step = scan_int(in, "a time step");
    EXPECT(in, data->step >= 0, "the time step is %" PRId64, data->step);
    const int64_t components = scan_int(in, "the number of components");
    EXPECT(in, components >= 1 && components <= LSBP_MAX_COMPONENTS,
           "a view must have 1 to %d components, but has %" PRId64, LSBP_MAX_COMPONENTS,
           components);
    TRY(in->status);
    data->components = (int)components;
    data->count = scan_check_count(in, scan_int(in, "a count"), 1 + components, "values");
    for (int64_t i = 3; i < integers; i++)
        scan_int(in, "a partition");
    TRY(in->status);
    return find_or_add_view(&list->views, name, &data->view);
}

lsbp_status gmsh_read_node_data(gmsh_listing *list)
{
    scanner *const in = &list->in;
    view_list *const views = &list->views;
    for (; list->counted < in->item; list->counted++)
        list->lines += *list->counted == '\n';
    TRY(RESERVE(views->sections, views->section_capacity, views->section_count + 1));
    node_data *const data = &views->sections[views->section_count++];
    *data = (node_data){.line = list->lines + 1};
    TRY(read_tags(list, data));
    TRY(ALLOCATE(data->numbers, data->count));
    TRY(ALLOCATE(data->values, data->count * data->components));
    scan_line_end(in);
    in->binary = list->binary;
    for (int64_t i = 0; i < data->count; i++) {
        data->numbers[i] = scan_int(in, "a node number");
        for (int k = 0; k < data->components; k++)
            data->values[i * data->components + k] = scan_real(in, "a value");
    }
    return in->status;
}

int64_t lsbp_gmsh_view_count(const lsbp_gmsh *gmsh)
{
    return VALUE_OR(gmsh, gmsh->views.count, 0);
}

const char *lsbp_gmsh_view_name(const lsbp_gmsh *gmsh, int64_t view)
{
    if (gmsh && (view < 0 || view >= gmsh->views.count))
        return FAILURE("", "%.400s has no view %" PRId64, gmsh->path, view);
    return VALUE_OR(gmsh, gmsh->views.names[view], "");
}

static lsbp_status find_view(const lsbp_gmsh *gmsh, const char *name, int64_t *view)
{
    const view_list *const views = &gmsh->views;
    REQUIRE(views->count > 0, LSBP_ERROR_FORMAT, "%.400s holds no values at nodes ($NodeData)",
            gmsh->path);
    for (*view = 0; *view < views->count; ++*view)
        if (name ? strcmp(name, views->names[*view]) == 0 : views->count == 1)
            return LSBP_OK;
    if (name)
        set_message("%.400s has no view \"%.128s\"; it has", gmsh->path, name);
    else
        set_message("%.400s has several views, so name one of", gmsh->path);
    for (int64_t v = 0; v < smaller(views->count, MESSAGE_SIZE); v++)
        set_message("%s%s \"%.128s\"", lsbp_last_error(), v ? "," : "", views->names[v]);
    return LSBP_ERROR_ARGUMENT;
}

/* The first section of a view's time step. */
static lsbp_status find_step(const lsbp_gmsh *gmsh, int64_t view, int64_t step,
                             const node_data **first)
{
    int64_t lowest = INT64_MAX;
    int64_t highest = 0;
    *first = NULL;
    for (int64_t s = gmsh->views.section_count - 1; s >= 0; s--) {
        const node_data *const data = &gmsh->views.sections[s];
        if (data->view != view)
            continue;
        lowest = smaller(lowest, data->step);
        highest = larger(highest, data->step);
        if (data->step == step || step == LSBP_ONLY_STEP)
            *first = data;
    }
    REQUIRE(*first && (step != LSBP_ONLY_STEP || lowest == highest), LSBP_ERROR_ARGUMENT,
            "%.400s: the view \"%.128s\" has time steps from %" PRId64 " to %" PRId64 ", so %s",
            gmsh->path, gmsh->views.names[view], lowest, highest,
            step == LSBP_ONLY_STEP ? "choose one" : "choose one of those that it lists");
    return LSBP_OK;
}

static int compare_numbers(const void *a, const void *b)
{
    const int64_t i = *(const int64_t *)a;
    const int64_t j = *(const int64_t *)b;
    return (i > j) - (i < j);
}

/* Values that have not been given are NaN. */
static lsbp_status gather(const lsbp_gmsh *gmsh, const node_data *data, double *values)
{
    for (int64_t i = 0; i < data->count; i++) {
        const int64_t *const found =
            bsearch(&data->numbers[i], gmsh->numbers, (size_t)gmsh->mesh->vertex_count,
                    sizeof *found, compare_numbers);
        for (int k = 0; found && k < data->components; k++) {
            const double given = data->values[i * data->components + k];
            double *const value = &values[(found - gmsh->numbers) * data->components + k];
            if (!isfinite(given))
                return FAULT(gmsh->path, data->line, 1,
                             "this view's value at node %" PRId64 " is %g", *found, given);
            if (!isnan(*value) && *value != given)
                return FAULT(gmsh->path, data->line, 1,
                             "this view gives node %" PRId64 " two values, %g and %g", *found,
                             *value, given);
            *value = given;
        }
    }
    return LSBP_OK;
}

static lsbp_status gather_step(const lsbp_gmsh *gmsh, const node_data *first, double *values)
{
    const int64_t count = gmsh->mesh->vertex_count * first->components;
    for (int64_t k = 0; k < count; k++)
        values[k] = NAN;
    const node_data *const end = gmsh->views.sections + gmsh->views.section_count;
    for (const node_data *data = first; data < end; data++) {
        if (data->view != first->view || data->step != first->step)
            continue;
        if (data->components != first->components)
            return FAULT(gmsh->path, data->line, 1, "this view has %d components, after %d before",
                         data->components, first->components);
        TRY(gather(gmsh, data, values));
    }
    for (int64_t k = 0; k < count; k++)
        if (isnan(values[k]))
            return FAULT(gmsh->path, first->line, 1, "this view has no value at node %" PRId64,
                         gmsh->numbers[k / first->components]);
    return LSBP_OK;
}

lsbp_status lsbp_gmsh_get_field(const lsbp_gmsh *gmsh, const char *name, int64_t step,
                                lsbp_field **field)
{
    CLEAR_OUTPUT(field);
    REQUIRE_GIVEN(gmsh);
    int64_t view = 0;
    const node_data *first = NULL;
    TRY(find_view(gmsh, name, &view));
    TRY(find_step(gmsh, view, step, &first));
    SCOPED double *values = NULL;
    TRY(ALLOCATE(values, gmsh->mesh->vertex_count * first->components));
    TRY(gather_step(gmsh, first, values));
    OWNED(lsbp_space_destroy) lsbp_space *space = NULL;
    TRY(lsbp_space_create(gmsh->mesh, 1, &space));
    return lsbp_field_create_nodal(space, first->components, gmsh->mesh->vertex_count, values,
                                   field);
}

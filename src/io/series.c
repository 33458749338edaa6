/* A solution as VTU files: at one time, or as a series for ParaView. All ranks read the solution,
 * rank 0 writes, and all hear how that went. */
#include "io/number.h"
#include "io/vtu.h"
#include "solver/solution.h"

static bool writes(const lsbp_solution *solution)
{
    return team_rank(solution->team) == 0;
}

/* Leaves the file complete under its temporary name. */
static lsbp_status write_values(const lsbp_space *space, const double *values, const char *path,
                                output *out)
{
    TRY(output_open(path, out));
    TRY(vtu_write(out, space, "u", 1, values));
    return output_close(out);
}

static lsbp_status write_snapshot(const lsbp_solution *solution, double t, const char *path,
                                  output *out)
{
    OWNED(lsbp_space_destroy) lsbp_space *space = NULL;
    TRY(lsbp_solution_get_space(solution, &space));
    SCOPED double *values = NULL;
    TRY(team_agree(solution->team, ALLOCATE(values, lsbp_space_node_count(space))));
    TRY(lsbp_solution_get_values(solution, t, lsbp_space_node_count(space), values));
    return team_agree(solution->team,
                      writes(solution) ? write_values(space, values, path, out) : LSBP_OK);
}

lsbp_status lsbp_solution_write_vtu(const lsbp_solution *solution, double t, const char *path)
{
    REQUIRE_GIVEN(solution);
    REQUIRE_GIVEN(path);
    OWNED(output_abandon) output out = {0};
    TRY(write_snapshot(solution, t, path, &out));
    return team_agree(solution->team, writes(solution) ? output_commit(&out) : LSBP_OK);
}

enum { SUFFIX_ROOM = 32 };

typedef struct {
    int64_t count, stem;
    output *files; /* the snapshots, and last the index */
    char *name;    /* of a snapshot, whose number follows the stem */
} series;

static void series_clear(series *s)
{
    for (int64_t i = 0; i < s->count; i++)
        output_abandon(&s->files[i]);
    free(s->files);
    free(s->name);
}

static const char *base_name(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static lsbp_status check_times(int64_t count, const double *times)
{
    REQUIRE(count >= 1 && count <= LSBP_MAX_TIMES,
            count < 1 ? LSBP_ERROR_ARGUMENT : LSBP_ERROR_LIMIT,
            "a series needs 1 to %d times, but has %" PRId64, LSBP_MAX_TIMES, count);
    TRY(require_finite("the times", count, times));
    for (int64_t i = 1; i < count; i++)
        REQUIRE(times[i] > times[i - 1], LSBP_ERROR_ARGUMENT,
                "times must increase, but time %" PRId64 " is %g after %g", i, times[i],
                times[i - 1]);
    return LSBP_OK;
}

static void list_snapshot(output *index, double t, const char *path)
{
    output_text(index, "<DataSet timestep=\"");
    output_text(index, number_format(t).text);
    output_text(index, "\" part=\"0\" file=\"");
    xml_escape(index, base_name(path));
    output_text(index, "\"/>\n");
}

static lsbp_status series_init(series *s, int64_t count, const double *times, const char *path)
{
    TRY(check_times(count, times));
    TRY(xml_check("the name of a series", base_name(path)));
    const span whole = span_of(path);
    const bool suffixed =
        span_size(whole) >= 4 && span_among((span){whole.end - 4, whole.end}, ".pvd|");
    s->stem = span_size(whole) - (suffixed ? 4 : 0);
    TRY(ALLOCATE(s->name, s->stem + SUFFIX_ROOM));
    COPY(s->name, path, s->stem);
    TRY(ALLOCATE(s->files, count + 1));
    s->count = count + 1;
    return LSBP_OK;
}

static const char *snapshot_name(const series *s, int64_t i)
{
    format_text(s->name + s->stem, SUFFIX_ROOM, "_%04" PRId64 ".vtu", i);
    return s->name;
}

static lsbp_status write_index(const series *s, const double *times, const char *path)
{
    output *const index = &s->files[s->count - 1];
    TRY(output_open(path, index));
    output_text(index, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                       "<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
    for (int64_t i = 0; i < s->count - 1; i++)
        list_snapshot(index, times[i], snapshot_name(s, i));
    output_text(index, "</Collection>\n</VTKFile>\n");
    return output_close(index);
}

static lsbp_status series_commit(const series *s)
{
    for (int64_t i = 0; i < s->count; i++)
        TRY(output_commit(&s->files[i]));
    return LSBP_OK;
}

lsbp_status lsbp_solution_write_pvd(const lsbp_solution *solution, int64_t count,
                                    const double *times, const char *path)
{
    REQUIRE_GIVEN(solution);
    REQUIRE_GIVEN(times);
    REQUIRE_GIVEN(path);
    OWNED(series_clear) series s = {0};
    TRY(team_agree(solution->team, series_init(&s, count, times, path)));
    TRY(team_agree(solution->team, writes(solution) ? write_index(&s, times, path) : LSBP_OK));
    for (int64_t i = 0; i < count; i++)
        TRY(write_snapshot(solution, times[i], snapshot_name(&s, i), &s.files[i]));
    return team_agree(solution->team, writes(solution) ? series_commit(&s) : LSBP_OK);
}

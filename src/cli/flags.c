/* The flags, and the values that they take. */
#include "options.h"

#include <stddef.h>
#include <strings.h>

static void *member(const flag *f, options *o)
{
    return (char *)o + f->target;
}

#define EXPECT(condition, f, text, what)                                                           \
    REQUIRE(condition, MISUSED, "%s %s needs %s, but got \"%s\"", (f)->name, (f)->value, what, text)

/* Reads finite numbers between commas. Gives how many, or 0 if there is anything else. */
static int read_list(const char *text, int most, double *values)
{
    for (int count = 0; count < most;) {
        char *end = NULL;
        values[count] = strtod(text, &end);
        if (end == text || !isfinite(values[count++]) || (*end && *end != ','))
            return 0;
        if (!*end)
            return count;
        text = end + 1;
    }
    return 0;
}

static outcome read_switch(const flag *f, char *text, options *o)
{
    REQUIRE(!text, MISUSED, "%s takes no value, but got \"%s\"", f->name, text);
    *(bool *)member(f, o) = true;
    return DONE;
}

static outcome read_text(const flag *f, char *text, options *o)
{
    *(const char **)member(f, o) = text;
    return DONE;
}

static outcome read_positive(const flag *f, char *text, options *o)
{
    double *const value = member(f, o);
    EXPECT(read_list(text, 1, value) && *value > 0, f, text, "a positive number");
    return DONE;
}

static outcome read_not_negative(const flag *f, char *text, options *o)
{
    double *const value = member(f, o);
    EXPECT(read_list(text, 1, value) && *value >= 0, f, text, "a number of 0 or more");
    return DONE;
}

static outcome read_whole(const flag *f, const char *text, int least, int most, options *o)
{
    double value = 0;
    REQUIRE(read_list(text, 1, &value) && value == floor(value) && value >= least && value <= most,
            MISUSED, "%s needs a whole number from %d to %d, but got \"%s\"", f->name, least, most,
            text);
    *(int *)member(f, o) = (int)value;
    return DONE;
}

static outcome read_count(const flag *f, char *text, options *o)
{
    return read_whole(f, text, 0, INT32_MAX / MAX_DIM, o);
}

static outcome read_degree(const flag *f, char *text, options *o)
{
    return read_whole(f, text, 1, LSBP_MAX_SPACE_DEGREE, o);
}

static outcome read_threads(const flag *f, char *text, options *o)
{
    return read_whole(f, text, 0, LSBP_MAX_THREADS, o);
}

static outcome read_size(const flag *f, char *text, options *o)
{
    o->size.count = read_list(text, 2, o->size.values);
    EXPECT(o->size.count && o->size.values[0] > 0 && o->size.values[o->size.count - 1] > 0, f, text,
           "one or two positive lengths");
    return DONE;
}

static outcome read_velocity(const flag *f, char *text, options *o)
{
    o->velocity.count = read_list(text, MAX_DIM, o->velocity.values);
    EXPECT(o->velocity.count, f, text, "a number for each coordinate");
    return DONE;
}

static outcome read_setting(const flag *f, char *text, options *o)
{
    setting *const s = &o->settings[o->setting_count++];
    s->what = (quantity)f->target;
    char *const equals = strrchr(text, '=');
    const int count = s->what == ROBIN ? 2 : 1;
    EXPECT(equals ? equals > text : s->what < DIRICHLET, f, text, "a name before the =");
    EXPECT(read_list(equals ? equals + 1 : text, count, s->values) == count, f, text,
           count == 1 ? "a number" : "two numbers");
    EXPECT(s->what > CAPACITY || s->values[0] > 0, f, text, "a positive number");
    EXPECT(s->what != ROBIN || s->values[0] >= 0, f, text, "a transfer of 0 or more");
    if (equals) {
        *equals = '\0';
        s->name = text;
    }
    return DONE;
}

static outcome read_times(const flag *f, char *text, options *o)
{
    const int count = read_list(text, LSBP_MAX_TIMES - o->time_count, o->times + o->time_count);
    EXPECT(count, f, text, "times between commas");
    o->time_count += count;
    return DONE;
}

static outcome read_output(const flag *f, char *text, options *o)
{
    static const char *const extensions[] = {[CSV] = ".csv", ".vtu", ".pvd", ".png"};
    const char *const dot = strrchr(text, '.');
    int format = LENGTH(extensions) - 1;
    while (format >= 0 && !(dot && strcasecmp(dot, extensions[format]) == 0))
        format--;
    if (format < 0 && is_stream(text))
        format = CSV;
    EXPECT(format >= 0, f, text, "a name that ends in .csv, .png, .vtu or .pvd");
    o->outputs[o->output_count++] = (destination){text, (file_format)format};
    return DONE;
}

static outcome read_slice(const flag *f, char *text, options *o)
{
    o->slice_axis = text[0] - 'x';
    EXPECT(o->slice_axis >= 0 && o->slice_axis < MAX_DIM && text[1] == '=' &&
               read_list(text + 2, 1, &o->slice),
           f, text, "a plane such as z=0.5");
    return DONE;
}

/* The value is "first|second". The first sets the target's bit, and the second the next one. */
static outcome read_layout(const flag *f, char *text, options *o)
{
    const char *const bar = strchr(f->value, '|');
    const size_t length = (size_t)(bar - f->value);
    const bool first = strlen(text) == length && strncmp(text, f->value, length) == 0;
    EXPECT(first || strcmp(text, bar + 1) == 0, f, text, "one of these words");
    const int bit = (int)f->target;
    o->layout = (o->layout & ~(3 * bit)) | (first ? bit : 2 * bit);
    return DONE;
}

enum { RUNS = SOLVE | FORWARD, ALL = RUNS | INFO };

#define AT(name) offsetof(options, name)

// clang-format off
const flag FLAGS[] = {
    {"--duration", "T", "the time from the start to the end; required", RUNS, read_positive, AT(duration)},
    {"--output", "OUT", "a .csv, .png, .vtu or .pvd file to write; also -o, and may be repeated", RUNS, read_output, 0},
    {"--at", "T[,T...]", "the times to write, counted from the start", RUNS, read_times, 0},
    {"--size", "LX[,LY]", "a grid's lengths from its first node to its last (nodes 1 apart)", RUNS, read_size, 0},
    {"--mesh", "FILE", "a Gmsh mesh, for DATA that is a table of points or a Gmsh view", ALL, read_text, AT(mesh)},
    {"--diffusion", "[NAME=]K", "the diffusivity or conductivity, everywhere or in a region (1)", RUNS, read_setting, DIFFUSION},
    {"--capacity", "[NAME=]C", "the capacity, such as density times specific heat (1)", RUNS, read_setting, CAPACITY},
    {"--reaction", "[NAME=]R", "the rate of loss (0)", RUNS, read_setting, REACTION},
    {"--source", "[NAME=]F", "the source (0)", RUNS, read_setting, SOURCE},
    {"--velocity", "VX[,VY,VZ]", "the velocity of the flow (0)", RUNS, read_velocity, 0},
    {"--dirichlet", "NAME=VALUE", "hold a part of the boundary at a value", RUNS, read_setting, DIRICHLET},
    {"--neumann", "NAME=INFLOW", "let a flux in through a part of the boundary", RUNS, read_setting, NEUMANN},
    {"--robin", "NAME=H,AMBIENT", "let the flux H (AMBIENT - u) in through a part", RUNS, read_setting, ROBIN},
    {"--epsilon", "E", "the weight of the regularisation (chosen from the data)", SOLVE, read_not_negative, AT(epsilon)},
    {"--data-error", "RMS", "the error of the data, in their units, if it is known", SOLVE, read_not_negative, AT(data_error)},
    {"--degree", "P", "the degree of the elements, 1 to 4 (1)", RUNS, read_degree, AT(degree)},
    {"--refine", "N", "halve the mesh size N times (0)", RUNS, read_count, AT(refinements)},
    {"--threads", "N", "the number of threads (all)", RUNS, read_threads, AT(threads)},
    {"--column", "NAME", "the table's column, or the Gmsh view, that holds the values", RUNS, read_text, AT(column)},
    {"--step", "N", "the time step of a Gmsh view that has several", RUNS, read_count, AT(step)},
    {"--decimal", "point|comma", "the decimal mark of DATA (worked out from the file)", ALL, read_layout, LSBP_READ_DECIMAL_POINT},
    {"--header", "yes|no", "whether the first row of numbers labels the columns (likewise)", ALL, read_layout, LSBP_READ_HEADER},
    {"--index", "yes|no", "whether the first column labels the rows (likewise)", ALL, read_layout, LSBP_READ_INDEX},
    {"--slice", "AXIS=VALUE", "the plane that a picture of a 3D mesh shows (z at mid-height)", RUNS, read_slice, 0},
    {"--json", NULL, "print the report as JSON, on standard output", ALL, read_switch, AT(json)},
    {"--quiet", NULL, "print nothing but warnings and errors", RUNS, read_switch, AT(quiet)},
    {"--help", NULL, "print this help; also -h", ALL, read_switch, AT(help)},
    {"--version", NULL, "print the version", ALL, read_switch, AT(version)},
    {0},
};
// clang-format on

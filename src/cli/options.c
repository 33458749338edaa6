#include "options.h"

static const char *const COMMANDS[] = {[SOLVE] = "solve", [FORWARD] = "forward", [INFO] = "info"};

void options_clear(options *o)
{
    free(o->settings);
    free(o->times);
    free(o->outputs);
}

static outcome read_command(const char *word, options *o)
{
    suggestion guess = {.typed = word};
    for (int c = SOLVE; c <= INFO; c *= 2) {
        suggestion_offer(&guess, COMMANDS[c]);
        if (strcmp(word, COMMANDS[c]) == 0)
            o->command = (command)c;
    }
    o->help |= strcmp(word, "help") == 0;
    if (o->command || o->help)
        return DONE;
    complain("unknown command \"%s\": the commands are solve, forward and info", word);
    suggestion_print(&guess);
    return MISUSED;
}

static outcome find_flag(const char *name, const options *o, const flag **found)
{
    name = strcmp(name, "-o") == 0 ? "--output" : strcmp(name, "-h") == 0 ? "--help" : name;
    suggestion guess = {.typed = name};
    for (*found = FLAGS; (*found)->name; ++*found) {
        const bool applies = !o->command || ((*found)->commands & (int)o->command);
        if (strcmp(name, (*found)->name) == 0) {
            REQUIRE(applies, MISUSED, "%s does not apply to %s", name, COMMANDS[o->command]);
            return DONE;
        }
        if (applies)
            suggestion_offer(&guess, (*found)->name);
    }
    complain("unknown flag \"%s\"", name);
    suggestion_print(&guess);
    return MISUSED;
}

/* Reads the flag at `*next`, and moves on to its value if that is an argument of its own. */
static outcome read_flag(char ***next, options *o)
{
    char *value = strchr(**next, '=');
    if (value)
        *value++ = '\0';
    const flag *f = NULL;
    TRY(find_flag(**next, o, &f));
    if (f->value && !value)
        value = *++*next;
    REQUIRE(!f->value || (value && *value && strncmp(value, "--", 2) != 0), MISUSED,
            "%s needs a value: %s %s", f->name, f->name, f->value);
    return f->read(f, value, o);
}

static outcome read_operand(const char *word, options *o)
{
    if (!o->command)
        return read_command(word, o);
    REQUIRE(!o->data, MISUSED, "%s takes one file, but got both \"%s\" and \"%s\"",
            COMMANDS[o->command], o->data, word);
    o->data = word;
    return DONE;
}

static int compare_times(const void *a, const void *b)
{
    const double s = *(const double *)a;
    const double t = *(const double *)b;
    return (s > t) - (s < t);
}

static outcome check_run(options *o)
{
    REQUIRE(!isnan(o->duration), MISUSED, "--duration T is missing: the time from start to end");
    REQUIRE(o->output_count > 0, MISUSED, "-o OUT is missing: the file to write");
    REQUIRE(!o->mesh || !o->size.count, MISUSED, "--size is for a grid, and cannot go with --mesh");
    qsort(o->times, (size_t)o->time_count, sizeof *o->times, compare_times);
    for (int i = 0; i < o->time_count; i++) {
        REQUIRE(o->times[i] >= 0 && o->times[i] <= o->duration, MISUSED,
                "--at %g is not between 0 and the duration, %g", o->times[i], o->duration);
        REQUIRE(i == 0 || o->times[i] > o->times[i - 1], MISUSED, "--at gives the time %g twice",
                o->times[i]);
    }
    return DONE;
}

outcome options_parse(int count, char **arguments, options *o)
{
    *o = (options){.step = LSBP_ONLY_STEP, .degree = 1, .slice_axis = MAX_DIM - 1};
    o->duration = o->epsilon = o->data_error = o->slice = NAN;
    o->settings = allocate(count, sizeof *o->settings);
    o->outputs = allocate(count, sizeof *o->outputs);
    o->times = allocate(LSBP_MAX_TIMES, sizeof *o->times);
    bool flags_ended = false;
    for (char **next = arguments + 1; next < arguments + count; next++) {
        if (!flags_ended && strcmp(*next, "--") == 0)
            flags_ended = true;
        else if (!flags_ended && **next == '-')
            TRY(read_flag(&next, o));
        else
            TRY(read_operand(*next, o));
    }
    if (o->help || o->version)
        return DONE;
    REQUIRE(o->command, MISUSED, "usage: backpar solve|forward|info FILE [flags]");
    REQUIRE(o->data, MISUSED, "%s needs a file to read", COMMANDS[o->command]);
    return o->command == INFO ? DONE : check_run(o);
}

/* The backpar command, a client of the public interface. */
#include "info.h"
#include "run.h"

#include <errno.h>

static outcome dispatch(const options *o)
{
    if (o->help)
        print_help(o->command);
    else if (o->version)
        printf("backpar %s\n", lsbp_version());
    else
        return o->command == INFO ? describe_file(o) : run(o);
    return DONE;
}

static outcome obey(int count, char **arguments)
{
    OWNED(options_clear) options o = {0};
    if (options_parse(count, arguments, &o) != DONE) {
        complain("see backpar --help");
        return MISUSED;
    }
    TRY(dispatch(&o));
    REQUIRE(fflush(stdout) == 0 && !ferror(stdout), FAILED, "cannot write to standard output: %s",
            strerror(errno));
    return DONE;
}

int main(int count, char **arguments)
{
    return (int)obey(count, arguments);
}

#include "terminal.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum { OPEN, HELD, INTERRUPTED };

/* A signal may arrive on any of the solver's threads. */
static atomic_int state;

static void interrupt(int signal_number)
{
    (void)signal_number;
    if (atomic_exchange(&state, INTERRUPTED) == HELD)
        return;
    static const char message[] = "\nbackpar: interrupted\n";
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(FAILED);
}

void catch_interrupts(void)
{
    const struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
    /* A limit on the size of files, or a closed pipe, then shows as a failed write. */
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)signal(SIGPIPE, SIG_IGN);
}

void hold_interrupts(void)
{
    if (atomic_exchange(&state, HELD) == INTERRUPTED)
        _exit(FAILED);
}

bool release_interrupts(void)
{
    return atomic_exchange(&state, OPEN) == HELD;
}

int progress_show(void *context, int64_t iteration, double epsilon, double residual, double target)
{
    static const char full[] = "##############################";
    const int width = LENGTH(full) - 1;
    progress *const bar = context;
    if (!bar->shown || epsilon != bar->epsilon)
        *bar = (progress){epsilon, residual, -1, true};
    /* A backward solve's residual falls geometrically. A forward one reports the steps left. */
    const double share =
        target > 0 ? log(bar->first_residual / residual) / log(bar->first_residual / target)
                   : 1 - residual;
    const int percent = (int)(100 * fmin(fmax(share, 0), 1));
    if (percent <= bar->percent)
        return 0;
    bar->percent = percent;
    fprintf(stderr, "\r[%-*.*s] %3d%%  step %" PRId64, width, percent * width / 100, full, percent,
            iteration);
    if (target > 0)
        fprintf(stderr, "  epsilon %.2g", epsilon);
    fputs("\033[K", stderr);
    return 0;
}

void progress_erase(const progress *bar)
{
    if (bar->shown)
        fputs("\r\033[K", stderr);
}

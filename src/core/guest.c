#include "core/guest.h"

#include "core/numbers.h"

#include <omp.h>

int guest_threads(int wish)
{
    if (omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    /* OpenMP ends the process if it cannot start a thread, and so many would gain nothing. */
    const int most = 4 * omp_get_num_procs();
    return (int)smaller(wish > 0 ? wish : omp_get_max_threads(), most);
}

fenv_t guest_enter(int threads)
{
    /* New threads inherit their maker's mode, and these may go on to serve the host. */
    if (threads > 1) {
#pragma omp parallel num_threads(threads)
        {
#pragma omp barrier
        }
    }
    fenv_t host;
    (void)fegetenv(&host);
    (void)fesetenv(FE_DFL_ENV);
    return host;
}

void guest_leave(const fenv_t *host)
{
    (void)fesetenv(host);
}

double wall_clock(void)
{
    return omp_get_wtime();
}

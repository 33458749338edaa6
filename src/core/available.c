/* How much memory this process can still get, so that hopeless work is refused before it starts
 * rather than ended by the kernel. */
#include "core/memory.h"

#include <fcntl.h>
#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

/* The integer after `key` in a small text file, or `fallback`. */
static double read_number(const char *path, const char *key, double fallback)
{
    char text[4096];
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fallback;
    const ssize_t length = read(file, text, sizeof text - 1);
    (void)close(file);
    text[length > 0 ? length : 0] = '\0';
    const char *const found = strstr(text, key);
    if (!found)
        return fallback;
    char *end = NULL;
    const long long number = strtoll(found + strlen(key), &end, 10);
    return end == found + strlen(key) ? fallback : (double)number;
}

static double below_limit(int resource, const char *used)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur - 1024 * read_number("/proc/self/status", used, 0);
}

double memory_below_limits(void)
{
    return fmin(below_limit(RLIMIT_AS, "VmSize:"), below_limit(RLIMIT_DATA, "VmData:"));
}

static double available_bytes(void)
{
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double machine = 1024 * (read_number("/proc/meminfo", "MemAvailable:", installed / 1024) +
                                   read_number("/proc/meminfo", "SwapFree:", 0));
    const double container =
        fmin(read_number("/sys/fs/cgroup/memory.max", "", INFINITY),
             read_number("/sys/fs/cgroup/memory/memory.limit_in_bytes", "", INFINITY)) -
        1024 * read_number("/proc/self/status", "RssAnon:", 0);
    return fmax(0, fmin(machine, fmin(container, memory_below_limits())));
}

lsbp_status memory_require(double bytes, const char *what)
{
    if (bytes < 3e7) /* Not worth the system calls. */
        return LSBP_OK;
    const double available = available_bytes();
    REQUIRE(bytes <= available, LSBP_ERROR_MEMORY,
            "%s needs about %.3g GB of memory, but only %.3g GB are available", what, 1e-9 * bytes,
            1e-9 * available);
    return LSBP_OK;
}

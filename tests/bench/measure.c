#include "bench/measure.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

double peak_bytes(void)
{
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    return 1024 * (double)used.ru_maxrss;
}

static void time_triad(void *context)
{
    const long n = 1L << 25;
    double *const a = malloc(3 * n * sizeof *a);
    if (!a)
        abort();
    double *const b = a + n;
    double *const c = b + n;
#pragma omp parallel for num_threads(2)
    for (long i = 0; i < n; i++)
        a[i] = b[i] = c[i] = 1;
    double *const best = context;
    for (int pass = 0; pass < 10; pass++) {
        const double start = now();
#pragma omp parallel for simd num_threads(2)
        for (long i = 0; i < n; i++)
            a[i] = b[i] + pass * c[i];
        *best = fmin(*best, (now() - start) / (double)n);
    }
    free(a);
}

double measure_triad(void)
{
    double best = INFINITY;
    run_apart(time_triad, &best, sizeof best);
    report("a triad, in ns", 1e9 * best);
    return best;
}

void run_apart(void (*work)(void *context), void *context, unsigned long size)
{
    void *const shared =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(stdout);
    const pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0) {
        work(context);
        memcpy(shared, context, size);
        fflush(stdout);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0) {
        fputs("a benchmark failed\n", stderr);
        exit(EXIT_FAILURE);
    }
    memcpy(context, shared, size);
    munmap(shared, size);
}

void report(const char *what, double value)
{
    printf("  %-52s %10.4g\n", what, value);
}

static void judge(const char *what, double value, const char *relation, double target, bool met)
{
    printf("  %-52s %10.4g   at %s %g%s\n", what, value, relation, target, met ? "" : "   MISSED");
}

void report_at_most(const char *what, double value, double target)
{
    if (isfinite(target))
        judge(what, value, "most", target, value <= target);
    else
        report(what, value);
}

void report_at_least(const char *what, double value, double target)
{
    judge(what, value, "least", target, value >= target);
}

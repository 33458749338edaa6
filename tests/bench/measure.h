/* Clocks, memory and targets for the benchmarks. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include <math.h>
#include <stdbool.h>

double now(void);

/* The most bytes that this process has held. */
double peak_bytes(void);

/* The seconds of one element of a[i] = b[i] + s c[i]: 2^25 doubles, 2 threads, best of 10. */
double measure_triad(void);

/* Runs work(context) in a process of its own, whose memory and threads start afresh. The caller
 * must not have used OpenMP. The `size` bytes of the context come back as the work left them. */
void run_apart(void (*work)(void *context), void *context, unsigned long size);

/* Print a figure; the second two also its target, and whether that is missed. */
void report(const char *what, double value);
void report_at_most(const char *what, double value, double target);
void report_at_least(const char *what, double value, double target);

#endif

/* Threads. Every parallel region names its own count, so the host's setting is never needed. */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include "core/status.h"

#define SHARE_NEXT_LOOP _Pragma("omp parallel for num_threads(loop_threads) schedule(static)")

/* Runs a statement for i from 0 to count - 1, each thread on a run of them. OpenMP allocates, and
 * calls the kernel, even for a region of one thread, and ends the threads that a smaller region
 * leaves idle. So `threads` is all of the solver's, or 1, and then there is no region. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a name and a statement */
#define PARALLEL_FOR(threads, i, count, statement)                                                 \
    do {                                                                                           \
        const int loop_threads = (threads);                                                        \
        const int64_t loop_count = (count);                                                        \
        if (loop_threads > 1 && loop_count > 1) {                                                  \
            SHARE_NEXT_LOOP                                                                        \
            for (int64_t i = 0; i < loop_count; i++)                                               \
                statement;                                                                         \
        } else {                                                                                   \
            for (int64_t i = 0; i < loop_count; i++)                                               \
                statement;                                                                         \
        }                                                                                          \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef lsbp_status (*parallel_job)(void *context, int64_t index);

/* Runs jobs 0 to count - 1. If any fail, the caller gets the first one's status and message. */
lsbp_status parallel_try(int threads, int64_t count, parallel_job job, void *context);

/* The threads worth waking for a loop over this many numbers. */
static inline int threads_for(int threads, int64_t numbers)
{
    return numbers < 32768 ? 1 : threads;
}

#endif

/* Threads. Every parallel region names its own count, so the host's setting is never needed. */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include "core/status.h"

typedef lsbp_status (*parallel_job)(void *context, int64_t index);

/* Runs jobs 0 to count - 1. If any fail, the caller gets the first one's status and message. */
lsbp_status parallel_try(int threads, int64_t count, parallel_job job, void *context);

/* The threads worth waking for a loop over this many numbers. */
static inline int threads_for(int threads, int64_t numbers)
{
    return numbers < 32768 ? 1 : threads;
}

#endif

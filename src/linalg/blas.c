#include "linalg/blas.h"

#include <math.h>
#include <omp.h>
#include <pthread.h>

int openblas_get_parallel(void);
int openblas_get_num_threads(void);
void openblas_set_num_threads(int threads);
void *blas_memory_alloc(int position);
void blas_memory_free(void *buffer);

enum { PTHREAD_BUILD = 1 };

/* The pthread build has one count for the whole process, so the first of our threads to come saves
 * it and the last to go restores it. The OpenMP build follows the calling thread's own count. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int visitors, host_pool;

openmp_settings blas_enter(void)
{
    const openmp_settings host = {omp_get_max_threads(), omp_get_max_active_levels()};
    omp_set_num_threads(1);
    omp_set_max_active_levels(0);
    if (openblas_get_parallel() == PTHREAD_BUILD) {
        pthread_mutex_lock(&lock);
        if (visitors++ == 0) {
            host_pool = openblas_get_num_threads();
            openblas_set_num_threads(1);
        }
        pthread_mutex_unlock(&lock);
    }
    return host;
}

void blas_leave(const openmp_settings *host)
{
    if (openblas_get_parallel() == PTHREAD_BUILD) {
        pthread_mutex_lock(&lock);
        if (--visitors == 0)
            openblas_set_num_threads(host_pool);
        pthread_mutex_unlock(&lock);
    }
    omp_set_max_active_levels(host->levels);
    omp_set_num_threads(host->threads);
}

/* OpenBLAS maps a buffer for each thread that is inside it, and keeps it for later calls. If the
 * mapping fails it tries again for ever, so the buffers are claimed while there is room. */
static const double BUFFER_BYTES = 136e6;
static int buffers;

static void claim_buffers(int count)
{
    enum { MOST_BUFFERS = 32 }; /* OpenBLAS's smallest table has 50 places. */
    void *held[MOST_BUFFERS];
    int taken = 0;
    while (taken < count && taken < MOST_BUFFERS)
        held[taken++] = blas_memory_alloc(0);
    buffers = taken;
    while (taken > 0)
        blas_memory_free(held[--taken]);
}

int blas_threads(int wish)
{
    pthread_mutex_lock(&lock);
    if (buffers == 0 && memory_below_limits() >= BUFFER_BYTES)
        claim_buffers(1);
    /* Three quarters of the room are left for the solve itself. */
    const double room = fmax(memory_below_limits(), 0);
    const int threads = (int)fmin(wish, buffers + room / (4 * BUFFER_BYTES));
    if (isfinite(room) && threads > buffers)
        claim_buffers(threads);
    pthread_mutex_unlock(&lock);
    return threads > 0 ? threads : 1;
}

lsbp_status blas_require_buffer(void)
{
    pthread_mutex_lock(&lock);
    const bool claimed = buffers > 0;
    pthread_mutex_unlock(&lock);
    REQUIRE(claimed, LSBP_ERROR_MEMORY,
            "OpenBLAS needs %.3g GB of memory, but the process's limit (ulimit) leaves %.3g GB",
            1e-9 * BUFFER_BYTES, 1e-9 * fmax(memory_below_limits(), 0));
    return LSBP_OK;
}

#include "linalg/blas.h"

#include <omp.h>
#include <pthread.h>

int openblas_get_parallel(void);
int openblas_get_num_threads(void);
void openblas_set_num_threads(int threads);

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

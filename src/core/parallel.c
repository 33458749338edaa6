#include "core/parallel.h"

#include <string.h>

lsbp_status parallel_try(int threads, int64_t count, parallel_job job, void *context)
{
    if (threads == 1 || count <= 1) {
        for (int64_t i = 0; i < count; i++)
            TRY(job(context, i));
        return LSBP_OK;
    }
    int64_t first_failed = count;
    lsbp_status failure = LSBP_OK;
    char message[MESSAGE_SIZE] = "";
#pragma omp parallel for num_threads(threads) schedule(dynamic)
    for (int64_t i = 0; i < count; i++) {
        const lsbp_status status = job(context, i);
        if (status == LSBP_OK)
            continue;
#pragma omp critical(lsbp_parallel_try)
        if (i < first_failed) {
            first_failed = i;
            failure = status;
            memcpy(message, lsbp_last_error(), sizeof message);
        }
    }
    REQUIRE(failure == LSBP_OK, failure, "%s", message);
    return LSBP_OK;
}

#include "core/memory.h"
#include "core/parallel.h"
#include "support/check.h"

static void every_status_has_words_of_its_own(void)
{
    for (int a = -1; a <= LSBP_ERROR_COMMUNICATION; a++)
        for (int b = -1; b < a; b++)
            CHECK(strcmp(lsbp_status_string((lsbp_status)a), lsbp_status_string((lsbp_status)b)) !=
                  0);
    CHECK(strcmp(lsbp_version(), LSBP_VERSION) == 0);
}

static void sizes_that_overflow_are_refused(void)
{
    double *block = NULL;
    int64_t capacity = 0;
    FAILS(ALLOCATE(block, INT64_MAX / 4), LSBP_ERROR_MEMORY, "out of memory");
    FAILS(ALLOCATE_ALIGNED(block, -1), LSBP_ERROR_MEMORY, "out of memory");
    FAILS(RESERVE(block, capacity, INT64_MAX), LSBP_ERROR_MEMORY, "out of memory");
    FAILS(memory_require(1e18, "this"), LSBP_ERROR_MEMORY, "this needs about 1e+09 GB");
    CHECK(block == NULL && capacity == 0);
}

static lsbp_status fail_from_five(void *context, int64_t index)
{
    REQUIRE(index < 5, LSBP_ERROR_NUMERICAL, "job %d failed", (int)index);
    return LSBP_OK;
}

static void the_caller_hears_of_the_first_job_that_failed(void)
{
    for (int threads = 1; threads <= 3; threads++) {
        OK(parallel_try(threads, 5, fail_from_five, NULL));
        FAILS(parallel_try(threads, 50, fail_from_five, NULL), LSBP_ERROR_NUMERICAL,
              "job 5 failed");
    }
}

int main(void)
{
    const test_case tests[] = {TEST(every_status_has_words_of_its_own),
                               TEST(sizes_that_overflow_are_refused),
                               TEST(the_caller_hears_of_the_first_job_that_failed)};
    return RUN(tests);
}

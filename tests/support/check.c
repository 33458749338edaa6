#include "support/check.h"

#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned skipped;

static void record(bool holds, const char *text, const char *file, int line, bool fatal)
{
    CU_assertImplementation(holds, (unsigned)line, text, file, "", fatal);
}

void check_that(bool holds, const char *text, const char *file, int line)
{
    record(holds, text, file, line, false);
}

void check_ok(lsbp_status status, const char *text, const char *file, int line)
{
    char report[2048] = "";
    if (status != LSBP_OK)
        (void)snprintf(report, sizeof report, "%s: %s", text, lsbp_last_error());
    record(status == LSBP_OK, report, file, line, true);
}

void check_fails(lsbp_status status, lsbp_status expected, const char *words, const char *text,
                 const char *file, int line)
{
    char report[2048];
    (void)snprintf(report, sizeof report, "%s gave %s (%s), not %s (%s)", text,
                   lsbp_status_string(status), lsbp_last_error(), lsbp_status_string(expected),
                   words);
    record(status == expected && strstr(lsbp_last_error(), words), report, file, line, false);
}

void check_between(double value, double low, double high, const char *text, const char *file,
                   int line)
{
    char report[1024] = "";
    const bool holds = value >= low && value <= high;
    if (!holds)
        (void)snprintf(report, sizeof report, "%s is %.12g, not in [%.12g, %.12g]", text, value,
                       low, high);
    record(holds, report, file, line, false);
}

void skip_test(const char *reason)
{
    printf("skipped %s: %s\n", CU_get_current_test()->pName, reason);
    skipped++;
}

int run_tests(const char *suite, size_t count, const test_case *tests)
{
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    const char *const filter = getenv("TEST_FILTER");
    CU_Suite *const group = CU_add_suite(suite, NULL, NULL);
    for (size_t i = 0; i < count; i++)
        if (!filter || strstr(tests[i].name, filter))
            CU_add_test(group, tests[i].name, tests[i].run);
    CU_basic_set_mode(CU_BRM_SILENT);
    const CU_ErrorCode error = CU_basic_run_tests();
    for (const CU_FailureRecord *f = CU_get_failure_list(); f; f = f->pNext)
        printf("%s:%u: %s: %s\n", f->strFileName, f->uiLineNumber, f->pTest->pName,
               f->strCondition);
    const unsigned failed = CU_get_number_of_tests_failed();
    printf("%s (%u passed, %u failed, %u skipped)\n", suite,
           CU_get_number_of_tests_run() - failed - skipped, failed, skipped);
    CU_cleanup_registry();
    return failed || error != CUE_SUCCESS ? EXIT_FAILURE : EXIT_SUCCESS;
}

double random_uniform(uint64_t *seed)
{
    /* Vigna's SplitMix64. */
    uint64_t z = *seed += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return ((double)((z ^ (z >> 31)) >> 12) + 0.5) * 0x1p-52;
}

double random_normal(uint64_t *seed)
{
    const double radius = sqrt(-2 * log(random_uniform(seed)));
    return radius * cos(2 * M_PI * random_uniform(seed));
}

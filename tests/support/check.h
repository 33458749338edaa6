/* What every test program uses. A program lists its tests in `main`:
 *
 *     int main(void)
 *     {
 *         const test_case tests[] = {TEST(mass_adds_up_to_the_measure), ...};
 *         return RUN(tests);
 *     }
 */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <backpar.h>

#include <CUnit/CUnit.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    void (*run)(void);
} test_case;

#define TEST(function) ((test_case){#function, function})

/* Runs the tests, or those whose name contains $TEST_FILTER. */
#define RUN(tests) run_tests(__FILE__, sizeof(tests) / sizeof *(tests), tests)

#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)

/* The call succeeds; otherwise the test ends here. */
#define OK(call) check_ok(call, #call, __FILE__, __LINE__)

/* The call gives this status, with a message that contains `words`. */
#define FAILS(call, status, words) check_fails(call, status, words, #call, __FILE__, __LINE__)

/* |value - expected| <= tolerance */
#define NEAR(value, expected, tolerance)                                                           \
    check_between(value, (expected) - (tolerance), (expected) + (tolerance), #value, __FILE__,     \
                  __LINE__)

/* |value - expected| <= tolerance |expected| */
#define CLOSE(value, expected, tolerance) NEAR(value, expected, (tolerance)*fabs(expected))

#define BETWEEN(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define AT_MOST(value, high) BETWEEN(value, -INFINITY, high)

int run_tests(const char *suite, size_t count, const test_case *tests);
void check_that(bool holds, const char *text, const char *file, int line);
void check_ok(lsbp_status status, const char *text, const char *file, int line);
void check_fails(lsbp_status status, lsbp_status expected, const char *words, const char *text,
                 const char *file, int line);
void check_between(double value, double low, double high, const char *text, const char *file,
                   int line);

/* Reports the running test as skipped. The test then returns. */
void skip_test(const char *reason);

/* Seeded random numbers, the same on every machine: uniform in (0, 1), and standard normal. */
double random_uniform(uint64_t *seed);
double random_normal(uint64_t *seed);

#endif

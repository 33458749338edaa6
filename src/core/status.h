/* Failing with a message, and passing a failure on. */
#ifndef CORE_STATUS_H
#define CORE_STATUS_H

#include <backpar/core.h>

#include <inttypes.h>
#include <stdbool.h>
#include <stddef.h>

enum { MESSAGE_SIZE = 1024 };

/* Sets this thread's message. Arguments may point into the old one. */
__attribute__((format(printf, 1, 2), cold)) void set_message(const char *format, ...);

/* Like snprintf, but with a decimal point whatever the host's locale. */
__attribute__((format(printf, 3, 4))) void format_text(char *text, size_t size, const char *format,
                                                       ...);

/* An expression: sets the message, and has the value `status`. */
#define FAILURE(status, ...) (set_message(__VA_ARGS__), (status))

#define REQUIRE(condition, status, ...)                                                            \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return FAILURE(status, __VA_ARGS__);                                                   \
    } while (0)

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const lsbp_status tried = (call);                                                          \
        if (tried != LSBP_OK)                                                                      \
            return tried;                                                                          \
    } while (0)

/* For the pointer arguments of a public call. */
#define REQUIRE_GIVEN(pointer)                                                                     \
    REQUIRE((pointer) != NULL, LSBP_ERROR_ARGUMENT, "%s: %s is NULL", __func__, #pointer)

/* The first line of a public call that hands out a handle, so that any failure leaves it NULL. */
#define CLEAR_OUTPUT(handle)                                                                       \
    do {                                                                                           \
        REQUIRE_GIVEN(handle);                                                                     \
        *(handle) = NULL;                                                                          \
    } while (0)

/* For an array's stated length. */
#define REQUIRE_LENGTH(stated, expected)                                                           \
    REQUIRE((stated) == (expected), LSBP_ERROR_ARGUMENT,                                           \
            "%s: %s is %" PRId64 ", but must be %" PRId64, __func__, #stated, (int64_t)(stated),   \
            (int64_t)(expected))

/* The body of a public call that returns a plain value. */
#define VALUE_OR(handle, value, fallback)                                                          \
    ((handle) != NULL ? (value) : (set_message("%s: %s is NULL", __func__, #handle), (fallback)))

/* Refuses a NaN or an infinity, naming the array and the place. */
lsbp_status require_finite(const char *name, int64_t count, const double *values);

#endif

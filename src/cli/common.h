/* How the command fails, and how it allocates. */
#ifndef CLI_COMMON_H
#define CLI_COMMON_H

#include <backpar.h>

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DIM = 3 };

/* The exit status. */
typedef enum { DONE = 0, FAILED = 1, MISUSED = 2 } outcome;

/* Prints a line to standard error, after the command's name. */
__attribute__((format(printf, 1, 2))) void complain(const char *format, ...);

#define REQUIRE(condition, otherwise, ...)                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            complain(__VA_ARGS__);                                                                 \
            return otherwise;                                                                      \
        }                                                                                          \
    } while (0)

/* A call of the library. */
#define CALL(call) REQUIRE((call) == LSBP_OK, FAILED, "%s", lsbp_last_error())

#define TRY(step)                                                                                  \
    do {                                                                                           \
        const outcome tried = (step);                                                              \
        if (tried != DONE)                                                                         \
            return tried;                                                                          \
    } while (0)

/* A local marked like this is released when its scope ends. */
#define OWNED(destroy) __attribute__((cleanup(destroy)))
#define SCOPED OWNED(release)

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

/* Zeroed items. If there is no memory for them, the command ends. */
__attribute__((returns_nonnull)) void *allocate(int64_t count, size_t size);

/* Frees the pointer at this address. */
void release(void *slot);

/* Whether a path names a pipe or a device, such as a terminal. */
bool is_stream(const char *path);

/* The known name that is nearest to a mistyped one, among those that were offered. */
typedef struct {
    const char *typed, *nearest;
    int distance;
} suggestion;

void suggestion_offer(suggestion *s, const char *name);

/* Asks whether the nearest name was meant, if one is near enough. */
void suggestion_print(const suggestion *s);

#endif

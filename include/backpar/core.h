/** @file
 *  Statuses, messages, limits, and the rules that all calls follow.
 *
 *  - A call that can fail returns an ::lsbp_status. It then leaves existing handles as they were
 *    and sets a new one to NULL. The library never prints, exits or aborts.
 *  - A call that returns a plain value gives 0, NaN or "" for a NULL handle, and sets the message.
 *  - Handles are counted references, to be destroyed in any order. A destroy call sets the handle
 *    to NULL and accepts NULL. Every handle that a call hands out must be destroyed.
 *  - Arrays are copied, and their stated lengths checked. Indices start at 0. Points are
 *    interleaved: x0 y0 x1 y1 ...
 *  - Threads may share meshes, spaces, time grids, fields, matrices and solutions, and a problem
 *    that none of them changes. A solver serves one thread at a time. Callbacks run on the thread
 *    that called the library. */
#ifndef BACKPAR_CORE_H
#define BACKPAR_CORE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The release that these headers belong to. */
#define LSBP_VERSION "0.1.0"

/** Marks the calls that the shared library exports. */
#if defined(__GNUC__)
#define LSBP_API __attribute__((visibility("default")))
#else
#define LSBP_API
#endif

/** What a call came to. Later releases may add values. */
typedef enum {
    LSBP_OK = 0,                /**< Success. */
    LSBP_NOT_CONVERGED = 1,     /**< A solve ran out of iterations, and returns its last one. */
    LSBP_STOPPED = 2,           /**< The monitor stopped a solve, which returns its last iterate. */
    LSBP_ERROR_ARGUMENT = 3,    /**< An argument, or a value of a field, is not valid. */
    LSBP_ERROR_STATE = 4,       /**< Something must be set first, or can no longer be changed. */
    LSBP_ERROR_UNSUPPORTED = 5, /**< The method asked for does not apply to this problem. */
    LSBP_ERROR_LIMIT = 6,       /**< The input is past one of the library's limits. */
    LSBP_ERROR_MEMORY = 7,      /**< There is not enough memory. */
    LSBP_ERROR_CALLBACK = 8,    /**< A callback failed, or gave a value that is not finite. */
    LSBP_ERROR_NUMERICAL = 9,   /**< A matrix is singular or indefinite, or numbers overflow. */
    LSBP_ERROR_FILE = 10,       /**< A file cannot be opened, read or written. */
    LSBP_ERROR_FORMAT = 11,     /**< A file's content is malformed or ambiguous. */
    LSBP_ERROR_COMMUNICATION = 12 /**< A message between ranks failed. */
} lsbp_status;

/** Limits. Later releases may raise them. */
enum {
    LSBP_MAX_CELLS = 268435456,   /**< Cells of a mesh. */
    LSBP_MAX_NODES = 1073741824,  /**< Vertices of a mesh, nodes of a space, rows of a matrix. */
    LSBP_MAX_INTERVALS = 4194304, /**< Intervals of a time grid. */
    LSBP_MAX_SPACE_DEGREE = 4,    /**< Degree of a space. */
    LSBP_MAX_TIME_DEGREE = 8,     /**< Degree of a time grid. */
    LSBP_MAX_COMPONENTS = 9,      /**< Components of a field. */
    LSBP_MAX_THREADS = 1024       /**< Threads of a solver. */
};

/** Frees a callback's context. Called once, when the last user of the callback has gone, and not
 *  at all if the call that took it failed. May be NULL. */
typedef void (*lsbp_release)(void *context);

/** The release of the library that is running, such as "0.1.0". */
LSBP_API const char *lsbp_version(void);

/** Why this thread's latest failed call failed: the cause and the offending value.
 *  The text holds until the next failure on this thread. */
LSBP_API const char *lsbp_last_error(void);

/** A few words for a status, such as "out of memory". */
LSBP_API const char *lsbp_status_string(lsbp_status status);

#ifdef __cplusplus
}
#endif

#endif

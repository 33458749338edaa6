/* Allocation and ownership.
 *
 * A local pointer marked SCOPED or OWNED is released when its scope ends, so TRY may return from
 * anywhere. TAKE hands it on:
 *
 *     OWNED(lsbp_mesh_destroy) lsbp_mesh *mesh = NULL;
 *     TRY(ALLOCATE(mesh, 1));
 *     TRY(ALLOCATE(mesh->cells, count));
 *     *result = TAKE(mesh);
 */
#ifndef CORE_MEMORY_H
#define CORE_MEMORY_H

#include "core/status.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define SCOPED __attribute__((cleanup(memory_release)))
#define OWNED(destroy) __attribute__((cleanup(destroy)))

/* Points `pointer` at `count` zeroed items, to be passed to free. A count of 0 is fine. */
#define ALLOCATE(pointer, count) memory_allocate(&(pointer), count, sizeof *(pointer))

/* The same, aligned for the vector kernels. */
#define ALLOCATE_ALIGNED(pointer, count)                                                           \
    memory_allocate_aligned(&(pointer), count, sizeof *(pointer))

/* Points `pointer` at a copy of `count` items. */
#define DUPLICATE(pointer, source, count)                                                          \
    memory_duplicate(&(pointer), source, count, sizeof *(pointer))

/* Grows an array geometrically until it has room for `count` items. New ones are not cleared. */
#define RESERVE(pointer, capacity, count)                                                          \
    memory_reserve(&(pointer), &(capacity), count, sizeof *(pointer))

/* The pointer's value; the pointer itself becomes NULL. */
#define TAKE(pointer) memory_take(&(pointer))

#define COPY(target, source, count) memcpy(target, source, (size_t)(count) * sizeof *(target))
#define CLEAR(target, count) memset(target, 0, (size_t)(count) * sizeof *(target))

/* Each `slot` is the address of a pointer. */
lsbp_status memory_allocate(void *slot, int64_t count, size_t size);
lsbp_status memory_allocate_aligned(void *slot, int64_t count, size_t size);
lsbp_status memory_duplicate(void *slot, const void *source, int64_t count, size_t size);
lsbp_status memory_reserve(void *slot, int64_t *capacity, int64_t count, size_t size);
void *memory_take(void *slot);
void memory_release(void *slot);

/* The bytes that this process may still map under its ulimit; infinite if it has none. */
double memory_below_limits(void);

/* Refuses work, named by `what`, that needs more bytes than this process can still get. */
lsbp_status memory_require(double bytes, const char *what);

/* The number of a handle's references beyond the first, so that a zeroed handle has one. */
typedef struct {
    atomic_llong extra;
} references;

/* Adds a reference to a handle with a member `references`, and has its value. Accepts NULL. */
#define RETAIN(handle)                                                                             \
    ((handle) ? (atomic_fetch_add(&(handle)->references.extra, 1), (handle)) : NULL)

/* Drops a reference. True if it was the last, and the handle must now be freed. Accepts NULL. */
#define WAS_LAST(handle) ((handle) && atomic_fetch_sub(&(handle)->references.extra, 1) == 0)

#endif

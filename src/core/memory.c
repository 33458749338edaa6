#include "core/memory.h"

#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 1 << 21 };

static bool fits(int64_t count, size_t size)
{
    return count >= 0 && (uint64_t)count <= PTRDIFF_MAX / size;
}

static size_t bytes_of(int64_t count, size_t size)
{
    return count > 0 ? (size_t)count * size : 1;
}

static lsbp_status store(void *slot, void *block, int64_t count, size_t size)
{
    REQUIRE(block != NULL, LSBP_ERROR_MEMORY, "out of memory: cannot allocate %.3g MB",
            1e-6 * (double)count * (double)size);
    memcpy(slot, &block, sizeof block);
    return LSBP_OK;
}

/* Huge pages spare a large array most of its page faults and TLB misses. */
static void prefer_huge_pages(char *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t lead = -(uintptr_t)block % HUGE_PAGE;
    if (block && bytes >= lead + HUGE_PAGE)
        (void)madvise(block + lead, (bytes - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

lsbp_status memory_allocate(void *slot, int64_t count, size_t size)
{
    void *const block = fits(count, size) ? calloc(1, bytes_of(count, size)) : NULL;
    prefer_huge_pages(block, bytes_of(count, size));
    return store(slot, block, count, size);
}

lsbp_status memory_allocate_aligned(void *slot, int64_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    void *block = NULL;
    if (!fits(count, size) || posix_memalign(&block, CACHE_LINE, bytes) != 0)
        return store(slot, NULL, count, size);
    prefer_huge_pages(block, bytes);
    memset(block, 0, bytes);
    return store(slot, block, count, size);
}

lsbp_status memory_duplicate(void *slot, const void *source, int64_t count, size_t size)
{
    void *const block = fits(count, size) ? malloc(bytes_of(count, size)) : NULL;
    prefer_huge_pages(block, bytes_of(count, size));
    if (block && count > 0)
        memcpy(block, source, (size_t)count * size);
    return store(slot, block, count, size);
}

lsbp_status memory_reserve(void *slot, int64_t *capacity, int64_t count, size_t size)
{
    if (count <= *capacity)
        return LSBP_OK;
    const int64_t grown = *capacity + *capacity / 2 + 8;
    const int64_t room = count > grown ? count : grown;
    void *old = NULL;
    memcpy(&old, slot, sizeof old);
    TRY(store(slot, fits(room, size) ? realloc(old, bytes_of(room, size)) : NULL, room, size));
    *capacity = room;
    return LSBP_OK;
}

void *memory_take(void *slot)
{
    void *block = NULL;
    void *const none = NULL;
    memcpy(&block, slot, sizeof block);
    memcpy(slot, &none, sizeof none);
    return block;
}

void memory_release(void *slot)
{
    free(memory_take(slot));
}

/* A hash table from 64-bit keys to indices. A zeroed one is empty. */
#ifndef IO_LOOKUP_H
#define IO_LOOKUP_H

#include "core/memory.h"

typedef struct {
    int64_t count, capacity;
    struct lookup_slot *slots;
} lookup;

/* Makes room for this many keys in all. */
lsbp_status lookup_reserve(lookup *table, int64_t count);

/* Files a key under `*index`. If the key is known, `*index` becomes what it was filed under. */
lsbp_status lookup_add(lookup *table, uint64_t key, int64_t *index);

/* Starts to fetch the place of a key that will be wanted soon, in a table that has room. */
void lookup_expect(const lookup *table, uint64_t key);

/* A key's index, or -1. */
int64_t lookup_find(const lookup *table, uint64_t key);

void lookup_clear(lookup *table);

/* A key for some bytes. Others may have the same one. */
uint64_t lookup_key(const void *bytes, size_t size);

#endif

#include "io/lookup.h"

typedef struct lookup_slot {
    uint64_t key;
    int64_t entry; /* the index plus 1, and 0 in a free slot */
} slot;

/* Consecutive keys stay together in runs of this many, since they tend to be sought together. */
enum { RUN = 8 };

static uint64_t first_place(const lookup *table, uint64_t key)
{
    const int bits = __builtin_ctzll((uint64_t)table->capacity / RUN);
    return (key / RUN * 0x9E3779B97F4A7C15U >> (64 - bits)) * RUN + key % RUN;
}

static slot *slot_for(const lookup *table, uint64_t key)
{
    const uint64_t mask = (uint64_t)table->capacity - 1;
    uint64_t place = first_place(table, key);
    while (table->slots[place].entry && table->slots[place].key != key)
        place = (place + RUN + 1) & mask;
    return &table->slots[place];
}

lsbp_status lookup_reserve(lookup *table, int64_t count)
{
    if (2 * count <= table->capacity)
        return LSBP_OK;
    lookup grown = {.count = table->count, .capacity = 2 * RUN};
    while (grown.capacity < 2 * count)
        grown.capacity *= 2;
    TRY(ALLOCATE(grown.slots, grown.capacity));
    for (int64_t i = 0; i < table->capacity; i++)
        if (table->slots[i].entry)
            *slot_for(&grown, table->slots[i].key) = table->slots[i];
    free(table->slots);
    *table = grown;
    return LSBP_OK;
}

lsbp_status lookup_add(lookup *table, uint64_t key, int64_t *index)
{
    TRY(lookup_reserve(table, table->count + 1));
    slot *const found = slot_for(table, key);
    if (!found->entry) {
        *found = (slot){key, *index + 1};
        table->count++;
    }
    *index = found->entry - 1;
    return LSBP_OK;
}

void lookup_expect(const lookup *table, uint64_t key)
{
    __builtin_prefetch(&table->slots[first_place(table, key)]);
}

int64_t lookup_find(const lookup *table, uint64_t key)
{
    return table->count ? slot_for(table, key)->entry - 1 : -1;
}

void lookup_clear(lookup *table)
{
    free(table->slots);
}

/* FNV-1a */
uint64_t lookup_key(const void *bytes, size_t size)
{
    uint64_t key = 0xCBF29CE484222325U;
    for (size_t i = 0; i < size; i++)
        key = (key ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3U;
    return key;
}

#include "mesh/tags.h"

static int compare_members(const void *a, const void *b)
{
    const int32_t i = *(const int32_t *)a;
    const int32_t j = *(const int32_t *)b;
    return (i > j) - (i < j);
}

/* Where the set with this tag is, or belongs. */
static int64_t place_of(const tag_list *list, int tag)
{
    int64_t low = 0;
    for (int64_t high = list->count; low < high;) {
        const int64_t middle = (low + high) / 2;
        if (list->sets[middle].tag < tag)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

tag_set *tags_find(const tag_list *list, int tag)
{
    const int64_t place = place_of(list, tag);
    return place < list->count && list->sets[place].tag == tag ? &list->sets[place] : NULL;
}

static bool holds(const tag_set *set, int32_t member)
{
    return set->count > 0 &&
           bsearch(&member, set->members, (size_t)set->count, sizeof member, compare_members);
}

/* Sorts the candidates, keeps one of each that the set lacks, and counts those. */
static int64_t keep_new(const tag_set *set, int64_t count, int32_t *candidates)
{
    int64_t rising = 1;
    while (rising < count && candidates[rising - 1] <= candidates[rising])
        rising++;
    if (rising < count)
        qsort(candidates, (size_t)count, sizeof *candidates, compare_members);
    int64_t kept = 0;
    for (int64_t i = 0; i < count; i++)
        if ((kept == 0 || candidates[kept - 1] != candidates[i]) && !holds(set, candidates[i]))
            candidates[kept++] = candidates[i];
    return kept;
}

static lsbp_status extend(tag_set *set, int64_t count, int32_t *members)
{
    count = keep_new(set, count, members);
    TRY(RESERVE(set->members, set->capacity, set->count + count));
    int64_t old = set->count;
    set->count += count;
    while (count > 0) {
        int32_t *const last = &set->members[old + count - 1];
        if (old > 0 && set->members[old - 1] > members[count - 1])
            *last = set->members[--old];
        else
            *last = members[--count];
    }
    return LSBP_OK;
}

lsbp_status tags_add(tag_list *list, int tag, const char *name, int64_t count, int32_t *members)
{
    SCOPED char *own_name = NULL;
    if (name && *name)
        TRY(DUPLICATE(own_name, name, (int64_t)strlen(name) + 1));
    tag_set *set = tags_find(list, tag);
    if (set) {
        TRY(extend(set, count, members));
    } else {
        tag_set fresh = {.tag = tag};
        TRY(RESERVE(list->sets, list->capacity, list->count + 1));
        TRY(extend(&fresh, count, members));
        const int64_t place = place_of(list, tag);
        set = &list->sets[place];
        memmove(set + 1, set, (size_t)(list->count++ - place) * sizeof *set);
        *set = fresh;
    }
    if (!set->name)
        set->name = TAKE(own_name);
    return LSBP_OK;
}

lsbp_status tags_copy(const tag_list *list, tag_list *copy)
{
    TRY(ALLOCATE(copy->sets, list->count));
    copy->count = copy->capacity = list->count;
    for (int64_t s = 0; s < list->count; s++) {
        const tag_set *const from = &list->sets[s];
        tag_set *const to = &copy->sets[s];
        *to = (tag_set){.tag = from->tag, .count = from->count, .capacity = from->count};
        TRY(DUPLICATE(to->members, from->members, from->count));
        if (from->name)
            TRY(DUPLICATE(to->name, from->name, (int64_t)strlen(from->name) + 1));
    }
    return LSBP_OK;
}

lsbp_status tags_inherit(tag_list *list, const int32_t *first_child)
{
    for (int64_t s = 0; s < list->count; s++) {
        tag_set *const set = &list->sets[s];
        int64_t count = 0;
        for (int64_t i = 0; i < set->count; i++)
            count += first_child[set->members[i] + 1] - first_child[set->members[i]];
        TRY(RESERVE(set->members, set->capacity, count));
        for (int64_t i = set->count - 1, end = count; i >= 0; i--) {
            const int32_t parent = set->members[i];
            for (int32_t child = first_child[parent + 1]; child > first_child[parent];)
                set->members[--end] = --child;
        }
        set->count = count;
    }
    return LSBP_OK;
}

void tags_clear(tag_list *list)
{
    for (int64_t s = 0; s < list->count; s++) {
        free(list->sets[s].name);
        free(list->sets[s].members);
    }
    free(list->sets);
    *list = (tag_list){0};
}

/* Sets of cells or boundary facets. */
#ifndef MESH_TAGS_H
#define MESH_TAGS_H

#include "mesh/mesh.h"

/* Adds members, in any order, to a set that is made if need be. Their array is overwritten. */
lsbp_status tags_add(tag_list *list, int tag, const char *name, int64_t count, int32_t *members);

/* `copy` starts empty, and must be cleared after a failure too. */
lsbp_status tags_copy(const tag_list *list, tag_list *copy);

/* Replaces each member i by first_child[i] to first_child[i + 1] - 1. */
lsbp_status tags_inherit(tag_list *list, const int32_t *first_child);

void tags_clear(tag_list *list);

/* The set with this tag, or NULL. */
tag_set *tags_find(const tag_list *list, int tag);

#endif

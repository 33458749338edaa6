/* Pairs the sides of the cells. They are grouped by their lowest vertex, and within a group
 * chained by their second, so the work is linear. */
#include "mesh/root.h"

#include "mesh/simplex.h"

typedef struct {
    int32_t second, last; /* vertices; below 3D some coincide */
    int32_t code;         /* MAX_CORNERS cell + face */
} side;

/* Within a group, sides count from 1, and 0 is none. */
typedef struct {
    int32_t earlier; /* the one before it with the same second vertex */
    int32_t partner;
} side_link;

typedef struct {
    lsbp_mesh *mesh;
    const bool *positive;
    int32_t *start; /* of each vertex's group */
    side *sides;
    int32_t *latest; /* for each second vertex, in the current group */
    side_link *links;
    int64_t link_capacity, facet_capacity;
    facet overlapping[2]; /* the two are of one cell if no overlap was met */
} pairing;

static void pairing_clear(pairing *p)
{
    free(p->start);
    free(p->sides);
    free(p->latest);
    free(p->links);
}

static facet facet_of(side s)
{
    return (facet){s.code / MAX_CORNERS, s.code % MAX_CORNERS};
}

static lsbp_status group_sides(pairing *p)
{
    const lsbp_mesh *const mesh = p->mesh;
    const int dim = mesh->dim;
    TRY(ALLOCATE(p->start, mesh->vertex_count + 2));
    TRY(ALLOCATE(p->sides, mesh->cell_count * (dim + 1)));
    for (int64_t c = 0; c < mesh->cell_count; c++) {
        p->start[mesh_cell(mesh, c)[0] + 2] += dim;
        p->start[mesh_cell(mesh, c)[1] + 2]++;
    }
    for (int64_t v = 0; v < mesh->vertex_count; v++)
        p->start[v + 2] += p->start[v + 1];
    for (int32_t c = 0; c < mesh->cell_count; c++)
        for (int face = 0; face <= dim; face++) {
            int32_t v[MAX_DIM] = {0};
            mesh_facet_vertices(mesh, (facet){c, face}, v);
            p->sides[p->start[v[0] + 1]++] = (side){v[dim > 1], v[dim - 1], MAX_CORNERS * c + face};
        }
    return LSBP_OK;
}

/* On which of its two sides a facet has its cell. */
static bool lies_above(const pairing *p, facet f)
{
    return p->positive[f.cell] == (f.face % 2 == 0);
}

static vertex_list list_facet(const lsbp_mesh *mesh, facet f)
{
    int32_t vertices[MAX_DIM] = {0};
    mesh_facet_vertices(mesh, f, vertices);
    return list_vertices(mesh->dim, vertices);
}

/* An overlap is only noted, since a repeated cell or a third one would explain it better. */
static lsbp_status check_pair(pairing *p, facet a, facet b)
{
    if (lies_above(p, a) != lies_above(p, b))
        return LSBP_OK;
    REQUIRE(mesh_cell(p->mesh, a.cell)[a.face] != mesh_cell(p->mesh, b.cell)[b.face],
            LSBP_ERROR_ARGUMENT, "cell %d is a duplicate of cell %d", b.cell, a.cell);
    p->overlapping[0] = a;
    p->overlapping[1] = b;
    return LSBP_OK;
}

static lsbp_status pair_side(pairing *p, const side *group, int32_t i)
{
    const side own = group[i - 1];
    side_link *const links = p->links;
    links[i] = (side_link){.earlier = p->latest[own.second]};
    p->latest[own.second] = i;
    int32_t k = links[i].earlier;
    while (k && group[k - 1].last != own.last)
        k = links[k].earlier;
    if (!k)
        return LSBP_OK;
    const facet other = facet_of(group[k - 1]);
    TRY(check_pair(p, other, facet_of(own)));
    if (links[k].partner) {
        const facet third = facet_of(group[links[k].partner - 1]);
        TRY(check_pair(p, third, facet_of(own)));
        return FAILURE(LSBP_ERROR_ARGUMENT,
                       "the facet with vertices %s is shared by three cells: %d, %d and %d",
                       list_facet(p->mesh, other).text, third.cell, other.cell, facet_of(own).cell);
    }
    links[k].partner = i;
    links[i].partner = k;
    return LSBP_OK;
}

static lsbp_status pair_group(pairing *p, const side *group, int32_t count)
{
    lsbp_mesh *const mesh = p->mesh;
    TRY(RESERVE(p->links, p->link_capacity, count + 1));
    for (int32_t i = 1; i <= count; i++)
        TRY(pair_side(p, group, i));
    for (int32_t i = 1; i <= count; i++) {
        p->latest[group[i - 1].second] = 0;
        if (p->links[i].partner)
            continue;
        TRY(RESERVE(mesh->facets, p->facet_capacity, mesh->facet_count + 1));
        mesh->facets[mesh->facet_count++] = facet_of(group[i - 1]);
    }
    return LSBP_OK;
}

lsbp_status mesh_find_boundary(lsbp_mesh *mesh, const bool *positive)
{
    OWNED(pairing_clear) pairing p = {.mesh = mesh, .positive = positive};
    TRY(group_sides(&p));
    TRY(ALLOCATE(p.latest, mesh->vertex_count));
    for (int64_t v = 0; v < mesh->vertex_count; v++)
        TRY(pair_group(&p, p.sides + p.start[v], p.start[v + 1] - p.start[v]));
    REQUIRE(p.overlapping[0].cell == p.overlapping[1].cell, LSBP_ERROR_ARGUMENT,
            "cells %d and %d overlap: both lie on one side of the facet with vertices %s",
            p.overlapping[0].cell, p.overlapping[1].cell, list_facet(mesh, p.overlapping[0]).text);
    return LSBP_OK;
}

/* Nodes are numbered as a front sweeps the mesh, as Cuthill and McKee do. A pass over a matrix then
 * reads three adjacent fronts as streams. Coordinates play no part, so no change of units, origin
 * or axes can alter the order, not even through rounding. */
#include "space/numbering.h"

#include "space/incidence.h"

/* What number_of holds for a node that the front has not reached. */
enum { WAITING_UNKNOWN = -1, WAITING_FIXED = -2 };

typedef struct {
    numbering *order;
    incidence around; /* each vertex */
    bool *swept;      /* of each cell */
    int32_t *queue;   /* the vertices that have a number */
    int64_t queued, next_unknown, next_fixed;
} sweep;

static void sweep_clear(sweep *s)
{
    incidence_clear(&s->around);
    free(s->swept);
    free(s->queue);
}

static void mark_fixed_nodes(numbering *order)
{
    const lsbp_space *const space = order->space;
    for (int64_t node = 0; node < space->node_count; node++)
        order->number_of[node] = WAITING_UNKNOWN;
    order->unknown_count = space->node_count;
    for (int64_t f = 0; f < space->mesh->facet_count; f++) {
        if (!order->fixed_facets[f])
            continue;
        int32_t nodes[MAX_ELEMENT_NODES];
        space_facet_nodes(space, f, nodes);
        for (int i = 0; i < space->facet_element.count; i++) {
            order->unknown_count -= order->number_of[nodes[i]] == WAITING_UNKNOWN;
            order->number_of[nodes[i]] = WAITING_FIXED;
        }
    }
}

static inline void reach_node(sweep *s, int32_t node)
{
    numbering *const order = s->order;
    if (order->number_of[node] >= 0)
        return;
    const int64_t number =
        order->number_of[node] == WAITING_FIXED ? s->next_fixed++ : s->next_unknown++;
    order->number_of[node] = (int32_t)number;
    order->node_of[number] = node;
    if (node < order->space->mesh->vertex_count)
        s->queue[s->queued++] = node;
}

static void sweep_around(sweep *s, int32_t vertex)
{
    const lsbp_space *const space = s->order->space;
    for (int64_t k = s->around.start[vertex]; k < s->around.start[vertex + 1]; k++) {
        const int32_t cell = s->around.pieces[k];
        if (s->swept[cell])
            continue;
        s->swept[cell] = true;
        for (int i = 0; i < space->element.count; i++)
            reach_node(s, space_cell_nodes(space, cell)[i]);
    }
}

static lsbp_status number_nodes(numbering *order)
{
    const lsbp_mesh *const mesh = order->space->mesh;
    OWNED(sweep_clear) sweep s = {.order = order, .next_fixed = order->unknown_count};
    TRY(incidence_init(&s.around, mesh->cell_count, mesh->dim + 1, mesh->cells,
                       mesh->vertex_count));
    TRY(ALLOCATE(s.swept, mesh->cell_count));
    TRY(ALLOCATE(s.queue, mesh->vertex_count));
    /* Each connected part of the mesh starts from its lowest vertex. */
    for (int32_t seed = 0, done = 0; done < mesh->vertex_count; seed++) {
        reach_node(&s, seed);
        while (done < s.queued)
            sweep_around(&s, s.queue[done++]);
    }
    return LSBP_OK;
}

lsbp_status numbering_init(numbering *order, lsbp_space *space, const bool *fixed_facets)
{
    const lsbp_mesh *const mesh = space->mesh;
    TRY(memory_require(8.0 * (mesh->dim + 1) * (double)(space->node_count + mesh->cell_count),
                       "the numbering of the nodes"));
    order->space = RETAIN(space);
    TRY(ALLOCATE(order->fixed_facets, mesh->facet_count));
    if (fixed_facets)
        COPY(order->fixed_facets, fixed_facets, mesh->facet_count);
    TRY(ALLOCATE(order->number_of, space->node_count));
    TRY(ALLOCATE(order->node_of, space->node_count));
    mark_fixed_nodes(order);
    TRY(number_nodes(order));
    TRY(ALLOCATE(order->points, space->node_count * mesh->dim));
    space_node_points(space, order->number_of, order->points);
    return LSBP_OK;
}

void numbering_clear(numbering *order)
{
    lsbp_space_destroy(&order->space);
    free(order->number_of);
    free(order->node_of);
    free(order->points);
    free(order->fixed_facets);
    *order = (numbering){0};
}

#include "space/transfer.h"

#include "core/numbers.h"

/* A level is the last if it is tiny, or small beside the finest: an exact solve there costs no more
 * than the cycle below it, and keeps the smooth modes apart, which saves PCG many iterations. */
enum { TINY_LEVEL = 30, SMALL_LEVEL = 2500, SMALL_SHARE = 15 };

/* At the nodes of a higher degree, a shape function is either zero or far above this. */
static const double SHAPE_ROUNDING = 1e-12;

typedef struct {
    transfers levels;
    int64_t capacity;
    numbering lowered; /* the latest level of a lower degree, if there is one */
} descent;

static void descent_clear(descent *d)
{
    transfers_clear(&d->levels);
    numbering_clear(&d->lowered);
}

/* Adds a level, whose map the caller fills in any order and then tidies. */
static lsbp_status add_map(descent *d, int64_t rows, int64_t columns, int64_t entries, sparse **map)
{
    TRY(RESERVE(d->levels.maps, d->capacity, d->levels.count + 1));
    TRY(sparse_create(rows, columns, entries, map));
    d->levels.maps[d->levels.count++] = *map;
    return LSBP_OK;
}

/* Counts an entry at the end of a map, and writes it unless the map is NULL. */
static void append_entry(sparse *map, int64_t *end, int32_t column, double value)
{
    if (map) {
        map->index[*end] = column;
        map->value[*end] = value;
    }
    ++*end;
}

/* A lower degree on the same mesh. */
typedef struct {
    const numbering *fine, *coarse;
    int64_t *place; /* of each fine number, in the fine space's cell_nodes */
    double *shapes; /* the coarse element's, at each node of the fine one */
} embedding;

static void embedding_clear(embedding *e)
{
    free(e->place);
    free(e->shapes);
}

static lsbp_status embedding_init(embedding *e)
{
    const lsbp_space *const fine = e->fine->space;
    const lagrange_element *const element = &e->coarse->space->element;
    TRY(ALLOCATE(e->place, fine->node_count));
    for (int64_t k = 0; k < fine->mesh->cell_count * fine->element.count; k++)
        e->place[e->fine->number_of[fine->cell_nodes[k]]] = k;
    TRY(ALLOCATE(e->shapes, fine->element.count * element->count));
    for (int i = 0; i < fine->element.count; i++) {
        double barycentric[MAX_CORNERS];
        element_point(&fine->element, i, barycentric);
        element_values(element, barycentric, e->shapes + i * element->count);
    }
    return LSBP_OK;
}

/* Counts the map's entries, and fills it unless it is NULL. */
static int64_t interpolate_degree(const embedding *e, sparse *map)
{
    const lsbp_space *const coarse = e->coarse->space;
    const int width = e->fine->space->element.count;
    int64_t end = 0;
    for (int64_t row = 0; row < e->fine->unknown_count; row++) {
        const int32_t *const nodes = space_cell_nodes(coarse, e->place[row] / width);
        const double *const shapes = e->shapes + e->place[row] % width * coarse->element.count;
        for (int j = 0; j < coarse->element.count; j++) {
            const int32_t column = e->coarse->number_of[nodes[j]];
            if (fabs(shapes[j]) > SHAPE_ROUNDING && column < e->coarse->unknown_count)
                append_entry(map, &end, column, shapes[j]);
        }
        if (map)
            map->start[row + 1] = end;
    }
    return end;
}

static lsbp_status add_degree_map(descent *d, const numbering *fine, const numbering *coarse)
{
    OWNED(embedding_clear) embedding e = {.fine = fine, .coarse = coarse};
    TRY(embedding_init(&e));
    sparse *map = NULL;
    TRY(add_map(d, fine->unknown_count, coarse->unknown_count, interpolate_degree(&e, NULL), &map));
    interpolate_degree(&e, map);
    return sparse_tidy(map);
}

/* Moves `*last` down through the degrees, halved and rounded up. */
static lsbp_status lower_degree(descent *d, const numbering **last)
{
    while ((*last)->space->degree > 1 && (*last)->unknown_count >= TINY_LEVEL) {
        const numbering *const fine = *last;
        OWNED(lsbp_space_destroy) lsbp_space *space = NULL;
        OWNED(numbering_clear) numbering coarse = {0};
        TRY(space_create(fine->space->mesh, (fine->space->degree + 1) / 2, &space));
        TRY(numbering_init(&coarse, space, fine->fixed_facets));
        if (coarse.unknown_count == 0)
            break;
        TRY(add_degree_map(d, fine, &coarse));
        numbering_clear(&d->lowered);
        d->lowered = coarse;
        coarse = (numbering){0};
        *last = &d->lowered;
    }
    return LSBP_OK;
}

/* A level of degree 1 has the unknown vertices up to some generation, in their finest order. */
typedef struct {
    const ancestry *ancestry;
    int64_t count;
    int32_t *vertices;  /* the fine level's */
    int32_t generation; /* the coarse level's highest */
    int32_t *column_of; /* each vertex of the coarse level, or -1 for a fixed one */
} thinning;

/* Appends the coarse unknowns whose mean, through its ancestors, a vertex takes. */
static void append_vertex(const thinning *t, int32_t vertex, double share, sparse *map,
                          int64_t *end)
{
    const ancestry *const origin = &t->ancestry[vertex];
    if (t->column_of[vertex] < 0)
        return;
    if (origin->generation <= t->generation) {
        append_entry(map, end, t->column_of[vertex], share);
        return;
    }
    append_vertex(t, origin->parents[0], share / 2, map, end);
    append_vertex(t, origin->parents[1], share / 2, map, end);
}

/* Counts the map's entries, and fills it unless it is NULL. */
static int64_t interpolate_midpoints(const thinning *t, sparse *map)
{
    int64_t end = 0;
    for (int64_t row = 0; row < t->count; row++) {
        append_vertex(t, t->vertices[row], 1, map, &end);
        if (map)
            map->start[row + 1] = end;
    }
    return end;
}

static bool survives(const thinning *t, int64_t row)
{
    return t->ancestry[t->vertices[row]].generation <= t->generation;
}

/* Moves to the coarse level, unless it has no unknowns or all of them. */
static lsbp_status thin_out(descent *d, thinning *t)
{
    int32_t columns = 0;
    for (int64_t row = 0; row < t->count; row++)
        if (survives(t, row))
            t->column_of[t->vertices[row]] = columns++;
    if (columns == 0 || columns == t->count)
        return LSBP_OK;
    sparse *map = NULL;
    TRY(add_map(d, t->count, columns, interpolate_midpoints(t, NULL), &map));
    interpolate_midpoints(t, map);
    for (int64_t row = 0, kept = 0; row < t->count; row++)
        if (survives(t, row))
            t->vertices[kept++] = t->vertices[row];
    t->count = columns;
    return sparse_tidy(map);
}

/* The generations of the vertices that bisection made. */
static range midpoint_generations(const lsbp_mesh *mesh)
{
    range born = {INT32_MAX, 0};
    for (int64_t v = 0; v < mesh->vertex_count; v++) {
        const int32_t generation = mesh->ancestry[v].generation;
        if (generation > 0)
            born = (range){smaller(born.first, generation), larger(born.end, generation + 1)};
    }
    return born;
}

/* Adds the levels of coarser meshes, and leaves the last one's `*count` unknowns in `nodes`. */
static lsbp_status coarsen_mesh(descent *d, const numbering *linear, int64_t least, int64_t *count,
                                int32_t *nodes)
{
    const lsbp_mesh *const mesh = linear->space->mesh;
    SCOPED int32_t *column_of = NULL;
    TRY(ALLOCATE(column_of, mesh->vertex_count));
    thinning t = {mesh->ancestry, *count, nodes, 0, column_of};
    for (int64_t v = 0; v < mesh->vertex_count; v++)
        column_of[v] = linear->number_of[v] < linear->unknown_count ? 0 : -1;
    /* Counted from the root, every dim-th generation is a conforming mesh. */
    const range born = midpoint_generations(mesh);
    for (int64_t level = ceiling(range_size(born), mesh->dim); level-- > 0 && t.count >= least;) {
        t.generation = (int32_t)(born.first - 1 + level * mesh->dim);
        TRY(thin_out(d, &t));
    }
    *count = t.count;
    return LSBP_OK;
}

static lsbp_status gather_points(const numbering *order, int64_t count, const int32_t *nodes,
                                 double **points)
{
    const int64_t dim = order->space->mesh->dim;
    TRY(ALLOCATE(*points, count * dim));
    for (int64_t i = 0; i < count; i++)
        COPY(*points + i * dim, order->points + order->number_of[nodes[i]] * dim, dim);
    return LSBP_OK;
}

lsbp_status transfers_create(const numbering *finest, transfers *result)
{
    OWNED(descent_clear) descent d = {0};
    const numbering *last = finest;
    TRY(lower_degree(&d, &last));
    int64_t count = last->unknown_count;
    SCOPED int32_t *nodes = NULL;
    TRY(DUPLICATE(nodes, last->node_of, count));
    const int64_t least =
        larger(TINY_LEVEL, smaller(SMALL_LEVEL, finest->unknown_count / SMALL_SHARE));
    if (last->space->degree == 1 && last->space->mesh->ancestry)
        TRY(coarsen_mesh(&d, last, least, &count, nodes));
    if (d.levels.count > 0)
        TRY(gather_points(last, count, nodes, &d.levels.coarse_points));
    *result = d.levels;
    d.levels = (transfers){0};
    return LSBP_OK;
}

void transfers_clear(transfers *levels)
{
    for (int i = 0; i < levels->count; i++)
        lsbp_matrix_destroy(&levels->maps[i]);
    free(levels->maps);
    free(levels->coarse_points);
    *levels = (transfers){0};
}

/* A tree of bounding boxes. Each branch halves the box around its cells' centres, so the tree
 * follows any grading, and a walk needs no stack: every branch knows where to go on. */
#include "mesh/locate.h"

#include "mesh/simplex.h"

enum { LEAF_CELLS = 8, NO_BRANCH = -1, POINTS_PER_BATCH = 256 };

/* How far a barycentric coordinate may fall below zero for a point to count as inside at once. */
static const double INSIDE_SLACK = 1e-13;

/* The share of the mesh's size by which a point may be outside through rounding. */
static const double OUTSIDE_SLACK = 1e-10;

typedef struct {
    double lower[MAX_DIM], upper[MAX_DIM];
} bounds;

static const bounds EMPTY = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

typedef struct {
    bounds box;
    double diameter;      /* of its largest cell */
    int32_t first, count; /* its part of the tree's cells */
    int32_t child;        /* the first of two; 0 for a leaf */
    int32_t after;        /* where a walk goes on when it is done with this branch */
} branch;

typedef struct locator {
    int64_t count, capacity;
    branch *branches;
    int32_t *cells;
    double rounding; /* the distance that REACH_INSIDE allows */
} locator;

typedef struct {
    double centre[MAX_DIM];
    int32_t cell;
} centred_cell;

void locator_free(locator *tree)
{
    if (!tree)
        return;
    free(tree->branches);
    free(tree->cells);
    free(tree);
}

static void locator_destroy(locator **tree)
{
    locator_free(TAKE(*tree));
}

static inline void enclose(bounds *box, int dim, const double *point)
{
    for (int j = 0; j < dim; j++) {
        box->lower[j] = point[j] < box->lower[j] ? point[j] : box->lower[j];
        box->upper[j] = point[j] > box->upper[j] ? point[j] : box->upper[j];
    }
}

static inline double squared_gap(const bounds *box, int dim, const double *point)
{
    double sum = 0;
    for (int j = 0; j < dim; j++) {
        const double below = box->lower[j] - point[j];
        const double above = point[j] - box->upper[j];
        const double gap = below > above ? below : above;
        sum += gap > 0 ? gap * gap : 0;
    }
    return sum;
}

/* Moves the cells in the lower half of the longest axis to the front, and counts them. */
static int32_t partition(int32_t count, centred_cell *cells)
{
    bounds box = EMPTY;
    for (int32_t i = 0; i < count; i++)
        enclose(&box, MAX_DIM, cells[i].centre);
    int axis = 0;
    for (int j = 1; j < MAX_DIM; j++)
        if (box.upper[j] - box.lower[j] > box.upper[axis] - box.lower[axis])
            axis = j;
    const double middle = (box.lower[axis] + box.upper[axis]) / 2;
    int32_t low = 0;
    for (int32_t i = 0; i < count; i++) {
        const centred_cell moved = cells[i];
        cells[i] = cells[low];
        cells[low] = moved;
        low += moved.centre[axis] < middle;
    }
    return low > 0 && low < count ? low : count / 2;
}

static lsbp_status grow_branches(locator *tree, int32_t cell_count, centred_cell *cells)
{
    TRY(RESERVE(tree->branches, tree->capacity, 1));
    tree->branches[tree->count++] = (branch){.count = cell_count, .after = NO_BRANCH};
    for (int32_t at = 0; at != NO_BRANCH;) {
        const branch b = tree->branches[at];
        if (b.count <= LEAF_CELLS) {
            at = b.after;
            continue;
        }
        TRY(RESERVE(tree->branches, tree->capacity, tree->count + 2));
        const int32_t low = partition(b.count, cells + b.first);
        const int32_t child = (int32_t)tree->count;
        tree->branches[tree->count++] =
            (branch){.first = b.first, .count = low, .after = child + 1};
        tree->branches[tree->count++] =
            (branch){.first = b.first + low, .count = b.count - low, .after = b.after};
        tree->branches[at].child = child;
        at = child;
    }
    return LSBP_OK;
}

/* Bounds a branch whose children have their bounds. */
static void bound_branch(const lsbp_mesh *mesh, const locator *tree, branch *b)
{
    b->box = EMPTY;
    for (int k = 0; b->child && k < 2; k++) {
        const branch *const child = &tree->branches[b->child + k];
        enclose(&b->box, mesh->dim, child->box.lower);
        enclose(&b->box, mesh->dim, child->box.upper);
        b->diameter = fmax(b->diameter, child->diameter);
    }
    for (int32_t i = b->first; !b->child && i < b->first + b->count; i++) {
        for (int k = 0; k <= mesh->dim; k++)
            enclose(&b->box, mesh->dim, mesh_vertex(mesh, mesh_cell(mesh, tree->cells[i])[k]));
        b->diameter = fmax(b->diameter, mesh_cell_diameter(mesh, tree->cells[i]));
    }
}

static lsbp_status locator_create(const lsbp_mesh *mesh, locator **result)
{
    TRY(memory_require((double)mesh->cell_count * (sizeof(centred_cell) + sizeof(branch)),
                       "the search tree of the mesh"));
    OWNED(locator_destroy) locator *tree = NULL;
    SCOPED centred_cell *cells = NULL;
    TRY(ALLOCATE(tree, 1));
    TRY(ALLOCATE(tree->cells, mesh->cell_count));
    TRY(ALLOCATE(cells, mesh->cell_count));
    const double share = 1.0 / (mesh->dim + 1);
    const double centroid[MAX_CORNERS] = {share, share, share, share};
    for (int32_t c = 0; c < mesh->cell_count; c++) {
        simplex_point(mesh, mesh->dim, mesh_cell(mesh, c), centroid, cells[c].centre);
        cells[c].cell = c;
    }
    TRY(grow_branches(tree, (int32_t)mesh->cell_count, cells));
    for (int64_t c = 0; c < mesh->cell_count; c++)
        tree->cells[c] = cells[c].cell;
    for (int64_t at = tree->count - 1; at >= 0; at--)
        bound_branch(mesh, tree, &tree->branches[at]);
    const bounds *const all = &tree->branches[0].box;
    for (int j = 0; j < mesh->dim; j++)
        tree->rounding += OUTSIDE_SLACK * (all->upper[j] - all->lower[j]) +
                          COORDINATE_ROUNDING / 4 * fabs(all->upper[j]);
    *result = TAKE(tree);
    return LSBP_OK;
}

/* Threads that race each build a tree, and all but the first drop theirs. */
static lsbp_status locator_of(const lsbp_mesh *mesh, const locator **result)
{
    /* The tree is a cache: it is the one part that changes in a mesh that is otherwise constant. */
    const union {
        const lsbp_mesh *constant;
        lsbp_mesh *caching;
    } owner = {mesh};
    locator *shared = atomic_load(&owner.caching->locator);
    if (!shared) {
        OWNED(locator_destroy) locator *own = NULL;
        TRY(locator_create(mesh, &own));
        if (atomic_compare_exchange_strong(&owner.caching->locator, &shared, own))
            shared = TAKE(own);
    }
    *result = shared;
    return LSBP_OK;
}

static bool try_cell(const lsbp_mesh *mesh, int64_t cell, const double *point, location *found)
{
    location trial = {.cell = cell};
    mesh_barycentric(mesh, cell, point, trial.barycentric);
    for (int k = 0; k <= mesh->dim; k++)
        if (!(trial.barycentric[k] >= -INSIDE_SLACK))
            return false;
    *found = trial;
    return true;
}

static bool find_inside(const lsbp_mesh *mesh, const locator *tree, const double *point,
                        location *found)
{
    for (int32_t at = 0; at != NO_BRANCH;) {
        const branch *const b = &tree->branches[at];
        const bool near = squared_gap(&b->box, mesh->dim, point) == 0;
        for (int32_t i = 0; near && !b->child && i < b->count; i++)
            if (try_cell(mesh, tree->cells[b->first + i], point, found))
                return true;
        at = near && b->child ? b->child : b->after;
    }
    return false;
}

static void find_nearest(const lsbp_mesh *mesh, const locator *tree, reach how_far,
                         const double *point, location *found)
{
    const double cells_away = how_far == REACH_NEARBY ? 1 : 0;
    double least = INFINITY;
    for (int32_t at = 0; at != NO_BRANCH;) {
        const branch *const b = &tree->branches[at];
        const double radius = fmin(least, tree->rounding + cells_away * b->diameter);
        const bool near = squared_gap(&b->box, mesh->dim, point) <= square(radius);
        for (int32_t i = 0; near && !b->child && i < b->count; i++) {
            location trial = {.cell = tree->cells[b->first + i]};
            const double distance = mesh_cell_distance(mesh, trial.cell, point, trial.barycentric);
            if (distance < least &&
                distance <= tree->rounding + cells_away * mesh_cell_diameter(mesh, trial.cell)) {
                least = distance;
                *found = trial;
            }
        }
        at = near && b->child ? b->child : b->after;
    }
}

lsbp_status mesh_locate(const lsbp_mesh *mesh, reach how_far, int64_t count, const double *points,
                        location *found)
{
    const locator *tree = NULL;
    TRY(locator_of(mesh, &tree));
    int64_t latest = 0;
    for (int64_t i = 0; i < count; i++) {
        const double *const point = points + i * mesh->dim;
        found[i] = (location){.cell = -1};
        bool finite = true;
        for (int j = 0; j < mesh->dim; j++)
            finite &= isfinite(point[j]) != 0;
        if (finite && !try_cell(mesh, latest, point, &found[i]) &&
            !find_inside(mesh, tree, point, &found[i]))
            find_nearest(mesh, tree, how_far, point, &found[i]);
        latest = larger(found[i].cell, 0);
    }
    return LSBP_OK;
}

lsbp_status lsbp_mesh_locate(const lsbp_mesh *mesh, int64_t count, const double *points,
                             int64_t *cells)
{
    REQUIRE_GIVEN(mesh);
    TRY(mesh_check_count("points", count));
    if (count == 0)
        return LSBP_OK;
    REQUIRE_GIVEN(points);
    REQUIRE_GIVEN(cells);
    TRY(require_finite("points", count * mesh->dim, points));
    for (int64_t first = 0; first < count; first += POINTS_PER_BATCH) {
        location found[POINTS_PER_BATCH];
        const int64_t batch = smaller(POINTS_PER_BATCH, count - first);
        TRY(mesh_locate(mesh, REACH_INSIDE, batch, points + first * mesh->dim, found));
        for (int64_t i = 0; i < batch; i++)
            cells[first + i] = found[i].cell;
    }
    return LSBP_OK;
}

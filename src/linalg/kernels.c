#include "linalg/lanes.h"

#ifndef KERNEL_SET
#define KERNEL_SET portable
#endif

/* Products with sparse matrices */

enum { MIX_RUN = 8 / PARTS };

/* Several nodes share each weight. */
INLINE void mix_run(const mixture *m, int count, int64_t first, int nodes, double *out)
{
    lanes sum[MIX_RUN];
    UNROLLED for (int i = 0; i < nodes; i++) sum[i] = zero();
    for (int j = 0; j < count; j++) {
        const lanes weight = load(m->weight[j], 0);
        const double *const source = m->source[j] + first * LANES;
        UNROLLED for (int i = 0; i < nodes; i++) sum[i] = plus(sum[i], source[i * LANES], weight);
    }
    UNROLLED for (int i = 0; i < nodes; i++) store(out, first + i, sum[i]);
}

static void mix(int64_t nodes, const mixture *m, double *out)
{
    int64_t i = 0;
    for (; i + MIX_RUN <= nodes; i += MIX_RUN)
        mix_run(m, m->count, i, MIX_RUN, out);
    for (; i < nodes; i++)
        mix_run(m, m->count, i, 1, out);
}

INLINE lanes add_row(lanes sum, const sparse *a, int64_t row, const double *in)
{
    for (int64_t k = a->start[row]; k < a->start[row + 1]; k++)
        sum = plus(sum, a->value[k], load(in, a->index[k]));
    return sum;
}

static void multiply(const sparse *matrix, const double *in, bool add, double *out)
{
    /* A local copy, here and below, tells the compiler that the stores leave it alone. */
    const sparse a = {.rows = matrix->rows,
                      .start = matrix->start,
                      .index = matrix->index,
                      .value = matrix->value};
    for (int64_t i = 0; i < a.rows; i++)
        store(out, i, add_row(add ? load(out, i) : zero(), &a, i, in));
}

static void multiply_and_distribute(const sparse *matrix, range rows, const double *in,
                                    const distribution *d)
{
    const sparse a = {.start = matrix->start, .index = matrix->index, .value = matrix->value};
    _Alignas(64) double block[TILE * LANES];
    for (int64_t first = rows.first; first < rows.end; first += TILE) {
        const int64_t count = smaller(TILE, rows.end - first);
        for (int64_t i = 0; i < count; i++)
            store(block, i, add_row(zero(), &a, first + i, in));
        for (int t = 0; t < d->count; t++) {
            double *const target = d->target[t];
            lanes weight[LANES];
            UNROLLED for (int j = 0; j < LANES; j++) weight[j] = load(d->weight[t][j], 0);
            for (int64_t i = 0; i < count; i++) {
                lanes sum = load(target, first + i);
                UNROLLED for (int j = 0; j < LANES; j++) sum =
                    plus(sum, block[i * LANES + j], weight[j]);
                store(target, first + i, sum);
            }
        }
    }
}

static void scale_lanes(int64_t nodes, const double *weights, const double *in, double *out)
{
    const lanes weight = load(weights, 0);
    for (int64_t i = 0; i < nodes; i++)
        store(out, i, product(weight, load(in, i)));
}

/* Multigrid. Each loop is built twice, with and without shifts. */

typedef struct {
    const int64_t *start, *diagonal;
    const int32_t *index;
    const double *value, *mass;
    lanes shifts;
    bool has_shifts;
} pencil_view;

INLINE pencil_view view_of(const pencil *a, const double *shifts, bool has_shifts)
{
    return (pencil_view){a->matrix->start, a->diagonal, a->matrix->index,
                         a->matrix->value, a->mass,     has_shifts ? load(shifts, 0) : zero(),
                         has_shifts};
}

INLINE lanes subtract_entry(lanes sum, const pencil_view *a, int64_t k, const double *x)
{
    const lanes value = load(x, a->index[k]);
    return a->has_shifts ? minus_product(sum, shifted(a->value[k], a->mass[k], a->shifts), value)
                         : minus(sum, a->value[k], value);
}

/* The two triangles run towards the diagonal, so that the newest value of x is needed last. */
INLINE lanes subtract_lower(lanes sum, const pencil_view *a, int64_t row, const double *x)
{
    for (int64_t k = a->start[row]; k < a->diagonal[row]; k++)
        sum = subtract_entry(sum, a, k, x);
    return sum;
}

INLINE lanes subtract_upper(lanes sum, const pencil_view *a, int64_t row, const double *x)
{
    for (int64_t k = a->start[row + 1] - 1; k > a->diagonal[row]; k--)
        sum = subtract_entry(sum, a, k, x);
    return sum;
}

INLINE lanes over_diagonal(lanes x, const pencil_view *a, int64_t row)
{
    const int64_t k = a->diagonal[row];
    return a->has_shifts ? product(x, reciprocal(shifted(a->value[k], a->mass[k], a->shifts)))
                         : scaled(1 / a->value[k], x);
}

INLINE void sweep_with(pencil_view a, int64_t n, sweep_kind kind, const double *b, double *x)
{
    switch (kind) {
    case SWEEP_FROM_ZERO:
        for (int64_t i = 0; i < n; i++)
            store(x, i, over_diagonal(subtract_lower(load(b, i), &a, i, x), &a, i));
        break;
    case SWEEP_FORWARD:
        for (int64_t i = 0; i < n; i++) {
            const lanes old = subtract_upper(load(b, i), &a, i, x);
            store(x, i, over_diagonal(subtract_lower(old, &a, i, x), &a, i));
        }
        break;
    case SWEEP_BACKWARD:
        for (int64_t i = n - 1; i >= 0; i--) {
            const lanes old = subtract_lower(load(b, i), &a, i, x);
            store(x, i, over_diagonal(subtract_upper(old, &a, i, x), &a, i));
        }
        break;
    }
}

static void sweep(const pencil *a, const double *shifts, sweep_kind kind, const double *b,
                  double *x)
{
    if (a->mass)
        sweep_with(view_of(a, shifts, true), a->matrix->rows, kind, b, x);
    else
        sweep_with(view_of(a, shifts, false), a->matrix->rows, kind, b, x);
}

INLINE void restrict_with(pencil_view a, bool fresh, const double *b, const double *x,
                          const sparse *prolongation, double *coarse)
{
    const sparse p = {.rows = prolongation->rows,
                      .start = prolongation->start,
                      .index = prolongation->index,
                      .value = prolongation->value};
    CLEAR(coarse, prolongation->columns * LANES);
    for (int64_t i = 0; i < p.rows; i++) {
        /* A sweep from zero solves the lower triangle exactly, and leaves only -U x. */
        const lanes lower =
            fresh ? zero()
                  : subtract_entry(subtract_lower(load(b, i), &a, i, x), &a, a.diagonal[i], x);
        const lanes residual = subtract_upper(lower, &a, i, x);
        for (int64_t k = p.start[i]; k < p.start[i + 1]; k++)
            store(coarse, p.index[k], plus(load(coarse, p.index[k]), p.value[k], residual));
    }
}

static void restrict_residual(const pencil *a, const double *shifts, bool fresh, const double *b,
                              const double *x, const sparse *prolongation, double *coarse)
{
    if (a->mass)
        restrict_with(view_of(a, shifts, true), fresh, b, x, prolongation, coarse);
    else
        restrict_with(view_of(a, shifts, false), fresh, b, x, prolongation, coarse);
}

/* Triangular solves. They take the columns of a supernode in strips, which share each pass over
 * the rows below. */

enum { STRIP = 4, SHORT_COLUMN = 200, AHEAD = 1024 };

typedef struct {
    int64_t width, height;
    const int64_t *rows;
    const double *values;
    int64_t offset, all; /* where its values start among those of the factor */
} supernode;

INLINE supernode supernode_at(const supernodes *l, int64_t s)
{
    return (supernode){l->first[s + 1] - l->first[s],
                       l->row_start[s + 1] - l->row_start[s],
                       l->rows + l->row_start[s],
                       l->values + l->value_start[s],
                       l->value_start[s],
                       l->value_start[l->count]};
}

/* Short columns defeat the processor's own prefetching. So each strip fetches as many numbers as it
 * reads, a little way ahead in the direction of the pass. */
INLINE void fetch_ahead(supernode s, int64_t j, int width, int direction)
{
    const int64_t first = s.offset + j * s.height + direction * AHEAD;
    const int64_t end = s.height <= SHORT_COLUMN ? smaller(first + width * s.height, s.all) : 0;
    for (int64_t i = larger(first, 0); i < end; i += LANES)
        __builtin_prefetch(s.values + (i - s.offset));
}

INLINE void forward_strip_panel(supernode s, int64_t j, int width, double *x)
{
    fetch_ahead(s, j, width, 1);
    const double *const column = s.values + j * s.height;
    lanes solved[STRIP];
    UNROLLED for (int c = 0; c < width; c++)
    {
        lanes sum = load(x, s.rows[j + c]);
        UNROLLED for (int b = 0; b < c; b++) sum =
            minus(sum, column[b * s.height + j + c], solved[b]);
        solved[c] = scaled(1 / column[c * s.height + j + c], sum);
        store(x, s.rows[j + c], solved[c]);
    }
    for (int64_t i = j + width; i < s.height; i++) {
        lanes sum = load(x, s.rows[i]);
        UNROLLED for (int c = 0; c < width; c++) sum =
            minus(sum, column[c * s.height + i], solved[c]);
        store(x, s.rows[i], sum);
    }
}

INLINE void backward_strip_panel(supernode s, int64_t j, int width, double *x)
{
    fetch_ahead(s, j, width, -1);
    const double *const column = s.values + j * s.height;
    lanes sum[STRIP];
    UNROLLED for (int c = 0; c < width; c++) sum[c] = load(x, s.rows[j + c]);
    for (int64_t i = s.height - 1; i >= j + width; i--) {
        const lanes below = load(x, s.rows[i]);
        UNROLLED for (int c = 0; c < width; c++) sum[c] =
            minus(sum[c], column[c * s.height + i], below);
    }
    UNROLLED for (int c = width - 1; c >= 0; c--)
    {
        const lanes solved = scaled(1 / column[c * s.height + j + c], sum[c]);
        store(x, s.rows[j + c], solved);
        UNROLLED for (int b = 0; b < c; b++) sum[b] =
            minus(sum[b], column[b * s.height + j + c], solved);
    }
}

static void substitute_panel(const supernodes *l, double *x)
{
    for (int64_t k = 0; k < l->count; k++) {
        const supernode s = supernode_at(l, k);
        int64_t j = 0;
        for (; j + STRIP <= s.width; j += STRIP)
            forward_strip_panel(s, j, STRIP, x);
        for (; j < s.width; j++)
            forward_strip_panel(s, j, 1, x);
    }
    for (int64_t k = l->count - 1; k >= 0; k--) {
        const supernode s = supernode_at(l, k);
        int64_t j = s.width;
        for (; j >= STRIP; j -= STRIP)
            backward_strip_panel(s, j - STRIP, STRIP, x);
        for (; j > 0; j--)
            backward_strip_panel(s, j - 1, 1, x);
    }
}

/* For one vector the lanes run down the rows, which `y` holds side by side. */
INLINE void forward_strip(supernode s, int64_t j, int width, double *y)
{
    fetch_ahead(s, j, width, 1);
    const double *const column = s.values + j * s.height;
    double solved[STRIP];
    UNROLLED for (int c = 0; c < width; c++)
    {
        double sum = y[j + c];
        UNROLLED for (int b = 0; b < c; b++) sum -= column[b * s.height + j + c] * solved[b];
        y[j + c] = solved[c] = sum * (1 / column[c * s.height + j + c]);
    }
    int64_t i = j + width;
    for (; (s.height - i) % LANES; i++)
        UNROLLED for (int c = 0; c < width; c++) y[i] -= column[c * s.height + i] * solved[c];
    for (; i < s.height; i += LANES) {
        lanes sum = load(y + i, 0);
        UNROLLED for (int c = 0; c < width; c++) sum =
            minus(sum, solved[c], load(column + c * s.height + i, 0));
        store(y + i, 0, sum);
    }
}

INLINE void backward_strip(supernode s, int64_t j, int width, double *y)
{
    fetch_ahead(s, j, width, -1);
    const double *const column = s.values + j * s.height;
    lanes partial[STRIP];
    double sum[STRIP];
    UNROLLED for (int c = 0; c < width; c++) partial[c] = zero();
    int64_t i = s.height;
    for (; i - LANES >= j + width; i -= LANES) {
        const lanes below = load(y + i - LANES, 0);
        UNROLLED for (int c = 0; c < width; c++) partial[c] =
            plus_product(partial[c], load(column + c * s.height + i - LANES, 0), below);
    }
    UNROLLED for (int c = 0; c < width; c++) sum[c] = y[j + c] - total(partial[c]);
    for (i--; i >= j + width; i--)
        UNROLLED for (int c = 0; c < width; c++) sum[c] -= column[c * s.height + i] * y[i];
    UNROLLED for (int c = width - 1; c >= 0; c--)
    {
        y[j + c] = sum[c] * (1 / column[c * s.height + j + c]);
        UNROLLED for (int b = 0; b < c; b++) sum[b] -= column[b * s.height + j + c] * y[j + c];
    }
}

static void substitute(const supernodes *l, int64_t count, const int64_t *blocks, bool transposed,
                       double *x, double *work)
{
    for (int64_t k = 0; !transposed && k < count; k++) {
        const supernode s = supernode_at(l, blocks[k]);
        for (int64_t i = 0; i < s.height; i++)
            work[i] = x[s.rows[i]];
        int64_t j = 0;
        for (; j + STRIP <= s.width; j += STRIP)
            forward_strip(s, j, STRIP, work);
        for (; j < s.width; j++)
            forward_strip(s, j, 1, work);
        for (int64_t i = 0; i < s.height; i++)
            x[s.rows[i]] = work[i];
    }
    for (int64_t k = count - 1; transposed && k >= 0; k--) {
        const supernode s = supernode_at(l, blocks[k]);
        for (int64_t i = 0; i < s.height; i++)
            work[i] = x[s.rows[i]];
        int64_t j = s.width;
        for (; j >= STRIP; j -= STRIP)
            backward_strip(s, j - STRIP, STRIP, work);
        for (; j > 0; j--)
            backward_strip(s, j - 1, 1, work);
        for (int64_t i = 0; i < s.width; i++)
            x[s.rows[i]] = work[i];
    }
}

/* Transforms in time, and plain arrays */

static void to_registers(int64_t nodes, const double *panel, double *registers)
{
    int64_t i = 0;
    for (; i + LANES <= nodes; i += LANES)
        transpose(panel + i * LANES, LANES, registers + i, TILE);
    for (; i < TILE; i++)
        for (int64_t lane = 0; lane < LANES; lane++)
            registers[lane * TILE + i] = i < nodes ? panel[i * LANES + lane] : 0;
}

static void from_registers(int64_t nodes, const double *registers, double *panel)
{
    int64_t i = 0;
    for (; i + LANES <= nodes; i += LANES)
        transpose(registers + i, TILE, panel + i * LANES, LANES);
    for (; i < nodes; i++)
        for (int64_t lane = 0; lane < LANES; lane++)
            panel[i * LANES + lane] = registers[lane * TILE + i];
}

static void run_steps(int64_t count, const elementary_step *steps, bool transposed,
                      double *registers)
{
    for (int64_t k = 0; k < count; k++) {
        const elementary_step step = steps[transposed ? count - 1 - k : k];
        double *const to = registers + (int64_t)(transposed ? step.source : step.target) * TILE;
        const double *const from =
            registers + (int64_t)(transposed ? step.target : step.source) * TILE;
        UNROLLED for (int i = 0; i < TILE / LANES; i++)
            store(to, i, plus(load(to, i), step.weight, load(from, i)));
    }
}

static double dot(int64_t count, const double *x, const double *y)
{
    lanes even = zero();
    lanes odd = zero();
    int64_t i = 0;
    for (; (i + 2) * LANES <= count; i += 2) {
        even = plus_product(even, load(x, i), load(y, i));
        odd = plus_product(odd, load(x, i + 1), load(y, i + 1));
    }
    double sum = total(plus(even, 1, odd));
    for (i *= LANES; i < count; i++)
        sum += x[i] * y[i];
    return sum;
}

static void combine(int64_t count, double alpha, const double *x, double beta, double *y)
{
    int64_t i = 0;
    for (; (i + 1) * LANES <= count; i++)
        store(y, i, plus(scaled(beta, load(y, i)), alpha, load(x, i)));
    for (i *= LANES; i < count; i++)
        y[i] = alpha * x[i] + beta * y[i];
}

#define JOIN(a, b) a##b
#define QUOTE(a) #a
#define SET_NAMED(name) JOIN(kernels_, name)
#define NAME_OF(name) QUOTE(name)

const kernel_set SET_NAMED(KERNEL_SET) = {
    .name = NAME_OF(KERNEL_SET),
    .mix = mix,
    .multiply = multiply,
    .multiply_and_distribute = multiply_and_distribute,
    .scale_lanes = scale_lanes,
    .sweep = sweep,
    .restrict_residual = restrict_residual,
    .substitute_panel = substitute_panel,
    .substitute = substitute,
    .to_registers = to_registers,
    .from_registers = from_registers,
    .run_steps = run_steps,
    .dot = dot,
    .combine = combine,
};

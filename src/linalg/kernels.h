/* The inner loops, built once for each instruction set.
 *
 * A panel is LANES columns of a space-time vector, interleaved node by node and aligned to a cache
 * line, so that one pass over a sparse matrix serves them all with no gather. */
#ifndef LINALG_KERNELS_H
#define LINALG_KERNELS_H

#include "core/numbers.h"
#include "linalg/sparse.h"

enum {
    LANES = 8,
    MIX_SOURCES = 3 * LANES, /* the columns that a panel can be mixed from */
    MIX_TARGETS = 3,         /* the panels that those lie in */
    TILE = 4 * LANES         /* the nodes that a transform in time takes at once */
};

/* Lane l of the result is Σ_j weight[j][l] source[j]. Each source is one lane of a panel. */
typedef struct {
    int count;
    const double *source[MIX_SOURCES];
    double weight[MIX_SOURCES][LANES];
} mixture;

/* Lane l of target[t] gains Σ_j weight[t][j][l] times lane j of the operand. */
typedef struct {
    int count;
    double *target[MIX_TARGETS];
    double weight[MIX_TARGETS][LANES][LANES];
} distribution;

/* K + s M on one pattern, with a shift s for each lane. `mass` is NULL if there are no shifts. */
typedef struct {
    const sparse *matrix;
    const double *mass;
    const int64_t *diagonal; /* the entry of each row that is on the diagonal */
} pencil;

typedef enum { SWEEP_FROM_ZERO, SWEEP_FORWARD, SWEEP_BACKWARD } sweep_kind;

/* A Cholesky factor in CHOLMOD's supernodal form: supernode s is a dense block of the columns from
 * first[s], by the rows from rows[row_start[s]], stored by columns from values[value_start[s]]. */
typedef struct {
    int64_t count;
    const int64_t *first, *row_start, *value_start, *rows;
    const double *values;
} supernodes;

/* registers[target] += weight registers[source], or its transpose. */
typedef struct {
    int32_t target, source;
    double weight;
} elementary_step;

typedef struct {
    const char *name;

    /* Panels. */
    void (*mix)(int64_t nodes, const mixture *m, double *out);
    void (*multiply)(const sparse *a, const double *in, bool add, double *out);
    void (*multiply_and_distribute)(const sparse *a, range rows, const double *in,
                                    const distribution *d);
    void (*scale_lanes)(int64_t nodes, const double *weights, const double *in, double *out);

    /* Gauss-Seidel, and coarse = Pᵀ (b - A x). `fresh` says that x is one sweep from zero. */
    void (*sweep)(const pencil *a, const double *shifts, sweep_kind kind, const double *b,
                  double *x);
    void (*restrict_residual)(const pencil *a, const double *shifts, bool fresh, const double *b,
                              const double *x, const sparse *prolongation, double *coarse);

    /* x = (L Lᵀ)⁻¹ x for a panel; and for one vector, the part of L⁻¹ or its transpose that some
     * rising supernodes make. `work` holds a supernode's rows. */
    void (*substitute_panel)(const supernodes *l, double *x);
    void (*substitute)(const supernodes *l, int64_t count, const int64_t *blocks, bool transposed,
                       double *x, double *work);

    /* Registers of TILE numbers each. The first two move up to TILE nodes of a panel to LANES
     * registers, and back. */
    void (*to_registers)(int64_t nodes, const double *panel, double *registers);
    void (*from_registers)(int64_t nodes, const double *registers, double *panel);
    void (*run_steps)(int64_t count, const elementary_step *steps, bool transposed,
                      double *registers);

    /* Plain arrays, of any alignment. */
    double (*dot)(int64_t count, const double *x, const double *y);
    void (*combine)(int64_t count, double alpha, const double *x, double beta, double *y);
} kernel_set;

/* The widest set that this processor runs. The environment's BACKPAR_SIMD may name a narrower
 * one: "avx2" or "portable". */
const kernel_set *kernels(void);

#endif

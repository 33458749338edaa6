/* Heat problems on the unit box whose data come from the true equation, by Fourier series, and so
 * owe nothing to the solver's mesh. They judge the choice of epsilon. */
#ifndef TESTS_TRIALS_H
#define TESTS_TRIALS_H

#include "support/cases.h"

typedef enum { WAVE, BELL, BLOCK } outline;

/* A height times one factor for each axis. A wave is a sine or cosine, as the boundary demands, of
 * `at` half-periods. A bell or a block is centred there, and reaches `width` to each side. */
typedef struct {
    outline kind;
    double height;
    double at[3], width[3];
} feature;

typedef enum { WHITE, CORRELATED, ROUNDED } noise_kind;

enum { MOST_FEATURES = 8 };

typedef struct {
    int dim, side; /* nodes along an edge */
    double jitter; /* of the inner nodes, in spacings */
    bool dirichlet;
    double duration;
    double speed;  /* advection by (1, 1/2, 1/4) times this; needs `dirichlet` */
    bool quickens; /* the diffusion rises from 1/2 to 3/2; not with a `speed` */
    double offset; /* a constant under the field and the Dirichlet values */
    feature features[MOST_FEATURES];
    noise_kind noise;
    double level; /* of the noise, over the root mean square of the data less the offset */
    uint64_t seed;
} recipe;

/* Fills in a random field of one kind of feature. Waves have up to `finest` half-periods. */
void draw_features(recipe *r, outline kind, int finest);

/* A random problem. Its kinds of field and of noise, and its dimension, go round with `number`. */
recipe draw_recipe(uint64_t number);

/* A few waves on 40 x 40 nodes, with no noise for an even `number` and 1% for an odd one. */
recipe smooth_recipe(uint64_t number);

/* The initial field of two_bumps(), on an insulated square, for a time of 0.01. */
recipe bumps_recipe(int side, double level);

/* The box from 0 to `length`, with each cube cut around its rising diagonal. */
lsbp_mesh *lattice_mesh(const recipe *r, double length);

typedef struct {
    example e;
    double offset;
    double *truth, *data; /* u(0) and the noisy u(T), at the nodes */
    double noise;         /* its root mean square */
} trial;

/* With the final data set, and no setting of the solver. */
trial trial_from(const recipe *r);
void trial_clear(trial *t);
#define TRIAL __attribute__((cleanup(trial_clear))) trial

/* The relative Euclidean error of u(0), less the offset. */
double trial_error(const trial *t, const lsbp_solution *u);

/* The same for a solve at this epsilon, which is then unset again. */
double error_with(const trial *t, double epsilon);

/* The least of those, with epsilon found to within a factor √2. */
double least_error(const trial *t);

#endif

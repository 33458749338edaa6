/* Problems on the cube whose solution is u = 2 + exp(-t/2) sin(k·x + t), with a choice of terms,
 * boundary conditions and units. Every coefficient varies in all that it may. */
#ifndef TESTS_PROBLEM_MANUFACTURED_H
#define TESTS_PROBLEM_MANUFACTURED_H

#include "problem/samples.h"

#define DURATION 0.25

enum { SCALAR = 1, TENSOR = 2, ADVECTION = 4, REACTION = 8, CAPACITY = 16, ALL_TERMS = 31 };
typedef enum { DIRICHLET, NEUMANN, ROBIN, MIXED } boundary;

/* What one unit of the formulas amounts to in the problem, and where its zeros lie. */
typedef struct {
    double length, time, temperature, heat;
    double t0, zero;
} units;

#define PLAIN_UNITS ((units){1, 1, 1, 1, 0, 0})

typedef struct {
    int dim;
    int terms;
    boundary kind;
    units in;
} scenario;

typedef enum { U, GRADIENT, KAPPA, B, R, C, F, INFLOW, TRANSFER, AMBIENT, QUANTITIES } quantity;

/* All quantities at a point. The boundary's are those of one side, counted from 0. */
typedef struct {
    double of[QUANTITIES][9];
} state;

static inline state state_at(const scenario *s, int side, double t, const double *x)
{
    static const double k[3] = {2, -1.5, 1};
    static const double skewed[3][3] = {{1.5, 0.5, -0.25}, {0.5, 1, 0.25}, {-0.25, 0.25, 2}};
    const double phase = k[0] * x[0] + k[1] * x[1] + k[2] * x[2] + t;
    const double sine = exp(-t / 2) * sin(phase);
    const double cosine = exp(-t / 2) * cos(phase);
    const double tilt = s->terms & SCALAR ? 4 * t : 0;
    const double strength = 1 + tilt * x[0];
    const double flow[3] = {1 + x[1], 4 * t - x[0], 0.5};
    state v = {0};
    *v.of[U] = 2 + sine;
    *v.of[R] = s->terms & REACTION ? 3 * cos(8 * t + 2 * x[0]) : 0;
    *v.of[C] = s->terms & CAPACITY ? 1 + square(x[0]) : 1;
    *v.of[F] = *v.of[C] * (cosine - sine / 2) + *v.of[R] * *v.of[U];
    *v.of[KAPPA] = strength;
    for (int i = 0; i < s->dim; i++) {
        v.of[GRADIENT][i] = k[i] * cosine;
        v.of[B][i] = s->terms & ADVECTION ? flow[i] : 0;
        *v.of[F] += *v.of[C] * v.of[B][i] * k[i] * cosine;
        for (int j = 0; j < s->dim; j++) {
            const double entry = s->terms & TENSOR ? skewed[i][j] : i == j;
            if (s->terms & TENSOR)
                v.of[KAPPA][i * s->dim + j] = strength * entry;
            *v.of[F] += entry * k[j] * (strength * k[i] * sine - (i == 0) * tilt * cosine);
            if (i == side / 2)
                *v.of[INFLOW] += (side % 2 ? 1 : -1) * strength * entry * k[j] * cosine;
        }
    }
    *v.of[TRANSFER] = 2 + 4 * t + x[1];
    *v.of[AMBIENT] = *v.of[U] + *v.of[INFLOW] / *v.of[TRANSFER];
    return v;
}

typedef struct {
    scenario s;
    quantity which;
    int side, components;
} reading;

static inline int read_state(void *context, double t, int64_t count, const double *points,
                             double *values)
{
    const reading *const r = context;
    const units in = r->s.in;
    const double capacity = in.heat / in.temperature / pow(in.length, r->s.dim);
    const double rate = capacity / in.time;
    const double unit[QUANTITIES] = {[U] = in.temperature,
                                     [GRADIENT] = in.temperature / in.length,
                                     [KAPPA] = rate * square(in.length),
                                     [B] = in.length / in.time,
                                     [R] = rate,
                                     [C] = capacity,
                                     [F] = rate * in.temperature,
                                     [INFLOW] = rate * in.length * in.temperature,
                                     [TRANSFER] = rate * in.length,
                                     [AMBIENT] = in.temperature};
    for (int64_t i = 0; i < count; i++) {
        double x[3] = {0};
        for (int k = 0; k < r->s.dim; k++)
            x[k] = points[i * r->s.dim + k] / in.length;
        const state v = state_at(&r->s, r->side, (t - in.t0) / in.time, x);
        const double shift = r->which == F ? rate * *v.of[R] : r->which == U || r->which == AMBIENT;
        for (int c = 0; c < r->components; c++)
            values[i * r->components + c] = unit[r->which] * v.of[r->which][c] + shift * in.zero;
    }
    return 0;
}

static inline lsbp_field *field_of(scenario s, quantity which, int side)
{
    const int tensor = which == KAPPA && s.terms & TENSOR ? s.dim * s.dim : 1;
    const reading r = {s, which, side, which == B || which == GRADIENT ? s.dim : tensor};
    reading *context = NULL;
    OK(DUPLICATE(context, &r, 1));
    return POOLED(field, lsbp_field_create_function, r.components, which == C ? IN_SPACE : IN_BOTH,
                  read_state, context, free);
}

/* With its initial and final data, and no prior. */
static inline lsbp_problem *manufactured(scenario s, lsbp_space *space)
{
    lsbp_problem *const p = problem_on(space, s.in.t0, s.in.t0 + s.in.time * DURATION);
    OK(lsbp_problem_set_initial_data(p, field_of(s, U, 0)));
    OK(lsbp_problem_set_final_data(p, field_of(s, U, 0)));
    OK(lsbp_problem_set_source(p, field_of(s, F, 0)));
    OK(lsbp_problem_set_diffusion(p, field_of(s, KAPPA, 0)));
    OK(lsbp_problem_set_advection(p, field_of(s, B, 0)));
    OK(lsbp_problem_set_reaction(p, field_of(s, R, 0)));
    OK(lsbp_problem_set_capacity(p, field_of(s, C, 0)));
    for (int side = 0; side < 2 * s.dim; side++) {
        const boundary kind = s.kind == MIXED ? (boundary)((side + 2) % 3) : s.kind;
        if (kind == DIRICHLET)
            OK(lsbp_problem_set_dirichlet(p, side + 1, field_of(s, U, side)));
        else if (kind == NEUMANN)
            OK(lsbp_problem_set_neumann(p, side + 1, field_of(s, INFLOW, side)));
        else
            OK(lsbp_problem_set_robin(p, side + 1, field_of(s, TRANSFER, side),
                                      field_of(s, AMBIENT, side)));
    }
    return p;
}

#endif

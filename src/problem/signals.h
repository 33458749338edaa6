/* All that varies in time in a problem, as a few functions of time that are cheap to evaluate. */
#ifndef PROBLEM_SIGNALS_H
#define PROBLEM_SIGNALS_H

#include "problem/problem.h"

typedef enum {
    SIGNAL_INTEGRATED,  /* is tested against polynomials, and its size matters */
    SIGNAL_LEVEL,       /* the same, but has the units of u, so only its changes matter */
    SIGNAL_INTERPOLATED /* such a level that the trial functions must take at their nodes */
} signal_kind;

/* A time factor, or a field at some points that show how it changes. */
typedef struct {
    signal_kind kind;
    lsbp_field *field;
    const char *name;
    sites where;
    batch probes; /* unused for a field of time alone */
    int32_t *members;
    bool moving;    /* it has an edge or a narrow feature that passes one probe after another */
    int64_t length; /* of its values */
    double size;    /* what an error is compared with; 0 if the signal is constant */
    double peak;    /* the offset at which it is largest */
    double noise;   /* of its values, from rounding */
} time_signal;

/* The time of a sample of a series. */
typedef struct {
    double offset;
    bool sharp; /* a jump, or one of a few corners: worth a knot of its own */
} landmark;

typedef struct {
    double t0, duration;
    double flow_peak; /* the offset at which the advection is strongest */
    int64_t count, capacity;
    time_signal **items;
    int64_t landmark_count, landmark_capacity;
    landmark *landmarks; /* rising, and inside the interval */
} signals;

/* `all` starts zeroed, and must be cleared after a failure too. */
lsbp_status signals_init(signals *all, const lsbp_problem *problem);
void signals_clear(signals *all);

/* The landmarks strictly between two offsets. */
range signals_landmarks(const signals *all, double after, double before);

lsbp_status signal_evaluate(const signals *all, time_signal *s, double offset, double *values);

#endif

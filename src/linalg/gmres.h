/* Restarted GMRES, for a system that is already preconditioned. */
#ifndef LINALG_GMRES_H
#define LINALG_GMRES_H

#include <stdbool.h>
#include <stdint.h>

enum { GMRES_RESTART = 30, GMRES_VECTORS = GMRES_RESTART + 1 };

typedef struct {
    int threads;
    int64_t length;
    void (*apply)(void *context, const double *in, double *out);
    void *context;
    double *work; /* GMRES_VECTORS vectors */
} gmres_system;

/* Solves A x = b until the residual is `tolerance` times b. False if `limit` steps were too few. */
bool gmres(const gmres_system *a, const double *b, double tolerance, int limit, double *x);

#endif

/* Keeps OpenBLAS and SuiteSparse on the calling thread for a while.
 *
 * The threads are the solver's own. OpenBLAS's pthread pool would fight with them, and CHOLMOD 5
 * asks for four whatever the machine has. Put SERIAL_BLAS at the top of any scope that calls into
 * either; the host's settings are back when the scope ends. */
#ifndef LINALG_BLAS_H
#define LINALG_BLAS_H

#include "core/memory.h"

typedef struct {
    int threads, levels;
} openmp_settings;

openmp_settings blas_enter(void);
void blas_leave(const openmp_settings *host);

/* How many of the threads wished for may use OpenBLAS within the process's limits on memory; at
 * least 1. If there was no room even for one, blas_require_buffer() then fails. */
int blas_threads(int wish);
lsbp_status blas_require_buffer(void);

#define SERIAL_BLAS                                                                                \
    OWNED(blas_leave) __attribute__((unused)) const openmp_settings host_settings = blas_enter()

#endif

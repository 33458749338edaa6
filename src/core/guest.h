/* What a solve takes from its host, and gives back. */
#ifndef CORE_GUEST_H
#define CORE_GUEST_H

#include "core/memory.h"

#include <fenv.h>

/* The threads to work with, for a caller's wish; 0 asks OpenMP. */
int guest_threads(int wish);

fenv_t guest_enter(int threads);
void guest_leave(const fenv_t *host);

/* Until its scope ends, this thread rounds to nearest and traps nothing. */
#define GUEST(threads)                                                                             \
    OWNED(guest_leave) __attribute__((unused)) const fenv_t host_mode = guest_enter(threads)

/* Wall-clock seconds since some moment. */
double wall_clock(void);

#endif

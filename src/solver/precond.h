/* Preconditioners as public handles: a system's own, or a caller's function. */
#ifndef SOLVER_PRECOND_H
#define SOLVER_PRECOND_H

#include "core/memory.h"

#include <backpar/system.h>

typedef enum { PRECOND_OF_TRIALS, PRECOND_OF_TESTS, PRECOND_FUNCTION } precond_role;

struct lsbp_precond {
    references references;
    precond_role role;
    lsbp_system *system;
    lsbp_precond_kind kind;
    lsbp_precond_function function;
    void *context;
    lsbp_release release;
};

#endif

/* For tests that run on several ranks at once. */
#ifndef TESTS_MPI_RANKS_H
#define TESTS_MPI_RANKS_H

#include "support/check.h"

#include <backpar_mpi.h>

#include <stdio.h>

static int rank, ranks;

/* One report is enough. A failure on another rank still shows in mpirun's exit status. */
static inline void start_ranks(void)
{
    int threading = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (rank != 0 && !freopen("/dev/null", "w", stdout))
        MPI_Abort(MPI_COMM_WORLD, 1);
}

/* Collective. Whether every rank has this very value. */
static inline bool is_shared(double value)
{
    double extremes[] = {value, -value};
    MPI_Allreduce(MPI_IN_PLACE, extremes, 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    return extremes[0] == -extremes[1];
}

#endif

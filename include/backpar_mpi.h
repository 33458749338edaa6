/** @file
 *  The solver across MPI ranks. Link with `pkg-config --libs backpar-mpi`. */
#ifndef BACKPAR_MPI_H
#define BACKPAR_MPI_H

#include <backpar.h>

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Spreads the solver over the ranks of an intracommunicator, each of which owns a slab of time.
 *
 *  This call is collective, and so, from then on, are solving, sweeping and reading values or
 *  errors from a solution. They give every rank the same values and the same status. Every rank
 *  builds the same problem with the same settings. If this call fails on one rank it fails on all,
 *  and none may solve until it has succeeded.
 *
 *  The solver talks on a duplicate of `communicator`, which the caller may free at once. The
 *  duplicate goes with the last of the solver and its solutions, so all ranks destroy those; they
 *  may do so after MPI_Finalize(). MPI is called only from the thread that calls the library:
 *  from the main thread, `MPI_THREAD_FUNNELED` is enough. A solver and its solutions serve one
 *  thread at a time. */
LSBP_API lsbp_status lsbp_solver_set_communicator(lsbp_solver *solver, MPI_Comm communicator);

/** The same, for Fortran's integer handle of a communicator. */
LSBP_API lsbp_status lsbp_solver_set_communicator_fortran(lsbp_solver *solver,
                                                          MPI_Fint communicator);

#ifdef __cplusplus
}
#endif

#endif

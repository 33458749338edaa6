/** @file
 *  How the ranks of a distributed solve talk to each other.
 *
 *  With MPI, use lsbp_solver_set_communicator() of `backpar_mpi.h`, which is built on this. */
#ifndef BACKPAR_TRANSPORT_H
#define BACKPAR_TRANSPORT_H

#include <backpar/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Replaces `values` with their sum over all ranks, the same to the last bit on each.
 *  Any result but 0 is a failure. */
typedef int (*lsbp_sum_function)(void *context, int64_t count, double *values);

/** Sends and receives messages all at once, and returns when they are complete.
 *
 *  Message i of `sends` goes to rank `to[i]` and is the next `send_lengths[i]` numbers of
 *  `outgoing`; likewise for `receives`. Only the ranks named take part, and messages between two
 *  ranks arrive in order. Any result but 0 is a failure. */
typedef int (*lsbp_exchange_function)(void *context, int sends, const int *to,
                                      const int64_t *send_lengths, const double *outgoing,
                                      int receives, const int *from, const int64_t *receive_lengths,
                                      double *incoming);

/** Makes the solver rank `rank` of `size`, each of which owns a slab of time.
 *
 *  Every rank builds the same problem with the same settings. Solving, sweeping and reading from
 *  the solution are then collective, and give every rank the same values and the same status.
 *  Solutions keep the transport until they are destroyed. */
LSBP_API lsbp_status lsbp_solver_set_transport(lsbp_solver *solver, int rank, int size,
                                               lsbp_sum_function sum,
                                               lsbp_exchange_function exchange, void *context,
                                               lsbp_release release);

#ifdef __cplusplus
}
#endif

#endif

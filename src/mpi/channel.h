/* The sums and exchanges of backpar/transport.h, on a communicator of their own. */
#ifndef MPI_CHANNEL_H
#define MPI_CHANNEL_H

#include <mpi.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    MPI_Comm communicator; /* MPI_COMM_NULL while the channel is closed */
    int rank;
    int capacity; /* of the requests, which all exchanges reuse */
    MPI_Request *requests;
} channel;

/* Between MPI_Init and MPI_Finalize. Hardly any other call of MPI is allowed outside. */
bool mpi_is_running(void);

/* A closed channel with room for a message to and from each rank, or NULL without memory. */
channel *channel_create(int rank, int size);

/* An lsbp_release, which frees the communicator too. Accepts NULL. */
void channel_release(void *context);

/* An lsbp_sum_function and an lsbp_exchange_function. They return MPI's error code. */
int channel_sum(void *context, int64_t count, double *values);
int channel_exchange(void *context, int sends, const int *to, const int64_t *send_lengths,
                     const double *outgoing, int receives, const int *from,
                     const int64_t *receive_lengths, double *incoming);

#endif

#include "channel.h"

#include <stdlib.h>

/* MPI counts in int, so long arrays travel in pieces. This also bounds MPI's own buffers. */
enum { PIECE = 1 << 20, TAG = 0, ROOT = 0 };

/* The length of the piece that starts at `start`; not positive past the array's end. */
static int64_t piece_length(int64_t length, int64_t start)
{
    return length - start < PIECE ? length - start : PIECE;
}

bool mpi_is_running(void)
{
    int started = 0;
    int ended = 0;
    return MPI_Initialized(&started) == MPI_SUCCESS && started &&
           MPI_Finalized(&ended) == MPI_SUCCESS && !ended;
}

static bool is_open(const channel *c)
{
    return c->communicator != MPI_COMM_NULL && mpi_is_running();
}

static bool reserve(channel *c, int messages)
{
    if (messages <= c->capacity)
        return true;
    free(c->requests);
    c->requests = calloc((size_t)messages, sizeof(MPI_Request));
    c->capacity = c->requests ? messages : 0;
    return c->capacity > 0;
}

channel *channel_create(int rank, int size)
{
    channel *const c = malloc(sizeof *c);
    if (!c)
        return NULL;
    *c = (channel){.communicator = MPI_COMM_NULL, .rank = rank};
    if (reserve(c, 2 * size))
        return c;
    channel_release(c);
    return NULL;
}

void channel_release(void *context)
{
    channel *const c = context;
    if (!c)
        return;
    if (is_open(c))
        (void)MPI_Comm_free(&c->communicator);
    free(c->requests);
    free(c);
}

/* The ranks decide by these sums when to stop. One of them therefore adds and tells the others, and
 * their last bits agree whichever algorithm MPI picks. */
int channel_sum(void *context, int64_t count, double *values)
{
    const channel *const c = context;
    int code = is_open(c) ? MPI_SUCCESS : MPI_ERR_COMM;
    for (int64_t start = 0; start < count && code == MPI_SUCCESS; start += PIECE) {
        const int length = (int)piece_length(count, start);
        double *const piece = values + start;
        // NOLINTNEXTLINE(performance-no-int-to-ptr): MPI_IN_PLACE is one
        code = MPI_Reduce(c->rank == ROOT ? MPI_IN_PLACE : piece, c->rank == ROOT ? piece : NULL,
                          length, MPI_DOUBLE, MPI_SUM, ROOT, c->communicator);
        if (code == MPI_SUCCESS)
            code = MPI_Bcast(piece, length, MPI_DOUBLE, ROOT, c->communicator);
    }
    return code;
}

/* One direction of an exchange. */
typedef struct {
    int count;
    const int *peers;
    const int64_t *lengths;
} messages;

static int64_t longest(messages list)
{
    int64_t length = 0;
    for (int i = 0; i < list.count; i++)
        length = list.lengths[i] > length ? list.lengths[i] : length;
    return length;
}

/* Starts the piece at `start` of each message. The receives take the first requests. */
static int post(channel *c, int64_t start, messages out, const double *outgoing, messages in,
                double *incoming)
{
    int code = MPI_SUCCESS;
    for (int i = 0; i < in.count + out.count; i++)
        c->requests[i] = MPI_REQUEST_NULL;
    int64_t offset = start;
    for (int i = 0; i < in.count && code == MPI_SUCCESS; offset += in.lengths[i++])
        if (in.lengths[i] > start)
            code = MPI_Irecv(incoming + offset, (int)piece_length(in.lengths[i], start), MPI_DOUBLE,
                             in.peers[i], TAG, c->communicator, &c->requests[i]);
    offset = start;
    for (int i = 0; i < out.count && code == MPI_SUCCESS; offset += out.lengths[i++])
        if (out.lengths[i] > start)
            code =
                MPI_Isend(outgoing + offset, (int)piece_length(out.lengths[i], start), MPI_DOUBLE,
                          out.peers[i], TAG, c->communicator, &c->requests[in.count + i]);
    return code;
}

/* Waits for one request at a time: with threads, Open MPI 4.1 never returns from an MPI_Waitall of
 * which a request has already failed. MPI objects to a long message, but not to a short one. */
static int complete(channel *c, int64_t start, messages in, int sends)
{
    int code = MPI_SUCCESS;
    for (int i = 0; i < in.count + sends && code == MPI_SUCCESS; i++) {
        MPI_Status status;
        int received = 0;
        code = MPI_Wait(&c->requests[i], &status);
        if (code == MPI_SUCCESS && i < in.count && in.lengths[i] > start &&
            (MPI_Get_count(&status, MPI_DOUBLE, &received) != MPI_SUCCESS ||
             received != piece_length(in.lengths[i], start)))
            code = MPI_ERR_COUNT;
    }
    return code;
}

/* After a failure, nothing may be written to the caller's array any more. Waiting for a cancelled
 * receive needs no other rank; a send cannot be relied on to cancel, and is left to itself. */
static void abandon(channel *c, int receives, int sends)
{
    for (int i = 0; i < receives; i++)
        if (c->requests[i] != MPI_REQUEST_NULL && MPI_Cancel(&c->requests[i]) == MPI_SUCCESS)
            (void)MPI_Wait(&c->requests[i], MPI_STATUS_IGNORE);
    for (int i = receives; i < receives + sends; i++)
        if (c->requests[i] != MPI_REQUEST_NULL)
            (void)MPI_Request_free(&c->requests[i]);
}

int channel_exchange(void *context, int sends, const int *to, const int64_t *send_lengths,
                     const double *outgoing, int receives, const int *from,
                     const int64_t *receive_lengths, double *incoming)
{
    channel *const c = context;
    if (!is_open(c))
        return MPI_ERR_COMM;
    if (!reserve(c, sends + receives))
        return MPI_ERR_NO_MEM;
    const messages out = {sends, to, send_lengths};
    const messages in = {receives, from, receive_lengths};
    for (int64_t start = 0; start < longest(out) || start < longest(in); start += PIECE) {
        int code = post(c, start, out, outgoing, in, incoming);
        if (code == MPI_SUCCESS)
            code = complete(c, start, in, sends);
        if (code != MPI_SUCCESS) {
            abandon(c, receives, sends);
            return code;
        }
    }
    return MPI_SUCCESS;
}

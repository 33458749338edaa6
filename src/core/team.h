/* The ranks of a solve. A NULL team is the one rank of a serial solve, for which every call here
 * does nothing.
 *
 * No rank may leave while the others wait for it. So work that can fail on one rank alone does not
 * communicate, and is followed by team_agree(). */
#ifndef CORE_TEAM_H
#define CORE_TEAM_H

#include "core/memory.h"

#include <stdint.h>

/* The two callbacks of backpar/transport.h. */
typedef struct {
    int (*sum)(void *context, int64_t count, double *values);
    int (*exchange)(void *context, int sends, const int *to, const int64_t *send_lengths,
                    const double *outgoing, int receives, const int *from,
                    const int64_t *receive_lengths, double *incoming);
    void *context;
    lsbp_release release;
} transport;

typedef struct {
    references references;
    int rank, size;
    transport via;
} team;

/* One direction of an exchange: `count` messages, one after the other in `data`. */
typedef struct {
    int count;
    const int *ranks;
    const int64_t *lengths;
    double *data;
} messages;

lsbp_status team_create(int rank, int size, transport via, team **result);
void team_destroy(team **handle);

static inline int team_rank(const team *t)
{
    return t ? t->rank : 0;
}

static inline int team_size(const team *t)
{
    return t ? t->size : 1;
}

/* Collective. Replaces the values with their sums over the ranks. */
lsbp_status team_sum(const team *t, int64_t count, double *values);

/* Collective. Gives every rank the values of rank 0. */
lsbp_status team_broadcast(const team *t, int64_t count, double *values);

/* Collective. LSBP_OK if that is every rank's status; otherwise the status and the message of the
 * lowest rank that failed. */
lsbp_status team_agree(const team *t, lsbp_status status);

lsbp_status team_exchange(const team *t, messages outgoing, messages incoming);
lsbp_status team_send(const team *t, int to, int64_t count, double *values);
lsbp_status team_receive(const team *t, int from, int64_t count, double *values);

#endif

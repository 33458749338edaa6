#include "core/team.h"

lsbp_status team_create(int rank, int size, transport via, team **result)
{
    TRY(ALLOCATE(*result, 1));
    (*result)->rank = rank;
    (*result)->size = size;
    (*result)->via = via;
    return LSBP_OK;
}

void team_destroy(team **handle)
{
    team *const t = TAKE(*handle);
    if (!WAS_LAST(t))
        return;
    if (t->via.release)
        t->via.release(t->via.context);
    free(t);
}

lsbp_status team_sum(const team *t, int64_t count, double *values)
{
    if (team_size(t) == 1 || count == 0)
        return LSBP_OK;
    const int code = t->via.sum(t->via.context, count, values);
    REQUIRE(code == 0, LSBP_ERROR_COMMUNICATION, "a sum over the ranks failed with code %d", code);
    return LSBP_OK;
}

lsbp_status team_broadcast(const team *t, int64_t count, double *values)
{
    if (team_rank(t) > 0)
        CLEAR(values, count);
    return team_sum(t, count, values);
}

/* Bisects for the lowest rank that failed; there is one. */
static lsbp_status find_first_failure(const team *t, bool failed, int *first)
{
    int low = 0;
    for (int high = t->size - 1; low < high;) {
        const int middle = low + (high - low) / 2;
        double below = failed && t->rank <= middle;
        TRY(team_sum(t, 1, &below));
        if (below > 0)
            high = middle;
        else
            low = middle + 1;
    }
    *first = low;
    return LSBP_OK;
}

lsbp_status team_agree(const team *t, lsbp_status status)
{
    if (team_size(t) == 1 || status == LSBP_ERROR_COMMUNICATION)
        return status;
    double failures = status != LSBP_OK;
    TRY(team_sum(t, 1, &failures));
    if (failures == 0)
        return LSBP_OK;
    int first = 0;
    TRY(find_first_failure(t, status != LSBP_OK, &first));

    /* A sum to which one rank alone contributes is a broadcast. */
    double report[MESSAGE_SIZE + 1] = {0};
    if (t->rank == first) {
        for (int i = 0; lsbp_last_error()[i]; i++)
            report[i] = lsbp_last_error()[i];
        report[MESSAGE_SIZE] = status;
    }
    TRY(team_sum(t, MESSAGE_SIZE + 1, report));
    char message[MESSAGE_SIZE];
    for (int i = 0; i < MESSAGE_SIZE; i++)
        message[i] = (char)report[i];
    const lsbp_status shared = (lsbp_status)report[MESSAGE_SIZE];
    if (failures == t->size)
        return FAILURE(shared, "%s", message);
    return FAILURE(shared, "rank %d: %s", first, message);
}

lsbp_status team_exchange(const team *t, messages outgoing, messages incoming)
{
    if (outgoing.count + incoming.count == 0)
        return LSBP_OK;
    const int code = t->via.exchange(t->via.context, outgoing.count, outgoing.ranks,
                                     outgoing.lengths, outgoing.data, incoming.count,
                                     incoming.ranks, incoming.lengths, incoming.data);
    REQUIRE(code == 0, LSBP_ERROR_COMMUNICATION, "a message between ranks failed with code %d",
            code);
    return LSBP_OK;
}

lsbp_status team_send(const team *t, int to, int64_t count, double *values)
{
    return team_exchange(t, (messages){1, &to, &count, values}, (messages){0});
}

lsbp_status team_receive(const team *t, int from, int64_t count, double *values)
{
    return team_exchange(t, (messages){0}, (messages){1, &from, &count, values});
}

#include "space/incidence.h"

lsbp_status incidence_init(incidence *around, int64_t piece_count, int width, const int32_t *nodes,
                           int64_t node_count)
{
    TRY(ALLOCATE(around->start, node_count + 2));
    int64_t *const start = around->start;
    for (int64_t k = 0; k < piece_count * width; k++)
        if (nodes[k] < node_count)
            start[nodes[k] + 2]++;
    for (int64_t i = 0; i < node_count; i++)
        start[i + 2] += start[i + 1];
    TRY(ALLOCATE(around->pieces, start[node_count + 1]));
    for (int64_t piece = 0; piece < piece_count; piece++)
        for (int64_t k = piece * width; k < (piece + 1) * width; k++)
            if (nodes[k] < node_count)
                around->pieces[start[nodes[k] + 1]++] = (int32_t)piece;
    return LSBP_OK;
}

void incidence_clear(incidence *around)
{
    free(TAKE(around->start));
    free(TAKE(around->pieces));
}

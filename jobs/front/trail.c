#include "jobs/front/trail.h"

int32_t trail_toggle_all(ToggleTrail *trail, Work *work, int32_t chain, const int32_t *edges,
                         int32_t count) {
    for (int32_t i = 0; i < count; i++)
        chain = trail_toggle(trail, work, chain, edges[i]);
    return chain;
}

int32_t trail_append(ToggleTrail *trail, Work *work, int32_t chain, const ToggleTrail *source,
                     int32_t tail) {
    for (; tail != EMPTY_CHAIN; tail = source->at[tail].previous)
        chain = trail_toggle(trail, work, chain, source->at[tail].edge);
    return chain;
}

void trail_edges(const ToggleTrail *trail, int32_t chain, bool *odd, int32_t *edges) {
    for (int32_t step = chain; step != EMPTY_CHAIN; step = trail->at[step].previous)
        odd[trail->at[step].edge] ^= true;
    for (int32_t step = chain; step != EMPTY_CHAIN; step = trail->at[step].previous) {
        int32_t edge = trail->at[step].edge;
        if (odd[edge])
            *edges++ = edge;
        odd[edge] = false;
    }
}

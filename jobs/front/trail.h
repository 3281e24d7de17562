/* Sets of edges that share their history. A set is a chain of steps, each of which toggles one
 * edge, so a tree one exchange away from a known one takes two steps and not n - 1 edges. */
#ifndef WCMST_JOBS_FRONT_TRAIL_H
#define WCMST_JOBS_FRONT_TRAIL_H

#include "base/work.h"

enum { EMPTY_CHAIN = -1 };

typedef struct Toggle {
    int32_t previous, edge;
} Toggle;

typedef VECTOR(Toggle) ToggleTrail;

/* These three return the longer chain, which means nothing if the work has halted. */
static inline int32_t trail_toggle(ToggleTrail *trail, Work *work, int32_t chain, int32_t edge) {
    if (!RESERVE(work, trail, 1))
        return chain;
    trail->at[trail->count] = (Toggle){chain, edge};
    return trail->count++;
}

int32_t trail_toggle_all(ToggleTrail *trail, Work *work, int32_t chain, const int32_t *edges,
                         int32_t count);

/* Toggles the edges of the chain `tail` of `source`, which may be `trail` itself. */
int32_t trail_append(ToggleTrail *trail, Work *work, int32_t chain, const ToggleTrail *source,
                     int32_t tail);

/* Writes the edges that the chain toggles an odd number of times. `odd` has an entry for each edge
 * of the graph, false before and after. */
void trail_edges(const ToggleTrail *trail, int32_t chain, bool *odd, int32_t *edges);

#endif

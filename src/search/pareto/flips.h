/* Sets of edges flipped into or out of a tree, stored so that they share their history. A tree one
 * exchange away from a known one takes two pairs and not n - 1 edges. */
#ifndef WCMST_SEARCH_PARETO_FLIPS_H
#define WCMST_SEARCH_PARETO_FLIPS_H

#include "base/work.h"

/* 0 for none, ~e for edge e, or the number of a pair. An edge may be flipped more than once. */
typedef int32_t Flips;

typedef struct FlipPair {
    Flips first, second;
} FlipPair;

typedef VECTOR(FlipPair) FlipStore;

/* These two return the flips of both arguments, which mean nothing if the work has halted. */
static inline Flips flips_join(FlipStore *store, Work *work, Flips a, Flips b) {
    if (a == 0 || b == 0)
        return a | b;
    if (!RESERVE(work, store, 1))
        return 0;
    store->at[store->count] = (FlipPair){a, b};
    return ++store->count;
}

Flips flips_add(FlipStore *store, Work *work, Flips flips, const int32_t *edges, int32_t count);

/* Lists the edge of each flip. False without memory. */
bool flips_list(const FlipStore *store, Work *work, Flips flips, Integers *edges);

/* Writes the edges that are flipped an odd number of times, for flips made by flips_add alone.
 * `odd` has an entry for each edge of the graph, false before and after. */
void flips_odd_edges(const FlipStore *store, Flips flips, bool *odd, int32_t *edges);

#endif

#include "search/pareto/flips.h"

Flips flips_add(FlipStore *store, Work *work, Flips flips, const int32_t *edges, int32_t count) {
    if (!RESERVE(work, store, count))
        return 0;
    for (int32_t i = 0; i < count; i++) {
        store->at[store->count] = (FlipPair){flips, ~edges[i]};
        flips = ++store->count;
    }
    return flips;
}

/* The list is its own queue of pairs to take apart. */
bool flips_list(const FlipStore *store, Work *work, Flips flips, Integers *edges) {
    if (!RENEW(work, edges, 1))
        return false;
    edges->at[0] = flips;
    edges->count = flips != 0;
    for (int32_t i = 0; i < edges->count; i++) {
        while (edges->at[i] > 0) {
            if (!RESERVE(work, edges, 1))
                return false;
            FlipPair pair = store->at[edges->at[i] - 1];
            edges->at[i] = pair.second;
            edges->at[edges->count] = pair.first;
            edges->count += pair.first != 0;
        }
        edges->at[i] = ~edges->at[i];
    }
    return true;
}

void flips_odd_edges(const FlipStore *store, Flips flips, bool *odd, int32_t *edges) {
    for (Flips rest = flips; rest != 0; rest = store->at[rest - 1].first)
        odd[~store->at[rest - 1].second] ^= true;
    for (Flips rest = flips; rest != 0; rest = store->at[rest - 1].first) {
        int32_t edge = ~store->at[rest - 1].second;
        if (odd[edge])
            *edges++ = edge;
        odd[edge] = false;
    }
}

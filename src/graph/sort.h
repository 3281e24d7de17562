/* Radix sorts of edges. */
#ifndef WCMST_GRAPH_SORT_H
#define WCMST_GRAPH_SORT_H

#include "graph/weighting.h"

/* Sorts by exact key; ties go by first weight, then by cost, then stay in the given order.
 * False without memory. */
bool sort_edges(const Graph *graph, const Weighting *weighting, int32_t *edges, int32_t count);

/* Sorts `items` by `key[item]`, stably. False without memory. */
bool sort_by_key(const int64_t *key, int32_t *items, int32_t count);

/* The same without allocation: `scratch` has 2 * count words. */
void sort_edges_using(const Graph *graph, const Weighting *weighting, int32_t *edges, int32_t count,
                      uint64_t *scratch);
void sort_by_key_using(const int64_t *key, int32_t *items, int32_t count, uint64_t *scratch);

#endif

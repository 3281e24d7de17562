/* Kruskal's algorithm, passing over the edges at full sites (Narula and Ho, 1980). On a complete
 * graph with limits of two or more it always ends in a tree. */
#ifndef WCMST_SEARCH_DEGREES_GREEDY_H
#define WCMST_SEARCH_DEGREES_GREEDY_H

#include "bound/degrees/prices.h"

/* Takes edges by their keys under the graph's prices: the `count` listed ones first, then any.
 * Writes a forest within the limits and returns its size; -1 without memory. */
int32_t greedy_forest(const Graph *graph, const Prices *prices, const int32_t *edges, int32_t count,
                      int32_t *forest);

#endif

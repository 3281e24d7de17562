/* Minimum spanning trees under an exact Lagrangian cost, by filtered Kruskal. */
#ifndef WCMST_GRAPH_SPANNING_H
#define WCMST_GRAPH_SPANNING_H

#include "graph/weighting.h"

/* Writes a minimum spanning forest, by rising key, and returns its size: n - 1 if the graph is
 * connected, -1 without memory. Ties break as in sort_edges, so the forest is a lightest one of
 * the minimal ones. Only the `count` listed edges are used; `edges` is NULL for 0 .. count - 1. */
int32_t minimum_spanning_forest(const Graph *graph, const Weighting *weighting,
                                const int32_t *edges, int32_t count, int32_t *forest);

/* Kruskal's loop: joins the ends of the edges in turn, until `most` of them have joined two sets.
 * Writes those to `joined`, unless it is NULL, and returns their number. */
int32_t join_edges(const Graph *graph, const int32_t *edges, int32_t count, int32_t most,
                   int32_t *sets, int32_t *joined);

#endif

/* The blocks (biconnected components) of a graph. A spanning tree is one spanning tree of each. */
#ifndef WCMST_SEARCH_NARROW_BLOCKS_H
#define WCMST_SEARCH_NARROW_BLOCKS_H

#include "graph/graph.h"

typedef struct Blocks {
    int32_t count;
    int32_t *start; /* block b has edges[start[b]] .. edges[start[b + 1] - 1] */
    int32_t *edges;
} Blocks;

/* Loops belong to no block. `tree` is any spanning tree. O(m α(n)); false without memory. */
bool blocks_find(const Graph *graph, const int32_t *tree, Arena *arena, Blocks *blocks);

#endif

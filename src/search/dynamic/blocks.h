/* The independent parts of the trees near a minimal one. With no limit these are the graph's
 * blocks, its biconnected components; a small limit splits them much further. */
#ifndef WCMST_SEARCH_DYNAMIC_BLOCKS_H
#define WCMST_SEARCH_DYNAMIC_BLOCKS_H

#include "search/dynamic/lists.h"

/* An edge of a block, and its ends once the tree's edges outside the block are contracted. The
 * ends are numbered so that u < v, and for an edge of the tree u is the parent of v. */
typedef struct BlockEdge {
    int32_t edge, u, v;
} BlockEdge;

typedef struct Block {
    BlockEdge *edges;
    int32_t size;
} Block;

typedef struct Blocks {
    Block *at; /* each is biconnected, with two edges or more */
    int32_t count;
    int32_t largest; /* the number of a block with the most edges */
    bool *in_tree;   /* for each edge of the graph */
} Blocks;

/* `tree` is minimal under `weighting`. A set of edges that exceeds it by at most `limit`, takes a
 * spanning tree of each block and agrees with it elsewhere is a spanning tree, and every spanning
 * tree within the limit is such a set. O(m log n); false without memory. */
bool blocks_find(const Graph *graph, const int32_t *tree, const Weighting *weighting, Wide limit,
                 Arena *arena, Blocks *blocks);

#endif

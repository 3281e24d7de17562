/* A spanning tree hung from a root, for walking the cycle that another edge closes. */
#ifndef WCMST_GRAPH_ROOTED_TREE_H
#define WCMST_GRAPH_ROOTED_TREE_H

#include "graph/graph.h"

typedef struct RootedTree {
    int32_t *parent; /* -1 at the root */
    int32_t *edge;   /* to the parent; -1 at the root */
    int32_t *depth;
    int32_t *order;  /* every vertex before its parent; the root is last */
    int32_t *degree; /* scratch */
} RootedTree;

/* Room for graphs of up to n vertices; test arena->failed. */
RootedTree rooted_tree_create(Arena *arena, int32_t n);

/* Hangs the n - 1 edges of `tree` from vertex 0. O(n). */
void rooted_tree_build(RootedTree *rooted, const Graph *graph, const int32_t *tree);

/* Writes the tree's edges between a and b and returns their number. O(length). */
int32_t rooted_tree_path(const RootedTree *rooted, int32_t a, int32_t b, int32_t *edges);

/* One step along the path between two different vertices: moves the deeper one to its parent, and
 * returns where it was. The two may change places. */
static inline int32_t rooted_tree_climb(const RootedTree *rooted, int32_t *a, int32_t *b) {
    int32_t deeper = rooted->depth[*a] >= rooted->depth[*b] ? *a : *b;
    *b ^= *a ^ deeper;
    *a = rooted->parent[deeper];
    return deeper;
}

/* The end of a tree edge that is farther from the root. */
static inline int32_t rooted_tree_below(const RootedTree *rooted, const Graph *graph,
                                        int32_t edge) {
    return rooted->edge[graph->u[edge]] == edge ? graph->u[edge] : graph->v[edge];
}

#endif

/* A list of the exchanges that lead from one spanning tree to its near neighbours. */
#ifndef WCMST_SEARCH_EXCHANGES_H
#define WCMST_SEARCH_EXCHANGES_H

#include "graph/rooted_tree.h"

typedef struct Exchanges {
    const Graph *graph;
    RootedTree rooted;
    int32_t *first, *size; /* each subtree's range in a preorder */
    int32_t count, capacity;
    int32_t *in, *below; /* the edge that enters, and the vertex under the one that leaves */
    int64_t *cost, *weight[MAX_RESOURCES]; /* the changes */
} Exchanges;

/* For graphs no larger than this one; test arena->failed. */
Exchanges exchanges_create(const Graph *graph, int32_t capacity, Arena *arena);

/* Lists up to `most` exchanges that raise the key by no more than `reach`, taking edges from
 * `start` on. Returns the steps taken, at most about n + m + 16 * most. */
int64_t exchanges_list(Exchanges *list, const Graph *graph, const int32_t *tree, const double *key,
                       double reach, int32_t start, int32_t most);

static inline int32_t exchanges_out(const Exchanges *list, int32_t i) {
    return list->rooted.edge[list->below[i]];
}

/* Whether making both exchanges gives a tree. */
bool exchanges_compatible(const Exchanges *list, int32_t i, int32_t k);

#endif

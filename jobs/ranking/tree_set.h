/* A set of spanning trees, each stored as the edges in which it differs from the first. */
#ifndef WCMST_JOBS_RANKING_TREE_SET_H
#define WCMST_JOBS_RANKING_TREE_SET_H

#include "base/names.h"
#include "graph/graph.h"

typedef struct TreeSet {
    const Graph *graph;
    uint64_t *first, *bits; /* sets of edges: the first tree, and scratch */
    Names records;          /* per tree, the gaps between its differing edges */
    Bytes record;           /* scratch */
    Arena arena;
} TreeSet;

enum { TREE_SET_KNOWN = -1, TREE_SET_NO_MEMORY = -2 };

/* False without memory; tree_set_free is due either way. */
bool tree_set_create(TreeSet *set, const Graph *graph);
void tree_set_free(TreeSet *set);

/* Returns the new tree's record, or one of the two negative values above. */
int64_t tree_set_add(TreeSet *set, const int32_t *tree);

void tree_set_get(TreeSet *set, int64_t record, int32_t *tree);

#endif

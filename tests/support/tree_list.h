/* Lists of the trees of a graph with at most 64 edges, for comparing a ranking with the truth. */
#ifndef WCMST_TESTS_TREE_LIST_H
#define WCMST_TESTS_TREE_LIST_H

#include "graph/weighting.h"
#include "tests/support/oracle.h"

typedef struct ListedTree {
    Wide value; /* its weighted_excess */
    uint64_t edges;
} ListedTree;

typedef struct TreeList {
    const Graph *graph;
    Weighting weighting;
    bool all; /* or only the feasible trees */
    Bytes trees;
    int64_t count;
} TreeList;

/* A TreeVisitor for a TreeList. */
void tree_list_add(void *user, const int32_t *tree, const Totals *totals);

/* Fails the test, naming the seed, unless `ranked` is in order and has `count` different trees of
 * `truth`, or all if those are fewer, with none better left out. Frees both lists. */
void assert_ranking(TreeList *ranked, TreeList *truth, int64_t count, uint64_t seed);

#endif

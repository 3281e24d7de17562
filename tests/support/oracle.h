/* Seeded random graphs, and the truth about them by enumeration. */
#ifndef WCMST_TESTS_ORACLE_H
#define WCMST_TESTS_ORACLE_H

#include "graph/outcome.h"

typedef struct GraphShape {
    int32_t max_vertices; /* 0 for 7 */
    int32_t max_edges;    /* 0 for 14 */
    int resources;        /* 0 for 1 */
    bool non_negative;
    bool directed; /* with a random root */
} GraphShape;

/* The seed picks the size and the kind of values: ties, zeros, negative, huge, anticorrelated,
 * two clusters or multiples of one number. There are loops and parallel edges. A few graphs are
 * disconnected, and a few budgets are too tight or slack. */
Graph random_graph(uint64_t seed, GraphShape shape);

/* Gives the graph degree limits, and writes them by vertex: 2 or 3 throughout, a mix from 1 to
 * none, or limits at a few vertices only. */
void limit_at_random(Graph *graph, uint64_t seed, int32_t *limit);

/* Visits every spanning tree, or every arborescence of a directed graph, once. */
typedef void TreeVisitor(void *user, const int32_t *tree, const Totals *totals);
void enumerate_trees(const Graph *graph, TreeVisitor *visit, void *user);

/* The cost of a best feasible tree, honouring the graph's check; INFINITE_COST if there is none. */
int64_t oracle_optimum(const Graph *graph);

bool is_spanning_tree(const Graph *graph, const int32_t *tree);

/* Fails the test, naming the seed, unless a concluded outcome is truthful: its tree is one, its
 * totals and status are the tree's, and its bound is valid. With `proven` it must be the optimum.
 */
void assert_outcome(const Graph *graph, const Outcome *outcome, int64_t optimum, bool proven,
                    uint64_t seed);

#endif

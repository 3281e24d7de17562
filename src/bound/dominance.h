/* The inclusion and exclusion tests of Henn's chapter 9 that compare edges with each other.
 * An edge dominates another if it is no dearer and no heavier; of two equal ones the earlier does.
 * For every tree, some tree that obeys all the verdicts is no dearer and no heavier. */
#ifndef WCMST_BOUND_DOMINANCE_H
#define WCMST_BOUND_DOMINANCE_H

#include "graph/graph.h"

typedef enum Verdict { EDGE_FREE, EDGE_INCLUDED, EDGE_EXCLUDED } Verdict;

/* Writes a Verdict for each edge of an undirected graph whose weights are exact. An edge is
 * excluded if edges that dominate it join its ends (Theorem 9.6), and included if it dominates an
 * edge of every other path between them (Theorems 9.1 and 9.5). The time is near linear, so on a
 * large graph some edges stay free that need not. False without memory. */
bool dominance_verdicts(const Graph *graph, uint8_t *verdict);

#endif

/* The inclusion and exclusion tests of Henn's chapter 9 that compare edges with each other.
 * An edge dominates another if it is no dearer and no heavier; of two equal ones the earlier does.
 * For every tree, some tree of what the tests leave is no dearer and no heavier. */
#ifndef WCMST_BOUND_DOMINANCE_H
#define WCMST_BOUND_DOMINANCE_H

#include "graph/minor.h"

/* For an undirected graph whose weights are exact. It deletes an edge if edges that dominate it
 * join its ends (Theorem 9.6), and contracts one that dominates an edge of every other path between
 * them (Theorems 9.1 and 9.5). The time is near linear, so on a large graph some edges stay that
 * need not. False without memory. */
bool dominance_cut(const Graph *graph, Minor *minor);

#endif

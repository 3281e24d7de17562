/* Filling the budget of an arborescence by exchanging the arcs that enter one or two vertices. */
#ifndef WCMST_GRAPH_ARBORESCENCE_EXCHANGE_H
#define WCMST_GRAPH_ARBORESCENCE_EXCHANGE_H

#include "graph/graph.h"

typedef struct ArcExchanger ArcExchanger;

/* A workspace for graphs of up to n vertices and m arcs; test arena->failed. */
ArcExchanger *arc_exchanger_create(Arena *arena, int32_t n, int32_t m);

/* Turns `tree` into `goal` arc by arc, and stops before the first step that leaves the budgets.
 * O(n). */
void arc_exchanger_approach(ArcExchanger *exchanger, const Graph *graph, int32_t *tree,
                            const int32_t *goal);

/* Makes a single or double exchange that leaves `tree` within the budgets, and cheaper if it was
 * within them before; false if it finds none. The graph has a resource. O(m). */
bool arc_exchanger_improve(ArcExchanger *exchanger, const Graph *graph, int32_t *tree);

#endif

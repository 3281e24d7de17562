/* Multipliers of budgets and degree limits, made exact. The limits, each times its price, add up
 * to one more budget, under which an edge weighs the prices of its two ends (a surrogate row, after
 * Glover 1965). Every tree that keeps the limits keeps that budget, so all that is proven of the
 * priced graph holds for the limited one, whatever the multipliers were. */
#ifndef WCMST_BOUND_DEGREES_PRICES_H
#define WCMST_BOUND_DEGREES_PRICES_H

#include "graph/weighting.h"

/* Multipliers come by row: the budgets', then one for each site, FREE_SITE's being 0. */
static inline int32_t degree_rows(const Graph *graph) {
    return graph->resources + graph->degrees.sites + 1;
}

typedef struct Prices {
    Graph graph; /* shares the limited graph's arrays, and has no limits */
    Weighting weighting;
    int64_t *by_site, *by_edge;
} Prices;

/* With room for this graph and its minors; test arena->failed. */
Prices prices_create(const Graph *graph, Arena *arena);

/* The graph must have limits, or else arrays of sites that name FREE_SITE throughout. */
void prices_set(Prices *prices, const Graph *graph, const double *multiplier);

/* The Lagrangian value of a tree, times weighting.cost. A minimal tree's is a lower bound. */
Wide prices_value(const Prices *prices, const int32_t *tree);

#endif

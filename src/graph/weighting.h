/* An exact Lagrangian cost: non-negative integer multiples of an edge's cost and weights.
 * With one budget and the multiplier p / q it is {.cost = q, .weight = {p}}. */
#ifndef WCMST_GRAPH_WEIGHTING_H
#define WCMST_GRAPH_WEIGHTING_H

#include "base/wide.h"
#include "graph/graph.h"

typedef struct Weighting {
    int64_t cost;
    int64_t weight[MAX_WEIGHTS];
} Weighting;

static inline Weighting column_weighting(int column) {
    Weighting weighting = {0};
    *(column == COST_COLUMN ? &weighting.cost : &weighting.weight[column]) = 1;
    return weighting;
}

static inline Wide weighted_edge(const Graph *graph, const Weighting *weighting, int32_t edge) {
    Wide key = (Wide)weighting->cost * graph->cost[edge];
    for (int r = 0; r < graph->resources; r++)
        key += (Wide)weighting->weight[r] * graph->weight[r][edge];
    return key;
}

/* The Lagrangian value of a tree, times weighting->cost: its cost plus its priced excess. */
static inline Wide weighted_excess(const Graph *graph, const Weighting *weighting,
                                   const Totals *totals) {
    Wide value = (Wide)weighting->cost * totals->cost;
    for (int r = 0; r < graph->resources; r++)
        value += (Wide)weighting->weight[r] * (totals->weight[r] - graph->budget[r]);
    return value;
}

#endif

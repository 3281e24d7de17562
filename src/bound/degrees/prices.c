#include "bound/degrees/prices.h"

#include <stdlib.h>
#include <string.h>

#include "graph/multipliers.h"

Prices prices_create(const Graph *graph, Arena *arena) {
    Prices prices = {.by_site = ARENA_NEW(arena, int64_t, graph->degrees.sites + 1)};
    prices.by_edge = ARENA_NEW(arena, int64_t, graph->m);
    return prices;
}

void prices_set(Prices *prices, const Graph *graph, const double *multiplier) {
    const Degrees *degrees = &graph->degrees;
    int last = graph->resources;
    const double *price = multiplier + last;
    double highest = 0;
    int64_t ports = 2 * (int64_t)graph->n;
    for (int32_t site = 1; site <= degrees->sites; site++) {
        highest = price[site] > highest ? price[site] : highest;
        ports += abs(degrees->limit[site]);
    }
    /* No price exceeds this many units, which keeps a tree's sum and the budget in range. */
    int64_t most = MAX_TOTAL / ports;
    double columns[MAX_WEIGHTS];
    memcpy(columns, multiplier, (size_t)last * sizeof *columns);
    columns[last] = highest / (double)most;
    prices->weighting = round_multipliers(columns, last + 1);
    double per_unit = (double)prices->weighting.cost / (double)++prices->weighting.weight[last];

    int64_t budget = prices->by_site[FREE_SITE] = 0;
    for (int32_t site = 1; site <= degrees->sites; site++) {
        double units = price[site] * per_unit;
        prices->by_site[site] = units < (double)most ? (int64_t)units : most;
        budget += prices->by_site[site] * degrees->limit[site];
    }
    for (int32_t e = 0; e < graph->m; e++)
        prices->by_edge[e] = prices->by_site[degrees->u[e]] + prices->by_site[degrees->v[e]];
    prices->graph = *graph;
    prices->graph.degrees.sites = 0;
    prices->graph.resources++;
    prices->graph.weight[last] = prices->by_edge;
    prices->graph.budget[last] = budget;
}

Wide prices_value(const Prices *prices, const int32_t *tree) {
    Totals totals = graph_totals(&prices->graph, tree, prices->graph.n - 1);
    return weighted_excess(&prices->graph, &prices->weighting, &totals);
}

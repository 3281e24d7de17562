#include "search/primal/primal_goal.h"

PrimalGoal primal_goal(const Graph *graph, const Relaxation *relaxation, Arena *arena) {
    const Weighting *weighting = &relaxation->weighting;
    double scale = 1 / (double)weighting->cost;
    double *key = ARENA_NEW(arena, double, graph->m + graph->resources);
    if (!key)
        return (PrimalGoal){0};
    double *multiplier = key + graph->m;
    for (int32_t e = 0; e < graph->m; e++)
        key[e] = (double)weighted_edge(graph, weighting, e) * scale;
    for (int r = 0; r < graph->resources; r++)
        multiplier[r] = (double)weighting->weight[r] * scale;
    Totals totals = graph_totals(graph, relaxation->tree, graph->n - 1);
    return (PrimalGoal){.key = key,
                        .multiplier = multiplier,
                        .value = (double)weighted_excess(graph, weighting, &totals) * scale,
                        .bound = relaxation->bound,
                        .cutoff = INFINITE_COST,
                        .target = INFINITE_COST};
}

#include "bound/infeasibility.h"

#include <stdio.h>

#include "bound/relax_directed.h"
#include "graph/degrees.h"
#include "graph/spanning.h"

static bool explain_undirected(const Graph *graph, Arena *arena, char *reason, size_t size) {
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    for (int r = 0; tree && r < max64(graph->resources, 1); r++) {
        Weighting weighting = {0};
        weighting.weight[r] = 1;
        int32_t edges = minimum_spanning_forest(graph, &weighting, NULL, graph->m, tree);
        if (edges < 0)
            return false;
        if (edges < graph->n - 1)
            return snprintf(reason, size, "the graph is disconnected: it has %d components",
                            graph->n - edges) > 0;
        if (graph_totals(graph, tree, edges).weight[r] <= graph->budget[r])
            continue;
        if (graph->resources == 1)
            return snprintf(reason, size, "even the lightest spanning tree is over the budget") > 0;
        return snprintf(reason, size, "every spanning tree is over budget %d", r + 1) > 0;
    }
    return false;
}

static bool explain_directed(const Graph *graph, Arena *arena, char *reason, size_t size) {
    Graph unlimited = *graph;
    unlimited.resources = 0;
    Relaxation relaxation;
    if (!relax_directed(&unlimited, &(Control){0}, arena, &relaxation))
        return false;
    return snprintf(reason, size, "%s",
                    relaxation.bound == INFINITE_COST
                        ? "some vertex cannot be reached from the root"
                        : "no arborescence is within the budgets") > 0;
}

void explain_infeasibility(const Graph *graph, Outcome *outcome) {
    Arena arena = {0};
    if (graph->m < graph->n - 1)
        outcome_set_infeasible(outcome, "the graph is disconnected: it has too few edges");
    else if (!(graph->root == UNDIRECTED ? explain_undirected : explain_directed)(
                 graph, &arena, outcome->reason, sizeof outcome->reason))
        outcome_set_infeasible(
            outcome, graph_has_limits(graph)
                         ? (graph->resources > 0
                                ? "no spanning tree keeps both the degree limits and the budgets"
                                : "no spanning tree keeps the degree limits")
                     : graph->resources > 1 ? "no spanning tree meets all the budgets at once"
                                            : "no spanning tree is within the budget");
    arena_release(&arena);
}

#include "jobs/bounds/probe.h"

#include "graph/spanning.h"

bool probe_at(const Probe *probe, const Weighting *weighting, Totals *totals) {
    const Graph *graph = probe->graph;
    if (minimum_spanning_forest(graph, weighting, NULL, graph->m, probe->tree) < 0)
        return false;
    *totals = graph_totals(graph, probe->tree, graph->n - 1);
    outcome_offer(probe->outcome, graph, probe->tree, probe->source);
    /* A feasible tree has no priced excess, so its cost is at least this tree's value. */
    Wide value = weighted_excess(graph, weighting, totals);
    if (weighting->cost > 0)
        outcome_raise_bound(probe->outcome, saturate(ceil_divide(value, weighting->cost)));
    else if (value > 0)
        outcome_raise_bound(probe->outcome, INFINITE_COST);
    return true;
}

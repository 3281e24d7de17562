#include "graph/outcome.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/wide.h"

bool outcome_create(Outcome *outcome, const Graph *graph) {
    *outcome = (Outcome){.size = graph->n - 1, .totals.cost = INFINITE_COST, .bound = NO_BOUND};
    outcome->tree = malloc((size_t)graph->n * sizeof *outcome->tree);
    return outcome->tree != NULL;
}

void outcome_free(Outcome *outcome) {
    free(outcome->tree);
    outcome->tree = NULL;
}

static void store(Outcome *outcome, const Graph *graph, const int32_t *tree, const Totals *totals,
                  const char *source) {
    memmove(outcome->tree, tree, (size_t)(graph->n - 1) * sizeof *tree);
    outcome->totals = *totals;
    (void)snprintf(outcome->source, sizeof outcome->source, "%s", source);
}

void outcome_set_tree(Outcome *outcome, const Graph *graph, const int32_t *tree,
                      const char *source) {
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    store(outcome, graph, tree, &totals, source);
}

bool outcome_offer(Outcome *outcome, const Graph *graph, const int32_t *tree, const char *source) {
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    if (totals.cost >= outcome->totals.cost || !graph_accepts(graph, tree, &totals))
        return false;
    store(outcome, graph, tree, &totals, source);
    return true;
}

void outcome_raise_bound(Outcome *outcome, int64_t bound) {
    outcome->bound = max64(outcome->bound, bound);
}

void outcome_conclude(Outcome *outcome, const Graph *graph, StopReason stop) {
    if (!outcome_has_tree(outcome)) {
        outcome->status = outcome->bound == INFINITE_COST ? STATUS_INFEASIBLE : STATUS_UNKNOWN;
    } else if (!graph_accepts(graph, outcome->tree, &outcome->totals)) {
        outcome->status = STATUS_OVER_BUDGET;
    } else {
        outcome->bound = min64(outcome->bound, outcome->totals.cost);
        outcome->status = outcome->bound == outcome->totals.cost ? STATUS_OPTIMAL : STATUS_FEASIBLE;
    }
    if (outcome->status == STATUS_INFEASIBLE)
        (void)snprintf(outcome->reason, sizeof outcome->reason, "no spanning tree is feasible");
    bool proven = outcome->status == STATUS_OPTIMAL || outcome->status == STATUS_INFEASIBLE;
    outcome->stopped_by = proven ? STOP_NONE : stop;
}

double relative_gap(int64_t cost, int64_t bound) {
    if (cost == INFINITE_COST || bound == NO_BOUND)
        return INFINITY;
    return bound >= cost ? 0 : (double)((Wide)cost - bound) / fmax(fabs((double)cost), 1);
}

const char *status_name(Status status) {
    static const char *const names[] = {"unknown", "feasible", "optimal", "infeasible",
                                        "over-budget"};
    return names[status];
}

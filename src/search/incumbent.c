#include "search/incumbent.h"

#include "graph/degrees.h"

static const double seconds_between_ticks = 0.2;

bool search_has_memory(Search *search, bool ok) {
    if (!ok) {
        search->out_of_memory = true;
        control_stop(search->control, STOP_MEMORY);
    }
    return ok;
}

void search_report(Search *search, const char *source, const char *warning) {
    if (!search->options->progress)
        return;
    const Outcome *outcome = search->outcome;
    const OpenRound *open = &search->open;
    double now = clock_seconds();
    search->next_progress = now + seconds_between_ticks;
    Progress progress = {
        .nodes = outcome->nodes,
        .open = open->explorer ? pool_count(explorer_pool(open->explorer)) + open->remote_open : 0,
        .bound = is_proven(search) ? outcome->totals.cost : outcome->bound,
        .cost = outcome->totals.cost,
        .source = source,
        .warning = warning,
    };
    if (progress.bound == INFINITE_COST)
        progress.bound = NO_BOUND;
    search->options->progress(search->options->user, &progress);
}

/* In a round that leaves the degree limits out, a tree that breaks them ends the search for dearer
 * ones just as an incumbent does. The round then proves a bound of its cost at most. */
static void lower_target(Search *search, int64_t cost) {
    OpenRound *open = &search->open;
    if (cost >= min64(open->target, search->outcome->totals.cost))
        return;
    search->limits_bind = true;
    open->target = cost;
    if (open->explorer)
        explorer_lower_cutoff(open->explorer, minor_lower_cost(&open->core, cost));
}

bool search_accept(Search *search, const int32_t *tree, const char *source) {
    const Graph *graph = search->graph;
    Outcome *outcome = search->outcome;
    if (search->open.ignores_limits && !graph_within_limits(graph, tree)) {
        lower_target(search, graph_totals(graph, tree, graph->n - 1).cost);
        return true;
    }
    if (!outcome_offer(outcome, graph, tree, source))
        return !graph->check.accepts ||
               graph_totals(graph, tree, graph->n - 1).cost >= outcome->totals.cost;
    if (search->open.explorer)
        explorer_lower_cutoff(search->open.explorer,
                              minor_lower_cost(&search->open.core, outcome->totals.cost));
    search_report(search, source, NULL);
    return true;
}

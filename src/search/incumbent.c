#include "search/incumbent.h"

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
        .seconds = search->control->start > 0 ? now - search->control->start : 0,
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

bool search_accept(Search *search, const int32_t *tree, const char *source) {
    const Graph *graph = search->graph;
    Outcome *outcome = search->outcome;
    if (!outcome_offer(outcome, graph, tree, source))
        return !graph->check.accepts ||
               graph_totals(graph, tree, graph->n - 1).cost >= outcome->totals.cost;
    if (search->open.explorer)
        explorer_lower_cutoff(search->open.explorer,
                              minor_lower_cost(&search->open.core, outcome->totals.cost));
    search_report(search, source, NULL);
    return true;
}

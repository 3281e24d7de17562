/* The local search of Yamada, Watanabe and Kataoka (Henn, 12.3): from the dual's tree within the
 * budget, make the feasible exchange that saves most, until none saves anything. */
#include "graph/rooted_tree.h"
#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"
#include "jobs/effort.h"

typedef struct Descent {
    const Graph *graph;
    Effort effort;
    int32_t *tree, *path;
    RootedTree rooted;
} Descent;

typedef struct Exchange {
    int32_t leaving, entering;
    int64_t saving, weight_rise;
} Exchange;

/* Saves nothing if there is none. Of equal savings it takes the one that leaves most slack. */
static Exchange best_exchange(Descent *descent, int64_t slack) {
    const Graph *graph = descent->graph;
    Exchange best = {0};
    rooted_tree_build(&descent->rooted, graph, descent->tree);
    int32_t length = 0;
    for (int32_t f = 0; f < graph->m && effort_spend(&descent->effort, 10 + 5 * length); f++) {
        length = rooted_tree_path(&descent->rooted, graph->u[f], graph->v[f], descent->path);
        for (int32_t i = 0; i < length; i++) {
            int32_t e = descent->path[i];
            Exchange exchange = {e, f, graph->cost[e] - graph->cost[f],
                                 graph->weight[0][f] - graph->weight[0][e]};
            bool better = exchange.saving == best.saving ? exchange.weight_rise < best.weight_rise
                                                         : exchange.saving > best.saving;
            if (better && exchange.weight_rise <= slack)
                best = exchange;
        }
    }
    return best;
}

static void descend(Descent *descent, int64_t bound) {
    const Graph *graph = descent->graph;
    for (;;) {
        Totals totals = graph_totals(graph, descent->tree, graph->n - 1);
        if (totals.cost <= bound)
            return;
        Exchange exchange = best_exchange(descent, graph->budget[0] - totals.weight[0]);
        if (exchange.saving == 0)
            return;
        for (int32_t i = 0; i < graph->n - 1; i++)
            if (descent->tree[i] == exchange.leaving)
                descent->tree[i] = exchange.entering;
    }
}

/* The core holds the first tree and every cheaper feasible one, so no move is lost. */
bool approximation_descend(Approximation *run) {
    Minor core;
    if (!facet_core(&run->facet, run->graph, run->facet.within_totals.cost, run->options->plain,
                    &core))
        return FAIL_MEMORY(run->failure);
    Arena *arena = &core.graph.arena;
    Descent descent = {.graph = &core.graph, .effort = effort_for(run->control, 0)};
    descent.tree = ARENA_NEW(arena, int32_t, core.graph.n);
    descent.path = ARENA_NEW(arena, int32_t, core.graph.n);
    descent.rooted = rooted_tree_create(arena, core.graph.n);
    bool *in_first = ARENA_ZEROED(arena, bool, run->graph->m);
    bool ok = !arena->failed;
    if (ok) {
        for (int32_t i = 0; i < run->graph->n - 1; i++)
            in_first[run->facet.within[i]] = true;
        for (int32_t e = 0, size = 0; e < core.graph.m; e++)
            if (in_first[core.origin[e]])
                descent.tree[size++] = e;
        descend(&descent, minor_lower_cost(&core, run->best.bound));
        approximation_take_from(run, &core, descent.tree);
    }
    minor_free(&core);
    return ok || FAIL_MEMORY(run->failure);
}

bool approx_local_search(const Graph *graph, const JobOptions *options, Control *control,
                         Outcome *outcome, Failure *failure) {
    Method method = {"local-search", approximation_descend, INFINITY, 1, false};
    return approximate(&method, graph, options, control, outcome, failure);
}

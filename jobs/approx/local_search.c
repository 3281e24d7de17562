/* The local search of Yamada, Watanabe and Kataoka (Henn, 12.3): from the dual's tree within the
 * budget, make the feasible exchange that saves most, until none saves anything. */
#include "graph/rooted_tree.h"
#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"
#include "jobs/effort.h"

enum { STEPS_PER_PATH_EDGE = 8, STEPS_PER_VERTEX = 100, LONG_SCAN_STEPS = 5000000 };

typedef struct Descent {
    const Graph *graph;
    Effort effort;
    int32_t *tree, *path;
    RootedTree rooted;
    int32_t next; /* where the scan of entering edges stands */
} Descent;

typedef struct Exchange {
    int32_t leaving, entering;
    int64_t saving, weight_rise;
} Exchange;

/* Of equal savings it takes the one that leaves most slack. Returns the steps taken. */
static double try_entering(const Descent *descent, int32_t f, int64_t slack, Exchange *best) {
    const Graph *graph = descent->graph;
    int32_t length = rooted_tree_path(&descent->rooted, graph->u[f], graph->v[f], descent->path);
    for (int32_t i = 0; i < length; i++) {
        int32_t e = descent->path[i];
        Exchange exchange = {e, f, graph->cost[e] - graph->cost[f],
                             graph->weight[0][f] - graph->weight[0][e]};
        bool better = exchange.saving == best->saving ? exchange.weight_rise < best->weight_rise
                                                      : exchange.saving > best->saving;
        if (better && exchange.weight_rise <= slack)
            *best = exchange;
    }
    return STEPS_PER_PATH_EDGE * (length + 2.0);
}

/* Saves nothing if there is none. A long scan settles for the best so far, and the next one goes on
 * from there. */
static Exchange best_exchange(Descent *descent, int64_t slack) {
    const Graph *graph = descent->graph;
    Exchange best = {0};
    rooted_tree_build(&descent->rooted, graph, descent->tree);
    double enough = descent->effort.spent + LONG_SCAN_STEPS + (double)STEPS_PER_VERTEX * graph->n;
    for (int32_t left = graph->m; left > 0; left--) {
        descent->next = (descent->next + 1) % graph->m;
        if (!effort_spend(&descent->effort, try_entering(descent, descent->next, slack, &best)) ||
            (best.saving > 0 && descent->effort.spent > enough))
            break;
    }
    return best;
}

static void descend(Descent *descent, int64_t bound) {
    const Graph *graph = descent->graph;
    for (;;) {
        Totals totals = graph_totals(graph, descent->tree, graph->n - 1);
        if (totals.cost <= bound || !effort_spend(&descent->effort, 0))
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
static bool search_core(Approximation *run, double steps) {
    Minor core;
    if (!facet_core(&run->facet, run->graph, run->facet.light_totals.cost, run->options->plain,
                    &core))
        return FAIL_MEMORY(run->failure);
    Arena *arena = &core.graph.arena;
    Descent descent = {.graph = &core.graph, .effort = {.control = run->control, .limit = steps}};
    descent.tree = ARENA_NEW(arena, int32_t, core.graph.n);
    descent.path = ARENA_NEW(arena, int32_t, core.graph.n);
    descent.rooted = rooted_tree_create(arena, core.graph.n);
    bool *in_first = ARENA_ZEROED(arena, bool, run->graph->m);
    bool ok = !arena->failed;
    if (ok) {
        for (int32_t i = 0; i < run->graph->n - 1; i++)
            in_first[run->facet.light[i]] = true;
        for (int32_t e = 0, size = 0; e < core.graph.m; e++)
            if (in_first[core.origin[e]])
                descent.tree[size++] = e;
        descend(&descent, minor_lower_cost(&core, run->best.bound));
        approximation_take_from(run, &core, descent.tree);
    }
    minor_free(&core);
    return ok || FAIL_MEMORY(run->failure);
}

bool approximation_descend(Approximation *run) {
    const char *step = run->step;
    run->step = "local-search";
    bool ok = search_core(run, TRIAL_STEPS / 2);
    run->step = step;
    return ok;
}

static bool reach_local_optimum(Approximation *run) {
    return search_core(run, INFINITY);
}

bool approx_local_search(const Graph *graph, const JobOptions *options, Control *control,
                         Outcome *outcome, Failure *failure) {
    Method method = {"local-search", reach_local_optimum, INFINITY, 1, false, false};
    return approximate(&method, graph, options, control, outcome, failure);
}

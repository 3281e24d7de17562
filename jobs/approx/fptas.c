/* The bicriteria scheme of Hong, Chung and Park (2004; Henn, 12.4). Costs and weights are rounded
 * down to units so coarse that the tree polynomial has low degrees, and so fine that a tree loses
 * at most epsilon OPT and delta W. The matrix-tree algorithm then solves the rounded problem. */
#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"
#include "jobs/approx/tolerance.h"
#include "jobs/matrix_tree/matrix_tree.h"

/* Rounds to a unit at which no tree loses more than `loss`, and returns the unit. */
static int64_t round_down(const Graph *graph, int64_t *values, int64_t loss) {
    int64_t unit = min64(loss, 2 * MAX_TOTAL) / (graph->n - 1) + 1;
    for (int32_t e = 0; e < graph->m; e++)
        values[e] /= unit;
    return unit;
}

static bool refuse(const Approximation *run, double steps) {
    int64_t budget = run->graph->budget[0];
    const Outcome *best = &run->best;
    if (run->options->plain)
        return FAIL(run->failure, FAILURE_INPUT,
                    "fptas may need %.1e steps of modular arithmetic here; "
                    "raise --epsilon and --delta, or drop --plain",
                    steps);
    return FAIL(run->failure, FAILURE_INPUT,
                "fptas may need %.1e steps of modular arithmetic at epsilon %g and delta %g; "
                "raise --epsilon (%.3g needs none) or --delta (%.3g needs none), or use `solve`",
                steps, run->options->epsilon, run->options->delta,
                sufficient_tolerance(best->totals.cost - best->bound, best->bound),
                sufficient_tolerance(run->facet.heavy_totals.weight[0] - budget, budget));
}

/* Every feasible tree of the core stays feasible when rounded, so the rounded optimum bounds it. */
static bool solve_rounded(Approximation *run, Minor *core, int64_t cutoff, Outcome *rounded) {
    const JobOptions *options = run->options;
    Graph *graph = &core->graph;
    core->cost_scale =
        round_down(graph, graph->cost, tolerated_excess(options->epsilon, run->best.bound));
    graph->budget[0] /= round_down(graph, graph->weight[0],
                                   tolerated_excess(options->delta, run->graph->budget[0]));
    double refused = 0;
    if (!matrix_tree_solve(graph, &(JobOptions){.plain = options->plain}, run->control, rounded,
                           &refused))
        return refused > 0 ? refuse(run, refused) : FAIL_MEMORY(run->failure);
    outcome_raise_bound(&run->best, min64(cutoff, minor_lift_cost(core, rounded->bound)));
    if (run->control->stop == STOP_NONE && !approximation_is_certified(run))
        approximation_take_from(run, core, rounded->tree);
    return true;
}

static bool round_and_solve(Approximation *run) {
    int64_t cutoff = sufficient_bound(run->options->epsilon, run->best.totals.cost);
    Minor core;
    if (!facet_core(&run->facet, run->graph, cutoff, run->options->plain, &core))
        return FAIL_MEMORY(run->failure);
    Outcome rounded;
    bool ok = outcome_create(&rounded, &core.graph) ? solve_rounded(run, &core, cutoff, &rounded)
                                                    : FAIL_MEMORY(run->failure);
    outcome_free(&rounded);
    minor_free(&core);
    return ok;
}

/* A feasible tree that the bound certifies is preferred to one over the budget. */
static bool certify_or_round(Approximation *run) {
    if (!approximation_start_scheme(run))
        return false;
    if (run->options->plain)
        return round_and_solve(run);
    if (approximation_is_certified(run))
        return true;
    int64_t budget = run->graph->budget[0];
    if (run->facet.heavy_totals.weight[0] - budget > tolerated_excess(run->options->delta, budget))
        return round_and_solve(run);
    approximation_take(run, run->facet.heavy);
    return true;
}

bool approx_fptas(const Graph *graph, const JobOptions *options, Control *control, Outcome *outcome,
                  Failure *failure) {
    Method method = {"fptas", certify_or_round, 1 + options->epsilon, 1 + options->delta, false,
                     false};
    return approximate(&method, graph, options, control, outcome, failure);
}

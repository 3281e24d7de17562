#include "jobs/approx/frame.h"

#include <math.h>
#include <stdio.h>

#include "jobs/approx/tolerance.h"

/* Zero, or the least value if that is negative. */
static int64_t shift_of(const Graph *graph, const int64_t *values) {
    int64_t least = 0;
    for (int32_t e = 0; e < graph->m; e++)
        if (values[e] < least && graph->u[e] != graph->v[e])
            least = values[e];
    return least;
}

/* Every tree has n - 1 edges, so a shift keeps their order and their feasibility (Lemma 3.1). */
static bool prepare(const Graph *graph, int64_t budget, Minor *minor) {
    int64_t cost_shift = shift_of(graph, graph->cost);
    int64_t weight_shift = shift_of(graph, graph->weight[0]);
    budget -= weight_shift * (graph->n - 1);
    Arena arena = {0};
    int32_t *kept = ARENA_NEW(&arena, int32_t, graph->m);
    int32_t count = 0;
    for (int32_t e = 0; kept && e < graph->m; e++)
        if (graph->weight[0][e] - weight_shift <= budget)
            kept[count++] = e;
    bool ok = kept && minor_create(minor, graph, NULL, 0, kept, count);
    arena_release(&arena);
    if (!ok)
        return false;
    for (int32_t e = 0; e < minor->graph.m; e++) {
        minor->graph.cost[e] -= cost_shift;
        minor->graph.weight[0][e] -= weight_shift;
    }
    minor->graph.budget[0] = budget;
    minor->cost_offset = cost_shift * (graph->n - 1);
    return true;
}

void approximation_take(Approximation *run, const int32_t *tree) {
    bool from_dual = tree == run->facet.light || tree == run->facet.heavy;
    if (graph_totals(run->graph, tree, run->graph->n - 1).cost < run->best.totals.cost)
        outcome_set_tree(&run->best, run->graph, tree, from_dual ? "dual" : run->step);
}

void approximation_take_from(Approximation *run, const Minor *core, const int32_t *tree) {
    int64_t cost = graph_totals(&core->graph, tree, core->graph.n - 1).cost;
    if (minor_lift_cost(core, cost) >= run->best.totals.cost)
        return;
    minor_lift(core, tree, run->scratch);
    approximation_take(run, run->scratch);
}

bool approximation_is_certified(const Approximation *run) {
    return run->best.bound >= sufficient_bound(run->options->epsilon, run->best.totals.cost);
}

static bool run_method(const Method *method, Approximation *run, Arena *arena) {
    run->scratch = ARENA_NEW(arena, int32_t, run->graph->n);
    if (!run->scratch || !outcome_create(&run->best, run->graph) ||
        !facet_find(run->graph, arena, &run->facet))
        return FAIL_MEMORY(run->failure);
    facet_report(&run->facet, run->graph, &run->best, "dual");
    if (run->options->plain && method->starts_afresh ? run->facet.kind != DUAL_TIGHT
                                                     : run->best.bound == run->best.totals.cost)
        return true;
    if (!method->improve(run))
        return false;
    outcome_raise_bound(&run->best, run->facet.bound);
    if (!outcome_has_tree(&run->best))
        approximation_take(run, run->facet.light);
    return true;
}

/* Stores the method's tree for `budget`, if there is one, and its bound in *bound. */
static bool attempt(const Method *method, Approximation run, int64_t budget, Outcome *outcome,
                    int64_t *bound) {
    const Graph *graph = run.graph;
    Minor minor;
    if (!prepare(graph, budget, &minor))
        return FAIL_MEMORY(run.failure);
    run.graph = &minor.graph;
    bool ok = run_method(method, &run, &minor.graph.arena);
    *bound = minor_lift_cost(&minor, run.best.bound);
    if (ok && outcome_has_tree(&run.best)) {
        minor_lift(&minor, run.best.tree, run.scratch);
        outcome_set_tree(outcome, graph, run.scratch, run.best.source);
    }
    outcome_free(&run.best);
    minor_free(&minor);
    return ok;
}

/* Within the budget only because the weights are rounded down. */
static bool fails_check(const Graph *graph, const Outcome *outcome) {
    return outcome_has_tree(outcome) && graph_within_budgets(graph, &outcome->totals) &&
           !graph_accepts(graph, outcome->tree, &outcome->totals);
}

/* A shift does not keep a ratio above 1. */
static const char *negative_columns(const Method *method, const Graph *graph) {
    bool costs = method->cost_ratio > 1 && shift_of(graph, graph->cost) < 0;
    bool weights = method->weight_ratio > 1 && shift_of(graph, graph->weight[0]) < 0;
    if (costs)
        return weights ? "costs and weights" : "costs";
    return weights ? "weights" : NULL;
}

static void word_limit(char *text, size_t size, double ratio, const char *limit) {
    if (ratio > 1)
        (void)snprintf(text, size, "%.13g %s", ratio, limit);
    else
        (void)snprintf(text, size, "%s", limit);
}

static void word_guarantee(const Method *method, const Graph *graph, bool tightened, char *text,
                           size_t size) {
    if (isinf(method->cost_ratio)) {
        (void)snprintf(text, size, "no guarantee on cost, weight <= W");
        return;
    }
    char cost[24];
    char weight[24];
    char caveat[120] = "";
    word_limit(cost, sizeof cost, method->cost_ratio, "OPT");
    word_limit(weight, sizeof weight, method->weight_ratio, "W");
    const char *negative = negative_columns(method, graph);
    if (negative)
        (void)snprintf(caveat, sizeof caveat,
                       "none as given, since it needs non-negative %s to minimise; "
                       "once they are shifted to start at 0: ",
                       negative);
    bool rounded = tightened || (graph->check.accepts && method->weight_ratio > 1);
    (void)snprintf(text, size, "%scost <= %s, weight <= %s%s%s", caveat, cost, weight,
                   method->one_is_met ? ", and cost <= OPT or weight <= W" : "",
                   rounded ? " (up to the rounding of weights)" : "");
}

bool approximate(const Method *method, const Graph *graph, const JobOptions *options,
                 Control *control, Outcome *outcome, Failure *failure) {
    Approximation run = {graph, options, control, .failure = failure, .step = method->name};
    int64_t bound = NO_BOUND;
    if (!attempt(method, run, graph->budget[0], outcome, &bound))
        return false;
    outcome_raise_bound(outcome, bound);
    /* Each weight lost less than a unit, so a budget lower by n - 1 is safe; its bound is not. */
    bool tightened = method->weight_ratio == 1 && fails_check(graph, outcome);
    if (tightened && !attempt(method, run, graph->budget[0] - (graph->n - 1), outcome, &bound))
        return false;
    if (tightened && fails_check(graph, outcome))
        outcome->totals = (Totals){.cost = INFINITE_COST};
    if (!outcome_has_tree(outcome))
        return true;
    if (control->stop != STOP_NONE)
        (void)snprintf(outcome->guarantee, sizeof outcome->guarantee, "none: stopped early");
    else
        word_guarantee(method, graph, tightened, outcome->guarantee, sizeof outcome->guarantee);
    return true;
}

/* The search goes on around each tree that the graph's check refuses. This check prices a tree
 * exactly, and refuses it. */
#include "problem/last_digits.h"

#include "search/search.h"

static const double STEP_SECONDS = 0.002;

typedef struct Pricing {
    const Problem *problem;
    Outcome *outcome;
    Decimal least; /* exact cost so far */
} Pricing;

static bool price_and_refuse(const void *data, const int32_t *tree) {
    Pricing *pricing = *(Pricing *const *)data;
    const Problem *problem = pricing->problem;
    const Graph *graph = &problem->minor.graph;
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    if (!graph_accepts(graph, tree, &totals))
        return false;
    Decimal cost;
    int32_t count = problem_lift(problem, tree, problem->lifted);
    originals_sum(problem->instance, COST_COLUMN, problem->lifted, count, &cost);
    if (decimal_compare(&cost, &pricing->least) < 0) {
        decimal_copy(&cost, &pricing->least);
        outcome_set_tree(pricing->outcome, graph, tree, "last digits");
    }
    return false;
}

/* No tree is cheaper than `cost` at this total in the graph, or above it. */
static int64_t cutoff_for(const Scale *scale, const Decimal *cost) {
    Decimal lifted;
    int64_t total = scale_lower(scale, cost);
    scale_lift(scale, total, &lifted);
    return total + (decimal_compare(&lifted, cost) < 0);
}

/* No technique gets a turn: each looks for one good tree, and would find the refused ones again. */
static void branch(Search *search) {
    while (search_next_round(search))
        while (!search_round_done(search) && !search_should_stop(search))
            search_step(search, INT64_MAX, STEP_SECONDS);
}

bool last_digits_close(const Problem *problem, const Decimal *cost, int64_t node_limit,
                       Control *control, Outcome *outcome, Decimal *bound) {
    const Scale *scale = problem_scale(problem, COST_COLUMN);
    Pricing pricing = {problem, outcome, *cost}, *shared = &pricing;
    Graph view = problem->minor.graph;
    view.check = (TreeCheck){price_and_refuse, &shared, view.check.weights};
    Outcome rest;
    if (!outcome_create(&rest, &view))
        return false;
    outcome_set_tree(&rest, &view, outcome->tree, "");
    rest.totals.cost = cutoff_for(scale, cost);
    rest.bound = outcome->bound;
    Control own = *control;
    SolveOptions options = {.node_limit = node_limit, .without = TECHNIQUE_SHOOTING};
    Failure failure;
    Search *search = search_create(&view, &options, &own, &rest, &failure);
    if (search)
        branch(search);
    bool ok = search && search_finish(search, &failure);
    if (own.stop != STOP_NONE && own.stop != STOP_NODES)
        control_stop(control, own.stop);
    scale_lift(scale, rest.bound, bound);
    if (rest.bound >= rest.totals.cost || decimal_compare(bound, &pricing.least) > 0)
        decimal_copy(&pricing.least, bound);
    outcome_free(&rest);
    return ok;
}

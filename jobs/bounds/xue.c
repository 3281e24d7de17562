/* Xue's search for the facet that the budget crosses (Henn, Algorithm 7.3). Trees are minimal under
 * lambda * cost + (1 - lambda) * weight. Secant steps end it exactly, and the bisections between
 * them make it polynomial. */
#include "jobs/bounds/bounds.h"
#include "jobs/bounds/probe.h"

/* A tree on the convex hull, and a lambda for which it is minimal. */
typedef struct End {
    Totals totals;
    long double lambda;
} End;

typedef struct Bracket {
    Probe probe;
    End light, heavy;
} Bracket;

/* A rounded midpoint may lie outside the bracket, and then moves neither end. */
static bool step(Bracket *bracket, Weighting weighting, Totals *totals) {
    if (!probe_at(&bracket->probe, &weighting, totals))
        return false;
    int64_t weight = totals->weight[0];
    if (weight >= bracket->light.totals.weight[0] && weight <= bracket->heavy.totals.weight[0]) {
        End *end = weight <= bracket->probe.graph->budget[0] ? &bracket->light : &bracket->heavy;
        *end = (End){*totals, weighting.cost / ((long double)weighting.cost + weighting.weight[0])};
    }
    return true;
}

static Weighting midpoint(const Bracket *bracket) {
    int64_t share = (int64_t)((bracket->light.lambda + bracket->heavy.lambda) / 2 * MAX_TOTAL);
    return (Weighting){share, {MAX_TOTAL - share}};
}

static bool close_bracket(Bracket *bracket, Control *control) {
    const Graph *graph = bracket->probe.graph;
    const Totals *light = &bracket->light.totals;
    const Totals *heavy = &bracket->heavy.totals;
    while (!control_should_stop(control)) {
        Weighting secant = {heavy->weight[0] - light->weight[0], {light->cost - heavy->cost}};
        Wide line = weighted_excess(graph, &secant, light);
        Totals totals;
        if (!step(bracket, secant, &totals))
            return false;
        if (weighted_excess(graph, &secant, &totals) == line || control_should_stop(control))
            break;
        if (!step(bracket, midpoint(bracket), &totals))
            return false;
    }
    return true;
}

bool bound_xue(const Graph *graph, const JobOptions *options, Control *control, Outcome *outcome,
               Failure *failure) {
    (void)options;
    Arena arena = {0};
    Bracket bracket = {{graph, outcome, "xue", ARENA_NEW(&arena, int32_t, graph->n)},
                       .heavy.lambda = 1};
    bool ok = !arena.failed &&
              probe_at(&bracket.probe, &(Weighting){.cost = 1}, &bracket.heavy.totals) &&
              probe_at(&bracket.probe, &(Weighting){.weight = {1}}, &bracket.light.totals);
    if (ok && graph_within_budgets(graph, &bracket.light.totals) &&
        !graph_within_budgets(graph, &bracket.heavy.totals))
        ok = close_bracket(&bracket, control);
    arena_release(&arena);
    return ok || FAIL_MEMORY(failure);
}

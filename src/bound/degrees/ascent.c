#include "bound/degrees/ascent.h"

#include <math.h>
#include <string.h>

Ascent ascent_create(const Graph *graph, Arena *arena) {
    Ascent ascent = {.multiplier = ARENA_ZEROED(arena, double, degree_rows(graph))};
    ascent.feasible = ARENA_NEW(arena, int32_t, graph->n);
    ascent.bundle = bundle_create(degree_rows(graph), graph->m, arena);
    for (int i = 0; i <= graph->resources; i++)
        ascent.column[i] = ARENA_NEW(arena, double, graph->m);
    ascent.key = ARENA_NEW(arena, double, graph->m);
    ascent.tree = ARENA_NEW(arena, int32_t, graph->n);
    ascent.boruvka = boruvka_create(graph->n, graph->m, arena);
    return ascent;
}

void degree_keys(const Graph *graph, const double *multiplier, double *key) {
    const double *price = multiplier + graph->resources;
    for (int32_t e = 0; e < graph->m; e++)
        key[e] = (double)graph->cost[e] + price[graph->degrees.u[e]] + price[graph->degrees.v[e]];
    for (int r = 0; r < graph->resources; r++)
        for (int32_t e = 0; e < graph->m; e++)
            key[e] += multiplier[r] * (double)graph->weight[r][e];
}

WIDEST_VECTORS static void compute_keys(const Ascent *ascent, const double *point) {
    const Graph *graph = ascent->graph;
    const double *price = point + graph->resources;
    const int32_t *u = graph->degrees.u;
    const int32_t *v = graph->degrees.v;
    double *key = ascent->key;
    for (int32_t e = 0; e < graph->m; e++)
        key[e] = ascent->column[0][e] + price[u[e]] + price[v[e]];
    for (int r = 0; r < graph->resources; r++) {
        double multiplier = point[r];
        for (int32_t e = 0; e < graph->m; e++)
            key[e] += multiplier * ascent->column[1 + r][e];
    }
}

/* Fills the cut from the tree, and returns whether the tree keeps every row. */
static bool describe_tree(const Ascent *ascent, const Totals *totals, Cut *cut) {
    const Graph *graph = ascent->graph;
    const Degrees *degrees = &graph->degrees;
    double *excess = cut->slope + graph->resources;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t e = ascent->tree[i];
        cut->share[e] = 1;
        excess[degrees->u[e]]++;
        excess[degrees->v[e]]++;
    }
    excess[FREE_SITE] = 0;
    bool within = graph_within_budgets(graph, totals);
    for (int32_t site = 1; site <= degrees->sites; site++)
        within &= (excess[site] -= degrees->limit[site]) <= 0;
    for (int r = 0; r < graph->resources; r++)
        cut->slope[r] = (double)(totals->weight[r] - graph->budget[r]) / ascent->unit[r];
    return within;
}

/* Adds the minimal tree at the bundle's trial. False if there is no tree. */
static bool evaluate(Ascent *ascent) {
    const Graph *graph = ascent->graph;
    Bundle *bundle = ascent->bundle;
    compute_keys(ascent, bundle->trial);
    ascent->work += graph->m;
    if (boruvka_forest(&ascent->boruvka, graph, ascent->key, ascent->tree) < graph->n - 1)
        return false;
    Totals totals = graph_totals(graph, ascent->tree, graph->n - 1);
    Cut *cut = bundle_new_cut(bundle);
    if (describe_tree(ascent, &totals, cut) && totals.cost < ascent->feasible_cost) {
        memcpy(ascent->feasible, ascent->tree, (size_t)(graph->n - 1) * sizeof *ascent->tree);
        ascent->feasible_cost = totals.cost;
    }
    double penalty = 0;
    for (int32_t row = 0; row < bundle->rows; row++)
        penalty += bundle->trial[row] * cut->slope[row];
    bundle_add(bundle, (double)totals.cost + penalty);
    return true;
}

/* A budget's multiplier moves every key and a price only a few, so its steps must be shorter. */
void ascent_start(Ascent *ascent, const Graph *graph, double reach) {
    Bundle *bundle = ascent->bundle;
    ascent->graph = graph;
    ascent->spread = graph_spread(graph, graph->cost);
    ascent->feasible_cost = INFINITE_COST;
    memcpy(bundle->center, ascent->multiplier, (size_t)degree_rows(graph) * sizeof(double));
    for (int32_t e = 0; e < graph->m; e++)
        ascent->column[0][e] = (double)graph->cost[e];
    for (int r = 0; r < graph->resources; r++) {
        double unit = graph_spread(graph, graph->weight[r]) * sqrt(0.25 * graph->n);
        ascent->unit[r] = unit;
        bundle->center[r] *= unit;
        for (int32_t e = 0; e < graph->m; e++)
            ascent->column[1 + r][e] = (double)graph->weight[r][e] * (1 / unit);
    }
    bundle_start(bundle, degree_rows(graph), graph->m, fmin(reach, 0.1 * ascent->spread));
    ascent->value = evaluate(ascent) ? bundle->value : INFINITY;
}

/* A small rise proves convergence only if the mix nearly keeps the rows; else the reach is short.
 */
static bool has_converged(Bundle *bundle, double tolerance) {
    tolerance = fmax(tolerance, 1e-3 + 1e-14 * fabs(bundle->value));
    for (int tries = 0; tries < 8; tries++, bundle->reach *= 4) {
        bundle_step(bundle);
        if (bundle->rise > tolerance)
            return false;
        if (bundle->violation < 0.01)
            break;
    }
    return true;
}

bool ascent_run(Ascent *ascent, AscentGoal goal) {
    const Graph *graph = ascent->graph;
    Bundle *bundle = ascent->bundle;
    if (isinf(ascent->value))
        return true;
    bool done = false;
    for (int64_t trees = 0;; trees++) {
        double gap = (double)min64(goal.cutoff, ascent->feasible_cost) - 0.995 - bundle->value;
        done = gap < 0 || has_converged(bundle, goal.gap_share * fmin(gap, ascent->spread));
        if (done || trees >= goal.trees)
            break;
        evaluate(ascent);
    }
    ascent->value = bundle->value;
    memcpy(ascent->multiplier, bundle->center, (size_t)degree_rows(graph) * sizeof(double));
    for (int r = 0; r < graph->resources; r++)
        ascent->multiplier[r] /= ascent->unit[r];
    return done;
}

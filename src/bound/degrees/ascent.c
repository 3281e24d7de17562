#include "bound/degrees/ascent.h"

#include <math.h>
#include <string.h>

#include "base/rng.h"

enum { TREES_PER_LOOK = 10, EDGES_BETWEEN_CLOCKS = 1 << 12, REACH_TRIES = 8 };

static const double longest_reach = 0.1; /* at the start, in spreads of the cost */
static const double fast_share = 0.05;   /* of the gap, gained from one look to the next */
static const double least_rise = 1e-3, least_violation = 0.01;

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

/* The mean difference of two values in a sample, without those of links priced out of reach. */
static double ordinary_spread(const Graph *graph, const int64_t *column) {
    enum { SAMPLES = 48, OUT_OF_REACH = 1000 };
    double difference[SAMPLES];
    double mean = 0;
    Rng rng = {0};
    for (int i = 0; i < SAMPLES; i++) {
        int64_t first = column[rng_below(&rng, graph->m)];
        difference[i] = fabs((double)(first - column[rng_below(&rng, graph->m)]));
        mean += difference[i] / SAMPLES;
    }
    double lesser = 0;
    for (int i = 0; i < SAMPLES; i++)
        lesser += difference[i] < mean ? difference[i] / SAMPLES : 0;
    return fmax(lesser > 0 && lesser * OUT_OF_REACH < mean ? lesser : mean, 1);
}

/* A budget's multiplier moves every key and a price only a few, so its steps must be shorter. */
void ascent_start(Ascent *ascent, const Graph *graph, double reach) {
    Bundle *bundle = ascent->bundle;
    ascent->graph = graph;
    ascent->spread = ordinary_spread(graph, graph->cost);
    ascent->feasible_cost = INFINITE_COST;
    memcpy(bundle->center, ascent->multiplier, (size_t)degree_rows(graph) * sizeof(double));
    for (int32_t e = 0; e < graph->m; e++)
        ascent->column[0][e] = (double)graph->cost[e];
    for (int r = 0; r < graph->resources; r++) {
        double unit = ordinary_spread(graph, graph->weight[r]) * sqrt(graph->n) / 2;
        ascent->unit[r] = unit;
        bundle->center[r] *= unit;
        for (int32_t e = 0; e < graph->m; e++)
            ascent->column[1 + r][e] = (double)graph->weight[r][e] * (1 / unit);
    }
    bundle_start(bundle, degree_rows(graph), graph->m, fmin(reach, longest_reach * ascent->spread));
    ascent->value = evaluate(ascent) ? bundle->value : INFINITY;
}

/* Budgets that nearly cancel, as a weight and its count row do, leave a long ridge with a slight
 * slope. So their rows must be met far more closely than the sites'. */
static bool mix_keeps_rows(const Ascent *ascent) {
    const Bundle *bundle = ascent->bundle;
    double slight = least_violation / 2 * bundle->reach / sqrt(ascent->graph->n);
    for (int r = 0; ascent->graph->resources > 1 && r < ascent->graph->resources; r++)
        if (fabs(bundle->trial[r] - bundle->center[r]) > slight)
            return false;
    return bundle->violation < least_violation;
}

/* A small rise means convergence only if the mix nearly keeps the rows; else reach further. */
static bool has_converged(const Ascent *ascent, double tolerance) {
    Bundle *bundle = ascent->bundle;
    tolerance = fmax(tolerance, least_rise + 1e-14 * fabs(bundle->value));
    for (int tries = 0; tries < REACH_TRIES; tries++) {
        bundle_step(bundle);
        if (bundle->rise > tolerance)
            return false;
        if (mix_keeps_rows(ascent))
            break;
        bundle->reach *= 4;
    }
    return true;
}

bool ascent_run(Ascent *ascent, AscentGoal goal, Control *control) {
    const Graph *graph = ascent->graph;
    Bundle *bundle = ascent->bundle;
    if (isinf(ascent->value))
        return true;
    bool done = false;
    double earlier = bundle->value;
    int64_t trees_per_clock = 1 + EDGES_BETWEEN_CLOCKS / graph->m;
    for (int64_t trees = 1;; trees++) {
        double gap = gap_to_cutoff(bundle->value, min64(goal.cutoff, ascent->feasible_cost));
        done = gap < 0 || has_converged(ascent, goal.gap_share * fmin(gap, ascent->spread));
        if (done || (trees % trees_per_clock == 0 && control_should_stop(control)))
            break;
        if (trees % TREES_PER_LOOK == 0) {
            if (trees >= goal.trees && bundle->value - earlier <= fast_share * (gap + least_rise))
                break;
            earlier = bundle->value;
        }
        evaluate(ascent);
    }
    ascent->value = bundle->value;
    memcpy(ascent->multiplier, bundle->center, (size_t)degree_rows(graph) * sizeof(double));
    for (int r = 0; r < graph->resources; r++)
        ascent->multiplier[r] /= ascent->unit[r];
    return done;
}

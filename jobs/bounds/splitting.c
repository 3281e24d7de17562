/* The variable splitting of Joernsten and Migdalas (Henn, chapter 8). One copy of the edges must be
 * a tree, another must fit in the budget, and each edge has a price for the copies' disagreement:
 *
 *     OPT >= min over trees of (cost + price) - max over knapsack fillings of price.
 *
 * Prices of mu * weight give at least the Lagrangian dual (Proposition 8.1), and a subgradient
 * ascent goes on from there. The prices are rounded to integers, at which the bound is exact. */
#include "graph/spanning.h"
#include "jobs/bounds/ascent.h"
#include "jobs/bounds/bounds.h"
#include "jobs/bounds/filling.h"
#include "jobs/facet.h"

enum { STEPS = 300, PATIENCE = 15, FINEST_SCALE = 1 << 20, LEAST_REACH_DIVISOR = 500 };

static const char NAME[] = "splitting";

typedef struct Splitting {
    const Graph *graph;
    Outcome *outcome;
    Minor core;
    Graph priced;  /* a view of the core, with the rounded prices as its weights */
    int64_t scale; /* of those */
    double *price;
    Filling filling;
    int32_t *tree, *lifted;
    bool *chosen;
    int8_t *slope; /* in the tree, minus in the knapsack */
} Splitting;

static bool set_up(Splitting *splitting) {
    Graph *core = &splitting->core.graph;
    Arena *arena = &core->arena;
    splitting->priced = *core;
    splitting->priced.weight[0] = ARENA_NEW(arena, int64_t, core->m);
    splitting->price = ARENA_NEW(arena, double, core->m);
    splitting->filling = filling_create(core, arena);
    splitting->tree = ARENA_NEW(arena, int32_t, core->n);
    splitting->lifted = ARENA_NEW(arena, int32_t, splitting->graph->n);
    splitting->chosen = ARENA_NEW(arena, bool, core->m);
    splitting->slope = ARENA_NEW(arena, int8_t, core->m);
    Dual dual;
    if (arena->failed || !dual_solve(core, NULL, arena, &dual))
        return false;
    double multiplier = (double)dual.weighting.weight[0] / (double)dual.weighting.cost;
    for (int32_t e = 0; e < core->m; e++)
        splitting->price[e] = multiplier * (double)core->weight[0][e];
    return true;
}

static void round_prices(Splitting *splitting) {
    int32_t m = splitting->priced.m;
    double largest = 1;
    for (int32_t e = 0; e < m; e++)
        largest = fmax(largest, fabs(splitting->price[e]));
    double limit = (double)MAX_TOTAL / 2 / m;
    double scale = floor(fmax(1, fmin(FINEST_SCALE, limit / largest)));
    for (int32_t e = 0; e < m; e++)
        splitting->priced.weight[0][e] =
            (int64_t)fmax(-limit, fmin(limit, scale * splitting->price[e]));
    splitting->scale = (int64_t)scale;
}

/* Solves both halves; *value is the bound on the core, times the scale. */
static bool evaluate(Splitting *splitting, Wide *value) {
    const Graph *priced = &splitting->priced;
    round_prices(splitting);
    Weighting weighting = {splitting->scale, {1}};
    if (minimum_spanning_forest(priced, &weighting, NULL, priced->m, splitting->tree) < 0)
        return false;
    Totals totals = graph_totals(priced, splitting->tree, priced->n - 1);
    *value = (Wide)splitting->scale * totals.cost + totals.weight[0] -
             filling_solve(&splitting->filling, priced->weight[0], splitting->chosen);
    minor_lift(&splitting->core, splitting->tree, splitting->lifted);
    outcome_offer(splitting->outcome, splitting->graph, splitting->lifted, NAME);
    return true;
}

/* False if the two copies agree. */
static bool move_prices(Splitting *splitting, double shortfall) {
    const Graph *core = &splitting->core.graph;
    for (int32_t e = 0; e < core->m; e++)
        splitting->slope[e] = (int8_t)-splitting->chosen[e];
    for (int32_t i = 0; i < core->n - 1; i++)
        splitting->slope[splitting->tree[i]]++;
    int32_t disputed = 0;
    for (int32_t e = 0; e < core->m; e++)
        disputed += splitting->slope[e] != 0;
    for (int32_t e = 0; disputed > 0 && e < core->m; e++)
        splitting->price[e] += shortfall / disputed * splitting->slope[e];
    return disputed > 0;
}

/* Trees outside the core cost at least `cutoff`. */
static bool ascend(Splitting *splitting, int64_t cutoff, Control *control) {
    Outcome *outcome = splitting->outcome;
    double gap = (double)(cutoff - outcome->bound) / (double)splitting->core.cost_scale;
    Ascent ascent = {gap, gap / LEAST_REACH_DIVISOR, PATIENCE, STEPS, .best = -INFINITY};
    while (outcome->bound < min64(cutoff, outcome->totals.cost) && !ascent_done(&ascent) &&
           !control_should_stop(control)) {
        Wide value = 0;
        if (!evaluate(splitting, &value))
            return false;
        int64_t bound = saturate(ceil_divide(value, splitting->scale));
        outcome_raise_bound(outcome, min64(cutoff, minor_lift_cost(&splitting->core, bound)));
        if (!move_prices(splitting,
                         ascent_shortfall(&ascent, (long double)value / splitting->scale)))
            break;
    }
    return true;
}

bool bound_splitting(const Graph *graph, const JobOptions *options, Control *control,
                     Outcome *outcome, Failure *failure) {
    Arena arena = {0};
    Dual facet;
    Splitting splitting = {.graph = graph, .outcome = outcome};
    bool ok = facet_find(graph, &arena, &facet);
    if (ok)
        facet_report(&facet, graph, outcome, NAME);
    if (ok && facet.kind == DUAL_TIGHT && facet.bound < facet.light_totals.cost) {
        int64_t cutoff = facet.light_totals.cost;
        ok = facet_core(&facet, graph, cutoff, options->plain, &splitting.core);
        if (ok)
            minor_normalize(&splitting.core);
        ok = ok && set_up(&splitting) && ascend(&splitting, cutoff, control);
    }
    minor_free(&splitting.core);
    arena_release(&arena);
    return ok || FAIL_MEMORY(failure);
}

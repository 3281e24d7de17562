#include "bound/directed_dual.h"

#include <string.h>

#include "bound/dual.h"
#include "graph/multipliers.h"

enum { LIGHT, HEAVY, SIDES };

/* A warm start looks for the other side of the budget by these factors, and then at the extreme. */
static const double strides[] = {1.05, 1.5, 8};
enum { STRIDES = sizeof strides / sizeof *strides };

DirectedDual directed_dual_create(Arena *arena, int32_t n, int32_t m, bool several_budgets) {
    DirectedDual dual = {0};
    dual.feasible = ARENA_NEW(arena, int32_t, n);
    dual.tree = ARENA_NEW(arena, int32_t, n);
    dual.oracle = arborescence_create(arena, n, m);
    dual.exchanger = arc_exchanger_create(arena, n, m);
    dual.lp = several_budgets ? ARENA_NEW(arena, MasterLp, 1) : NULL;
    dual.columns =
        ARENA_NEW(arena, int32_t, (size_t)n * (several_budgets ? MASTER_COLUMNS : SIDES));
    return dual;
}

static int32_t *column_at(const DirectedDual *dual, int slot) {
    return dual->columns + (size_t)slot * (size_t)dual->graph->n;
}

static void note_tree(DirectedDual *dual) {
    dual->totals = graph_totals(dual->graph, dual->tree, dual->graph->n - 1);
    if (dual->totals.cost < dual->feasible_cost &&
        graph_within_budgets(dual->graph, &dual->totals)) {
        dual->feasible_cost = dual->totals.cost;
        graph_copy_tree(dual->graph, dual->feasible, dual->tree);
    }
}

static void note_bound(DirectedDual *dual, const Weighting *weighting, Wide excess) {
    int64_t bound = saturate(ceil_divide(excess, weighting->cost));
    double value = (double)excess / (double)weighting->cost;
    dual->tree_is_best = bound > dual->bound || (bound == dual->bound && value >= dual->value);
    if (dual->tree_is_best) {
        dual->bound = bound;
        dual->weighting = *weighting;
        dual->excess = excess;
        dual->value = value;
    }
}

/* Finds a minimal tree and keeps what it proves. False once there is no more to prove. */
static bool evaluate(DirectedDual *dual, const Weighting *weighting, const DualGoal *goal) {
    dual->tree_is_best = false;
    if (!arborescence_solve(dual->oracle, dual->graph, weighting, dual->tree)) {
        dual->bound = INFINITE_COST;
        return false;
    }
    note_tree(dual);
    Wide excess = weighted_excess(dual->graph, weighting, &dual->totals);
    if (weighting->cost > 0)
        note_bound(dual, weighting, excess);
    else if (excess > 0)
        dual->bound = INFINITE_COST;
    return dual->bound < min64(goal->cutoff, dual->feasible_cost);
}

typedef struct Bracket {
    bool has[SIDES];
    int64_t cost[SIDES], weight[SIDES];
} Bracket;

static void take_side(DirectedDual *dual, Bracket *bracket) {
    int side = dual->totals.weight[0] <= dual->graph->budget[0] ? LIGHT : HEAVY;
    bracket->has[side] = true;
    bracket->cost[side] = dual->totals.cost;
    bracket->weight[side] = dual->totals.weight[0];
    graph_copy_tree(dual->graph, column_at(dual, side), dual->tree);
}

/* A cheapest tree that is light, or a lightest one that is heavy, ends the solve. */
static bool find_bracket(DirectedDual *dual, const DualGoal *goal, Bracket *bracket) {
    double multiplier = goal->start ? goal->start[0] : 0;
    for (int step = 0; !bracket->has[LIGHT] || !bracket->has[HEAVY]; step++) {
        Weighting weighting = {!bracket->has[HEAVY], {bracket->has[HEAVY]}};
        if (multiplier > 0 && step <= STRIDES) {
            if (step > 0)
                multiplier *= bracket->has[HEAVY] ? strides[step - 1] : 1 / strides[step - 1];
            weighting = round_multipliers(&multiplier, 1);
        }
        if (!evaluate(dual, &weighting, goal))
            return false;
        take_side(dual, bracket);
        if (dual->graph->m >= WATCHED_EDGES && dual->bound > INT64_MIN &&
            control_should_stop(goal->control))
            return false;
    }
    return true;
}

/* The heavy tree is minimal under some multiplier, so the light one is no cheaper. When
 * no tree lies below the line through the two, its slope is the best multiplier. */
static void solve_by_secants(DirectedDual *dual, const DualGoal *goal) {
    Bracket bracket = {0};
    if (!find_bracket(dual, goal, &bracket))
        return;
    for (bool below = true; below && !control_should_stop(goal->control);) {
        Weighting weighting = {bracket.weight[HEAVY] - bracket.weight[LIGHT],
                               {bracket.cost[LIGHT] - bracket.cost[HEAVY]}};
        if (!evaluate(dual, &weighting, goal))
            return;
        below = (Wide)weighting.cost * (dual->totals.cost - bracket.cost[LIGHT]) <
                (Wide)weighting.weight[0] * (bracket.weight[LIGHT] - dual->totals.weight[0]);
        if (below)
            take_side(dual, &bracket);
    }
    dual->mixed = SIDES;
    dual->mix[LIGHT] = column_at(dual, LIGHT);
    dual->mix[HEAVY] = column_at(dual, HEAVY);
    dual->share[HEAVY] = (double)(dual->graph->budget[0] - bracket.weight[LIGHT]) /
                         (double)(bracket.weight[HEAVY] - bracket.weight[LIGHT]);
    dual->share[LIGHT] = 1 - dual->share[HEAVY];
}

static void add_column(DirectedDual *dual) {
    const Graph *graph = dual->graph;
    double excess[MAX_RESOURCES];
    for (int r = 0; r < graph->resources; r++)
        excess[r] = (double)(dual->totals.weight[r] - graph->budget[r]);
    int slot = master_add(dual->lp, (double)dual->totals.cost, excess, true);
    graph_copy_tree(dual->graph, column_at(dual, slot), dual->tree);
}

static void generate_columns(DirectedDual *dual, const DualGoal *goal) {
    const Graph *graph = dual->graph;
    double row_unit[MAX_RESOURCES];
    double zeros[MAX_RESOURCES] = {0};
    for (int r = 0; r < graph->resources; r++)
        row_unit[r] = graph_spread(graph, graph->weight[r]);
    master_start(dual->lp, graph->resources, graph_spread(graph, graph->cost), row_unit,
                 goal->start ? goal->start : zeros, goal->start ? 0.05 : 0.5);
    int left = goal->trees * graph->resources;
    do {
        Weighting weighting = round_multipliers(dual->lp->multiplier, graph->resources);
        if (!evaluate(dual, &weighting, goal))
            return;
        add_column(dual);
    } while (master_next(dual->lp, goal->tolerance) && --left > 0 &&
             !control_should_stop(goal->control));
    int slot[MASTER_ROWS + 1];
    dual->mixed = master_mix(dual->lp, slot, dual->share);
    for (int i = 0; i < dual->mixed; i++)
        dual->mix[i] = column_at(dual, slot[i]);
}

void directed_dual_solve(DirectedDual *dual, const Graph *graph, const DualGoal *goal) {
    dual->graph = graph;
    dual->bound = INT64_MIN;
    dual->feasible_cost = INFINITE_COST;
    dual->mixed = 0;
    if (graph->resources > 1)
        generate_columns(dual, goal);
    else
        solve_by_secants(dual, goal);
}

static void exchange_arcs(DirectedDual *dual, int steps, Control *control) {
    while (steps-- > 0 && dual->feasible_cost > dual->bound && !control_should_stop(control)) {
        note_tree(dual);
        if (!arc_exchanger_improve(dual->exchanger, dual->graph, dual->tree))
            break;
    }
    note_tree(dual);
}

/* The trees of the mix lie on both sides of the budgets, so a walk from one to the next passes near
 * them at about the bound's cost. */
void directed_dual_fill(DirectedDual *dual, int steps, Control *control) {
    if (dual->mixed == 0 || (dual->graph->m >= WATCHED_EDGES && control_should_stop(control)))
        return;
    dual->tree_is_best = false;
    graph_copy_tree(dual->graph, dual->tree, dual->mix[0]);
    for (int i = 1; i < dual->mixed; i++)
        arc_exchanger_approach(dual->exchanger, dual->graph, dual->tree, dual->mix[i]);
    exchange_arcs(dual, steps, control);
}

void directed_dual_price(DirectedDual *dual) {
    if (!dual->tree_is_best)
        arborescence_solve(dual->oracle, dual->graph, &dual->weighting, dual->tree);
    dual->tree_is_best = true;
}

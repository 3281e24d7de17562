#include "bound/relax.h"

#include <string.h>

#include "base/rng.h"
#include "bound/face.h"
#include "bound/master_lp.h"
#include "bound/relax_directed.h"
#include "graph/multipliers.h"
#include "graph/spanning.h"

enum {
    TREES_PER_BUDGET = 400,
    FEASIBILITY_STEPS = 40,
    WALKED_VERTICES = 1000, /* on fewer, single exchanges reach the budgets soon enough */
    WALKS_PER_BUDGET = 4,
    NOISY_UNIT = 1 << 16,
    NOISE = NOISY_UNIT / 16,
};

int64_t cost_ceiling(const Graph *graph) {
    int64_t most = 0;
    for (int32_t e = 0; e < graph->m; e++)
        most = max64(most, graph->cost[e]);
    return most * (graph->n - 1) + 1;
}

static bool relax_one_budget(const Graph *graph, Control *control, Arena *arena,
                             Relaxation *relaxation) {
    Dual dual;
    if (!dual_solve(graph, control, arena, &dual) ||
        (dual.kind == DUAL_TIGHT && !face_walk(graph, &dual)))
        return false;
    int32_t *minimal = dual.kind == DUAL_STOPPED ? dual.heavy : dual.light;
    *relaxation = (Relaxation){dual.bound, dual.weighting, minimal, dual.light, NULL};
    return true;
}

/* A tree over some budget, and the weighting under which it is minimal. */
typedef struct Overrun {
    int32_t *tree; /* NULL on a graph too small to walk */
    int64_t cost;  /* INFINITE_COST while there is none */
    Weighting weighting;
} Overrun;

typedef struct Generation {
    const Graph *graph;
    Relaxation *relaxation;
    int32_t *tree, *feasible;
    int64_t feasible_cost, ceiling;
    double value; /* the bound before rounding */
    double excess[MAX_RESOURCES];
    double cost;                    /* with `excess`, of the last tree */
    Overrun overrun[MAX_RESOURCES]; /* the last tree over each budget */
    bool failed;
} Generation;

static void keep_if_feasible(Generation *state, const int32_t *tree, const Totals *totals) {
    if (totals->cost >= state->feasible_cost || !graph_within_budgets(state->graph, totals))
        return;
    graph_copy_tree(state->graph, state->feasible, tree);
    state->relaxation->feasible = state->feasible;
    state->feasible_cost = totals->cost;
}

static void keep_overruns(Generation *state, const Weighting *weighting, const Totals *totals) {
    for (int r = 0; r < state->graph->resources; r++) {
        Overrun *overrun = &state->overrun[r];
        if (overrun->tree && totals->weight[r] > state->graph->budget[r]) {
            graph_copy_tree(state->graph, overrun->tree, state->tree);
            overrun->cost = totals->cost;
            overrun->weighting = *weighting;
        }
    }
}

/* Finds a minimal tree and keeps what it proves. False once there is no more to prove. */
static bool evaluate(Generation *state, const double *multiplier) {
    const Graph *graph = state->graph;
    Relaxation *relaxation = state->relaxation;
    Weighting weighting = round_multipliers(multiplier, graph->resources);
    int32_t size = minimum_spanning_forest(graph, &weighting, NULL, graph->m, state->tree);
    state->failed = size < 0;
    if (size != graph->n - 1) {
        relaxation->bound = INFINITE_COST;
        return false;
    }
    Totals totals = graph_totals(graph, state->tree, size);
    keep_if_feasible(state, state->tree, &totals);
    keep_overruns(state, &weighting, &totals);
    Wide excess = weighted_excess(graph, &weighting, &totals);
    int64_t bound = saturate(ceil_divide(excess, weighting.cost));
    double value = (double)excess / (double)weighting.cost;
    if (bound > relaxation->bound || (bound == relaxation->bound && value > state->value)) {
        relaxation->bound = bound >= state->ceiling ? INFINITE_COST : bound;
        relaxation->weighting = weighting;
        graph_copy_tree(graph, relaxation->tree, state->tree);
        state->value = value;
    }
    state->cost = (double)totals.cost;
    for (int r = 0; r < graph->resources; r++)
        state->excess[r] = (double)(totals.weight[r] - graph->budget[r]);
    return relaxation->bound < state->feasible_cost;
}

/* Raises the price of each broken budget, ever faster, until a tree meets them all. */
static void seek_feasible(Generation *state, const MasterLp *lp, Control *control) {
    double multiplier[MAX_RESOURCES];
    memcpy(multiplier, lp->center, sizeof multiplier);
    for (int step = 0; step < FEASIBILITY_STEPS && !state->relaxation->feasible; step++) {
        double rate = 0.01 * (1 + step) * (1 + 0.1 * step);
        for (int r = 0; r < state->graph->resources; r++)
            if (state->excess[r] > 0)
                multiplier[r] += rate * (multiplier[r] + 0.1 * lp->row_scale[r] / lp->cost_scale);
        if (control_should_stop(control) || !evaluate(state, multiplier))
            return;
    }
}

static void generate_columns(Generation *state, MasterLp *lp, Control *control) {
    const Graph *graph = state->graph;
    double row_unit[MAX_RESOURCES];
    double multiplier[MAX_RESOURCES] = {0};
    double cost_unit = graph_spread(graph, graph->cost);
    if (!evaluate(state, multiplier) || (graph->m >= WATCHED_EDGES && control_should_stop(control)))
        return;
    for (int r = 0; r < graph->resources; r++) {
        row_unit[r] = graph_spread(graph, graph->weight[r]);
        multiplier[r] = state->excess[r] > 0 ? 0.5 * cost_unit / row_unit[r] : 0;
    }
    master_start(lp, graph->resources, cost_unit, row_unit, multiplier, 0.25);
    master_add(lp, state->cost, state->excess, false);
    int left = TREES_PER_BUDGET * graph->resources;
    do {
        if (!evaluate(state, lp->multiplier))
            return;
        master_add(lp, state->cost, state->excess, true);
    } while (master_next(lp, 1e-6) && --left > 0 && !control_should_stop(control));
    seek_feasible(state, lp, control);
}

/* Where many edges tie, every minimal tree can lie thousands of exchanges from the budgets. This
 * moves the feasible tree towards each cheaper overrun in turn, as far as the budgets allow. */
static void walk_to_budgets(Generation *state, int32_t *spare, Control *control) {
    const Graph *graph = state->graph;
    int left = WALKS_PER_BUDGET * graph->resources;
    for (int idle = 0; idle < graph->resources && left-- > 0 && !state->failed;) {
        const Overrun *overrun = &state->overrun[left % graph->resources];
        int64_t cost = state->feasible_cost;
        if (overrun->cost < cost && !control_should_stop(control)) {
            Dual ends = {.weighting = overrun->weighting, .light = spare, .heavy = state->tree};
            graph_copy_tree(graph, ends.light, state->feasible);
            graph_copy_tree(graph, ends.heavy, overrun->tree);
            state->failed = !face_walk(graph, &ends);
            if (!state->failed)
                keep_if_feasible(state, ends.light, &ends.light_totals);
        }
        idle = state->feasible_cost < cost ? 1 : idle + 1;
    }
}

static bool relax_several_budgets(const Graph *graph, Control *control, Arena *arena,
                                  Relaxation *relaxation) {
    *relaxation = (Relaxation){.bound = INT64_MIN, .tree = ARENA_NEW(arena, int32_t, graph->n)};
    Generation state = {.graph = graph, .relaxation = relaxation, .feasible_cost = INFINITE_COST};
    state.tree = ARENA_NEW(arena, int32_t, graph->n);
    state.feasible = ARENA_NEW(arena, int32_t, graph->n);
    state.ceiling = cost_ceiling(graph);
    MasterLp *lp = ARENA_ZEROED(arena, MasterLp, 1);
    bool walking = graph->n >= WALKED_VERTICES;
    int32_t *spare = walking ? ARENA_NEW(arena, int32_t, graph->n) : NULL;
    for (int r = 0; walking && r < graph->resources; r++)
        state.overrun[r] = (Overrun){ARENA_NEW(arena, int32_t, graph->n), .cost = INFINITE_COST};
    if (arena->failed)
        return false;
    generate_columns(&state, lp, control);
    if (walking && relaxation->feasible && relaxation->bound < state.feasible_cost)
        walk_to_budgets(&state, spare, control);
    return !state.failed;
}

static int64_t feasible_cost(const Graph *graph, const int32_t *tree) {
    return tree ? graph_totals(graph, tree, graph->n - 1).cost : INFINITE_COST;
}

/* Whether a wide gap is left on a large graph whose costs take few values. */
static bool is_held_back_by_ties(const Graph *graph, const Relaxation *relaxation) {
    if (graph->n < WALKED_VERTICES || relaxation->bound == INFINITE_COST)
        return false;
    double spread = graph_spread(graph, graph->cost);
    double gap = (double)feasible_cost(graph, relaxation->feasible) - (double)relaxation->bound;
    return spread < graph->n && gap > spread * (16 + 0.001 * graph->n);
}

/* Under costs with a little noise no edges tie, so the minimal trees near the best multipliers lie
 * near the budgets. Only the feasible tree is taken from there. */
static bool break_ties(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation) {
    Graph noisy = *graph;
    noisy.cost = ARENA_NEW(arena, int64_t, graph->m);
    if (!noisy.cost)
        return false;
    int64_t largest = MAX_TOTAL / graph->n / NOISY_UNIT - 1;
    Rng rng = {0};
    for (int32_t e = 0; e < graph->m; e++) {
        if (graph->cost[e] > largest || graph->cost[e] < -largest)
            return true;
        noisy.cost[e] = graph->cost[e] * NOISY_UNIT + rng_below(&rng, NOISE);
    }
    Relaxation untied;
    if (!relax_several_budgets(&noisy, control, arena, &untied))
        return false;
    if (feasible_cost(graph, untied.feasible) < feasible_cost(graph, relaxation->feasible))
        relaxation->feasible = untied.feasible;
    return true;
}

bool relax(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation) {
    *relaxation = (Relaxation){.bound = INFINITE_COST};
    if (graph->m < graph->n - 1)
        return true;
    if (graph->root != UNDIRECTED)
        return relax_directed(graph, control, arena, relaxation);
    if (graph->resources == 1)
        return relax_one_budget(graph, control, arena, relaxation);
    return relax_several_budgets(graph, control, arena, relaxation) &&
           (!is_held_back_by_ties(graph, relaxation) || control_should_stop(control) ||
            break_ties(graph, control, arena, relaxation));
}

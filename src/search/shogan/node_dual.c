#include "search/shogan/node_dual.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "bound/relax.h"

enum { RECENT_TREES = 32, TREES_PER_ROW = 60 };

void node_dual_create(NodeDual *dual, const Graph *core, bool precise, Arena *arena) {
    pricing_create(&dual->pricing, core, arena);
    dual->precise = precise;
    dual->ceiling = cost_ceiling(core);
    dual->cost_unit = graph_spread(core, core->cost);
    for (int r = 0; r < MAX_ROWS; r++)
        dual->row_unit[r] = r < core->resources ? graph_spread(core, core->weight[r]) : 1;
    dual->parts = ARENA_NEW(arena, int32_t, (size_t)MASTER_COLUMNS * (size_t)core->n);
    dual->whole = ARENA_NEW(arena, int32_t, core->n);
    dual->recent = ARENA_NEW(arena, uint64_t, RECENT_TREES * (size_t)bitset_words(core->m));
    dual->recent_count = dual->recent_next = 0;
    dual->share = ARENA_ZEROED(arena, double, core->m);
    dual->mix = ARENA_NEW(arena, EdgeShare, core->m);
}

static int32_t *part_of(const NodeDual *dual, int slot) {
    return dual->parts + (size_t)slot * (size_t)dual->pricing.graph.n;
}

static void add_recent_trees(NodeDual *dual, Subproblem *node) {
    const Pricing *pricing = &dual->pricing;
    for (int k = 0; k < dual->recent_count; k++) {
        const uint64_t *tree = dual->recent + (size_t)k * (size_t)node->words;
        if (!subproblem_allows(node, tree))
            continue;
        int32_t *part = part_of(dual, dual->lp.simplex.columns);
        for (int32_t i = 0, size = 0; i < pricing->graph.m; i++) {
            part[size] = i;
            size += bitset_has(tree, pricing->residual.edge[i]);
        }
        double excess[MAX_ROWS];
        double cost = pricing_totals(pricing, part, excess);
        dual->from_recent[master_add(&dual->lp, cost, excess, false)] = true;
    }
}

static void remember_tree(NodeDual *dual, Subproblem *node, const int32_t *part) {
    uint64_t *tree = dual->recent + (size_t)dual->recent_next * (size_t)node->words;
    memcpy(tree, subproblem_forced(node), (size_t)node->words * sizeof *tree);
    for (int32_t i = 0; i < dual->pricing.graph.n - 1; i++)
        bitset_add(tree, dual->pricing.residual.edge[part[i]]);
    dual->recent_next = (dual->recent_next + 1) % RECENT_TREES;
    dual->recent_count += dual->recent_count < RECENT_TREES;
}

static void read_mix(NodeDual *dual, Subproblem *node) {
    int slot[MASTER_ROWS + 1];
    double share[MASTER_ROWS + 1];
    int32_t count = 0;
    for (int k = master_mix(&dual->lp, slot, share); k-- > 0;) {
        const int32_t *part = part_of(dual, slot[k]);
        for (int32_t i = 0; i < dual->pricing.graph.n - 1; i++) {
            if (dual->share[part[i]] == 0)
                dual->mix[count++].edge = part[i];
            dual->share[part[i]] += share[k];
        }
        if (!dual->from_recent[slot[k]])
            remember_tree(dual, node, part);
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t e = dual->mix[i].edge;
        dual->mix[i] = (EdgeShare){dual->pricing.residual.edge[e], dual->share[e]};
        dual->share[e] = 0;
    }
    dual->mix_count = count;
}

/* The highest cost of the free edges that still counts, rounded up. */
static double cost_room(const NodeDual *dual, const Explorer *explorer) {
    int64_t cutoff = min64(explorer_cutoff(explorer), dual->ceiling);
    double room = (double)(max64(cutoff, 0) - 1 - dual->pricing.residual.fixed.cost);
    return room + fabs(room) * 2 * DBL_EPSILON;
}

/* Doubles only screen the tree; the explorer tests it exactly. */
static void offer_tree(NodeDual *dual, Explorer *explorer) {
    const Pricing *pricing = &dual->pricing;
    bool promising = pricing->tree_cost <= cost_room(dual, explorer) * (1 + 1e-9);
    for (int r = 0; r < pricing->residual.core->resources; r++)
        promising = promising && pricing->excess[r] <= 1e-9 * pricing->room[r];
    if (promising) {
        residual_whole_tree(&pricing->residual, pricing->tree, dual->whole);
        explorer_offer(explorer, dual->whole, "shogan");
    }
}

/* The best bound on the free edges' cost; infinite if no tree there counts. */
static double generate_columns(NodeDual *dual, Explorer *explorer) {
    Pricing *pricing = &dual->pricing;
    MasterLp *lp = &dual->lp;
    double bound = -INFINITY;
    for (int trees = 1; trees <= TREES_PER_ROW * (pricing->rows + 1); trees++) {
        if (!pricing_evaluate(pricing, lp->multiplier, 0))
            return INFINITY;
        offer_tree(dual, explorer);
        bound = pricing->bound > bound ? pricing->bound : bound;
        dual->room = cost_room(dual, explorer);
        double slack = dual->room - bound;
        if (slack < 0)
            return INFINITY;
        double best = lp->best;
        int slot = master_add(lp, pricing->tree_cost, pricing->excess, true);
        dual->at_best = lp->best > best;
        dual->from_recent[slot] = false;
        memcpy(part_of(dual, slot), pricing->tree,
               (size_t)(pricing->graph.n - 1) * sizeof(int32_t));
        /* The more edges are free, the smaller the gains that branching must tell apart. */
        double tolerance = (slack < dual->cost_unit ? slack : dual->cost_unit) /
                           (double)max64(pricing->graph.m, 32);
        if (!master_next(lp, 1e-6 + (dual->precise ? 0 : tolerance)))
            break;
        if (pricing->graph.m > 4096 && explorer_interrupted(explorer))
            return INFINITY;
    }
    return bound;
}

/* With one budget, values too large for doubles to tell apart still get the exact bound. */
static void bound_exactly(NodeDual *dual, Explorer *explorer, Subproblem *node) {
    const Dual *exact = residual_dual(&dual->pricing.residual);
    node->bound = max64(node->bound, exact->bound);
    if (exact->bound != INFINITE_COST)
        explorer_offer(explorer, exact->light, "shogan");
}

bool node_dual_solve(NodeDual *dual, Explorer *explorer, Subproblem *node) {
    Pricing *pricing = &dual->pricing;
    if (!pricing_load(pricing, node))
        return false;
    if (pricing->graph.n == 1) {
        explorer_offer(explorer, pricing->residual.forced, "shogan");
        return false;
    }
    double multiplier[MAX_ROWS];
    for (int r = 0; r < pricing->rows; r++)
        multiplier[r] = node->multiplier[r];
    master_start(&dual->lp, pricing->rows, dual->cost_unit, dual->row_unit, multiplier, 0.1);
    add_recent_trees(dual, node);
    double bound = generate_columns(dual, explorer);
    if (bound == INFINITY)
        return false;
    int64_t fixed = pricing->residual.fixed.cost;
    node->bound = max64(node->bound, fixed + (bound > 0 ? (int64_t)ceil(bound) : 0));
    if (pricing->error > 0.25 && pricing->residual.core->resources == 1)
        bound_exactly(dual, explorer, node);
    dual->value = (double)fixed + bound;
    for (int r = 0; r < pricing->rows; r++)
        node->multiplier[r] = (float)(dual->lp.center[r] < 1e30 ? dual->lp.center[r] : 1e30);
    read_mix(dual, node);
    return node->bound < explorer_cutoff(explorer);
}

void node_dual_fix(NodeDual *dual, Subproblem *node) {
    Pricing *pricing = &dual->pricing;
    double reach = 1.001 * fmax(dual->room - dual->lp.best, 0) + 4 * pricing->error + 1;
    if (!dual->at_best || pricing->sorted < pricing->graph.m)
        pricing_evaluate(pricing, dual->lp.center, reach);
    pricing_fix(pricing, node, dual->room - pricing->bound);
}

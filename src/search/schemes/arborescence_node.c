#include "search/schemes/arborescence_node.h"

#include <string.h>

#include "bound/relax.h"
#include "search/options.h"

enum { WARM_TREES = 25, COLD_TREES = 200, FILLING_STEPS = 4 };

static void contract_core(DirectedNode *work) {
    const Minor *base = &work->base.minor;
    work->has_tree = directed_minor_build(&work->base, work->core);
    if (!work->has_tree)
        return;
    for (int32_t e = 0; e < work->core->m; e++)
        bitset_add(work->in_none, e);
    for (int32_t e = 0; e < base->graph.m; e++)
        bitset_remove(work->in_none, base->origin[e]);
    for (int32_t i = 0; i < base->forced_count; i++) {
        bitset_remove(work->in_none, base->forced[i]);
        bitset_add(work->in_all, base->forced[i]);
    }
}

void directed_node_create(DirectedNode *work, const Graph *core, unsigned techniques,
                          Arena *arena) {
    *work = (DirectedNode){.core = core, .techniques = techniques};
    work->base = directed_minor_create(arena, core);
    work->in_all = ARENA_ZEROED(arena, uint64_t, bitset_words(core->m));
    work->in_none = ARENA_ZEROED(arena, uint64_t, bitset_words(core->m));
    work->ceiling = cost_ceiling(core);
    work->core_tree = ARENA_NEW(arena, int32_t, core->n);
    if (arena->failed)
        return;
    memset(work->base.state, ARC_FREE, (size_t)core->m);
    contract_core(work);
    const Graph *base = &work->base.minor.graph;
    work->residual = directed_minor_create(arena, base);
    for (int r = core->resources; r < min64(core->resources + MAX_COUNT_ROWS, MAX_RESOURCES); r++)
        work->residual.minor.graph.weight[r] = ARENA_NEW(arena, int64_t, base->m);
    work->dual = directed_dual_create(arena, base->n, base->m, true);
    work->base_tree = ARENA_NEW(arena, int32_t, base->n);
}

/* False if the subproblem has no tree. */
static bool load_residual(DirectedNode *work, Subproblem *node) {
    const Minor *base = &work->base.minor;
    const uint64_t *forced = subproblem_forced(node);
    const uint64_t *forbidden = subproblem_forbidden(node);
    for (int32_t word = 0; word < node->words; word++)
        if ((forced[word] & (work->in_none[word] | forbidden[word])) ||
            (forbidden[word] & work->in_all[word]))
            return false;
    for (int32_t e = 0; e < base->graph.m; e++)
        work->residual.state[e] = bitset_has(forbidden, base->origin[e]) ? ARC_FORBIDDEN
                                  : bitset_has(forced, base->origin[e])  ? ARC_FORCED
                                                                         : ARC_FREE;
    return directed_minor_build(&work->residual, &base->graph);
}

static int32_t count_forced(const Minor *minor, const Graph *parent, const CountRow *row) {
    int32_t count = 0;
    for (int32_t i = 0; i < minor->forced_count; i++)
        count += row_coefficient(row, parent, minor->forced[i]);
    return count;
}

int32_t directed_node_count(const DirectedNode *work, const CountRow *row) {
    return count_forced(&work->base.minor, work->core, row) +
           count_forced(&work->residual.minor, &work->base.minor.graph, row);
}

/* Leaving out a row for which there is no room only weakens the bound. */
static void load_count_rows(DirectedNode *work, const Subproblem *node) {
    Graph *graph = &work->residual.minor.graph;
    for (int32_t i = 0; i < node->rows && graph->resources < MAX_RESOURCES; i++) {
        const CountRow *row = &node->row[i];
        int r = graph->resources++;
        for (int32_t e = 0; e < graph->m; e++)
            graph->weight[r][e] = row_coefficient(row, graph, e);
        graph->budget[r] = row_limit(row, work->core) - directed_node_count(work, row);
    }
}

static int64_t cost_offset(const DirectedNode *work) {
    return work->base.minor.cost_offset + work->residual.minor.cost_offset;
}

/* In the residual's units. */
static int64_t cutoff_of(const DirectedNode *work, const Explorer *explorer) {
    return min64(explorer_cutoff(explorer), work->ceiling) - cost_offset(work);
}

static bool is_interrupted(void *explorer) {
    return explorer_interrupted(explorer);
}

static void offer(DirectedNode *work, Explorer *explorer, const int32_t *tree) {
    minor_lift(&work->residual.minor, tree, work->base_tree);
    minor_lift(&work->base.minor, work->base_tree, work->core_tree);
    explorer_offer(explorer, work->core_tree, "arborescence");
}

static void solve_dual(DirectedNode *work, Explorer *explorer, const Subproblem *node) {
    const Graph *graph = &work->residual.minor.graph;
    double start[MAX_RESOURCES];
    bool warm = false;
    for (int r = 0; r < graph->resources; r++) {
        start[r] = node->multiplier[r];
        warm = warm || start[r] > 0;
    }
    work->control = (Control){.interrupted = is_interrupted, .user = explorer};
    DualGoal goal = {warm ? start : NULL, cutoff_of(work, explorer), 0.01,
                     warm ? WARM_TREES : COLD_TREES, &work->control};
    directed_dual_solve(&work->dual, graph, &goal);
    if (work->techniques & TECHNIQUE_PRIMAL)
        directed_dual_fill(&work->dual, FILLING_STEPS, &work->control);
    if (work->dual.feasible_cost < goal.cutoff)
        offer(work, explorer, work->dual.feasible);
    /* A tree that is the whole mix may be over a budget by a hair, which the explorer must know. */
    for (int k = 0; k < work->dual.mixed; k++)
        if (work->dual.share[k] > 1 - 1e-6)
            offer(work, explorer, work->dual.mix[k]);
}

/* A refused tree that meets the bound closes the subproblem too: the explorer goes around it. */
bool directed_node_solve(DirectedNode *work, Explorer *explorer, Subproblem *node) {
    const DirectedDual *dual = &work->dual;
    work->value = (double)min64(explorer_cutoff(explorer), work->ceiling);
    if (!work->has_tree || !load_residual(work, node))
        return false;
    load_count_rows(work, node);
    solve_dual(work, explorer, node);
    if (dual->bound >= min64(cutoff_of(work, explorer), dual->feasible_cost) ||
        dual->graph->n == 1 || work->control.stop != STOP_NONE)
        return false;
    work->value = dual->value + (double)cost_offset(work);
    node->bound = max64(node->bound, dual->bound + cost_offset(work));
    for (int r = 0; r < dual->graph->resources; r++)
        node->multiplier[r] = (float)dual->weighting.weight[r] / (float)dual->weighting.cost;
    return true;
}

void directed_node_fix(DirectedNode *work, const Explorer *explorer, Subproblem *node) {
    DirectedDual *dual = &work->dual;
    Wide most = (Wide)dual->weighting.cost * (cutoff_of(work, explorer) - 1);
    directed_dual_price(dual);
    for (int32_t e = 0; e < dual->graph->m; e++)
        if (directed_dual_excess_with(dual, e) > most)
            bitset_add(subproblem_forbidden(node), directed_node_arc(work, e));
}

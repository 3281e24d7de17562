/* Branch and bound under degree limits, after Held and Karp (1971) and Volgenant (1989): bound a
 * subproblem by its dual, repair the dual's tree, and force in or out an edge that the dual's mix
 * of trees has in part. */
#include "search/degrees/held_karp.h"

#include <math.h>
#include <string.h>

#include "search/degrees/repair.h"
#include "search/options.h"
#include "search/shogan/pseudo_costs.h"

enum { MOST_CANDIDATES = 32 };

typedef struct Workspace {
    const Graph *core;
    unsigned techniques;
    DegreeNode dual;
    Repair *repair;
    int64_t repaired; /* the ascent's work when the last repair ran */
    float *share;
    PseudoCost *costs;
    Subproblem *probe;
} Workspace;

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_ZEROED(arena, Workspace, 1);
    if (!work)
        return NULL;
    work->core = core;
    work->techniques = techniques;
    degree_node_create(&work->dual, core, arena);
    work->repair = repair_create(core, arena);
    work->share = ARENA_NEW(arena, float, core->m);
    work->costs = ARENA_ZEROED(arena, PseudoCost, core->m + 1);
    work->probe = arena_allocate(arena, 1, subproblem_size(core));
    return work;
}

static double *learned(void *workspace, size_t *count) {
    Workspace *work = workspace;
    *count = (size_t)(work->core->m + 1) * sizeof(PseudoCost) / sizeof(double);
    return (double *)work->costs;
}

static bool is_free(Subproblem *node, int32_t edge) {
    return !bitset_has(subproblem_forced(node), edge) &&
           !bitset_has(subproblem_forbidden(node), edge);
}

/* Repairs take a fixed share of the work, in portions that are worth starting. */
static void repair_tree(Workspace *work, Explorer *explorer, const Subproblem *node) {
    DegreeNode *dual = &work->dual;
    int64_t fixed = dual->residual.fixed.cost;
    RepairGoal goal = {.cutoff = degree_node_cutoff(dual, explorer) - fixed,
                       .bound = node->bound - fixed,
                       .work = (int64_t)(0.3 * (double)(dual->ascent.work - work->repaired))};
    if (goal.work < 300 * dual->graph.m)
        return;
    work->repaired = dual->ascent.work;
    const int32_t *tree =
        repair_search(work->repair, &dual->graph, dual->ascent.multiplier, dual->tree, goal, NULL);
    if (tree)
        degree_node_offer(dual, explorer, tree, "repair");
}

/* The free edges that the mix has in part, the most promising first. */
static int list_candidates(Workspace *work, Subproblem *node, Split *candidates) {
    const DegreeNode *dual = &work->dual;
    int count = 0;
    bundle_mix(dual->ascent.bundle, work->share);
    for (int32_t e = 0; e < dual->graph.m; e++) {
        EdgeShare edge = {.edge = dual->residual.edge[e], .share = work->share[e]};
        if (edge.share < 1e-3 || edge.share > 1 - 1e-3 || !is_free(node, edge.edge))
            continue;
        Split split = pseudo_costs_estimate(work->costs, work->core->m, edge);
        int place = count;
        count += count < MOST_CANDIDATES;
        for (; place > 0 && split_score(&split) > split_score(&candidates[place - 1]); place--)
            if (place < count)
                candidates[place] = candidates[place - 1];
        if (place < count)
            candidates[place] = split;
    }
    return count;
}

static double gain_of(const Workspace *work, Explorer *explorer, bool open, double parent) {
    double top = (double)degree_node_cutoff(&work->dual, explorer);
    return fmax((open ? fmin(work->dual.value, top) : top) - parent, 0);
}

static void probe_edge(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                       Split *split) {
    DegreeNode *dual = &work->dual;
    for (int side = 0; side < 2; side++) {
        Subproblem *child = memcpy(work->probe, node, subproblem_size(work->core));
        split_apply(split, side, work->core->resources, child);
        bool open = degree_node_ascend(dual, explorer, child, (int64_t)20);
        if (open && dual->value > (double)degree_node_cutoff(dual, explorer) - 1)
            open = degree_node_prove(dual, explorer, child);
        split->gain[side] = gain_of(work, explorer, open, value);
        split->bound[side] = open ? 0 : INFINITE_COST;
        pseudo_costs_record(work->costs, work->core->m, split->edge, side, split->gain[side],
                            side ? 1 - split->share : split->share);
    }
}

/* Any free edge of the minimal tree, or -1. */
static int32_t free_tree_edge(const DegreeNode *dual, Subproblem *node) {
    for (int32_t i = dual->graph.n - 2; i >= 0; i--)
        if (is_free(node, dual->residual.edge[dual->tree[i]]))
            return dual->residual.edge[dual->tree[i]];
    return -1;
}

/* Reliability branching (Achterberg, Koch and Martin, 2005): probe an edge until its pseudo-costs
 * can be trusted. */
static Split choose_edge(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                         Split *candidates, int count) {
    Split best = candidates[0];
    for (int i = 0, fruitless = 0; i < count && fruitless < 4; i++, fruitless++) {
        Split *split = &candidates[i];
        const PseudoCost *cost = &work->costs[split->edge];
        if (fmin(cost->samples[0], cost->samples[1]) < 1)
            probe_edge(work, explorer, node, value, split);
        if (split->bound[0] == INFINITE_COST || split->bound[1] == INFINITE_COST)
            return *split;
        if (i == 0 || split_score(split) > split_score(&best)) {
            best = *split;
            fruitless = 0;
        }
    }
    return best;
}

/* Probing replaces the node's dual, so all that is needed of it is read first. */
bool held_karp_choose_split(void *workspace, Explorer *explorer, Subproblem *node, Split *split) {
    Workspace *work = workspace;
    double value = work->dual.value;
    Split candidates[MOST_CANDIDATES];
    int count = list_candidates(work, node, candidates);
    if (count == 0)
        *split = (Split){.edge = free_tree_edge(&work->dual, node), .share = 1};
    else if (count == 1 || !(work->techniques & TECHNIQUE_PSEUDO_COSTS))
        *split = candidates[0];
    else
        *split = choose_edge(work, explorer, node, value, candidates, count);
    split->value = value;
    return split->edge >= 0;
}

DegreeNode *held_karp_dual(void *workspace) {
    return &((Workspace *)workspace)->dual;
}

bool held_karp_solve(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    DegreeNode *dual = &work->dual;
    double parent = (double)node->bound + node->parent_value;
    int64_t trees = (int64_t)(node->depth == 0 ? 300 : 50);
    bool open =
        degree_node_ascend(dual, explorer, node, trees) && degree_node_prove(dual, explorer, node);
    if (node->branch >= 0)
        pseudo_costs_record(work->costs, work->core->m, node->branch,
                            bitset_has(subproblem_forced(node), node->branch),
                            gain_of(work, explorer, open, parent), node->branch_distance);
    if (open && (work->techniques & TECHNIQUE_PRIMAL))
        repair_tree(work, explorer, node);
    return open && node->bound < explorer_cutoff(explorer);
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    if (!held_karp_solve(work, explorer, node))
        return;
    if (work->techniques & TECHNIQUE_REDUCTION)
        degree_node_fix(&work->dual, explorer, node);
    Split split;
    if (held_karp_choose_split(work, explorer, node, &split))
        split_branch(&split, explorer, work->core->resources, node);
    else
        degree_node_offer(&work->dual, explorer, work->dual.tree, "dual");
}

const Scheme held_karp_scheme = {.name = "held-karp",
                                 .several_budgets = true,
                                 .create = create,
                                 .expand = expand,
                                 .learned = learned};

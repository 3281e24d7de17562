/* The branching scheme of Ruzika and Henn (Henn, 11.1.3), in exact arithmetic.
 *
 * A subproblem carries a tree T on its convex hull. Exchanges move T along the hull towards the
 * budget: to cheaper trees while it is feasible (Case 1), to lighter ones while it is not (Case 2).
 * The exchange that crosses the budget gives the bound, and the edge f that it brings in gives the
 * children: (A, B + f) keeps the tree before the exchange, and (A + f, B) the tree after it. */
#include <string.h>

#include "graph/rooted_tree.h"
#include "graph/union_find.h"
#include "search/explorer.h"
#include "search/options.h"
#include "search/schemes/residual.h"

enum { HAS_TREE = 1, STEPS_BETWEEN_POLLS = 1 << 14 };

typedef struct Workspace {
    const Graph *core;
    bool fixing;
    Residual residual;
    RootedTree rooted;
    int32_t *tree, *path;
    Totals totals;
    Wide *peak;
    bool *near;    /* for each edge: some cheap exchange moves it */
    int64_t steps; /* along cycles, since the last poll */
} Workspace;

typedef struct Pivot {
    int32_t in, out;      /* -1 if there is none */
    int64_t cost, weight; /* the sizes of the changes, which have opposite signs */
} Pivot;

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_NEW(arena, Workspace, 1);
    if (!work)
        return NULL;
    *work = (Workspace){.core = core, .fixing = techniques & TECHNIQUE_REDUCTION};
    work->residual = residual_create(core, arena);
    work->rooted = rooted_tree_create(arena, core->n);
    work->tree = ARENA_NEW(arena, int32_t, core->m + core->n);
    work->path = ARENA_NEW(arena, int32_t, core->n);
    work->peak = ARENA_NEW(arena, Wide, core->n);
    work->near = ARENA_NEW(arena, bool, core->m);
    return work;
}

static bool holds_tree(Workspace *work, Subproblem *node) {
    const Graph *core = work->core;
    int32_t size = bitset_list(subproblem_tree(node), node->words, work->tree);
    sets_reset(work->path, core->n);
    for (int32_t i = 0; i < size; i++)
        if (!sets_join(work->path, core->u[work->tree[i]], core->v[work->tree[i]]))
            return false;
    return size == core->n - 1;
}

/* A fresh subproblem starts from a tree of its dual. False if it has no feasible tree. */
static bool load_tree(Workspace *work, Subproblem *node) {
    const Graph *core = work->core;
    if (!residual_load(&work->residual, node))
        return false;
    if (node->stage != HAS_TREE || !holds_tree(work, node)) {
        const Dual *dual = residual_dual(&work->residual);
        if (dual->bound == INFINITE_COST)
            return false;
        graph_copy_tree(core, work->tree, dual->light);
        memset(subproblem_tree(node), 0, (size_t)node->words * sizeof(uint64_t));
        for (int32_t i = 0; i < core->n - 1; i++)
            bitset_add(subproblem_tree(node), work->tree[i]);
        node->stage = HAS_TREE;
    }
    work->totals = graph_totals(core, work->tree, core->n - 1);
    return true;
}

/* One pivot walks every cycle, which can take m * n steps. Once true, it stays so. */
static bool is_interrupted(Workspace *work, Explorer *explorer) {
    if (work->steps < STEPS_BETWEEN_POLLS)
        return false;
    if (explorer_interrupted(explorer))
        return true;
    work->steps = 0;
    return false;
}

/* The free tree edges that `in` can replace, in work->path; none if it is in the tree. */
static int32_t list_leaving(Workspace *work, Subproblem *node, int32_t in) {
    if (bitset_has(subproblem_tree(node), in))
        return 0;
    const Graph *core = work->core;
    int32_t length = rooted_tree_path(&work->rooted, core->u[in], core->v[in], work->path);
    work->steps += length;
    int32_t count = 0;
    for (int32_t i = 0; i < length; i++) {
        work->path[count] = work->path[i];
        count += !bitset_has(subproblem_forced(node), work->path[i]);
    }
    return count;
}

static Wide key_at(const Graph *core, Pivot slope, int32_t edge) {
    return (Wide)slope.weight * core->cost[edge] + (Wide)slope.cost * core->weight[0][edge];
}

/* Sets each vertex's highest key among the free edges on its way to the root. */
static void find_peaks(Workspace *work, Subproblem *node, Pivot slope) {
    const RootedTree *rooted = &work->rooted;
    work->peak[0] = -1;
    for (int32_t i = work->core->n - 1; i-- > 0;) {
        int32_t x = rooted->order[i];
        bool forced = bitset_has(subproblem_forced(node), rooted->edge[x]);
        Wide key = forced ? -1 : key_at(work->core, slope, rooted->edge[x]);
        Wide above = work->peak[rooted->parent[x]];
        work->peak[x] = key > above ? key : above;
    }
}

/* Case 1 saves the most cost for each unit of weight; Case 2 pays the least for each unit shed.
 * Either way a better pivot lowers the key under the best one's slope, which rules out most edges
 * without a walk. The peaks follow the slope whenever the walks have cost as much as that does. */
static Pivot best_pivot(Workspace *work, Explorer *explorer, Subproblem *node, bool feasible) {
    const Graph *core = work->core;
    int64_t sign = feasible ? 1 : -1;
    Pivot best = {-1, -1, !feasible, feasible};
    rooted_tree_build(&work->rooted, core, work->tree);
    Pivot slope = best;
    int64_t walked = 0;
    find_peaks(work, node, slope);
    work->steps += work->residual.m;
    for (int32_t i = 0; i < work->residual.m; i++) {
        int32_t in = work->residual.edge[i];
        Wide key = key_at(core, slope, in);
        if (key >= work->peak[core->u[in]] && key >= work->peak[core->v[in]])
            continue;
        if (is_interrupted(work, explorer))
            break;
        for (int32_t k = list_leaving(work, node, in); k-- > 0; walked++) {
            int32_t out = work->path[k];
            int64_t cost = sign * (core->cost[out] - core->cost[in]);
            int64_t weight = sign * (core->weight[0][in] - core->weight[0][out]);
            Wide steeper = (Wide)cost * best.weight - (Wide)best.cost * weight;
            if (weight > 0 && (feasible ? steeper > 0 : steeper < 0))
                best = (Pivot){in, out, cost, weight};
        }
        if (best.in != slope.in && 4 * walked > core->n) {
            slope = best;
            walked = 0;
            find_peaks(work, node, slope);
        }
    }
    return best;
}

static void exchange(Workspace *work, Subproblem *node, int32_t in, int32_t out) {
    const Graph *core = work->core;
    int32_t place = 0;
    while (place < core->n - 2 && work->tree[place] != out)
        place++;
    work->tree[place] = in;
    bitset_remove(subproblem_tree(node), out);
    bitset_add(subproblem_tree(node), in);
    work->totals.cost += core->cost[in] - core->cost[out];
    work->totals.weight[0] += core->weight[0][in] - core->weight[0][out];
}

/* Fixes each edge whose cheapest exchange raises the tree's value by more than `limit`. The rooted
 * tree is that of best_pivot. */
static void fix_edges(Workspace *work, Explorer *explorer, Subproblem *node,
                      const Weighting *weighting, Wide limit) {
    const Residual *residual = &work->residual;
    for (int32_t i = 0; i < residual->m; i++)
        work->near[residual->edge[i]] = false;
    for (int32_t i = 0; i < residual->m && !is_interrupted(work, explorer); i++) {
        int32_t in = residual->edge[i];
        Wide key = weighted_edge(work->core, weighting, in);
        for (int32_t k = list_leaving(work, node, in); k-- > 0;) {
            int32_t out = work->path[k];
            Wide rise = key - weighted_edge(work->core, weighting, out);
            if (rise <= limit)
                work->near[out] = work->near[in] = true;
        }
    }
    for (int32_t i = 0; i < residual->m; i++) {
        int32_t e = residual->edge[i];
        bool in_tree = bitset_has(subproblem_tree(node), e);
        if (!work->near[e])
            bitset_add(in_tree ? subproblem_forced(node) : subproblem_forbidden(node), e);
    }
}

/* The trees before and after the pivot are both minimal under its slope, so the line through them
 * meets the budget at the dual's optimum. */
static void branch(Workspace *work, Explorer *explorer, Subproblem *node, Pivot pivot) {
    Weighting weighting = {pivot.weight, {pivot.cost}};
    Wide value = weighted_excess(work->core, &weighting, &work->totals);
    node->bound = max64(node->bound, saturate(ceil_divide(value, weighting.cost)));
    int64_t cutoff = explorer_cutoff(explorer);
    if (node->bound >= cutoff)
        return;
    if (work->fixing)
        fix_edges(work, explorer, node, &weighting, (Wide)weighting.cost * (cutoff - 1) - value);
    bitset_add(subproblem_forbidden(explorer_branch(explorer, node)), pivot.in);
    exchange(work, node, pivot.in, pivot.out);
    explorer_offer(explorer, work->tree, "ruzika-henn");
    bitset_add(subproblem_forced(explorer_branch(explorer, node)), pivot.in);
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    if (!load_tree(work, node))
        return;
    int64_t budget = work->core->budget[0];
    bool feasible = work->totals.weight[0] <= budget;
    for (;;) {
        Pivot pivot = best_pivot(work, explorer, node, feasible);
        if (is_interrupted(work, explorer))
            return;
        int64_t weight = work->totals.weight[0] + (feasible ? pivot.weight : -pivot.weight);
        if (pivot.in >= 0 && (weight <= budget) == feasible) {
            exchange(work, node, pivot.in, pivot.out);
            continue;
        }
        if (feasible)
            explorer_offer(explorer, work->tree, "ruzika-henn");
        if (pivot.in >= 0)
            branch(work, explorer, node, pivot);
        return;
    }
}

const Scheme ruzika_henn_scheme = {.name = "ruzika-henn", .create = create, .expand = expand};

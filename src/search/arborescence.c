/* The branching scheme for weight-constrained arborescences (Henn, 3.4).
 *
 * The bound is the Lagrangian dual over minimum arborescences. Its solution mixes trees that enter
 * some vertex by arcs of different weight, and the children split that vertex's arcs into the
 * lighter and the heavier ones, as Beale and Tomlin's special ordered sets do (1970). */
#include <math.h>
#include <string.h>

#include "bound/directed_dual.h"
#include "bound/relax.h"
#include "graph/arborescence_minor.h"
#include "search/explorer.h"
#include "search/options.h"

enum { TREES_PER_BUDGET = 25, FILLING_STEPS = 4 };

/* The arcs into `vertex` whose weight in `resource` is at most `threshold`, and the others. */
typedef struct Split {
    int32_t vertex;
    int resource;
    int64_t threshold;
    double score;
    bool light_first;
} Split;

typedef struct Workspace {
    const Graph *core;
    unsigned techniques;
    /* The core with the arcs contracted that all its trees have, and what a node leaves of that. */
    DirectedMinor base, residual;
    bool has_tree;
    uint64_t *in_all, *in_none; /* the arcs of the core that the base lacks */
    int64_t ceiling;
    DirectedDual dual;
    int32_t *base_tree, *core_tree;
    double *mean, *deviation; /* for each vertex, of the mix's weights into it */
    Control control;          /* asks the explorer */
} Workspace;

static void contract_core(Workspace *work) {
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

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_ZEROED(arena, Workspace, 1);
    if (!work)
        return NULL;
    work->core = core;
    work->techniques = techniques;
    work->base = directed_minor_create(arena, core);
    work->in_all = ARENA_ZEROED(arena, uint64_t, bitset_words(core->m));
    work->in_none = ARENA_ZEROED(arena, uint64_t, bitset_words(core->m));
    work->ceiling = cost_ceiling(core);
    work->core_tree = ARENA_NEW(arena, int32_t, core->n);
    if (arena->failed)
        return NULL;
    memset(work->base.state, ARC_FREE, (size_t)core->m);
    contract_core(work);
    const Graph *base = &work->base.minor.graph;
    work->residual = directed_minor_create(arena, base);
    work->dual = directed_dual_create(arena, base->n, base->m, core->resources > 1);
    work->base_tree = ARENA_NEW(arena, int32_t, base->n);
    work->mean = ARENA_NEW(arena, double, base->n);
    work->deviation = ARENA_NEW(arena, double, base->n);
    return work;
}

/* False if the subproblem has no tree. */
static bool load_residual(Workspace *work, Subproblem *node) {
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

static int32_t core_arc(const Workspace *work, int32_t arc) {
    return work->base.minor.origin[work->residual.minor.origin[arc]];
}

static int64_t cost_offset(const Workspace *work) {
    return work->base.minor.cost_offset + work->residual.minor.cost_offset;
}

/* In the residual's units. */
static int64_t cutoff_of(const Workspace *work, const Explorer *explorer) {
    return min64(explorer_cutoff(explorer), work->ceiling) - cost_offset(work);
}

static bool is_interrupted(void *explorer) {
    return explorer_interrupted(explorer);
}

static void solve_dual(Workspace *work, Explorer *explorer, const Subproblem *node) {
    const Graph *graph = &work->residual.minor.graph;
    double start[MAX_RESOURCES];
    bool warm = false;
    for (int r = 0; r < graph->resources; r++) {
        start[r] = node->multiplier[r];
        warm = warm || start[r] > 0;
    }
    work->control = (Control){.interrupted = is_interrupted, .user = explorer};
    DualGoal goal = {warm ? start : NULL, cutoff_of(work, explorer), 0.01,
                     TREES_PER_BUDGET * (warm ? 1 : 8), &work->control};
    directed_dual_solve(&work->dual, graph, &goal);
    if (work->techniques & TECHNIQUE_PRIMAL)
        directed_dual_fill(&work->dual, FILLING_STEPS, &work->control);
    if (work->dual.feasible_cost < goal.cutoff) {
        minor_lift(&work->residual.minor, work->dual.feasible, work->base_tree);
        minor_lift(&work->base.minor, work->base_tree, work->core_tree);
        explorer_offer(explorer, work->core_tree, "arborescence");
    }
}

static void forbid_dear_arcs(Workspace *work, Subproblem *node, int64_t cutoff) {
    DirectedDual *dual = &work->dual;
    Wide most = (Wide)dual->weighting.cost * (cutoff - 1);
    directed_dual_price(dual);
    for (int32_t e = 0; e < dual->graph->m; e++)
        if (directed_dual_excess_with(dual, e) > most)
            bitset_add(subproblem_forbidden(node), core_arc(work, e));
}

static void measure_mix(Workspace *work, const int64_t *weight) {
    const DirectedDual *dual = &work->dual;
    const Graph *graph = dual->graph;
    for (int32_t x = 0; x < graph->n; x++)
        work->mean[x] = work->deviation[x] = 0;
    for (int k = 0; k < dual->mixed; k++)
        for (int32_t i = 0; i < graph->n - 1; i++)
            work->mean[graph->v[dual->mix[k][i]]] +=
                dual->share[k] * (double)weight[dual->mix[k][i]];
    for (int k = 0; k < dual->mixed; k++)
        for (int32_t i = 0; i < graph->n - 1; i++) {
            int32_t e = dual->mix[k][i];
            work->deviation[graph->v[e]] +=
                dual->share[k] * fabs((double)weight[e] - work->mean[graph->v[e]]);
        }
}

/* The vertex and resource where the mix's priced weight deviates most from its mean. */
static Split choose_split(Workspace *work) {
    const DirectedDual *dual = &work->dual;
    const Graph *graph = dual->graph;
    Split best = {.vertex = graph->root == 0, .light_first = true};
    for (int r = 0; r < graph->resources; r++) {
        measure_mix(work, graph->weight[r]);
        for (int32_t x = 0; x < graph->n; x++) {
            double score = work->deviation[x] * (double)(dual->weighting.weight[r] + 1);
            if (score > best.score)
                best = (Split){x, r, (int64_t)work->mean[x], score, true};
        }
    }
    return best;
}

static bool is_light(const Graph *graph, const Split *split, int32_t arc) {
    return graph->weight[split->resource][arc] <= split->threshold;
}

static bool has_both_sides(const Graph *graph, const Split *split) {
    bool has[2] = {false, false};
    for (int32_t e = 0; split->score > 0 && e < graph->m; e++)
        if (graph->v[e] == split->vertex)
            has[is_light(graph, split, e)] = true;
    return has[0] && has[1];
}

static void keep_side(Workspace *work, Subproblem *child, const Split *split, bool light) {
    const Graph *graph = work->dual.graph;
    for (int32_t e = 0; e < graph->m; e++)
        if (graph->v[e] == split->vertex && is_light(graph, split, e) != light)
            bitset_add(subproblem_forbidden(child), core_arc(work, e));
}

/* Where rounding leaves no split, any arc of the tree makes progress. */
static void branch(Workspace *work, Explorer *explorer, const Subproblem *node) {
    Split split = choose_split(work);
    if (has_both_sides(work->dual.graph, &split)) {
        keep_side(work, explorer_branch(explorer, node), &split, !split.light_first);
        keep_side(work, explorer_branch(explorer, node), &split, split.light_first);
        return;
    }
    int32_t arc = core_arc(work, work->dual.tree[0]);
    bitset_add(subproblem_forbidden(explorer_branch(explorer, node)), arc);
    bitset_add(subproblem_forced(explorer_branch(explorer, node)), arc);
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    const DirectedDual *dual = &work->dual;
    if (!work->has_tree || !load_residual(work, node))
        return;
    solve_dual(work, explorer, node);
    int64_t cutoff = cutoff_of(work, explorer);
    if (dual->bound >= min64(cutoff, dual->feasible_cost) || dual->graph->n == 1 ||
        work->control.stop != STOP_NONE)
        return;
    node->bound = max64(node->bound, dual->bound + cost_offset(work));
    for (int r = 0; r < dual->graph->resources; r++)
        node->multiplier[r] = (float)dual->weighting.weight[r] / (float)dual->weighting.cost;
    if (work->techniques & TECHNIQUE_REDUCTION)
        forbid_dear_arcs(work, node, cutoff);
    branch(work, explorer, node);
}

const Scheme arborescence_scheme = {.name = "arborescence",
                                    .several_budgets = true,
                                    .directed = true,
                                    .create = create,
                                    .expand = expand};

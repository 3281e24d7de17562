/* Shogan's branching scheme (Networks 13, 1983; Henn, 11.1.2): bound a subproblem by its Lagrangian
 * dual, then force one edge in or out. Plain, the edge is Shogan's: the next that Prim's algorithm
 * would add to A. Aided, the choice goes by measured gains, and may fall on a count. */
#include "search/shogan/shogan.h"

#include <math.h>
#include <string.h>

#include "search/options.h"
#include "search/shogan/count_split.h"
#include "search/shogan/pseudo_costs.h"

enum {
    MOST_CANDIDATES = 32,
    PROBED_EDGES = 2000, /* a larger residual is too slow to probe edge by edge */
    COUNT_PATIENCE = 2,  /* node->stage counts the failures of count branching since it last won */
    NODES_PER_COUNT_TRY = 500,
    COUNT_MARGIN = 2,
    COUNT_ROUT = 40,
    CLASS_TRIES = 4, /* at first, and more for each that wins */
};

typedef struct Workspace {
    const Graph *core;
    unsigned techniques;
    NodeDual dual;
    PseudoCost *costs;
    Subproblem *probe;
    PriceClasses prices;
    int64_t class_credit; /* in nodes, of which a try takes NODES_PER_COUNT_TRY */
    int64_t count_credit; /* for trying counts where patience has run out */
} Workspace;

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_NEW(arena, Workspace, 1);
    if (!work)
        return NULL;
    work->core = core;
    work->count_credit = 0;
    work->class_credit = (int64_t)CLASS_TRIES * NODES_PER_COUNT_TRY;
    work->prices = (PriceClasses){0};
    work->techniques = techniques;
    node_dual_create(&work->dual, core, techniques == 0, arena);
    work->costs = ARENA_ZEROED(arena, PseudoCost, core->m + 1);
    work->probe = arena_allocate(arena, 1, subproblem_size(core));
    return work;
}

static double *learned(void *workspace, size_t *count) {
    Workspace *work = workspace;
    *count = (size_t)(work->core->m + 1) * sizeof(PseudoCost) / sizeof(double);
    return (double *)work->costs;
}

/* The cheapest free edge of the last minimal tree at the component of vertex 0, or elsewhere if
 * fixing has left none there; -1 if the whole tree is forced. */
static int32_t next_prim_edge(const Pricing *pricing, Subproblem *node) {
    int32_t start = pricing->residual.label[0];
    int32_t other = -1;
    for (int32_t i = 0; i < pricing->graph.n - 1; i++) {
        int32_t e = pricing->tree[i];
        if (!subproblem_is_free(node, pricing->residual.edge[e]))
            continue;
        if (pricing->graph.u[e] == start || pricing->graph.v[e] == start)
            return pricing->residual.edge[e];
        other = pricing->residual.edge[e];
    }
    return other;
}

/* The free edges that the mix has in part, the most promising first. */
static int list_candidates(const Workspace *work, Subproblem *node, Split *candidates) {
    int count = 0;
    for (int32_t i = 0; i < work->dual.mix_count && count < MOST_CANDIDATES; i++) {
        EdgeShare edge = work->dual.mix[i];
        if (edge.share > 1 - 1e-6 || !subproblem_is_free(node, edge.edge))
            continue;
        candidates[count] = pseudo_costs_estimate(work->costs, work->core->m, edge);
        if (split_score(&candidates[count]) > split_score(&candidates[0])) {
            Split best = candidates[count];
            candidates[count] = candidates[0];
            candidates[0] = best;
        }
        count++;
    }
    return count;
}

static void probe_edge(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                       Split *split) {
    split_probe(split, &work->dual, explorer, node, value, work->probe);
    for (int side = 0; side < 2; side++)
        pseudo_costs_record(work->costs, work->core->m, split->edge, side, split->gain[side],
                            side ? 1 - split->share : split->share);
}

static bool closes_a_side(const Split *split) {
    return split->bound[0] == INFINITE_COST || split->bound[1] == INFINITE_COST;
}

static bool closes_both_sides(const Split *split) {
    return split->bound[0] == INFINITE_COST && split->bound[1] == INFINITE_COST;
}

/* Reliability branching (Achterberg, Koch and Martin, 2005): probe an edge until its pseudo-costs
 * can be trusted. */
static Split choose_edge(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                         Split *candidates, int count) {
    bool probing = work->dual.pricing.graph.m <= PROBED_EDGES && count > 1;
    Split best = candidates[0];
    for (int i = 0; probing && i < count; i++) {
        const PseudoCost *cost = &work->costs[candidates[i].edge];
        if (fmin(cost->samples[0], cost->samples[1]) < 2)
            probe_edge(work, explorer, node, value, &candidates[i]);
        if (i == 0 || split_score(&candidates[i]) > split_score(&best))
            best = candidates[i];
        if (closes_a_side(&candidates[i]))
            return candidates[i];
    }
    return best;
}

/* A row must beat the edge in `best` clearly, since it slows every node below. True for a rout. */
static bool probe_rows(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                       Split *rows, int count, Split *best) {
    if (count > 0 && best->bound[0] == 0 && best->bound[1] == 0)
        probe_edge(work, explorer, node, value, best);
    double edge_score = split_score(best);
    for (int i = 0; i < count && !closes_both_sides(best); i++) {
        split_probe(&rows[i], &work->dual, explorer, node, value, work->probe);
        if (split_score(&rows[i]) > fmax(COUNT_MARGIN * edge_score, split_score(best)))
            *best = rows[i];
    }
    return split_score(best) > COUNT_ROUT * edge_score;
}

static int list_sums(Workspace *work, const Subproblem *node, Split *sums) {
    if (!(work->techniques & TECHNIQUE_COUNT_BRANCHING))
        return 0;
    price_classes_update(&work->prices, work->core);
    return ++work->class_credit < NODES_PER_COUNT_TRY
               ? 0
               : class_splits(&work->dual, node, &work->prices, sums);
}

/* Each budget may need its own row, in any node, so these are tried for as long as they pay. */
static void try_sums(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                     Split *sums, int count, Split *best) {
    bool rout = probe_rows(work, explorer, node, value, sums, count, best);
    bool stuck = best->edge >= 0 && split_is_stuck(best);
    if (stuck)
        *best = sums[0];
    for (int i = 1; stuck && i < count; i++)
        *best = split_score(&sums[i]) > split_score(best) ? sums[i] : *best;
    work->class_credit += (int64_t)(rout             ? CLASS_TRIES
                                    : best->edge < 0 ? 0
                                                     : -1) *
                          NODES_PER_COUNT_TRY;
}

/* Probing is dear, so only a rout earns further tries: in the children, and through the credit
 * elsewhere. */
static void try_counts(Workspace *work, Explorer *explorer, Subproblem *node, double value,
                       Split *counts, int count, Split *best) {
    bool rout = probe_rows(work, explorer, node, value, counts, count, best);
    if (node->stage >= COUNT_PATIENCE)
        work->count_credit -= NODES_PER_COUNT_TRY;
    node->stage = node->stage == 0 ? 1 : COUNT_PATIENCE;
    if (rout) {
        node->stage = 0;
        work->count_credit += NODES_PER_COUNT_TRY;
    }
}

/* Probing replaces the node's dual, so all that is needed of it is read first. */
bool shogan_choose_split(void *workspace, Explorer *explorer, Subproblem *node, Split *split) {
    Workspace *work = workspace;
    double value = work->dual.value;
    Split candidates[MOST_CANDIDATES];
    Split counts[MAX_COUNT_SPLITS];
    Split sums[MAX_PRICE_CLASSES];
    int sum_choices = list_sums(work, node, sums);
    bool counting = (work->techniques & TECHNIQUE_COUNT_BRANCHING) &&
                    (++work->count_credit >= NODES_PER_COUNT_TRY || node->stage < COUNT_PATIENCE);
    int count_choices = counting ? count_splits(&work->dual, node, counts) : 0;
    int choices =
        work->techniques & TECHNIQUE_PSEUDO_COSTS ? list_candidates(work, node, candidates) : 0;
    if (choices > 0)
        *split = choose_edge(work, explorer, node, value, candidates, choices);
    else
        *split = (Split){.edge = next_prim_edge(&work->dual.pricing, node), .share = 1};
    if (split->edge < 0)
        return false;
    if (sum_choices > 0)
        try_sums(work, explorer, node, value, sums, sum_choices, split);
    if (counting && split->edge >= 0)
        try_counts(work, explorer, node, value, counts, count_choices, split);
    split->value = value;
    return true;
}

static void learn(Workspace *work, Explorer *explorer, Subproblem *node, double parent, bool open) {
    double top = (double)min64(explorer_cutoff(explorer), work->dual.ceiling);
    pseudo_costs_record(work->costs, work->core->m, node->branch,
                        bitset_has(subproblem_forced(node), node->branch),
                        (open ? work->dual.value : top) - parent, node->branch_distance);
}

NodeDual *shogan_dual(void *workspace) {
    return &((Workspace *)workspace)->dual;
}

bool shogan_solve(void *workspace, Explorer *explorer, Subproblem *node) {
    double parent = (double)node->bound + node->parent_value;
    bool open = node_dual_solve(shogan_dual(workspace), explorer, node);
    if (node->branch >= 0)
        learn(workspace, explorer, node, parent, open);
    return open;
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    NodeDual *dual = &work->dual;
    if (!shogan_solve(work, explorer, node))
        return;
    if (work->techniques & TECHNIQUE_REDUCTION)
        node_dual_fix(dual, node);
    Split split;
    if (shogan_choose_split(work, explorer, node, &split)) {
        split_branch(&split, explorer, work->core->resources, node);
    } else {
        residual_whole_tree(&dual->pricing.residual, dual->pricing.tree, dual->whole);
        explorer_offer(explorer, dual->whole, "shogan");
    }
}

const Scheme shogan_scheme = {.name = "shogan",
                              .several_budgets = true,
                              .keeps_rows = true,
                              .create = create,
                              .expand = expand,
                              .learned = learned};

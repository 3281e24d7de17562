#include "search/shogan/brancher.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bound/relax.h"
#include "search/options.h"

enum {
    MOST_CANDIDATES = 32,
    MOST_HURRIED_PROBES = 6,
    PROBED_EDGES = 2000, /* a larger residual is too slow to probe edge by edge */
    COUNT_PATIENCE = 2,  /* node->stage counts the failures of count branching since it last won */
    NODES_PER_COUNT_TRY = 500,
    COUNT_MARGIN = 2,
    COUNT_ROUT = 40,
    CLASS_ROUT = 8,
    CLASS_TRIES = 4, /* at first, and more for each that wins */
};

void brancher_create(Brancher *brancher, const Graph *core, unsigned techniques, BranchedDual dual,
                     Arena *arena) {
    *brancher = (Brancher){core, techniques, dual, .ceiling = cost_ceiling(core)};
    brancher->class_credit = (int64_t)CLASS_TRIES * NODES_PER_COUNT_TRY;
    brancher->costs = ARENA_ZEROED(arena, PseudoCost, core->m + 1);
    brancher->probe = arena_allocate(arena, 1, subproblem_size(core));
    brancher->weights = ARENA_NEW(arena, int64_t, core->m);
}

double *brancher_learned(Brancher *brancher, size_t *count) {
    *count = (size_t)(brancher->core->m + 1) * sizeof(PseudoCost) / sizeof(double);
    return (double *)brancher->costs;
}

/* The free edges that the mix has in part, the most promising first. */
static int list_candidates(const Brancher *brancher, Subproblem *node, Split *candidates) {
    int count = 0;
    for (int32_t i = 0; i < brancher->mix.count; i++) {
        EdgeShare edge = brancher->mix.edges[i];
        if (edge.share > 1 - 1e-6 || !subproblem_is_free(node, edge.edge))
            continue;
        count -= count == MOST_CANDIDATES;
        candidates[count] = pseudo_costs_estimate(brancher->costs, brancher->core->m, edge);
        if (split_score(&candidates[count]) > split_score(&candidates[0])) {
            Split best = candidates[count];
            candidates[count] = candidates[0];
            candidates[0] = best;
        }
        count++;
    }
    return count;
}

static double gain_over(const Brancher *brancher, Explorer *explorer, double parent, double value) {
    double top = (double)min64(explorer_cutoff(explorer), brancher->ceiling);
    return fmax((isinf(value) ? top : value) - parent, 0);
}

/* Solves both children (strong branching). */
static void probe(Brancher *brancher, Explorer *explorer, const Subproblem *node, Split *split) {
    for (int side = 0; side < 2; side++) {
        Subproblem *child = memcpy(brancher->probe, node, subproblem_size(brancher->core));
        split_apply(split, side, brancher->core->resources, child);
        double value = brancher->dual.solve(brancher->dual.state, explorer, child);
        split->gain[side] = gain_over(brancher, explorer, brancher->mix.value, value);
        split->bound[side] = isinf(value) ? INFINITE_COST : child->bound;
    }
}

static void probe_edge(Brancher *brancher, Explorer *explorer, const Subproblem *node,
                       Split *split) {
    probe(brancher, explorer, node, split);
    for (int side = 0; side < 2; side++)
        pseudo_costs_record(brancher->costs, brancher->core->m, split->edge, side,
                            split->gain[side], side ? 1 - split->share : split->share);
}

static bool closes_a_side(const Split *split) {
    return split->bound[0] == INFINITE_COST || split->bound[1] == INFINITE_COST;
}

static bool closes_both_sides(const Split *split) {
    return split->bound[0] == INFINITE_COST && split->bound[1] == INFINITE_COST;
}

static int by_falling_score(const void *one, const void *other) {
    return (split_score(one) < split_score(other)) - (split_score(one) > split_score(other));
}

/* Reliability branching (Achterberg, Koch and Martin, 2005): probe an edge until its pseudo-costs
 * can be trusted. */
static Split choose_edge(Brancher *brancher, Explorer *explorer, const Subproblem *node,
                         Split *candidates, int count) {
    bool probing = brancher->dual.cheap && brancher->mix.residual->m <= PROBED_EDGES && count > 1;
    Split best = candidates[0];
    int probes = count;
    if (probing && explorer_is_hurried(explorer)) {
        probes = MOST_HURRIED_PROBES;
        qsort(candidates, (size_t)count, sizeof *candidates, by_falling_score);
    }
    for (int i = 0; probing && i < count; i++) {
        const PseudoCost *cost = &brancher->costs[candidates[i].edge];
        if (fmin(cost->samples[0], cost->samples[1]) < 2 && probes-- > 0)
            probe_edge(brancher, explorer, node, &candidates[i]);
        if (i == 0 || split_score(&candidates[i]) > split_score(&best))
            best = candidates[i];
        if (closes_a_side(&candidates[i]))
            return candidates[i];
    }
    return best;
}

/* A row must beat the edge in `best` clearly, since it slows every node below. True for a rout. */
static bool probe_rows(Brancher *brancher, Explorer *explorer, const Subproblem *node, Split *rows,
                       int count, Split *best) {
    if (count > 0 && best->bound[0] == 0 && best->bound[1] == 0)
        probe_edge(brancher, explorer, node, best);
    double edge_score = split_score(best);
    for (int i = 0; i < count && !closes_both_sides(best); i++) {
        probe(brancher, explorer, node, &rows[i]);
        if (split_score(&rows[i]) > fmax(COUNT_MARGIN * edge_score, split_score(best)))
            *best = rows[i];
    }
    return split_score(best) > COUNT_ROUT * edge_score;
}

static int list_sums(Brancher *brancher, const Subproblem *node, Split *sums) {
    if (!(brancher->techniques & TECHNIQUE_COUNT_BRANCHING))
        return 0;
    price_classes_update(&brancher->prices, brancher->core);
    return ++brancher->class_credit < NODES_PER_COUNT_TRY
               ? 0
               : class_splits(&brancher->mix, node, &brancher->prices, sums);
}

static double total_gain(const Split *split) {
    return split->gain[0] + split->gain[1];
}

/* Takes the first sum that routs the edge in `best`, or else the best one that beats it. A sum has
 * few values, so one side's gain is enough. Each budget may need its own row, in any node, so sums
 * are tried for as long as they pay. */
static void try_sums(Brancher *brancher, Explorer *explorer, const Subproblem *node, Split *sums,
                     int count, Split *best) {
    probe_edge(brancher, explorer, node, best);
    Split edge = *best;
    double to_beat = split_is_stuck(&edge) ? 0 : COUNT_MARGIN * split_score(&edge);
    bool rout = false;
    for (int i = 0; i < count && !rout && !closes_both_sides(best); i++) {
        probe(brancher, explorer, node, &sums[i]);
        rout = total_gain(&sums[i]) > CLASS_ROUT * total_gain(&edge) + 1;
        if (rout || split_score(&sums[i]) > to_beat) {
            *best = sums[i];
            to_beat = split_score(best);
        }
    }
    int tries_earned = rout ? CLASS_TRIES : best->edge < 0 ? 0 : -1;
    brancher->class_credit += (int64_t)tries_earned * NODES_PER_COUNT_TRY;
}

/* Probing is dear, so only a rout earns further tries: in the children, and through the credit
 * elsewhere. */
static void try_counts(Brancher *brancher, Explorer *explorer, Subproblem *node, Split *counts,
                       int count, Split *best) {
    bool rout = probe_rows(brancher, explorer, node, counts, count, best);
    if (node->stage >= COUNT_PATIENCE)
        brancher->count_credit -= NODES_PER_COUNT_TRY;
    node->stage = node->stage == 0 ? 1 : COUNT_PATIENCE;
    if (rout) {
        node->stage = 0;
        brancher->count_credit += NODES_PER_COUNT_TRY;
    }
}

/* Probing replaces the node's dual, so all that is needed of it is read first. */
bool brancher_choose(Brancher *brancher, Explorer *explorer, Subproblem *node, Mix mix,
                     Split *split) {
    brancher->mix = mix;
    Split candidates[MOST_CANDIDATES];
    Split counts[MAX_COUNT_SPLITS];
    Split sums[MAX_PRICE_CLASSES];
    int sum_choices = list_sums(brancher, node, sums);
    bool counting =
        (brancher->techniques & TECHNIQUE_COUNT_BRANCHING) &&
        (++brancher->count_credit >= NODES_PER_COUNT_TRY || node->stage < COUNT_PATIENCE);
    int count_choices = counting ? count_splits(&mix, node, brancher->weights, counts) : 0;
    int choices = brancher->techniques & TECHNIQUE_PSEUDO_COSTS
                      ? list_candidates(brancher, node, candidates)
                      : 0;
    if (choices > 0)
        *split = candidates[0];
    else
        *split = (Split){.edge = brancher->dual.free_edge(brancher->dual.state, node), .share = 1};
    if (split->edge < 0)
        return false;
    if (sum_choices > 0)
        try_sums(brancher, explorer, node, sums, sum_choices, split);
    if (choices > 0 && split->edge >= 0 && !closes_a_side(split))
        *split = choose_edge(brancher, explorer, node, candidates, choices);
    if (counting && split->edge >= 0)
        try_counts(brancher, explorer, node, counts, count_choices, split);
    split->value = mix.value;
    return true;
}

void brancher_learn(Brancher *brancher, Explorer *explorer, Subproblem *node, double parent,
                    double value) {
    if (node->branch >= 0)
        pseudo_costs_record(brancher->costs, brancher->core->m, node->branch,
                            bitset_has(subproblem_forced(node), node->branch),
                            gain_over(brancher, explorer, parent, value), node->branch_distance);
}

/* The branching scheme for weight-constrained arborescences (Henn, 3.4).
 *
 * The bound is the Lagrangian dual over minimum arborescences. Its solution mixes trees that enter
 * some vertex by arcs of different weight, and the children split that vertex's arcs into the
 * lighter and the heavier ones, as Beale and Tomlin's special ordered sets do (1970). Where many
 * vertices offer the same choice, the children split the number of heavy arcs instead. */
#include <math.h>
#include <string.h>

#include "search/options.h"
#include "search/pairing/choice.h"
#include "search/schemes/arborescence_node.h"
#include "search/shogan/split.h"

enum {
    THRESHOLDS = 3,
    COUNT_CHOICES = THRESHOLDS + MAX_PRICE_CLASSES,
    COUNT_PATIENCE = 2, /* node->stage counts the failures of count branching since it last won */
};

typedef struct Workspace {
    DirectedNode node;
    double *mean, *deviation; /* for each vertex of the residual, of the mix's weights into it */
    Subproblem *probe;
    PriceClasses prices;
    Chooser chooser;
} Workspace;

/* With a `head`, a vertex of the base, side 0 keeps the arcs into it that are lighter than the
 * threshold of split.row, and side 1 the others. Without one, the split is on an arc or a count. */
typedef struct Choice {
    Split split;
    int32_t head;
} Choice;

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_NEW(arena, Workspace, 1);
    if (!work)
        return NULL;
    directed_node_create(&work->node, core, techniques, arena);
    work->prices = (PriceClasses){0};
    work->mean = ARENA_NEW(arena, double, core->n);
    work->deviation = ARENA_NEW(arena, double, core->n);
    work->probe = arena_allocate(arena, 1, subproblem_size(core));
    chooser_create(&work->chooser, core, techniques, arena);
    return work;
}

static void measure_mix(Workspace *work, const int64_t *weight) {
    const DirectedDual *dual = &work->node.dual;
    const Graph *graph = dual->graph;
    for (int32_t x = 0; x < graph->n; x++)
        work->mean[x] = work->deviation[x] = 0;
    for (int k = 0; k < dual->mixed; k++)
        for (int32_t i = 0; i < graph->n - 1; i++) {
            int32_t e = dual->mix[k][i];
            work->mean[graph->v[e]] += dual->share[k] * (double)weight[e];
        }
    for (int k = 0; k < dual->mixed; k++)
        for (int32_t i = 0; i < graph->n - 1; i++) {
            int32_t e = dual->mix[k][i];
            work->deviation[graph->v[e]] +=
                dual->share[k] * fabs((double)weight[e] - work->mean[graph->v[e]]);
        }
}

/* The mix enters `head` by arcs of weight `light` and `heavy`, and by none between. */
typedef struct Gap {
    int32_t head; /* of the residual, and later of the base; -1 if there is no such vertex */
    int resource;
    double mean;
    int64_t light, heavy;
    double heavy_share;
} Gap;

static void measure_gap(const DirectedNode *node, Gap *gap) {
    const DirectedDual *dual = &node->dual;
    int32_t head = gap->head;
    gap->light = -1;
    gap->heavy = INT64_MAX;
    for (int k = 0; k < dual->mixed; k++)
        for (int32_t i = 0; i < dual->graph->n - 1; i++) {
            int32_t e = dual->mix[k][i];
            int64_t weight = dual->graph->weight[gap->resource][e];
            if (dual->graph->v[e] != head)
                continue;
            gap->head = node->base.minor.graph.v[node->residual.minor.origin[e]];
            if ((double)weight <= gap->mean) {
                gap->light = max64(gap->light, weight);
            } else {
                gap->heavy = min64(gap->heavy, weight);
                gap->heavy_share += dual->share[k];
            }
        }
    if (gap->light < 0 || gap->heavy == INT64_MAX)
        gap->head = -1;
}

/* At the vertex and resource where the mix's priced weight deviates most from its mean. */
static Gap find_gap(Workspace *work) {
    const DirectedDual *dual = &work->node.dual;
    Gap gap = {.head = -1};
    double best = 0;
    for (int r = 0; r < work->node.core->resources; r++) {
        measure_mix(work, dual->graph->weight[r]);
        for (int32_t x = 0; x < dual->graph->n; x++) {
            double score = work->deviation[x] * (double)(dual->weighting.weight[r] + 1);
            if (score > best) {
                gap = (Gap){.head = x, .resource = r, .mean = work->mean[x]};
                best = score;
            }
        }
    }
    measure_gap(&work->node, &gap);
    return gap;
}

static int64_t middle_of(const Gap *gap) {
    return gap->heavy - (gap->heavy - gap->light) / 2;
}

static void apply(const Workspace *work, const Choice *choice, int side, Subproblem *child) {
    const Minor *base = &work->node.base.minor;
    const CountRow *row = &choice->split.row;
    if (choice->head < 0) {
        split_apply(&choice->split, side, base->graph.resources, child);
        return;
    }
    for (int32_t e = 0; e < base->graph.m; e++)
        if (base->graph.v[e] == choice->head && row_coefficient(row, &base->graph, e) != side)
            bitset_add(subproblem_forbidden(child), base->origin[e]);
}

/* Solves both children of a node with the dual value `value`. */
static void probe(Workspace *work, Explorer *explorer, const Subproblem *node, double value,
                  Choice *choice) {
    for (int side = 0; side < 2; side++) {
        memcpy(work->probe, node, subproblem_size(work->node.core));
        apply(work, choice, side, work->probe);
        directed_node_solve(&work->node, explorer, work->probe);
        choice->split.gain[side] = fmax(work->node.value - value, 0);
    }
}

/* Lists the price classes, and the thresholds in the gap, at which the mix's sum is fractional. */
static int list_counts(const Workspace *work, const Subproblem *node, const Gap *gap,
                       Choice counts[COUNT_CHOICES]) {
    const DirectedDual *dual = &work->node.dual;
    int64_t thresholds[THRESHOLDS] = {middle_of(gap), gap->light + 1, gap->heavy};
    int found = 0;
    for (int t = -work->prices.count; t < THRESHOLDS; t++) {
        CountRow row = {.classes = t < 0 ? work->prices.classes[-t - 1]
                                         : two_classes(gap->resource, thresholds[t])};
        double number = directed_node_count(&work->node, &row);
        for (int k = 0; k < dual->mixed; k++)
            for (int32_t i = 0; i < dual->graph->n - 1; i++)
                number += dual->share[k] * row_coefficient(&row, dual->graph, dual->mix[k][i]);
        row.count = (int32_t)number;
        counts[found] = (Choice){{.edge = -1, .row = row, .share = number - row.count}, -1};
        found += fabs(number - round(number)) > 1e-4 && split_fits(&counts[found].split, node);
    }
    return found;
}

/* A count makes every node below it dearer, so it must gain clearly more than the vertex. */
static void try_counts(Workspace *work, Explorer *explorer, Subproblem *node, const Gap *gap,
                       Choice *best) {
    double value = work->node.value;
    Choice counts[COUNT_CHOICES];
    int count = list_counts(work, node, gap, counts);
    node->stage += count > 0 || work->prices.count == 0;
    if (count > 0)
        probe(work, explorer, node, value, best);
    double to_beat = 4 * split_score(&best->split);
    if (work->prices.count > 0 && split_is_stuck(&best->split))
        to_beat = 0;
    for (int i = 0; i < count; i++) {
        probe(work, explorer, node, value, &counts[i]);
        if (split_score(&counts[i].split) > to_beat) {
            *best = counts[i];
            to_beat = split_score(&best->split);
            node->stage = 0;
        }
    }
}

/* Where rounding leaves no gap, any arc of the tree makes progress. */
static Choice choose(Workspace *work, Explorer *explorer, Subproblem *node) {
    const DirectedNode *solved = &work->node;
    Gap gap = find_gap(work);
    if (gap.head < 0)
        return (Choice){{.edge = directed_node_arc(solved, solved->dual.tree[0]), .share = 1}, -1};
    CountRow row = {.classes = two_classes(gap.resource, middle_of(&gap))};
    Choice choice = {{.edge = -1, .row = row, .share = gap.heavy_share}, gap.head};
    if (!(solved->techniques & TECHNIQUE_COUNT_BRANCHING))
        return choice;
    price_classes_update(&work->prices, solved->core);
    if (node->stage < COUNT_PATIENCE && solved->dual.graph->resources < MAX_RESOURCES)
        try_counts(work, explorer, node, &gap, &choice);
    return choice;
}

static void branch(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    if (!directed_node_solve(&work->node, explorer, node))
        return;
    if (work->node.techniques & TECHNIQUE_REDUCTION)
        directed_node_fix(&work->node, explorer, node);
    Choice choice = choose(work, explorer, node);
    int nearer = choice.split.share > 0.5;
    apply(work, &choice, !nearer, explorer_branch(explorer, node));
    apply(work, &choice, nearer, explorer_branch(explorer, node));
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    pair_or_branch(&((Workspace *)workspace)->chooser, branch, workspace, explorer, node);
}

static void release(void *workspace) {
    pairing_release(&((Workspace *)workspace)->chooser.pairing);
}

const Scheme arborescence_scheme = {.name = "arborescence",
                                    .several_budgets = true,
                                    .keeps_rows = true,
                                    .directed = true,
                                    .create = create,
                                    .expand = expand,
                                    .release = release};

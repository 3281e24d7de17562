/* One branch-and-bound tree serves all gaps of a triangle, from the cheap end on. It branches on
 * the number of edges above a weight, or on the sum of price classes, and never on an edge. Each
 * leaf keeps a line, below which its trees are all known; a gap is closed once its nadir lies below
 * every line. Otherwise the leaf with the lowest line draws it anew at this gap, and lifts it once,
 * which also finds the points that lower the nadir. If that is not enough, the leaf branches. */
#include "jobs/front/counts.h"

#include <math.h>
#include <string.h>

#include "jobs/front/line.h"
#include "search/shogan/count_split.h"
#include "search/shogan/node_dual.h"

#define NOT_DRAWN INT64_MAX

typedef struct Leaf {
    Subproblem *node;
    Line line;
    int64_t budget; /* at which the line was drawn */
    bool can_split;
    Split split; /* on a count that was fractional there */
} Leaf;

struct Counts {
    TriangleSearch *search;
    Lines lines;
    NodeDual dual;
    PriceClasses prices;
    VECTOR(Leaf) leaves;
    Subproblem *scratch;
    Arena arena;
};

static Leaf *add_leaf(Counts *counts, const Subproblem *node) {
    const Graph *graph = &counts->lines.graph;
    Leaf leaf = {.node = arena_allocate(&counts->arena, 1, subproblem_size(graph)),
                 .line = {.tree = ARENA_NEW(&counts->arena, int32_t, graph->n), .closed = -1},
                 .budget = NOT_DRAWN};
    Work *work = counts->search->work;
    if (!work_check(work, !counts->arena.failed) || !RESERVE(work, &counts->leaves, 1))
        return NULL;
    memcpy(leaf.node, node, subproblem_size(graph));
    counts->leaves.at[counts->leaves.count] = leaf;
    return &counts->leaves.at[counts->leaves.count++];
}

Counts *counts_create(TriangleSearch *search) {
    Work *work = search->work;
    Counts *counts = calloc(1, sizeof *counts);
    if (!counts) {
        work_check(work, false);
        return NULL;
    }
    counts->search = search;
    lines_create(&counts->lines, search);
    const Graph *graph = &counts->lines.graph;
    if (!work->halted) {
        node_dual_create(&counts->dual, graph, true, &counts->arena);
        counts->scratch = arena_allocate(&counts->arena, 1, subproblem_size(graph));
        price_classes_update(&counts->prices, graph);
    }
    if (!work->halted && work_check(work, !counts->arena.failed)) {
        subproblem_init(counts->scratch, graph, 0);
        counts->scratch->multiplier[0] = (float)search->price.weight / (float)search->price.cost;
        if (add_leaf(counts, counts->scratch))
            return counts;
    }
    counts_free(counts);
    return NULL;
}

void counts_free(Counts *counts) {
    if (!counts)
        return;
    lines_free(&counts->lines);
    free(counts->leaves.at);
    arena_release(&counts->arena);
    free(counts);
}

/* About what a dual takes, or a few passes over the graph. */
static int64_t graph_steps(const Counts *counts) {
    enum { START_STEPS = 2000, EDGE_STEPS = 8 };
    return START_STEPS + EDGE_STEPS * (int64_t)counts->lines.graph.m;
}

/* False if the leaf has no tree within the budget. */
static bool draw_line(Counts *counts, Leaf *leaf, int64_t budget) {
    Work *work = counts->search->work;
    NodeDual *dual = &counts->dual;
    Graph *graph = &counts->lines.graph;
    graph->budget[0] = budget - counts->lines.offset.weight;
    work->nodes++;
    work->spent += graph_steps(counts);
    leaf->node->bound = 0;
    if (!node_dual_solve(dual, NULL, leaf->node))
        return false;
    Mix mix = {&dual->pricing.residual, dual->mix, dual->mix_count, dual->value, dual->row_unit};
    Split splits[MAX_PRICE_CLASSES + MAX_COUNT_SPLITS];
    leaf->can_split = class_splits(&mix, leaf->node, &counts->prices, splits) > 0 ||
                      count_splits(&mix, leaf->node, dual->pricing.bits, splits) > 0;
    leaf->split = leaf->can_split ? splits[0] : (Split){0};
    leaf->budget = budget;
    line_draw(&counts->lines, leaf->node, dual->lp.center, &leaf->line);
    return true;
}

/* The test is off the very middle, which may lie on a cluster of trees between the corners' own. */
bool counts_pay(TriangleSearch *search, Wide height) {
    Counts *counts = counts_create(search);
    if (!counts)
        return false;
    const CostWeight *corner = search->triangle.corner;
    int64_t range = corner[CHEAPER].weight - corner[LIGHTER].weight;
    Leaf *root = counts->leaves.at;
    bool pays = draw_line(counts, root, corner[LIGHTER].weight + (int64_t)((Wide)range * 3 / 8)) &&
                root->can_split;
    double enough = counts->dual.value + (double)height / (double)search->price.cost;
    for (int side = 0; side < 2 && pays; side++) {
        memcpy(counts->scratch, root->node, subproblem_size(&counts->lines.graph));
        split_apply(&root->split, side, 1, counts->scratch);
        pays =
            !node_dual_solve(&counts->dual, NULL, counts->scratch) || counts->dual.value > enough;
    }
    counts_free(counts);
    return pays;
}

/* Both children keep the line, until a gap lies above it. */
static void branch(Counts *counts, int32_t index) {
    Leaf *twin = add_leaf(counts, counts->leaves.at[index].node);
    if (!twin)
        return;
    Leaf *leaf = &counts->leaves.at[index];
    twin->line = (Line){leaf->line.weighting, twin->line.tree, leaf->line.base, leaf->line.closed};
    leaf->budget = NOT_DRAWN;
    split_apply(&leaf->split, 0, 1, leaf->node);
    split_apply(&leaf->split, 1, 1, twin->node);
}

/* False if it took over `steps`. */
static bool lift(Counts *counts, Leaf *leaf, CostWeight nadir, int64_t steps) {
    Work *work = counts->search->work;
    Wide needed = line_height(&counts->lines, &leaf->line, nadir);
    int64_t limit = work_ration(work, steps + graph_steps(counts));
    line_lift(&counts->lines, leaf->node, &leaf->line, needed);
    return work_release(work, limit);
}

/* The leaf whose line passes farthest below the nadir, in cost; -1 if all pass above it. */
static int32_t lowest_leaf(const Counts *counts, CostWeight nadir) {
    int32_t lowest = -1;
    double greatest = 0;
    for (int32_t i = 0; i < counts->leaves.count; i++) {
        const Line *line = &counts->leaves.at[i].line;
        Wide open = line_height(&counts->lines, line, nadir) - line->closed;
        double cost = (double)open / (double)max64(line->weighting.cost, 1);
        lowest = cost > greatest ? i : lowest;
        greatest = fmax(cost, greatest);
    }
    return lowest;
}

bool counts_close_gap(Counts *counts, int64_t steps) {
    TriangleSearch *search = counts->search;
    while (work_spend(search->work, counts->leaves.count)) {
        int32_t gap = staircase_find(&search->staircase, search->settled, 0);
        CostWeight nadir = triangle_nadir(search, gap);
        int32_t index = lowest_leaf(counts, nadir);
        if (index < 0) {
            search->settled = staircase_at(&search->staircase, gap + 1)->point.cost;
            return true;
        }
        Leaf *leaf = &counts->leaves.at[index];
        if (leaf->budget != nadir.weight) {
            if (!draw_line(counts, leaf, nadir.weight))
                *leaf = counts->leaves.at[--counts->leaves.count];
        } else if (leaf->can_split && leaf->line.closed >= 0) {
            branch(counts, index);
        } else if (!lift(counts, leaf, nadir, steps)) {
            return false;
        }
    }
    return false;
}

/* Every tree is matched or beaten by a point of the rounded front. If that point has lost little to
 * rounding, it is about as good in the exact values too. If it has lost much in a column, the trees
 * that it may hide lie below its exact total there: a ceiling, under which the front is found again
 * at a finer scale. The exact values then decide among the points of all runs. */
#include "problem/trade_off.h"

#include <stdlib.h>

/* Beyond this many vertices, a tree for each point would take most of the time and the memory. */
enum { FEW_VERTICES = 100, MOST_RUNS = 256, COLUMNS = 2 };

typedef struct Candidate {
    const Decimal *total[COLUMNS];
    FrontPoint point;
} Candidate;

typedef struct Collector {
    const TradeOff *trade_off;
    Front *front;
    Failure *failure;
    Bytes candidates;
    int runs;
    bool bent;     /* the runs' own corners need not be the true ones */
    bool unproven; /* some point of some run */
    bool imprecise;
    Arena arena;
} Collector;

/* Puts a point in terms of the instance's graph, with its tree in `front`. */
static bool lift_point(const Problem *problem, const Totals *forced, Front *front,
                       FrontPoint *point) {
    const Graph *input = &problem->instance->graph;
    Totals totals = {point->cost + forced->cost, {point->weight + forced->weight[0]}};
    if (point->tree) {
        int32_t *edges = ARENA_NEW(&front->arena, int32_t, front->tree_size);
        if (!edges)
            return false;
        totals = graph_totals(input, edges, problem_lift(problem, point->tree, edges));
        point->tree = edges;
    }
    point->cost = totals.cost;
    point->weight = totals.weight[0];
    return true;
}

static int32_t tree_size(const Problem *problem) {
    return problem->minor.forced_count + problem->minor.graph.n - 1;
}

/* Whether the graph's totals can stand for the exact ones. */
static bool needs_no_trees(const Problem *problem, const TradeOff *trade_off) {
    const Instance *instance = problem->instance;
    for (int column = COST_COLUMN; column < instance->graph.resources; column++)
        if (problem_scale(problem, column)->tier_count > 0 ||
            (column_at(instance, column)->rounded &&
             (problem->minor.origin || trade_off->trees || instance->graph.n <= FEW_VERTICES)))
            return false;
    return true;
}

/* Without its tree, a point may have lost a unit for each edge. */
static bool is_surely_precise(const Problem *problem, int column, int64_t total) {
    return !problem_scale(problem, column)->rounded ||
           problem->minor.graph.n <= TOLERANCE * (double)llabs(total);
}

static bool find_once(const Problem *problem, const TradeOff *trade_off, Front *front,
                      Failure *failure) {
    const Minor *minor = &problem->minor;
    if (!trade_off->find(trade_off->user, problem, trade_off->trees, front, failure))
        return false;
    front->tree_size = tree_size(problem);
    Totals forced = graph_totals(&problem->instance->graph, minor->forced, minor->forced_count);
    for (int64_t i = 0; i < front->count; i++) {
        FrontPoint *point = &front->points[i];
        point->proven = point->proven && is_surely_precise(problem, COST_COLUMN, point->cost) &&
                        is_surely_precise(problem, 0, point->weight);
        if (minor->origin && !lift_point(problem, &forced, front, point))
            return FAIL_MEMORY(failure);
    }
    return true;
}

/* Raises `needed`, by column, to the exact totals of a point that has lost too much there. */
static bool add_candidate(Collector *collector, const Problem *problem, const Posing *posing,
                          FrontPoint point, const Decimal *needed[COLUMNS]) {
    Decimal seen[COLUMNS], exact;
    bool matters = true;
    for (int i = 0; i < COLUMNS; i++) {
        scale_lift(&problem->scales[i], i == 0 ? point.cost : point.weight, &seen[i]);
        matters =
            matters && (!posing->ceiling[i] || decimal_compare(&seen[i], posing->ceiling[i]) <= 0);
    }
    if (!lift_point(problem, &(Totals){0}, collector->front, &point))
        return false;
    Candidate candidate = {.point = point};
    for (int i = 0; i < COLUMNS; i++) {
        originals_sum(problem->instance, i - 1, point.tree, collector->front->tree_size, &exact);
        candidate.total[i] = decimal_keep(&exact, &collector->arena);
        if (matters && problem_gap(problem, i - 1, &exact, &seen[i]) > TOLERANCE &&
            (!needed[i] || decimal_compare(&exact, needed[i]) > 0))
            needed[i] = candidate.total[i];
    }
    collector->unproven = collector->unproven || !point.proven;
    bytes_put(&collector->candidates, &candidate, sizeof candidate);
    return !collector->arena.failed && !collector->candidates.failed;
}

static bool collect_candidates(Collector *collector, const Problem *problem, const Posing *posing);

static bool collect_below(Collector *collector, const Problem *coarse, Posing posing, int column,
                          const Decimal *ceiling) {
    const Decimal **known = &posing.ceiling[1 + column];
    if (!*known || decimal_compare(ceiling, *known) < 0)
        *known = ceiling;
    Problem *problem = problem_pose(coarse->instance, &posing, collector->failure);
    bool helps = problem && collector->runs < MOST_RUNS &&
                 scale_is_finer(problem_scale(problem, column), problem_scale(coarse, column));
    collector->imprecise = collector->imprecise || !helps;
    bool ok = helps ? collect_candidates(collector, problem, &posing) : problem != NULL;
    problem_free(problem);
    return ok;
}

static bool collect_candidates(Collector *collector, const Problem *problem, const Posing *posing) {
    const Decimal *needed[COLUMNS] = {0};
    Front found = {0};
    bool ok = collector->trade_off->find(collector->trade_off->user, problem, true, &found,
                                         collector->failure);
    for (int64_t i = 0; ok && i < found.count; i++)
        ok = add_candidate(collector, problem, posing, found.points[i], needed) ||
             FAIL_MEMORY(collector->failure);
    arena_release(&found.arena);
    collector->front->nodes += found.nodes;
    collector->bent = ++collector->runs > 1 ||
                      (ok && problem->scales[0].tier_count + problem->scales[1].tier_count > 0);
    for (int i = 0; ok && i < COLUMNS; i++)
        ok = !needed[i] || collect_below(collector, problem, *posing, i - 1, needed[i]);
    return ok;
}

static int by_cost_and_weight(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    int order = decimal_compare(a->total[0], b->total[0]);
    return order != 0 ? order : decimal_compare(a->total[1], b->total[1]);
}

/* The cost of each unit of weight saved. */
static double price_between(const Candidate *cheaper, const Candidate *lighter) {
    Decimal cost, saving;
    decimal_add(lighter->total[0], -1, cheaper->total[0], &cost);
    decimal_add(cheaper->total[1], -1, lighter->total[1], &saving);
    return decimal_ratio(&cost, &saving);
}

/* Andrew's monotone chain: the price rises at each corner. */
static void mark_corners(Candidate *points, int64_t count, int64_t *chain) {
    static const double CLEAR_RISE = 1 + 1e-14;
    for (int64_t i = 0, size = 0; i < count; i++) {
        while (size >= 2 &&
               price_between(&points[chain[size - 1]], &points[i]) <=
                   CLEAR_RISE * price_between(&points[chain[size - 2]], &points[chain[size - 1]]))
            points[chain[--size]].point.supported = false;
        points[i].point.supported = true;
        chain[size++] = i;
    }
}

static bool choose_points(Collector *collector) {
    Candidate *candidates = (Candidate *)(void *)collector->candidates.data;
    int64_t count = (int64_t)(collector->candidates.size / sizeof *candidates), kept = 0;
    Front *front = collector->front;
    int64_t *chain = ARENA_NEW(&collector->arena, int64_t, count);
    front->points = ARENA_NEW(&front->arena, FrontPoint, count);
    if (!chain || !front->points)
        return FAIL_MEMORY(collector->failure);
    if (count > 0)
        qsort(candidates, (size_t)count, sizeof *candidates, by_cost_and_weight);
    for (int64_t i = 0; i < count; i++)
        if (kept == 0 || decimal_compare(candidates[i].total[1], candidates[kept - 1].total[1]) < 0)
            candidates[kept++] = candidates[i];
    if (collector->bent && !front->sampled)
        mark_corners(candidates, kept, chain);
    bool doubtful = collector->imprecise || (collector->runs > 1 && collector->unproven);
    for (int64_t i = 0; i < kept; i++) {
        if (collector->bent && front->sampled)
            candidates[i].point.supported = i == 0 || i == kept - 1;
        candidates[i].point.proven = candidates[i].point.proven && !doubtful;
        if (candidates[i].point.supported || !collector->trade_off->hull_only)
            front->points[front->count++] = candidates[i].point;
    }
    return true;
}

bool trade_off_find(const Instance *instance, const TradeOff *trade_off, Front *front,
                    unsigned *rounded, Failure *failure) {
    Posing posing = {.compress = !trade_off->hull_only};
    Problem *problem = problem_pose(instance, &posing, failure);
    *front = (Front){.sampled = trade_off->sampled};
    if (!problem)
        return false;
    *rounded = problem_rounded_columns(problem);
    Collector collector = {trade_off, front, failure, .runs = 0};
    front->tree_size = tree_size(problem);
    bool ok = needs_no_trees(problem, trade_off)
                  ? find_once(problem, trade_off, front, failure)
                  : collect_candidates(&collector, problem, &posing) && choose_points(&collector);
    front->lists_trees = trade_off->trees;
    bytes_free(&collector.candidates);
    arena_release(&collector.arena);
    problem_free(problem);
    return ok;
}

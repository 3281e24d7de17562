#include "search/pairing/balanced.h"

#include <math.h>

#include "base/rng.h"
#include "bound/relax.h"
#include "graph/cycles.h"
#include "graph/sort.h"
#include "search/pairing/quarters.h"
#include "search/pairing/spread.h"

enum {
    FIRST_SUMS = 1 << 10, /* on each side */
    MOST_SUMS = 1 << 19,
    SUM_WORK = STORE_WORK + STREAM_WORK + HIT_WORK / 4,
    SUMS_PER_SET = 12, /* at least, or the lists would take most of the time */
    JOIN_WORK = 100000,
    REWARD = 200,          /* a join that halves the gap earns this many times its work */
    TIES_IN_GAP = 1 << 14, /* a tie loses less than the gap over this */
};

typedef struct Balanced {
    const Graph *graph;
    const Relaxation *relaxation;
    BalancedGoal goal;
    Control *control;
    int32_t *best;
    Rng rng;
    Exchange *exchanges;
    int32_t *order; /* of the `count` that lose at most `gap` */
    Wide gap;
    int32_t count;
    Space root;   /* without items */
    double width; /* of the costs of the last join's sums */
    Table table;
} Balanced;

/* Sorted, the heaviest of equal edges would always be the one to leave. */
static void shuffle_ties(Balanced *search, int32_t *tree) {
    const Weighting *weighting = &search->root.weighting;
    for (int32_t i = 1, first = 0; i < search->graph->n - 1; i++) {
        int32_t edge = tree[i];
        if (weighted_edge(search->graph, weighting, edge) !=
            weighted_edge(search->graph, weighting, tree[first]))
            first = i;
        int32_t other = (int32_t)rng_between(&search->rng, first, i);
        tree[i] = tree[other];
        tree[other] = edge;
    }
}

/* The least exchange of each edge that is near enough. Its leaving edge is the last of its
 * cycle in one order of the tree, so any set with different leaving edges makes a tree. */
static bool list_exchanges(Balanced *search, Wide gap, Arena *arena) {
    const Graph *graph = search->graph;
    const Weighting *weighting = &search->relaxation->weighting;
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    int32_t *sets = ARENA_NEW(arena, int32_t, graph->n);
    Link *links = ARENA_NEW(arena, Link, graph->n);
    search->exchanges = ARENA_NEW(arena, Exchange, graph->m);
    search->order = ARENA_NEW(arena, int32_t, graph->m);
    if (arena->failed)
        return false;
    memcpy(tree, search->relaxation->tree, (size_t)(graph->n - 1) * sizeof *tree);
    if (!sort_edges(graph, weighting, tree, graph->n - 1))
        return false;
    shuffle_ties(search, tree);
    link_tree(graph, tree, sets, links);
    Wide highest = weighted_edge(graph, weighting, tree[graph->n - 2]) + gap;
    for (int32_t in = 0; in < graph->m; in++) {
        Wide key = weighted_edge(graph, weighting, in);
        if (key > highest || graph->u[in] == graph->v[in])
            continue;
        int32_t out = tree[path_maximum(links, graph->u[in], graph->v[in])];
        search->exchanges[search->count] =
            (Exchange){key - weighted_edge(graph, weighting, out), out, in};
        search->order[search->count] = search->count;
        search->count++;
    }
    return true;
}

/* The change of the priced weights, from one edge to another, and its square. */
static double priced_change(const Balanced *search, int32_t out, int32_t in, double *change) {
    double square = 0;
    for (int r = 0; r < search->graph->resources; r++) {
        const int64_t *weight = search->graph->weight[r];
        change[r] = (double)search->root.weighting.weight[r] * (double)(weight[in] - weight[out]);
        square += change[r] * change[r];
    }
    return square;
}

static bool is_tie(const Balanced *search, int32_t place) {
    return place < search->count &&
           search->exchanges[search->order[place]].loss <= search->gap / TIES_IN_GAP;
}

/* By rising loss. Ties come first, and of them mostly those that change little, since their sums
 * lie closest together. */
static bool order_exchanges(Balanced *search, Wide gap) {
    Arena arena = {0};
    int64_t *rank = ARENA_NEW(&arena, int64_t, search->graph->m);
    int32_t count = 0;
    for (int32_t i = 0; rank && i < search->count; i++) {
        const Exchange *exchange = &search->exchanges[search->order[i]];
        double change[MAX_RESOURCES];
        if (exchange->loss > gap)
            continue;
        double size = priced_change(search, exchange->out, exchange->in, change);
        double luck = (double)(rng_next(&search->rng) | 1) * 0x1p-64;
        rank[search->order[i]] = exchange->loss > gap / TIES_IN_GAP
                                     ? (int64_t)(0x1p24 * (double)exchange->loss / (double)gap)
                                     : (int64_t)(16 * log2(size * luck * luck + 1)) - INT16_MAX;
        search->order[count] = search->order[i];
        count += size > 0;
    }
    search->count = count;
    search->gap = gap;
    bool ok = rank && sort_by_key(rank, search->order, count);
    arena_release(&arena);
    return ok;
}

/* Replaces the edge in a place of the tree if that shortens `off`. */
static bool move_nearer(const Balanced *search, int32_t *edge, int32_t other, double *off) {
    double change[MAX_RESOURCES];
    double growth = priced_change(search, *edge, other, change);
    for (int r = 0; r < search->graph->resources; r++)
        growth += 2 * off[r] * change[r];
    for (int r = 0; growth < 0 && r < search->graph->resources; r++)
        off[r] += change[r];
    *edge = growth < 0 ? other : *edge;
    return growth < 0;
}

/* Applies ties that the lists do not use, so that the mean sum of the lists meets the budgets. */
static bool centre(const Balanced *search, Space *space, const double *share, Arena *arena) {
    enum { IN_LISTS = -1, PASSES = 8 };
    const Graph *graph = space->graph;
    int32_t *place = ARENA_NEW(arena, int32_t, graph->m);
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    if (!place || !tree)
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++)
        place[tree[i] = space->tree[i]] = i;
    double off[MAX_RESOURCES];
    for (int r = 0; r < graph->resources; r++) {
        off[r] = (double)(space->totals.weight[r] - graph->budget[r]);
        for (int32_t i = 0; i < space->count; i++)
            off[r] += share[i] * (double)item_weight(space, &space->items[i], r);
        off[r] *= (double)space->weighting.weight[r];
    }
    for (int32_t i = 0; i < space->count; i++)
        if (share[i] > 0)
            place[space->items[i].out] = IN_LISTS;
    for (int pass = 0, moves = 1; pass < PASSES && moves > 0; pass++) {
        moves = 0;
        for (int32_t i = 0; is_tie(search, i); i++) {
            Exchange exchange = search->exchanges[search->order[i]];
            int32_t at = place[exchange.out];
            moves += at != IN_LISTS &&
                     move_nearer(search, &tree[at],
                                 tree[at] == exchange.in ? exchange.out : exchange.in, off);
        }
    }
    space->tree = tree;
    space->totals = graph_totals(graph, tree, graph->n - 1);
    return true;
}

static int64_t take_tree(void *user, const int32_t *tree) {
    Balanced *search = user;
    const Graph *graph = search->graph;
    memcpy(search->best, tree, (size_t)(graph->n - 1) * sizeof *tree);
    return search->goal.cutoff = graph_totals(graph, tree, graph->n - 1).cost;
}

static bool is_interrupted(void *user) {
    Balanced *search = user;
    return search->goal.cutoff <= search->goal.enough || control_should_stop(search->control);
}

/* Sets the unit and the cells so that about one streamed sum in four is a hit. `kept` is the share
 * of each side that has the right cost, which makes hits that much likelier. */
static bool choose_cells(Join *join, Space *space, const double *share, double sums, double kept,
                         Arena *arena) {
    Spread spread;
    double side = 0;
    for (int pass = 0; pass < 2; pass++) {
        spread = spread_measure(space, share, side);
        double volume = log(kept / sums / 4);
        for (int k = 0; k < spread.lanes; k++)
            volume += log(spread.width[k]);
        side = spread.lanes > 0 ? exp(volume / spread.lanes) : 1;
    }
    join->lanes = spread.lanes;
    join->cell = space_units(space->graph) / 4.0;
    space->unit = (Wide)fmax(1, side * (double)space->unit / join->cell);
    double slack = 0.6 * space_reach(space, join->cutoff) / (spread.lanes + 1);
    join->aim = (int32_t)fmax(1, fmin(slack, join->cell / 4));
    space_project(space, spread.budget, spread.lanes, INT32_MAX, arena);
    for (int q = 0; q < QUARTERS && !arena->failed; q++)
        arena->failed = !sums_project(quarter_of(join, q), space, arena);
    return !arena->failed;
}

/* Joins about `sums` of each side, from the middle of their costs. False if the lists are too short
 * for a larger join to find more. */
static bool join_middle(Balanced *search, Join *join, Space *space, const double *share,
                        int32_t sums, Arena *arena) {
    SideCosts stored = side_costs(&join->stored);
    SideCosts streamed = side_costs(&join->streamed);
    search->width = sqrt(M_PI * (stored.variance + streamed.variance));
    double kept = fmin(1, sums / fmax(stored.count, streamed.count));
    if (!choose_cells(join, space, share, kept * stored.count, kept, arena))
        return false;
    double middle = ((double)(join->bound - space->totals.cost) - stored.mean + streamed.mean) / 2;
    double half = kept < 0.5 ? kept * search->width / 2 + 1 : INFINITY;
    double far = 2 * (double)MAX_TOTAL;
    join_run(join, (int64_t)fmax(middle - half, -far), (int64_t)fmin(middle + half, far));
    search->goal.work -= JOIN_WORK + join->work +
                         2 * LIST_WORK * (side_sets(&join->stored) + side_sets(&join->streamed));
    return stored.count * streamed.count > (double)sums * sums / 64;
}

/* Sums of the wrong cost can be left out only as far as the gap is narrower than their spread. */
static bool join_once(Balanced *search, int32_t sums) {
    const BalancedGoal *goal = &search->goal;
    double kept = fmin(1, (double)(goal->cutoff - goal->bound) / fmax(search->width, 1));
    int32_t sets = (int32_t)fmin(sqrt(sums / kept), (double)sums / SUMS_PER_SET);
    Space space = search->root;
    Wide gap = space_gap(&space, goal->cutoff);
    space.unit = gap / LOSS_UNITS + 1;
    if ((search->gap == 0 || gap < search->gap / 4) && !order_exchanges(search, gap))
        return false;
    Exchange exchanges[QUARTER_ITEMS];
    int32_t count = 0;
    for (; count < min64(search->count, QUARTER_ITEMS); count++) {
        exchanges[count] = search->exchanges[search->order[count]];
        if (is_tie(search, count)) /* so that the space keeps their order */
            exchanges[count].loss = (Wide)count * space.unit / QUARTER_ITEMS;
    }
    Arena arena = {0};
    space_fill(&space, exchanges, count, LOSS_UNITS, &arena);
    Join join = {&space,
                 .table = search->table,
                 .sink = {take_tree, is_interrupted, search},
                 .bound = goal->bound,
                 .cutoff = goal->cutoff,
                 .tree = ARENA_NEW(&arena, int32_t, space.graph->n)};
    double share[QUARTER_ITEMS];
    bool more =
        !arena.failed &&
        quarters_list(&join, sets, rng_next(&search->rng), share, search->control, &arena) &&
        centre(search, &space, share, &arena) &&
        join_middle(search, &join, &space, share, sums, &arena);
    arena_release(&arena);
    return more;
}

bool balanced_search(const Graph *graph, const Relaxation *relaxation, BalancedGoal goal,
                     Control *control, int32_t *tree) {
    goal.cutoff = goal.cutoff == INFINITE_COST ? cost_ceiling(graph) : goal.cutoff;
    Balanced search = {graph, relaxation, goal, control, tree, .rng = {goal.seed}};
    search.root = (Space){graph, relaxation->weighting, relaxation->tree,
                          .totals = graph_totals(graph, relaxation->tree, graph->n - 1)};
    Wide gap = space_gap(&search.root, goal.cutoff);
    int32_t most = MOST_SUMS;
    while (most > FIRST_SUMS &&
           (size_t)most * 16 * TABLE_ENTRY_BYTES > control_memory_left(control))
        most /= 2;
    Arena arena = {0};
    search.table = table_create(2 * most, &arena);
    bool more = graph->n > 1 && gap >= 0 && list_exchanges(&search, gap, &arena);
    /* Small joins come first, since they narrow the gap for the large ones. */
    for (int32_t sums = FIRST_SUMS; more && search.goal.work > 0 && !is_interrupted(&search);) {
        int64_t before = search.goal.cutoff - goal.bound;
        more = join_once(&search, sums);
        if (search.goal.cutoff - goal.bound < before / 2)
            search.goal.work = max64(search.goal.work, (int64_t)REWARD * SUM_WORK * sums);
        for (int step = 0; step < 3 && sums < min64(most, search.goal.work / 4 / SUM_WORK); step++)
            sums *= 2;
    }
    arena_release(&arena);
    return search.goal.cutoff < goal.cutoff;
}

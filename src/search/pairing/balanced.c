#include "search/pairing/balanced.h"

#include <math.h>

#include "bound/relax.h"
#include "search/pairing/candidates.h"
#include "search/pairing/quarters.h"

enum {
    FIRST_SUMS = 1 << 10, /* on each side */
    MOST_SUMS = 1 << 19,
    SUM_WORK = STORE_WORK + STREAM_WORK + HIT_WORK / 4,
    SUMS_PER_SET = 12, /* at least, or the lists would take most of the time */
    TIES_DISCOUNT = 8,
    JOIN_WORK = 100000,
    MOST_REWARD = 40000000,
    REWARD = 200, /* a join that halves the gap earns this many times its work */
};

/* A gap so narrow comes from many ties. Branching can do little among those, so a join's work then
 * counts less. */
static const double few_kept = 1.0 / 64;

typedef struct Balanced {
    Candidates candidates;
    BalancedGoal goal;
    Control *control;
    int32_t *best;
    Space root;   /* without items */
    double width; /* of the costs of the last join's sums */
    double most_sets;
} Balanced;

static int64_t take_tree(void *user, const int32_t *tree) {
    Balanced *search = user;
    const Graph *graph = search->root.graph;
    graph_copy_tree(graph, search->best, tree);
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
                        const Offset *offset, int32_t sums, Arena *arena) {
    SideCosts stored = side_costs(&join->stored);
    SideCosts streamed = side_costs(&join->streamed);
    search->width = sqrt(M_PI * (stored.variance + streamed.variance));
    double middle = ((double)(join->bound - space->totals.cost) - stored.mean + streamed.mean) / 2;
    /* How much thinner the sums are there than at their mean. */
    double off = (middle - streamed.mean) / (search->width + 1);
    double thinning = exp(fmin(M_PI * off * off, 4));
    /* Shorter lists leave more ties to centre with. */
    search->most_sets =
        offset->square > 1 ? (double)side_sets(&join->stored) / 6 : 3 * search->most_sets;
    double kept = fmin(1, sums / fmax(stored.count, streamed.count));
    if (!choose_cells(join, space, share, kept * stored.count, kept, arena))
        return false;
    double half = kept * thinning < 0.5 ? kept * thinning * search->width / 2 + 1 : INFINITY;
    double far = 2 * (double)MAX_TOTAL;
    join_run(join, (int64_t)fmax(middle - half, -far), (int64_t)fmin(middle + half, far));
    int64_t work = JOIN_WORK + join->work +
                   2 * LIST_WORK * (side_sets(&join->stored) + side_sets(&join->streamed));
    search->goal.work -= kept < few_kept ? work / TIES_DISCOUNT : work;
    return stored.count * streamed.count > (double)sums * sums / 64;
}

/* Sums of the wrong cost can be left out only as far as the gap is narrower than their spread. */
static bool join_once(Balanced *search, int32_t sums) {
    const BalancedGoal *goal = &search->goal;
    double kept = fmin(1, (double)(goal->cutoff - goal->bound) / fmax(search->width, 1));
    int32_t sets = (int32_t)fmin(sqrt(sums / kept), (double)sums / SUMS_PER_SET);
    sets = (int32_t)fmin(sets, fmax(search->most_sets, 4 * sqrt(sums)));
    Space space = search->root;
    Wide gap = space_gap(&space, goal->cutoff);
    space.unit = gap / LOSS_UNITS + 1;
    Candidates *candidates = &search->candidates;
    if ((candidates->gap == 0 || gap < candidates->gap / 4) && !candidates_order(candidates, gap))
        return false;
    Exchange exchanges[QUARTER_ITEMS];
    int32_t count = candidates_first(candidates, space.unit, QUARTER_ITEMS, exchanges);
    Arena arena = {0};
    space_fill(&space, exchanges, count, LOSS_UNITS, &arena);
    Join join = {&space,
                 .table = table_create(4 * sums, &arena),
                 .sink = {take_tree, is_interrupted, search},
                 .bound = goal->bound,
                 .cutoff = goal->cutoff,
                 .tree = ARENA_NEW(&arena, int32_t, space.graph->n)};
    double share[QUARTER_ITEMS];
    Offset offset;
    bool more =
        !arena.failed &&
        quarters_list(&join, sets, rng_next(&candidates->rng), share, search->control, &arena) &&
        candidates_centre(candidates, &space, share, &offset, &arena) &&
        join_middle(search, &join, &space, share, &offset, sums, &arena);
    arena_release(&arena);
    return more;
}

bool balanced_search(const Graph *graph, const Relaxation *relaxation, BalancedGoal goal,
                     Control *control, int32_t *tree) {
    goal.cutoff = goal.cutoff == INFINITE_COST ? cost_ceiling(graph) : goal.cutoff;
    Balanced search = {
        {graph, relaxation, .rng = {goal.seed}}, goal, control, tree, .most_sets = INFINITY};
    search.root = (Space){graph, relaxation->weighting, relaxation->tree,
                          .totals = graph_totals(graph, relaxation->tree, graph->n - 1)};
    Wide gap = space_gap(&search.root, goal.cutoff);
    int32_t most = MOST_SUMS;
    while (most > FIRST_SUMS &&
           (size_t)most * 16 * TABLE_ENTRY_BYTES > control_memory_left(control))
        most /= 2;
    Arena arena = {0};
    bool more = graph->n > 1 && gap >= 0 && candidates_list(&search.candidates, gap, &arena);
    /* Small joins come first, since they narrow the gap for the large ones. */
    for (int32_t sums = FIRST_SUMS; more && search.goal.work > 0 && !is_interrupted(&search);) {
        int64_t before = search.goal.cutoff - goal.bound;
        more = join_once(&search, sums);
        if (search.goal.cutoff - goal.bound < before / 2)
            search.goal.work =
                max64(search.goal.work, min64((int64_t)REWARD * SUM_WORK * sums, MOST_REWARD));
        for (int step = 0; step < 3 && sums < min64(most, search.goal.work / 4 / SUM_WORK); step++)
            sums *= 2;
    }
    arena_release(&arena);
    return search.goal.cutoff < goal.cutoff;
}

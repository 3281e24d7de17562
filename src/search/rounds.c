/* Shooting rounds. A round that ends proves that no tree is below its target or the incumbent,
 * whichever is less, and nothing else: the next round cuts its own core from the whole graph. */
#include "bound/relax.h"
#include "search/state.h"

enum { FIRST_NEAR_EDGES = 6 }; /* for each budget */

const Round *search_round(const Search *search) {
    return &search->open.round;
}

Explorer *search_explorer(Search *search) {
    return search->open.explorer;
}

int64_t search_core_incumbent(const Search *search) {
    return minor_lower_cost(&search->open.core, search->outcome->totals.cost);
}

void search_set_remote(Search *search, int64_t open, int64_t bound) {
    search->open.remote_open = open;
    search->open.remote_bound = bound;
}

bool search_round_done(const Search *search) {
    return pool_count(explorer_pool(search->open.explorer)) == 0 && search->open.remote_open == 0;
}

static int64_t round_cutoff(const Search *search) {
    return min64(search->open.target, search->outcome->totals.cost);
}

static void raise_bound(Search *search, int64_t bound) {
    bool beyond_every_tree = search->ceiling != 0 && bound >= search->ceiling;
    outcome_raise_bound(search->outcome, beyond_every_tree ? INFINITE_COST : bound);
}

void round_update_bound(Search *search) {
    const OpenRound *open = &search->open;
    if (!open->explorer)
        return;
    int64_t least = pool_bound(explorer_pool(open->explorer));
    if (open->remote_open > 0)
        least = min64(least, open->remote_bound);
    raise_bound(search, min64(minor_lift_cost(&open->core, least), round_cutoff(search)));
    /* A job's bound, or the aids, can end a round that still has subproblems. */
    if (search->outcome->bound >= round_cutoff(search))
        round_settle(search);
}

/* A core has no negative cost, so the cutoff 0 prunes every subproblem on every rank. */
void round_settle(Search *search) {
    raise_bound(search, round_cutoff(search));
    explorer_lower_cutoff(search->open.explorer, 0);
    pool_clear(explorer_pool(search->open.explorer));
}

static bool accept_tree(void *search, const int32_t *tree, int64_t cost, const char *source) {
    (void)cost;
    return search_offer(search, tree, source);
}

bool round_start(Search *search) {
    OpenRound *open = &search->open;
    open->round = (Round){&open->core.graph, search->scheme, search->techniques,
                          search->graph->check.accepts != NULL,
                          minor_lower_cost(&open->core, round_cutoff(search))};
    open->explorer =
        explorer_create(&open->round, (TreeSink){accept_tree, search}, search->control);
    return open->explorer != NULL;
}

void round_free(Search *search) {
    explorer_free(search->open.explorer);
    minor_free(&search->open.core);
    search->open = (OpenRound){0};
}

static bool choose_target(Search *search) {
    const Outcome *outcome = search->outcome;
    int64_t *target = &search->open.target;
    *target = outcome->totals.cost;
    if (!(search->cores.techniques & TECHNIQUE_SHOOTING))
        return true;
    if (*target == INFINITE_COST) {
        search->ceiling = cost_ceiling(search->graph);
        *target = max64(search->ceiling, outcome->bound + 1);
    }
    int64_t root = search->cores.root.bound;
    int64_t last = *target;
    *target = root + shooting_next(&search->shooting, outcome->bound + 1 - root, last - root);
    return cores_cutoff_for(&search->cores, FIRST_NEAR_EDGES * search->graph->resources, *target,
                            last, target);
}

/* The root subproblem starts from what the core's dual has found. */
static bool push_root(Search *search) {
    OpenRound *open = &search->open;
    const Graph *core = &open->core.graph;
    Subproblem *root = arena_allocate(&open->core.graph.arena, 1, subproblem_size(core));
    if (!root)
        return false;
    int64_t bound = search->outcome->bound;
    subproblem_init(root, core,
                    bound == NO_BOUND ? 0 : max64(0, minor_lower_cost(&open->core, bound)));
    const Weighting *weighting = &open->relaxation.weighting;
    for (int r = 0; weighting->cost > 0 && r < core->resources; r++)
        root->multiplier[r] = (float)((double)weighting->weight[r] / (double)weighting->cost);
    return decompose_push_root(search, root);
}

/* A core of one vertex has one tree, and needs no explorer. */
static void try_only_tree(Search *search) {
    Totals none = {0};
    if (graph_within_budgets(&search->open.core.graph, &none))
        search_accept(search, search->open.core.forced, "reduction");
    search->outcome->nodes = max64(search->outcome->nodes, 1);
    raise_bound(search, round_cutoff(search));
}

static void close_round(Search *search) {
    const OpenRound *open = &search->open;
    int64_t root = search->cores.root.bound;
    if (search->cores.techniques & TECHNIQUE_SHOOTING)
        shooting_record(&search->shooting, max64(0, saturate((Wide)open->target - root)),
                        search->outcome->nodes - open->first_node, open->core.graph.m);
    round_free(search);
    search_report(search, "round", NULL);
}

static void open_round(Search *search) {
    OpenRound *open = &search->open;
    open->first_node = search->outcome->nodes;
    bool ok = choose_target(search) && cores_cut(&search->cores, open->target, &open->core);
    if (ok && open->core.graph.n == 1) {
        try_only_tree(search);
        close_round(search);
    } else if (!search_has_memory(search, ok && round_start(search) && aids_relax(search) &&
                                              push_root(search))) {
        round_free(search);
    }
}

bool search_next_round(Search *search) {
    const Outcome *outcome = search->outcome;
    for (;;) {
        if (search->open.explorer && search_round_done(search)) {
            round_update_bound(search);
            close_round(search);
        }
        if (search_should_stop(search) || outcome->bound >= outcome->totals.cost)
            return false;
        if (!search->open.explorer)
            open_round(search);
        if (search->open.explorer && !search_round_done(search))
            return true;
    }
}

void search_step(Search *search, int64_t most, double seconds) {
    OpenRound *open = &search->open;
    int64_t until_turn = open->next_turn - (search->outcome->nodes - open->first_node);
    most = min64(most, min64(until_turn > 0 ? until_turn : most, search_nodes_left(search)));
    search->outcome->nodes += explorer_run(open->explorer, most, seconds);
}

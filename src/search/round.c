#include "search/round.h"

#include "bound/relax.h"
#include "graph/degrees.h"
#include "search/ties/verdict.h"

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

int64_t round_cutoff(const Search *search) {
    return min64(search->open.target, search->outcome->totals.cost);
}

void round_raise_bound(Search *search, int64_t bound) {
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
    round_raise_bound(search, min64(minor_lift_cost(&open->core, least), round_cutoff(search)));
    /* A job's bound, or a turn, can end a round that still has subproblems. */
    if (search->outcome->bound >= round_cutoff(search))
        round_settle(search);
}

/* A core has no negative cost, so the cutoff 0 prunes every subproblem on every rank. */
void round_settle(Search *search) {
    round_raise_bound(search, round_cutoff(search));
    explorer_lower_cutoff(search->open.explorer, 0);
    pool_clear(explorer_pool(search->open.explorer));
}

Verdict search_judge(Search *search, const int32_t *tree, const char *source) {
    minor_lift(&search->open.core, tree, search->tree);
    if (search_accept(search, search->tree, source))
        return ACCEPTED;
    Verdict verdict = verdict_on_family(search->graph, &search->open.core, tree);
    if (verdict >= 0)
        explorer_shun_family(search->open.explorer, tree, verdict);
    return verdict;
}

bool search_offer(Search *search, const int32_t *tree, const char *source) {
    return search_judge(search, tree, source) == ACCEPTED;
}

static Verdict judge_tree(void *search, const int32_t *tree, int64_t cost, const char *source) {
    (void)cost;
    return search_judge(search, tree, source);
}

bool round_start(Search *search) {
    OpenRound *open = &search->open;
    const Scheme *scheme = graph_has_limits(&open->core.graph) ? &held_karp_scheme : search->scheme;
    open->round = (Round){&open->core.graph,
                          scheme,
                          search->techniques,
                          search->graph->check.accepts != NULL,
                          minor_lower_cost(&open->core, round_cutoff(search)),
                          search->outlook};
    open->explorer = explorer_create(&open->round, (TreeSink){judge_tree, search}, search->control);
    return open->explorer != NULL;
}

void round_free(Search *search) {
    explorer_free(search->open.explorer);
    minor_free(&search->open.core);
    search->open = (OpenRound){0};
}

bool round_relax(Search *search) {
    OpenRound *open = &search->open;
    Graph *core = &open->core.graph;
    return !round_takes_turns(search) || open->relaxation.bound != 0 || open->relaxation.tree ||
           relax(core, search->control, &core->arena, &open->relaxation);
}

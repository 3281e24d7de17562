/* Lawler's partitioning ("A procedure for computing the K best solutions", 1972), left to the
 * search: it goes on around each tree that the graph's check refuses. This check records every
 * feasible tree, and refuses it unless K trees are known that are no dearer. Every tree below the
 * search's bound has then been recorded, so a reorder buffer can emit all up to that bound. */
#include "jobs/ranking/feasible.h"

#include <math.h>
#include <stdlib.h>

#include "base/rng.h"
#include "bound/relax.h"
#include "jobs/ranking/heap.h"
#include "jobs/ranking/ranker.h"
#include "jobs/ranking/tree_set.h"
#include "search/pairing/balanced.h"
#include "search/primal/exchanges.h"
#include "search/search.h"

static const double step_seconds = 0.002;
enum { MOST_EXCHANGES = 8192, MOST_TIES = 256, FIRST_PAIRING_NODES = 2000, PAIRING_SHARE = 16 };

struct FeasibleRanking {
    const Graph *graph;
    const RankRequest *request;
    Control *control;
    TreeSet known;
    Heap waiting;          /* the records not yet emitted, by cost */
    Heap cheapest;         /* the K least costs, negated */
    int64_t left;          /* trees still to emit */
    int32_t *tree;         /* the last one emitted */
    bool fresh;            /* its ties have not been sought */
    int64_t pairing_nodes; /* when pairing last had its turn */
    Exchanges exchanges;
    double *key;
    Rng rng;
    Arena arena;
};

FeasibleRanking *feasible_ranking_create(const Graph *graph, const RankRequest *request,
                                         Control *control) {
    FeasibleRanking *ranking = malloc(sizeof *ranking);
    if (!ranking)
        return NULL;
    *ranking = (FeasibleRanking){graph, request, control, .left = request->count};
    ranking->tree = ARENA_NEW(&ranking->arena, int32_t, graph->n);
    ranking->exchanges = exchanges_create(graph, MOST_EXCHANGES, &ranking->arena);
    ranking->key = ARENA_NEW(&ranking->arena, double, graph->m);
    if (!tree_set_create(&ranking->known, graph) || ranking->arena.failed) {
        feasible_ranking_free(ranking);
        return NULL;
    }
    for (int32_t e = 0; e < graph->m; e++)
        ranking->key[e] = (double)graph->cost[e];
    return ranking;
}

void feasible_ranking_free(FeasibleRanking *ranking) {
    if (!ranking)
        return;
    tree_set_free(&ranking->known);
    bytes_free(&ranking->waiting.entries);
    bytes_free(&ranking->cheapest.entries);
    arena_release(&ranking->arena);
    free(ranking);
}

static bool is_superfluous(const FeasibleRanking *ranking, int64_t cost) {
    return heap_count(&ranking->cheapest) == ranking->request->count &&
           cost >= -heap_top(&ranking->cheapest)->key;
}

static void record(FeasibleRanking *ranking, const int32_t *tree, int64_t cost, bool emitted) {
    int64_t added = tree_set_add(&ranking->known, tree);
    if (added >= 0) {
        if (heap_count(&ranking->cheapest) == ranking->request->count)
            heap_pop(&ranking->cheapest);
        heap_push(&ranking->cheapest, (HeapEntry){.key = -cost});
        if (!emitted)
            heap_push(&ranking->waiting, (HeapEntry){.key = cost, .item = added});
    }
    if (added == TREE_SET_NO_MEMORY || ranking->cheapest.entries.failed ||
        ranking->waiting.entries.failed) {
        control_stop(ranking->control, STOP_MEMORY);
        ranking->left = 0; /* a tree is lost, so those after it must not come out */
    }
}

bool feasible_ranking_skip(void *user, const int32_t *tree, const Totals *totals) {
    FeasibleRanking *ranking = user;
    ranking->left--;
    record(ranking, tree, totals->cost, true);
    return ranking->left > 0;
}

/* Returns whether the tree is feasible, and K are known that are no dearer. */
static bool consider(FeasibleRanking *ranking, const int32_t *tree) {
    const Graph *graph = ranking->graph;
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    if (!rank_request_admits(ranking->request, graph, tree, &totals))
        return false;
    if (!is_superfluous(ranking, totals.cost))
        record(ranking, tree, totals.cost, false);
    return is_superfluous(ranking, totals.cost);
}

static bool check_tree(const void *data, const int32_t *tree) {
    return consider(*(FeasibleRanking *const *)data, tree);
}

/* Where many trees tie, the search is slow to find each, and one exchange often leads to more. */
static void seek_ties(FeasibleRanking *ranking) {
    const Graph *graph = ranking->graph;
    Exchanges *list = &ranking->exchanges;
    if (graph->root != UNDIRECTED || !ranking->fresh)
        return;
    exchanges_list(list, graph, ranking->tree, ranking->key, 0, rng_below(&ranking->rng, graph->m),
                   MOST_EXCHANGES);
    /* The hung tree has each edge at the vertex below it, and none at vertex 0. */
    int32_t *edge = list->rooted.edge;
    for (int32_t i = 0, tried = 0; i < list->count && tried < MOST_TIES; i++) {
        if (list->cost[i] != 0)
            continue;
        int32_t out = exchanges_out(list, i);
        edge[list->below[i]] = list->in[i];
        consider(ranking, edge + 1);
        edge[list->below[i]] = out;
        tried++;
    }
    ranking->fresh = false;
}

/* Returns whether more trees are wanted. */
static bool emit_up_to(FeasibleRanking *ranking, int64_t bound) {
    const Graph *graph = ranking->graph;
    while (ranking->left > 0 && heap_count(&ranking->waiting) > 0 &&
           heap_top(&ranking->waiting)->key <= bound) {
        tree_set_get(&ranking->known, heap_pop(&ranking->waiting).item, ranking->tree);
        Totals totals = graph_totals(graph, ranking->tree, graph->n - 1);
        bool more = ranking->request->emit(ranking->request->user, ranking->tree, &totals);
        ranking->fresh = true;
        ranking->left = more ? ranking->left - 1 : 0;
    }
    return ranking->left > 0;
}

/* A search for one tree has techniques that this one lacks, and may prove a higher bound. */
static int64_t bound_of_a_solve(const FeasibleRanking *ranking, int64_t nodes) {
    Outcome outcome;
    Control control = *ranking->control;
    SolveOptions options = {.node_limit = nodes, .tolerance = ranking->request->tolerance};
    if (outcome_create(&outcome, ranking->graph))
        (void)search_solve(ranking->graph, &options, &control, &outcome, &(Failure){0});
    outcome_free(&outcome);
    return outcome.bound;
}

/* With prices by the metre countless trees lie next to the bound. Branching cannot tell them apart,
 * but pairing finds one from each seed. It goes on while at least half of its tries succeed. */
static void seek_near_bound(FeasibleRanking *ranking, const Outcome *outcome) {
    const Graph *graph = ranking->graph;
    if (outcome->nodes < 3 * ranking->pairing_nodes + FIRST_PAIRING_NODES ||
        graph->root != UNDIRECTED || graph->resources == 0 || !ranking->request->within_budgets)
        return;
    ranking->pairing_nodes = outcome->nodes;
    int64_t share = outcome->nodes / PAIRING_SHARE;
    int64_t bound = max64(outcome->bound, bound_of_a_solve(ranking, share));
    if (bound == INFINITE_COST || bound == NO_BOUND)
        return;
    int64_t enough = bound + (int64_t)(ranking->request->tolerance * fabs((double)bound));
    BalancedGoal goal = {bound, enough, INFINITE_COST, share * node_work(graph), 0};
    Arena arena = {0};
    Relaxation root;
    int32_t *tree = ARENA_NEW(&arena, int32_t, graph->n);
    int64_t credit =
        tree && relax(graph, ranking->control, &arena, &root) && root.bound != INFINITE_COST;
    while (credit > 0 && !is_superfluous(ranking, enough) &&
           !control_should_stop(ranking->control)) {
        int32_t known = ranking->known.records.count;
        goal.seed = rng_next(&ranking->rng);
        if (balanced_search(graph, &root, goal, ranking->control, tree) &&
            graph_totals(graph, tree, graph->n - 1).cost <= enough)
            consider(ranking, tree);
        credit += ranking->known.records.count > known ? 1 : -1;
    }
    arena_release(&arena);
    emit_up_to(ranking, is_superfluous(ranking, enough) ? enough : bound);
}

static void run_rounds(FeasibleRanking *ranking, Search *search, const Outcome *outcome) {
    while (emit_up_to(ranking, outcome->bound) && search_next_round(search))
        while (!search_round_done(search) && !search_should_stop(search) &&
               emit_up_to(ranking, outcome->bound)) {
            search_step(search, INT64_MAX, step_seconds);
            seek_ties(ranking);
            seek_near_bound(ranking, outcome);
            ranking_should_stop(ranking->control,
                                ranking->known.records.list.text.size +
                                    ranking->cheapest.entries.size + ranking->waiting.entries.size +
                                    pool_bytes(explorer_pool(search_explorer(search))));
        }
}

bool feasible_ranking_run(FeasibleRanking *ranking, Failure *failure) {
    Graph view = *ranking->graph;
    view.check = (TreeCheck){.accepts = check_tree, .data = &ranking};
    if (ranking->request->within_budgets)
        view.check.weights = ranking->graph->check.weights;
    else
        for (int r = 0; r < view.resources; r++)
            view.budget[r] = MAX_TOTAL;
    Outcome outcome;
    if (!outcome_create(&outcome, &view))
        return FAIL_MEMORY(failure);
    SolveOptions options = {0};
    Search *search = search_create(&view, &options, ranking->control, &outcome, failure);
    if (search)
        run_rounds(ranking, search, &outcome);
    bool ok = search && search_finish(search, failure);
    if (ok)
        emit_up_to(ranking, outcome.bound);
    outcome_free(&outcome);
    return ok;
}

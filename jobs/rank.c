/* The K cheapest trees. They come from the ranking by cost while enough of its trees are feasible,
 * and from the exact search after that. */
#include "jobs/rank.h"

#include "jobs/ranking/feasible.h"
#include "jobs/ranking/ranker.h"

/* The search finds a tree in about the time in which the ranking passes over this many. */
enum { SKIPS_PER_TREE = 64, FIRST_SKIPS = 1024 };

/* Emits from the ranking, and tells whether that has met the request. If not, it has emitted the
 * first `*emitted` feasible trees. */
static bool filter_ranking(Ranker *ranker, const Graph *graph, const RankRequest *request,
                           int64_t *emitted) {
    RankedTree tree;
    for (int64_t skips = 0; *emitted < request->count && ranker_next(ranker, &tree);) {
        if (rank_request_admits(request, graph, tree.edges, &tree.totals)) {
            if (!request->emit(request->user, tree.edges, &tree.totals))
                break;
            ++*emitted;
        } else if (++skips > FIRST_SKIPS + SKIPS_PER_TREE * *emitted) {
            return false;
        }
    }
    return true;
}

/* Most rankings never come to the search, so they store no trees, and the few that do rank their
 * first trees again. */
static bool skip_emitted(FeasibleRanking *ranking, const Graph *graph, const RankRequest *request,
                         int64_t emitted, Control *control) {
    Ranker *ranker = ranker_create(graph, &(Weighting){.cost = 1}, control);
    int64_t skipped = 0;
    RankRequest again = {emitted, request->within_budgets, feasible_ranking_skip, ranking, 0};
    if (ranker)
        filter_ranking(ranker, graph, &again, &skipped);
    ranker_free(ranker);
    return ranker != NULL;
}

static bool search_for_rest(const Graph *graph, const RankRequest *request, int64_t emitted,
                            Control *control, Failure *failure) {
    FeasibleRanking *ranking = feasible_ranking_create(graph, request, control);
    bool ok = true;
    if (!ranking || (emitted > 0 && !skip_emitted(ranking, graph, request, emitted, control)))
        ok = FAIL_MEMORY(failure);
    else if (control->stop == STOP_NONE)
        ok = feasible_ranking_run(ranking, failure);
    feasible_ranking_free(ranking);
    return ok;
}

bool rank_trees(const Graph *graph, const RankRequest *request, Control *control,
                Failure *failure) {
    if (request->count <= 0 || graph->m < graph->n - 1)
        return true;
    int64_t emitted = 0;
    if (graph->root == UNDIRECTED) {
        Ranker *ranker = ranker_create(graph, &(Weighting){.cost = 1}, control);
        if (!ranker)
            return FAIL_MEMORY(failure);
        bool done = filter_ranking(ranker, graph, request, &emitted);
        ranker_free(ranker);
        if (done)
            return true;
    }
    return search_for_rest(graph, request, emitted, control, failure);
}

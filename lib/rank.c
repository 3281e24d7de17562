#include "lib/rank.h"

#include "jobs/rank.h"
#include "problem/order.h"
#include "problem/reason.h"

typedef struct Relay {
    Request *request;
    Translator translator;
    TreeReceiver *receive;
    void *user;
    RankResult *result;
} Relay;

static bool rank_graph(void *user, const Problem *problem, int64_t count,
                       GraphTreeReceiver *receive, void *receiver, Failure *failure) {
    Request *request = ((Relay *)user)->request;
    RankRequest wanted = {count, request->instance->has_budgets, receive, receiver,
                          problem_tolerance(problem)};
    return rank_trees(&problem->minor.graph, &wanted, &request->control, failure);
}

static bool pass_tree(void *user, const int32_t *edges, int32_t count) {
    const Relay *relay = user;
    Tree tree;
    translate_tree(&relay->translator, edges, count, &tree);
    relay->result->count++;
    return relay->receive(relay->user, &tree);
}

bool rank_result_compute(Request *request, TreeReceiver *receive, void *user, RankResult *result,
                         Failure *failure) {
    const Instance *instance = request->instance;
    Arena arena = {0};
    Relay relay = {request, translator_create(instance, &arena), receive, user, result};
    Listing listing = {request->options.count, rank_graph, pass_tree, &relay};
    Listed listed = {0};
    *result = (RankResult){0};
    bool ok = arena.failed ? FAIL_MEMORY(failure)
                           : order_list(instance, &listing, &request->control, &listed, failure);
    result->stop = result->count == listing.count ? STOP_NONE : request->control.stop;
    result->status = list_status(result->count, ok && listed.precise && result->stop == STOP_NONE);
    result->rounded = listed.rounded;
    if (result->status == STATUS_INFEASIBLE)
        reason_for_infeasibility(instance, result->reason);
    result->seconds = request_seconds(request);
    arena_release(&arena);
    return ok;
}

#include "lib/rank.h"

#include "jobs/rank.h"

typedef struct Relay {
    Translator translator;
    TreeReceiver *receive;
    void *user;
    RankResult *result;
} Relay;

static bool pass_tree(void *user, const int32_t *edges, const Totals *totals) {
    const Relay *relay = user;
    Tree tree;
    translate_tree(&relay->translator, edges, totals, &tree);
    relay->result->count++;
    return relay->receive(relay->user, &tree);
}

bool rank_result_compute(Request *request, TreeReceiver *receive, void *user, RankResult *result,
                         Failure *failure) {
    const Instance *instance = request->instance;
    Arena arena = {0};
    Relay relay = {translator_create(instance, &arena), receive, user, result};
    RankRequest wanted = {request->options.count, instance->has_budgets, pass_tree, &relay};
    *result = (RankResult){0};
    bool ok = arena.failed ? FAIL_MEMORY(failure)
                           : rank_trees(&instance->graph, &wanted, &request->control, failure);
    result->stop = result->count == wanted.count ? STOP_NONE : request->control.stop;
    result->status = list_status(result->count, ok && result->stop == STOP_NONE);
    result->seconds = request_seconds(request);
    arena_release(&arena);
    return ok;
}

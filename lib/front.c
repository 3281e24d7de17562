#include "lib/front.h"

#include <string.h>

#include "base/wide.h"
#include "jobs/front.h"
#include "problem/reason.h"
#include "problem/trade_off.h"

static void suggest_a_sample(void *user) {
    const Request *request = user;
    request->listen(request->listener,
                    &(News){.seconds = request_seconds(request),
                            .warning = "this front is very long; --points 20 would give "
                                       "the optima of 20 evenly spaced budgets"});
}

static bool find_front(void *user, const Problem *problem, bool trees, Front *front,
                       Failure *failure) {
    Request *request = user;
    FrontOptions options = {.method = request->options.method,
                            .trees = trees,
                            .points = max64(request->options.points, 0),
                            .tolerance = problem_tolerance(problem),
                            .grew_long = request->listen ? suggest_a_sample : NULL,
                            .user = request};
    Farm farm = request_farm(request);
    return front_compute(&problem->minor.graph, &options, &farm, &request->control, front, failure);
}

bool front_result_compute(Request *request, FrontResult *result, Failure *failure) {
    const Options *given = &request->options;
    *result = (FrontResult){.request = request, .method = given->method ? given->method : "exact"};
    result->translator = translator_create(request->instance, &result->arena);
    if (result->arena.failed)
        return FAIL_MEMORY(failure);
    TradeOff trade_off = {find_front, request, given->trees, strcmp(result->method, "hull") == 0,
                          given->points > 0};
    Front *front = &result->front;
    if (!trade_off_find(request->instance, &trade_off, front, &result->rounded, failure))
        return false;
    for (int64_t i = 0; i < front->count; i++)
        result->proven += front->points[i].proven;
    bool all_proven = result->proven == front->count;
    result->stop =
        all_proven && front->count > 0 && !front->sampled ? STOP_NONE : request->control.stop;
    result->status = list_status(front->count, all_proven && result->stop == STOP_NONE);
    if (result->status == STATUS_INFEASIBLE)
        reason_for_infeasibility(request->instance, result->reason);
    result->seconds = request_seconds(request);
    return true;
}

void front_result_free(FrontResult *result) {
    arena_release(&result->front.arena);
    arena_release(&result->arena);
}

void front_result_point(const FrontResult *result, int64_t index, Tree *tree) {
    const FrontPoint *point = &result->front.points[index];
    if (point->tree) {
        translate_tree(&result->translator, point->tree, result->front.tree_size, tree);
        return;
    }
    tree->edges = NULL;
    tree->count = 0;
    instance_value_text(result->request->instance, COST_COLUMN, point->cost, tree->totals[0]);
    instance_value_text(result->request->instance, 0, point->weight, tree->totals[1]);
}

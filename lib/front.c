#include "lib/front.h"

#include "jobs/front.h"

bool front_result_compute(Request *request, FrontResult *result, Failure *failure) {
    const Options *given = &request->options;
    *result = (FrontResult){.request = request, .method = given->method ? given->method : "exact"};
    result->translator = translator_create(request->instance, &result->arena);
    if (result->arena.failed)
        return FAIL_MEMORY(failure);
    FrontOptions options = {.method = result->method, .trees = given->trees};
    Farm farm = request_farm(request);
    Front *front = &result->front;
    if (!front_compute(&request->instance->graph, &options, &farm, &request->control, front,
                       failure))
        return false;
    front->tree_size = request->instance->graph.n - 1;
    for (int64_t i = 0; i < front->count; i++)
        result->proven += front->points[i].proven;
    bool all_proven = result->proven == front->count;
    result->stop = all_proven && front->count > 0 ? STOP_NONE : request->control.stop;
    result->status = list_status(front->count, all_proven && result->stop == STOP_NONE);
    result->seconds = request_seconds(request);
    return true;
}

void front_result_free(FrontResult *result) {
    arena_release(&result->front.arena);
    arena_release(&result->arena);
}

void front_result_point(const FrontResult *result, int64_t index, Tree *tree) {
    const FrontPoint *point = &result->front.points[index];
    Totals totals = {.cost = point->cost, .weight = {point->weight}};
    translate_tree(&result->translator, point->tree, &totals, tree);
}

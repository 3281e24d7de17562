#include "lib/solve.h"

#include <math.h>
#include <string.h>

#include "base/wide.h"
#include "jobs/job.h"

static void put_cost(const Instance *instance, int64_t cost, char text[NUMBER_TEXT]) {
    if (cost != INFINITE_COST && cost != NO_BOUND)
        instance_value_text(instance, COST_COLUMN, cost, text);
}

static void pass_progress(void *user, const Progress *progress) {
    const Request *request = user;
    News news = {.seconds = request_seconds(request),
                 .nodes = progress->nodes,
                 .open = progress->open,
                 .gap = relative_gap(progress->cost, progress->bound),
                 .warning = progress->warning};
    put_cost(request->instance, progress->bound, news.bound);
    put_cost(request->instance, progress->cost, news.cost);
    (void)snprintf(news.source, sizeof news.source, "%s", progress->source ? progress->source : "");
    request->listen(request->listener, &news);
}

static bool run_search(Request *request, const Graph *graph, Result *result, Failure *failure) {
    const Options *given = &request->options;
    const Executor *executor = &request->executor;
    SolveOptions options = {.algorithm = given->algorithm,
                            .plain = given->plain,
                            .without = given->without,
                            .node_limit =
                                given->node_limit == NOT_GIVEN ? 0 : max64(given->node_limit, 1),
                            .gap = fmax(given->gap, 0),
                            .checkpoint = given->checkpoint,
                            .checkpoint_every = fmax(given->checkpoint_every, 0),
                            .jobs = given->jobs,
                            .progress = request->listen ? pass_progress : NULL,
                            .user = request};
    result->method = options.algorithm ? options.algorithm : "auto";
    if (!executor->cluster)
        return solve(graph, &options, &request->control, &result->outcome, failure);
    result->statistics = ARENA_ZEROED(&result->arena, RankStatistics, executor->farm.ranks);
    if (!result->statistics)
        return FAIL_MEMORY(failure);
    return executor->solve(executor->cluster, graph, &options, &request->control, &result->outcome,
                           result->statistics, failure);
}

static bool run_method(Request *request, const Graph *graph, Result *result, Failure *failure) {
    const Options *given = &request->options;
    JobOptions options = {.epsilon = fmax(given->epsilon, 0),
                          .delta = fmax(given->delta, 0),
                          .gamma = fmax(given->gamma, 0),
                          .plain = given->plain};
    result->method = given->method;
    return job_run(job_find(given->method), graph, &options, &request->control, &result->outcome,
                   failure);
}

/* An optimum is its own bound, also in the digits that rounding dropped. */
static void put_in_users_terms(Result *result, const Translator *translator) {
    const Outcome *outcome = &result->outcome;
    result->has_tree = outcome_has_tree(outcome);
    if (result->has_tree) {
        translate_tree(translator, outcome->tree, &outcome->totals, &result->tree);
        memcpy(outcome->tree, result->tree.edges, (size_t)result->tree.count * sizeof(int32_t));
    }
    if (outcome->status == STATUS_OPTIMAL)
        memcpy(result->bound, result->tree.totals[0], sizeof result->bound);
    else
        put_cost(translator->instance, outcome->bound, result->bound);
    result->gap = outcome->status == STATUS_OVER_BUDGET
                      ? INFINITY
                      : relative_gap(outcome->totals.cost, outcome->bound);
    result->seconds = request_seconds(result->request);
}

bool result_compute(Request *request, Result *result, Failure *failure) {
    const Graph *graph = &request->instance->graph;
    *result = (Result){.request = request};
    if (!request_check_budgets(request, failure))
        return false;
    Translator translator = translator_create(request->instance, &result->arena);
    if (!outcome_create(&result->outcome, graph) || result->arena.failed)
        return FAIL_MEMORY(failure);
    bool ok =
        (request->command == FOR_SOLVE ? run_search : run_method)(request, graph, result, failure);
    result->concluded =
        ok || result->outcome.status != STATUS_UNKNOWN || result->outcome.stopped_by != STOP_NONE;
    put_in_users_terms(result, &translator);
    return ok;
}

void result_free(Result *result) {
    outcome_free(&result->outcome);
    arena_release(&result->arena);
}

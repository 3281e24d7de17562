/* The public solve: options in, and a result in the user's units out. */
#include "lib/solve.h"

#include <math.h>
#include <stdlib.h>

#include "lib/api/boundary.h"

#define SAME(ours, theirs) ((int)(ours) == (int)(theirs))
_Static_assert(SAME(STATUS_UNKNOWN, WCMST_UNKNOWN) && SAME(STATUS_FEASIBLE, WCMST_FEASIBLE) &&
                   SAME(STATUS_OPTIMAL, WCMST_OPTIMAL) && SAME(STATUS_INFEASIBLE, WCMST_INFEASIBLE),
               "a status is handed over by its number");
_Static_assert(SAME(STOP_NONE, WCMST_STOP_NONE) && SAME(STOP_TIME, WCMST_STOP_TIME) &&
                   SAME(STOP_NODES, WCMST_STOP_NODES) && SAME(STOP_GAP, WCMST_STOP_GAP) &&
                   SAME(STOP_MEMORY, WCMST_STOP_MEMORY) && SAME(STOP_SIGNAL, WCMST_STOP_INTERRUPT),
               "a reason to stop is handed over by its number");

/* The public part comes first, so that its address is the whole's. */
typedef struct PublicResult {
    wcmst_result shown;
    Result inner;
    wcmst_number weights[MAX_RESOURCES];
} PublicResult;

static wcmst_number number_of(const char *text) {
    return *text ? (wcmst_number){number_value(text), text} : (wcmst_number){NAN, NULL};
}

static void pass_news(void *listener, const News *news) {
    const wcmst_options *given = listener;
    given->progress(given->user,
                    &(wcmst_progress){news->seconds, news->nodes, news->open,
                                      number_of(news->cost).value, number_of(news->bound).value});
}

static void publish(PublicResult *result, const Instance *instance) {
    const Result *inner = &result->inner;
    for (int r = 0; r < instance->graph.resources; r++)
        result->weights[r] = number_of(inner->tree.totals[1 + r]);
    result->shown = (wcmst_result){
        .status = (wcmst_status)inner->outcome.status,
        .stopped_by = (wcmst_stop)inner->outcome.stopped_by,
        .reason = inner->outcome.reason,
        .edges = inner->tree.edges,
        .edge_count = inner->tree.count,
        .rounded = instance->cost.rounded,
        .cost = number_of(inner->tree.totals[0]),
        .weights = result->weights,
        .bound = number_of(inner->bound),
        .gap = inner->gap,
        .nodes = inner->outcome.nodes,
        .seconds = inner->seconds,
    };
}

static bool check_limits(const wcmst_options *given, Failure *failure) {
    return (given->time_limit >= 0 && given->node_limit >= 0 && given->gap >= 0 &&
            given->checkpoint_every >= 0) ||
           FAIL(failure, FAILURE_INPUT,
                "time_limit, node_limit, gap or checkpoint_every is negative or NaN");
}

static double or_not_given(double value) {
    return value > 0 ? value : NOT_GIVEN;
}

static bool run(const Instance *instance, wcmst_options *given, PublicResult *result,
                Failure *failure) {
    Request request = {.command = FOR_SOLVE,
                       .options = options_not_given(),
                       .instance = instance,
                       .control = {.start = clock_seconds(),
                                   .memory_limit = given->memory_limit,
                                   .interrupted = given->interrupt,
                                   .user = given->user},
                       .listen = given->progress ? pass_news : NULL,
                       .listener = given};
    request.options.algorithm = given->algorithm;
    request.options.plain = given->plain;
    request.options.time_limit = or_not_given(given->time_limit);
    request.options.node_limit = given->node_limit > 0 ? given->node_limit : NOT_GIVEN;
    request.options.gap = or_not_given(given->gap);
    request.options.checkpoint = given->checkpoint;
    request.options.checkpoint_every = or_not_given(given->checkpoint_every);
    if (!request_begin(&request, failure) || !result_compute(&request, &result->inner, failure))
        return false;
    publish(result, instance);
    return true;
}

wcmst_result *wcmst_solve(const wcmst_instance *instance, const wcmst_options *options,
                          wcmst_error *error) {
    Failure failure = {0};
    wcmst_options given = {0};
    PublicResult *result = calloc(1, sizeof *result);
    bool solved = (result || FAIL_MEMORY(&failure)) &&
                  (instance || FAIL(&failure, FAILURE_INPUT, "the instance is NULL")) &&
                  copy_sized(&given, sizeof given, options, "wcmst_options", &failure) &&
                  check_limits(&given, &failure) && run(&instance->inner, &given, result, &failure);
    report(solved ? &(Failure){0} : &failure, error);
    if (solved)
        return &result->shown;
    wcmst_result_free((wcmst_result *)result);
    return NULL;
}

void wcmst_result_free(wcmst_result *result) {
    if (result)
        result_free(&((PublicResult *)result)->inner);
    free(result);
}

const char *wcmst_status_name(wcmst_status status) {
    return status_name(status <= WCMST_INFEASIBLE ? (Status)status : STATUS_UNKNOWN);
}

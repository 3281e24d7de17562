/* The public solve: options in, and a result in the user's units out. */
#include "jobs/solve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/boundary.h"

#define SAME(ours, theirs) ((int)(ours) == (int)(theirs))
_Static_assert(SAME(STATUS_UNKNOWN, WCMST_UNKNOWN) && SAME(STATUS_FEASIBLE, WCMST_FEASIBLE) &&
                   SAME(STATUS_OPTIMAL, WCMST_OPTIMAL) && SAME(STATUS_INFEASIBLE, WCMST_INFEASIBLE),
               "a status is handed over by its number");
_Static_assert(SAME(STOP_NONE, WCMST_STOP_NONE) && SAME(STOP_TIME, WCMST_STOP_TIME) &&
                   SAME(STOP_NODES, WCMST_STOP_NODES) && SAME(STOP_GAP, WCMST_STOP_GAP) &&
                   SAME(STOP_MEMORY, WCMST_STOP_MEMORY) && SAME(STOP_SIGNAL, WCMST_STOP_INTERRUPT),
               "a reason to stop is handed over by its number");

/* The public part comes first, so that its address is the whole's. */
typedef struct Result {
    wcmst_result shown;
    Outcome outcome;
    wcmst_number weights[MAX_RESOURCES];
    char cost_text[NUMBER_TEXT], bound_text[NUMBER_TEXT];
    char weight_text[MAX_RESOURCES][NUMBER_TEXT];
} Result;

typedef struct Listener {
    const Instance *instance;
    const wcmst_options *options;
} Listener;

static wcmst_number number_of(const char *text) {
    return (wcmst_number){text ? number_value(text) : NAN, text};
}

static wcmst_number cost_number(const Instance *instance, int64_t cost, char text[NUMBER_TEXT]) {
    bool known = cost != INFINITE_COST && cost != NO_BOUND;
    return number_of(known ? instance_value_text(instance, COST_COLUMN, cost, text) : NULL);
}

static wcmst_number tree_total(const Instance *instance, const Outcome *outcome, int column,
                               char text[NUMBER_TEXT]) {
    if (!outcome_has_tree(outcome))
        return number_of(NULL);
    int32_t size = instance->graph.n - 1;
    return number_of(instance_total_text(instance, column, outcome->tree, size, text));
}

static void pass_progress(void *user, const Progress *progress) {
    const Listener *listener = user;
    char text[NUMBER_TEXT];
    wcmst_progress told = {
        .seconds = progress->seconds, .nodes = progress->nodes, .open_nodes = progress->open};
    told.cost = cost_number(listener->instance, progress->cost, text).value;
    told.bound = cost_number(listener->instance, progress->bound, text).value;
    listener->options->progress(listener->options->user, &told);
}

static int by_rising_index(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

static void publish(Result *result, const Instance *instance, double seconds) {
    const Outcome *outcome = &result->outcome;
    int32_t size = outcome_has_tree(outcome) ? instance->graph.n - 1 : 0;
    qsort(outcome->tree, (size_t)size, sizeof *outcome->tree, by_rising_index);
    for (int r = 0; r < instance->graph.resources; r++)
        result->weights[r] = tree_total(instance, outcome, r, result->weight_text[r]);
    result->shown = (wcmst_result){
        .status = (wcmst_status)outcome->status,
        .stopped_by = (wcmst_stop)outcome->stopped_by,
        .reason = outcome->reason,
        .edges = outcome_has_tree(outcome) ? outcome->tree : NULL,
        .edge_count = size,
        .rounded = instance->cost.rounded,
        .cost = tree_total(instance, outcome, COST_COLUMN, result->cost_text),
        .weights = result->weights,
        .bound = cost_number(instance, outcome->bound, result->bound_text),
        .gap = relative_gap(outcome->totals.cost, outcome->bound),
        .nodes = outcome->nodes,
        .seconds = seconds,
    };
    if (outcome->status == STATUS_OPTIMAL) /* also in the digits that rounding dropped */
        result->shown.bound = result->shown.cost;
}

static bool check_limits(const wcmst_options *given, Failure *failure) {
    return (given->time_limit >= 0 && given->node_limit >= 0 && given->gap >= 0 &&
            given->checkpoint_every >= 0) ||
           FAIL(failure, FAILURE_INPUT,
                "time_limit, node_limit, gap or checkpoint_every is negative or NaN");
}

static bool run(const Instance *instance, const wcmst_options *given, Result *result,
                Failure *failure) {
    Listener listener = {instance, given};
    SolveOptions options = {.algorithm = given->algorithm,
                            .plain = given->plain,
                            .node_limit = given->node_limit,
                            .gap = given->gap,
                            .checkpoint = given->checkpoint,
                            .checkpoint_every = given->checkpoint_every,
                            .progress = given->progress ? pass_progress : NULL,
                            .user = &listener};
    double start = clock_seconds();
    Control control = {.start = start,
                       .deadline = given->time_limit > 0 ? start + given->time_limit : 0,
                       .memory_limit = given->memory_limit,
                       .interrupted = given->interrupt,
                       .user = given->user};
    if (!outcome_create(&result->outcome, &instance->graph))
        return FAIL_MEMORY(failure);
    if (!solve(&instance->graph, &options, &control, &result->outcome, failure))
        return false;
    publish(result, instance, clock_seconds() - start);
    return true;
}

wcmst_result *wcmst_solve(const wcmst_instance *instance, const wcmst_options *options,
                          wcmst_error *error) {
    Failure failure = {0};
    wcmst_options given = {0};
    Result *result = calloc(1, sizeof *result);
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
        outcome_free(&((Result *)result)->outcome);
    free(result);
}

const char *wcmst_status_name(wcmst_status status) {
    return status_name(status <= WCMST_INFEASIBLE ? (Status)status : STATUS_UNKNOWN);
}

#include "cli/result.h"

#include <math.h>
#include <string.h>

#include "cli/destination.h"
#include "jobs/front.h"

/* The hull only adorns a plot, so it may not hold up a run that has ended. */
static const double HULL_SECONDS = 5;

static bool has_named_vertices(const Instance *instance) {
    char buffer[NUMBER_TEXT];
    return instance_vertex_name(instance, 0, buffer) != buffer;
}

static void report_named_tree(JsonWriter *json, const Result *result) {
    const Graph *graph = &result->instance->graph;
    char buffer[NUMBER_TEXT];
    json_begin_array(json, "tree");
    for (int32_t i = 0; outcome_has_tree(&result->outcome) && i < graph->n - 1; i++) {
        int32_t e = result->outcome.tree[i];
        json_begin_array(json, NULL);
        json_string(json, NULL, instance_vertex_name(result->instance, graph->u[e], buffer));
        json_string(json, NULL, instance_vertex_name(result->instance, graph->v[e], buffer));
        json_end_array(json);
    }
    json_end_array(json);
}

static void report_statistics(JsonWriter *json, const Result *result) {
    json_begin_array(json, "rank_statistics");
    for (int rank = 0; rank < call_ranks(result->call); rank++) {
        json_begin_object(json, NULL);
        json_integer(json, "nodes", result->statistics[rank].nodes);
        json_integer(json, "steals", result->statistics[rank].steals);
        json_real(json, "idle_seconds", round(result->statistics[rank].idle_seconds * 1e6) / 1e6);
        json_end_object(json);
    }
    json_end_array(json);
}

static const char *text_or_null(const char *text) {
    return *text ? text : NULL;
}

static void print_json(FILE *file, const void *user) {
    const Result *result = user;
    const Instance *instance = result->instance;
    const Outcome *outcome = &result->outcome;
    bool has_tree = outcome_has_tree(outcome);
    JsonWriter json = {.file = file};
    json_begin_object(&json, NULL);
    report_status(&json, outcome->status, outcome->stopped_by);
    report_totals(&json, instance, has_tree ? &result->totals : NULL);
    report_budgets(&json, instance);
    json_literal(&json, "bound", text_or_null(result->bound));
    json_real(&json, "gap", result->gap);
    json_positions(&json, "edges", outcome->tree, has_tree ? instance->graph.n - 1 : 0);
    json_integer(&json, "nodes", outcome->nodes);
    report_run(&json, result->call, instance, result->seconds);
    json_string(&json, "method", result->method);
    json_string(&json, "found_by", has_tree ? outcome->source : NULL);
    json_string(&json, "reason", outcome->status == STATUS_INFEASIBLE ? outcome->reason : NULL);
    json_string(&json, "guarantee", text_or_null(outcome->guarantee));
    json_boolean(&json, "within_budgets", has_tree && outcome->status != STATUS_OVER_BUDGET);
    if (result->statistics)
        report_statistics(&json, result);
    if (has_named_vertices(instance))
        report_named_tree(&json, result);
    report_end(&json);
}

/* An optimum is its own bound, also in the digits that rounding dropped. */
static void put_in_users_terms(Result *result, const TreeSorter *sorter) {
    Outcome *outcome = &result->outcome;
    if (outcome_has_tree(outcome)) {
        memcpy(outcome->tree, sort_tree(sorter, outcome->tree),
               (size_t)(sorter->graph->n - 1) * sizeof *outcome->tree);
        format_totals(result->instance, outcome->tree, &outcome->totals, &result->totals);
    }
    if (outcome->status == STATUS_OPTIMAL)
        memcpy(result->bound, result->totals.text[0], sizeof result->bound);
    else if (outcome->bound != NO_BOUND && outcome->bound != INFINITE_COST)
        instance_value_text(result->instance, COST_COLUMN, outcome->bound, result->bound);
    result->gap = outcome->status == STATUS_OVER_BUDGET
                      ? INFINITY
                      : relative_gap(outcome->totals.cost, outcome->bound);
    result->seconds = call_seconds(result->call);
}

static bool write_plot(const Result *result, const char *path, Failure *failure) {
    const Graph *graph = &result->instance->graph;
    Control control = {.deadline = clock_seconds() + HULL_SECONDS};
    Farm farm = farm_local();
    Front hull = {0};
    Failure ignored;
    bool has_hull =
        graph->root == UNDIRECTED && graph->resources == 1 &&
        front_compute(graph, &(FrontOptions){.method = "hull"}, &farm, &control, &hull, &ignored) &&
        control.stop == STOP_NONE;
    bool ok = output_tree_plot(path, result->instance, &result->outcome, has_hull ? &hull : NULL,
                               failure);
    arena_release(&hull.arena);
    return ok;
}

static bool deliver(const Result *result, Failure *failure) {
    const Options *options = &result->call->arguments.options;
    FILE *out = result->call->out;
    bool saved =
        !options->output || output_tree(options->output, result->instance, &result->outcome,
                                        (JsonResult){print_json, result}, failure);
    if (options->json)
        print_json(out, result);
    else
        print_summary(out, result, !saved);
    if (!options->plot)
        return saved;
    (void)fflush(out);
    Failure second;
    return write_plot(result, options->plot, saved ? failure : &second) && saved;
}

bool run_for_result(Call *call, ResultFunction *compute, Failure *failure) {
    Instance instance;
    if (!check_destinations(call, OUTPUT_TREE, failure) ||
        !load_budgeted_instance(call, &instance, failure))
        return false;
    Arena arena = {0};
    Result result = {.call = call, .instance = &instance};
    TreeSorter sorter = tree_sorter(&instance.graph, &arena);
    bool ok = outcome_create(&result.outcome, &instance.graph) && !arena.failed
                  ? compute(call, &result, &arena, failure)
                  : FAIL_MEMORY(failure);
    if (ok || result.outcome.status != STATUS_UNKNOWN || result.outcome.stopped_by != STOP_NONE) {
        Failure second;
        put_in_users_terms(&result, &sorter);
        ok = deliver(&result, ok ? failure : &second) && ok;
    }
    outcome_free(&result.outcome);
    arena_release(&arena);
    instance_free(&instance);
    return ok;
}

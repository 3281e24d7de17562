/* The result of solve, approx and bound, as JSON and in files. */
#include <math.h>

#include "io/write/output.h"
#include "lib/report/parts.h"
#include "lib/report/report.h"

/* The hull only adorns a plot, so it may not hold up a run that has ended. */
static const double HULL_SECONDS = 5;

static bool has_named_vertices(const Instance *instance) {
    char buffer[NUMBER_TEXT];
    return instance_vertex_name(instance, 0, buffer) != buffer;
}

static void report_named_tree(JsonWriter *json, const Result *result) {
    const Graph *graph = &result->request->instance->graph;
    char buffer[NUMBER_TEXT];
    json_begin_array(json, "tree");
    for (int32_t i = 0; i < result->tree.count; i++) {
        int32_t e = result->tree.edges[i];
        json_begin_array(json, NULL);
        json_string(json, NULL,
                    instance_vertex_name(result->request->instance, graph->u[e], buffer));
        json_string(json, NULL,
                    instance_vertex_name(result->request->instance, graph->v[e], buffer));
        json_end_array(json);
    }
    json_end_array(json);
}

static void report_statistics(JsonWriter *json, const Result *result) {
    json_begin_array(json, "rank_statistics");
    for (int rank = 0; rank < request_farm(result->request).ranks; rank++) {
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
    const Instance *instance = result->request->instance;
    const Outcome *outcome = &result->outcome;
    bool has_tree = result->has_tree;
    JsonWriter json = {.file = file};
    json_begin_object(&json, NULL);
    report_status(&json, outcome->status, outcome->stopped_by);
    report_totals(&json, instance, has_tree ? &result->tree : NULL);
    report_budgets(&json, instance);
    json_literal(&json, "bound", text_or_null(result->bound));
    json_real(&json, "gap", result->gap);
    json_positions(&json, "edges", result->tree.edges, result->tree.count);
    json_integer(&json, "nodes", outcome->nodes);
    report_run(&json, result->request, result->seconds, result->rounded);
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

static bool write_plot(const Result *result, const char *path, Failure *failure) {
    Request request = {.options = options_not_given(),
                       .instance = result->request->instance,
                       .control = {.deadline = clock_seconds() + HULL_SECONDS}};
    request.options.method = "hull";
    FrontResult hull;
    bool has_hull =
        front_result_compute(&request, &hull, &(Failure){0}) && request.control.stop == STOP_NONE;
    bool ok = output_tree_plot(path, request.instance, &result->outcome,
                               has_hull ? &hull.front : NULL, failure);
    front_result_free(&hull);
    return ok;
}

bool report_result(const Result *result, Failure *failure) {
    const Options *options = &result->request->options;
    FILE *out = result->request->out;
    bool saved = !options->output ||
                 output_tree(options->output, result->request->instance, &result->outcome,
                             (JsonResult){print_json, result}, failure);
    if (out && options->json)
        print_json(out, result);
    else if (out)
        print_summary(out, result, !saved);
    if (!options->plot)
        return saved;
    if (out)
        (void)fflush(out);
    Failure second;
    return write_plot(result, options->plot, saved ? failure : &second) && saved;
}

/* wcmst front */
#include "jobs/front.h"

#include <inttypes.h>

#include "cli/destination.h"
#include "cli/report.h"
#include "io/digits.h"

typedef struct FrontResult {
    const Call *call;
    const Instance *instance;
    const char *method;
    TreeSorter sorter;
    Front front;
    int64_t proven; /* points */
    StopReason stop;
    double seconds;
} FrontResult;

static bool is_complete(const FrontResult *result) {
    return result->proven == result->front.count && result->stop == STOP_NONE;
}

static void format_point(const FrontResult *result, const FrontPoint *point, TotalsText *text) {
    Totals totals = {.cost = point->cost, .weight = {point->weight}};
    format_totals(result->instance, point->tree, &totals, text);
}

static void report_point(JsonWriter *json, const FrontResult *result, const FrontPoint *point) {
    TotalsText text;
    format_point(result, point, &text);
    json->new_line = true;
    json_begin_object(json, NULL);
    report_totals(json, result->instance, &text);
    json_boolean(json, "supported", point->supported);
    json_boolean(json, "proven", point->proven);
    if (result->call->arguments.options.trees)
        json_positions(json, "edges", sort_tree(&result->sorter, point->tree),
                       result->instance->graph.n - 1);
    json_end_object(json);
}

static void print_json(FILE *file, const void *user) {
    const FrontResult *result = user;
    JsonWriter json = {.file = file};
    json_begin_object(&json, NULL);
    report_status(&json, list_status(result->front.count, is_complete(result)), result->stop);
    json_integer(&json, "count", result->front.count);
    json_integer(&json, "nodes", result->front.nodes);
    report_run(&json, result->call, result->instance, result->seconds);
    json_string(&json, "method", result->method);
    json_begin_array(&json, "points");
    for (int64_t i = 0; i < result->front.count; i++)
        report_point(&json, result, &result->front.points[i]);
    json_end_array(&json);
    report_end(&json);
}

static void print_points(FILE *out, const FrontResult *result) {
    bool trees = result->call->arguments.options.trees;
    print_list_heading(out, result->instance, "point",
                       trees ? "hull  proven  edges" : "hull  proven");
    for (int64_t i = 0; i < result->front.count; i++) {
        const FrontPoint *point = &result->front.points[i];
        TotalsText text;
        format_point(result, point, &text);
        print(out, "%8" PRId64, i + 1);
        print_list_totals(out, result->instance, &text);
        print(out, "  %4s  %6s", point->supported ? "yes" : "no", point->proven ? "yes" : "no");
        if (trees) {
            print(out, "  ");
            print_positions(out, sort_tree(&result->sorter, point->tree),
                            result->instance->graph.n - 1, " ");
        }
        print(out, "\n");
    }
}

static void print_table(FILE *out, const FrontResult *result) {
    int64_t count = result->front.count;
    if (count > 0)
        print_points(out, result);
    print(out, "%" PRId64 " point%s in %.3f s", count, plural(count), result->seconds);
    if (result->stop != STOP_NONE)
        print(out, "; stopped by %s", stop_phrase(result->stop));
    if (is_complete(result))
        print(out, count > 0 ? ": the whole front.\n" : ": the graph has no spanning tree.\n");
    else
        print(out, ".\n%" PRId64 " proven: on the front, with no point missing before the next.\n",
              result->proven);
    print_rounding_notes(out, result->instance);
}

static bool compute(Call *call, FrontResult *result, Failure *failure) {
    FrontOptions options = {.method = result->method, .trees = call->arguments.options.trees};
    Farm farm = call->cluster ? cluster_farm(call->cluster) : farm_local();
    if (!front_compute(&result->instance->graph, &options, &farm, &call->control, &result->front,
                       failure))
        return false;
    for (int64_t i = 0; i < result->front.count; i++)
        result->proven += result->front.points[i].proven;
    bool finished = result->proven > 0 && result->proven == result->front.count;
    result->stop = finished ? STOP_NONE : call->control.stop;
    result->seconds = call_seconds(call);
    return true;
}

static bool deliver(const FrontResult *result, Failure *failure) {
    const Options *options = &result->call->arguments.options;
    bool saved = !options->output || output_front(options->output, result->instance, &result->front,
                                                  (JsonResult){print_json, result}, failure);
    if (options->json)
        print_json(result->call->out, result);
    else
        print_table(result->call->out, result);
    Failure second;
    bool drawn = !options->plot || output_front_plot(options->plot, result->instance,
                                                     &result->front, saved ? failure : &second);
    return saved && drawn;
}

bool command_front(Call *call, Failure *failure) {
    Options *options = &call->arguments.options;
    options->read.budget = options->read.min_reliability = NULL;
    options->read.ignore_budget = true;
    Instance instance;
    if (!check_destinations(call, OUTPUT_FRONT, failure) ||
        !load_instance(call, &instance, failure))
        return false;
    Arena arena = {0};
    FrontResult result = {.call = call,
                          .instance = &instance,
                          .method = options->method ? options->method : "exact",
                          .sorter = tree_sorter(&instance.graph, &arena)};
    bool ok = arena.failed ? FAIL_MEMORY(failure)
                           : compute(call, &result, failure) && deliver(&result, failure);
    arena_release(&result.front.arena);
    arena_release(&arena);
    instance_free(&instance);
    return ok;
}

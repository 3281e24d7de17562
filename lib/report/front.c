/* A front as JSON, as a table and in files. */
#include <inttypes.h>

#include "io/digits.h"
#include "io/write/output.h"
#include "lib/report/parts.h"
#include "lib/report/report.h"

static void report_point(JsonWriter *json, const FrontResult *result, int64_t i) {
    const FrontPoint *point = &result->front.points[i];
    Tree tree;
    front_result_point(result, i, &tree);
    json->new_line = true;
    json_begin_object(json, NULL);
    report_totals(json, result->request->instance, &tree);
    json_boolean(json, "supported", point->supported);
    json_boolean(json, "proven", point->proven);
    if (result->request->options.trees)
        json_positions(json, "edges", tree.edges, tree.count);
    json_end_object(json);
}

static void print_json(FILE *file, const void *user) {
    const FrontResult *result = user;
    JsonWriter json = {.file = file};
    json_begin_object(&json, NULL);
    report_status(&json, result->status, result->stop);
    json_integer(&json, "count", result->front.count);
    json_integer(&json, "nodes", result->front.nodes);
    report_run(&json, result->request, result->seconds, result->rounded);
    json_string(&json, "reason", *result->reason ? result->reason : NULL);
    json_string(&json, "method", result->method);
    if (result->front.sampled)
        json_integer(&json, "budgets_sampled", result->request->options.points);
    json_begin_array(&json, "points");
    for (int64_t i = 0; i < result->front.count; i++)
        report_point(&json, result, i);
    json_end_array(&json);
    report_end(&json);
}

static void print_points(FILE *out, const FrontResult *result) {
    bool trees = result->request->options.trees;
    print_list_heading(out, result->request->instance, "point",
                       trees ? "hull  proven  edges" : "hull  proven");
    for (int64_t i = 0; i < result->front.count; i++) {
        const FrontPoint *point = &result->front.points[i];
        Tree tree;
        front_result_point(result, i, &tree);
        print(out, "%8" PRId64, i + 1);
        print_list_totals(out, result->request->instance, &tree);
        print(out, "  %4s  %6s", point->supported ? "yes" : "no", point->proven ? "yes" : "no");
        if (trees) {
            print(out, "  ");
            print_positions(out, tree.edges, tree.count, " ");
        }
        print(out, "\n");
    }
}

static void print_table(FILE *out, const void *user) {
    const FrontResult *result = user;
    int64_t count = result->front.count;
    int64_t budgets = result->request->options.points;
    if (count > 0)
        print_points(out, result);
    print(out, "%" PRId64 " point%s in %.3f s", count, plural(count), result->seconds);
    if (result->stop != STOP_NONE)
        print(out, "; stopped by %s", stop_phrase(result->stop));
    bool complete = result->proven == count && result->stop == STOP_NONE;
    if (complete && count == 0)
        print(out, ": the graph has no spanning tree.\n");
    else if (complete && result->front.sampled)
        print(out, ": the optima of %" PRId64 " evenly spaced budget%s.\n", budgets,
              plural(budgets));
    else if (complete)
        print(out, ": the whole front.\n");
    else
        print(out, ".\n%" PRId64 " proven: %s.\n", result->proven,
              result->front.sampled ? "the optimum of a budget"
                                    : "on the front, with no point missing before the next");
    if (result->stop == STOP_MEMORY && !result->front.sampled)
        print(out, "Use --points N for a sample, or --memory-limit to allow more.\n");
    print_reason(out, result->reason);
    print_rounding_notes(out, result->request->instance, result->rounded);
}

bool report_front(const FrontResult *result, Failure *failure) {
    const Options *options = &result->request->options;
    bool saved =
        !options->output || output_front(options->output, result->request->instance, &result->front,
                                         (JsonResult){print_json, result}, failure);
    FILE *out = result->request->out;
    if (out)
        (options->json ? print_json : print_table)(out, result);
    Failure second;
    bool drawn = !options->plot || output_front_plot(options->plot, result->request->instance,
                                                     &result->front, saved ? failure : &second);
    return saved && drawn;
}

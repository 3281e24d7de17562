#include "lib/request.h"

#include <math.h>
#include <string.h>

#include "base/atomic_file.h"
#include "graph/generate.h"
#include "io/write/output.h"

enum { DEFAULT_RANGE = 1000 };

static bool check_destinations(const Request *request, OutputKind kind, Failure *failure) {
    const Options *options = &request->options;
    if (is_same_file(options->checkpoint, options->output) ||
        is_same_file(options->checkpoint, options->plot))
        return FAIL(failure, FAILURE_INPUT, "%s cannot hold both the checkpoint and the result",
                    options->checkpoint);
    return (!options->output || output_check(options->output, kind, request->input, failure)) &&
           (!options->plot || output_check(options->plot, OUTPUT_PLOT, request->input, failure));
}

bool request_begin(Request *request, Failure *failure) {
    const Options *options = &request->options;
    if (options->time_limit != NOT_GIVEN)
        request->control.deadline = request->control.start + options->time_limit;
    if (options->memory_limit != NOT_GIVEN)
        request->control.memory_limit = (size_t)ceil(fmin(options->memory_limit, 1e12) * (1 << 20));
    if (request->command & (FOR_RANK | FOR_FRONT))
        return check_destinations(request, OUTPUT_FRONT, failure);
    return !(request->command & (FOR_SOLVE | FOR_APPROX | FOR_BOUND)) ||
           check_destinations(request, OUTPUT_TREE, failure);
}

bool is_standard_input(const char *path) {
    return path && strcmp(path, "-") == 0;
}

const char *input_name(const char *path) {
    if (!path)
        return "the instance";
    return is_standard_input(path) ? "standard input" : path;
}

static int64_t given_or(int64_t value, int64_t otherwise) {
    return value == NOT_GIVEN ? otherwise : value;
}

/* The small addition keeps a product such as 0.29 * 100 from falling short of its whole value. */
static int64_t edge_count(const Options *options) {
    if (options->edges != NOT_GIVEN || options->vertices > MAX_VERTICES)
        return options->edges;
    int64_t pairs = options->vertices * (options->vertices - 1) / 2;
    return options->density == NOT_GIVEN ? pairs
                                         : (int64_t)(options->density * (double)pairs + 1e-6);
}

static bool generate_instance(const Options *options, Instance *instance, Failure *failure) {
    if (options->vertices == NOT_GIVEN)
        return FAIL(failure, FAILURE_INPUT, "a generated instance needs -n N, its vertices");
    if (options->density > 1)
        return FAIL(failure, FAILURE_INPUT, "--density is a fraction of at most 1, not %g",
                    options->density);
    const char *limit = options->limit ? options->limit : "medium";
    GeneratorSettings settings = {.family = options->family,
                                  .vertices = options->vertices,
                                  .edges = edge_count(options),
                                  .range = given_or(options->range, DEFAULT_RANGE),
                                  .resources = given_or(options->resources, 1),
                                  .quarters = 1 + choose_name(limit_name, limit, "limit", failure),
                                  .seed = given_or(options->seed, 1)};
    Graph graph;
    return generate_graph(&settings, &graph, failure) &&
           instance_from_graph(&graph, &options->read, instance, failure);
}

void request_drop_budgets(Request *request) {
    ReadOptions *read = &request->options.read;
    read->budget = read->min_reliability = NULL;
    read->ignore_budget = true;
}

bool request_load(Request *request, Instance *instance, Failure *failure) {
    if (request->command == FOR_FRONT)
        request_drop_budgets(request);
    const ReadOptions *read = &request->options.read;
    request->instance = instance;
    if (request->arrays)
        return instance_from_arrays(request->arrays, read, instance, failure);
    return request->input ? instance_read(request->input, read, instance, failure)
                          : generate_instance(&request->options, instance, failure);
}

bool request_check_budgets(const Request *request, Failure *failure) {
    if (request->instance->has_budgets || request->instance->graph.resources == 0)
        return true;
    return FAIL(failure, FAILURE_INPUT,
                "%s has no budget; give one with --budget W, or see what each budget buys with "
                "`wcmst front`",
                input_name(request->input));
}

Farm request_farm(const Request *request) {
    return request->executor.cluster ? request->executor.farm : farm_local();
}

double request_seconds(const Request *request) {
    return round((clock_seconds() - request->control.start) * 1e6) / 1e6;
}

#include "lib/request.h"

#include <math.h>
#include <string.h>

#include "base/atomic_file.h"
#include "graph/generate.h"
#include "io/write/output.h"

enum { DEFAULT_RANGE = 1000 };

bool check_not_input(const Request *request, const char *path, Failure *failure) {
    const ReadOptions *read = &request->options.read;
    const char *inputs[] = {request->input, read->nodes, read->weight_file};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++)
        if (is_same_file(path, is_standard_input(inputs[i]) ? "/dev/stdin" : inputs[i]))
            return FAIL(failure, FAILURE_INPUT, "%s is the input; write to another file", path);
    return true;
}

static bool check_destinations(const Request *request, OutputKind kind, Failure *failure) {
    const Options *options = &request->options;
    const char *paths[] = {options->checkpoint, options->certificate, options->output,
                           options->plot};
    static const char *const contents[] = {"checkpoint", "certificate", "result", "result"};
    if ((options->output && !output_check(options->output, kind, request->input, failure)) ||
        (options->plot && !output_check(options->plot, OUTPUT_PLOT, request->input, failure)))
        return false;
    for (size_t i = 1; i < sizeof paths / sizeof *paths; i++) {
        for (size_t j = 0; j < i; j++)
            if (is_same_file(paths[i], paths[j]))
                return FAIL(failure, FAILURE_INPUT, "%s cannot hold both the %s and the %s",
                            paths[j], contents[j], contents[i]);
        if (!check_not_input(request, paths[i], failure))
            return false;
    }
    return !options->certificate || atomic_file_probe(options->certificate, failure);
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
    ReadOptions read = request->options.read;
    read.control = &request->control;
    request->instance = instance;
    if (request->arrays)
        return instance_from_arrays(request->arrays, &read, instance, failure);
    return request->input ? instance_read(request->input, &read, instance, failure)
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

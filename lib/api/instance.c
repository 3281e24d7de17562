/* The public functions that make an instance. */
#include <stdio.h>
#include <stdlib.h>

#include "io/arrays.h"
#include "lib/api/settings.h"

static bool check_between(const char *name, int32_t value, int32_t low, int32_t high,
                          Failure *failure) {
    return (value >= low && value <= high) ||
           FAIL(failure, FAILURE_INPUT, "%s is %d; it must lie from %d to %d", name, value, low,
                high);
}

static bool check_sizes(int32_t n, int32_t m, int32_t resources, Failure *failure) {
    return check_between("vertex_count", n, 1, MAX_VERTICES, failure) &&
           check_between("edge_count", m, 0, MAX_EDGES, failure) &&
           check_between("resource_count", resources, 0, MAX_RESOURCES, failure);
}

/* Larger values would have to be rounded, which a caller with whole numbers does not expect. */
static bool check_edge(const wcmst_graph *given, int32_t edge, Failure *failure) {
    uint32_t n = (uint32_t)given->vertex_count;
    if ((uint32_t)given->source[edge] >= n || (uint32_t)given->target[edge] >= n)
        return FAIL(failure, FAILURE_INPUT, "edge %d joins %d and %d, but the vertices are 0 to %u",
                    edge, given->source[edge], given->target[edge], n - 1);
    const int64_t *weights = given->weight + (int64_t)edge * given->resource_count;
    int64_t limit = MAX_TOTAL / n;
    for (int column = COST_COLUMN; column < given->resource_count; column++) {
        int64_t value = column == COST_COLUMN ? given->cost[edge] : weights[column];
        if (value > limit || value < -limit)
            return FAIL(failure, FAILURE_INPUT,
                        "edge %d has the value %lld; beyond +-%lld, sums could overflow", edge,
                        (long long)value, (long long)limit);
    }
    return true;
}

static bool check_graph(const wcmst_graph *given, Failure *failure) {
    int32_t n = given->vertex_count;
    if (!check_sizes(n, given->edge_count, given->resource_count, failure) ||
        !check_between("resource_count", given->resource_count, 1, MAX_RESOURCES, failure) ||
        (given->directed && !check_between("root", given->root, 0, n - 1, failure)))
        return false;
    bool edges_given = given->source && given->target && given->cost && given->weight;
    if (!given->budget || (given->edge_count > 0 && !edges_given))
        return FAIL(failure, FAILURE_INPUT, "source, target, cost, weight or budget is NULL");
    for (int32_t e = 0; e < given->edge_count; e++)
        if (!check_edge(given, e, failure))
            return false;
    return true;
}

static bool build(const wcmst_graph *given, Instance *instance, Failure *failure) {
    Graph graph;
    if (!graph_create(&graph, given->vertex_count, given->edge_count, given->resource_count))
        return FAIL_MEMORY(failure);
    for (int32_t e = 0; e < graph.m; e++) {
        graph.u[e] = given->source[e];
        graph.v[e] = given->target[e];
        graph.cost[e] = given->cost[e];
        for (int r = 0; r < graph.resources; r++)
            graph.weight[r][e] = given->weight[(int64_t)e * graph.resources + r];
    }
    for (int r = 0; r < graph.resources; r++)
        graph.budget[r] = given->budget[r];
    char root[NUMBER_TEXT];
    snprintf(root, sizeof root, "%lld", given->root + 1LL);
    ReadOptions options = {.root = given->directed ? root : NULL, .maximize = given->maximize};
    return instance_from_graph(&graph, &options, instance, failure);
}

/* Fills in instance->inner from what the caller gave; after a failure that holds nothing. */
typedef bool Maker(const void *given, Request *request, Instance *instance, Failure *failure);

static bool make_from_graph(const void *graph, Request *request, Instance *instance,
                            Failure *failure) {
    wcmst_graph given = {0};
    request->instance = instance;
    return copy_sized(&given, sizeof given, graph, "wcmst_graph", failure) &&
           check_graph(&given, failure) && build(&given, instance, failure);
}

static bool make_from_file(const void *path, Request *request, Instance *instance,
                           Failure *failure) {
    if (!path == !request->options.family)
        return FAIL(failure, FAILURE_INPUT, "%s",
                    path ? "give a path or `generate`, not both" : "the path is NULL");
    request->input = path;
    return request_load(request, instance, failure);
}

/* They would otherwise be passed over in silence. */
static bool refuse_file_options(const Options *options, Failure *failure) {
    static const char *const names[] = {
        "--source",   "--target", "--cost",        "--weight",   "--require", "--forbid",
        "--existing", "--nodes",  "--weight-file", "--keep",     "--format",  "--delimiter",
        "--decimal",  "--header", "--comment",     "--encoding", "--generate"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (option_is_given(option_find(names[i], FOR_ALL), options))
            return FAIL(failure, FAILURE_INPUT, "%s applies only to a file", names[i]);
    return true;
}

static bool check_arrays(const wcmst_arrays *given, Failure *failure) {
    enum { MARKS = WCMST_REQUIRED | WCMST_FORBIDDEN | WCMST_EXISTING | WCMST_TWO_WAY };
    _Static_assert((int)WCMST_REQUIRED == MARK_REQUIRED && (int)WCMST_FORBIDDEN == MARK_FORBIDDEN &&
                       (int)WCMST_EXISTING == MARK_EXISTING && (int)WCMST_TWO_WAY == MARK_TWO_WAY,
                   "marks are handed over by their bits");
    if (!check_sizes(given->vertex_count, given->edge_count, given->resource_count, failure))
        return false;
    if (!given->columns || (given->edge_count > 0 && !(given->source && given->target)))
        return FAIL(failure, FAILURE_INPUT, "source, target or columns is NULL");
    for (int32_t e = 0; given->marks && e < given->edge_count; e++)
        if (given->marks[e] & ~MARKS)
            return FAIL(failure, FAILURE_INPUT, "the marks of edge %d are unknown", e);
    for (int32_t x = 0; x < given->vertex_count; x++)
        if ((given->names && !given->names[x]) || (given->max_degree && given->max_degree[x] < 0))
            return FAIL(failure, FAILURE_INPUT, "vertex %d has no name or a negative max_degree",
                        x);
    return true;
}

static bool make_from_arrays(const void *source, Request *request, Instance *instance,
                             Failure *failure) {
    wcmst_arrays given = {0};
    if (!copy_sized(&given, sizeof given, source, "wcmst_arrays", failure) ||
        !check_arrays(&given, failure) || !refuse_file_options(&request->options, failure))
        return false;
    EdgeArrays arrays = {.n = given.vertex_count,
                         .m = given.edge_count,
                         .resources = given.resource_count,
                         .u = given.source,
                         .v = given.target,
                         .marks = given.marks,
                         .max_degree = given.max_degree,
                         .names = given.names};
    for (int i = 0; i <= arrays.resources; i++) {
        const wcmst_column *column = &given.columns[i];
        *(i == 0 ? &arrays.cost : &arrays.weight[i - 1]) =
            (ColumnArray){column->name, column->whole, column->real, column->text};
    }
    request->arrays = &arrays;
    bool ok = request_load(request, instance, failure);
    request->arrays = NULL;
    return ok;
}

static bool check_budgets(const Request *request, Failure *failure) {
    return request->command & (FOR_RANK | FOR_FRONT) || request_check_budgets(request, failure) ||
           FAIL(failure, FAILURE_INPUT, "%s has no budget; set `budget` in the options",
                input_name(request->input));
}

static wcmst_instance *make(Maker *maker, const void *given, const wcmst_read_options *options,
                            wcmst_error *error) {
    wcmst_instance *instance = calloc(1, sizeof *instance);
    if (!instance)
        return without_memory(error);
    Request request;
    Visit visit;
    visit_begin(&visit);
    bool ok = begin_reading(options, &request, &instance->arena, &visit.failure) &&
              maker(given, &request, &instance->inner, &visit.failure) &&
              check_budgets(&request, &visit.failure);
    if (ok) {
        instance->options = request.options;
        instance->path = arena_copy_text(&instance->arena, request.input);
        ok = !instance->arena.failed || FAIL_MEMORY(&visit.failure);
    }
    if (visit_end(&visit, ok, error))
        return instance;
    wcmst_instance_free(instance);
    return NULL;
}

wcmst_instance *wcmst_instance_create(const wcmst_graph *graph, wcmst_error *error) {
    return make(make_from_graph, graph, NULL, error);
}

wcmst_instance *wcmst_instance_read(const char *path, const wcmst_read_options *options,
                                    wcmst_error *error) {
    return make(make_from_file, path, options, error);
}

wcmst_instance *wcmst_instance_from_arrays(const wcmst_arrays *arrays,
                                           const wcmst_read_options *options, wcmst_error *error) {
    return make(make_from_arrays, arrays, options, error);
}

void wcmst_instance_free(wcmst_instance *instance) {
    if (instance) {
        instance_free(&instance->inner);
        arena_release(&instance->arena);
    }
    free(instance);
}

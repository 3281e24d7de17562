/* The public functions that make and inspect an instance. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/api/boundary.h"

_Static_assert((int)WCMST_NAME_BUFFER >= (int)NUMBER_TEXT, "a numbered vertex's name must fit");

static bool check_between(const char *name, int32_t value, int32_t low, int32_t high,
                          Failure *failure) {
    return (value >= low && value <= high) ||
           FAIL(failure, FAILURE_INPUT, "%s is %d; it must lie from %d to %d", name, value, low,
                high);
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
    if (!check_between("vertex_count", n, 1, MAX_VERTICES, failure) ||
        !check_between("edge_count", given->edge_count, 0, MAX_EDGES, failure) ||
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

/* Ends a call that makes an instance; one that was not made holds nothing. */
static wcmst_instance *hand_over(wcmst_instance *instance, bool made, const Failure *failure,
                                 wcmst_error *error) {
    report(made ? &(Failure){0} : failure, error);
    if (made)
        return instance;
    free(instance);
    return NULL;
}

wcmst_instance *wcmst_instance_create(const wcmst_graph *graph, wcmst_error *error) {
    Failure failure = {0};
    wcmst_graph given = {0};
    wcmst_instance *instance = malloc(sizeof *instance);
    bool made = (instance || FAIL_MEMORY(&failure)) &&
                copy_sized(&given, sizeof given, graph, "wcmst_graph", &failure) &&
                check_graph(&given, &failure) && build(&given, &instance->inner, &failure);
    return hand_over(instance, made, &failure, error);
}

static bool read_file(const char *path, const wcmst_read_options *given, Instance *instance,
                      Failure *failure) {
    ReadOptions options = {.source = given->source,
                           .target = given->target,
                           .cost = given->cost,
                           .weight = given->weight,
                           .budget = given->budget,
                           .reliability = given->reliability,
                           .min_reliability = given->min_reliability,
                           .root = given->root,
                           .delimiter = given->delimiter,
                           .decimal = given->decimal,
                           .header = given->header,
                           .comment = given->comment,
                           .encoding = given->encoding,
                           .maximize = given->maximize};
    if (!path)
        return FAIL(failure, FAILURE_INPUT, "the path is NULL");
    if (!instance_read(path, &options, instance, failure))
        return false;
    if (instance->has_budgets)
        return true;
    instance_free(instance);
    return FAIL(failure, FAILURE_INPUT, "%s: the file has no budget; set `budget` in the options",
                path);
}

wcmst_instance *wcmst_instance_read(const char *path, const wcmst_read_options *options,
                                    wcmst_error *error) {
    Failure failure = {0};
    wcmst_read_options given = {0};
    wcmst_instance *instance = malloc(sizeof *instance);
    bool made = (instance || FAIL_MEMORY(&failure)) &&
                copy_sized(&given, sizeof given, options, "wcmst_read_options", &failure) &&
                read_file(path, &given, &instance->inner, &failure);
    return hand_over(instance, made, &failure, error);
}

void wcmst_instance_free(wcmst_instance *instance) {
    if (instance)
        instance_free(&instance->inner);
    free(instance);
}

const char *wcmst_instance_notes(const wcmst_instance *instance) {
    return instance->inner.notes;
}

int32_t wcmst_vertex_count(const wcmst_instance *instance) {
    return instance->inner.graph.n;
}

int32_t wcmst_edge_count(const wcmst_instance *instance) {
    return instance->inner.graph.m;
}

int32_t wcmst_resource_count(const wcmst_instance *instance) {
    return instance->inner.graph.resources;
}

const char *wcmst_vertex_name(const wcmst_instance *instance, int32_t vertex,
                              char buffer[WCMST_NAME_BUFFER]) {
    bool exists = vertex >= 0 && vertex < instance->inner.graph.n;
    return exists ? instance_vertex_name(&instance->inner, vertex, buffer) : NULL;
}

static bool edge_exists(const wcmst_instance *instance, int32_t edge) {
    return edge >= 0 && edge < instance->inner.graph.m;
}

int32_t wcmst_edge_source(const wcmst_instance *instance, int32_t edge) {
    return edge_exists(instance, edge) ? instance->inner.graph.u[edge] : -1;
}

int32_t wcmst_edge_target(const wcmst_instance *instance, int32_t edge) {
    return edge_exists(instance, edge) ? instance->inner.graph.v[edge] : -1;
}

static double edge_value(const wcmst_instance *instance, int32_t edge, int column) {
    char text[NUMBER_TEXT];
    if (!edge_exists(instance, edge))
        return NAN;
    return number_value(instance_total_text(&instance->inner, column, &edge, 1, text));
}

double wcmst_edge_cost(const wcmst_instance *instance, int32_t edge) {
    return edge_value(instance, edge, COST_COLUMN);
}

double wcmst_edge_weight(const wcmst_instance *instance, int32_t edge, int32_t resource) {
    bool exists = resource >= 0 && resource < instance->inner.graph.resources;
    return exists ? edge_value(instance, edge, resource) : NAN;
}

#include "io/read/second_file.h"

#include <string.h>

/* The file has a dialect of its own, but shares the input's encoding and decimal mark. */
bool add_nodes(Reading *reading) {
    const ReadOptions *options = reading->options;
    Text edges = reading->text;
    bool done = reading_open(reading, options->nodes) && text_widen(&reading->text);
    reading->options = &(ReadOptions){.decimal = options->decimal, .comment = options->comment};
    done = done && read_nodes(reading);
    text_close(&reading->text);
    reading->text = edges;
    reading->options = options;
    return done;
}

static bool has_same_names(const Reading *costs, Reading *weights) {
    const Names *first = &costs->originals->vertices, *second = &weights->originals->vertices;
    for (int32_t v = 0; v < first->count && v < second->count; v++)
        if (strcmp(names_get(first, v), names_get(second, v)) != 0)
            return TEXT_FAIL(&weights->text, "vertex %d is '%.60s' here, but '%.60s' in %.200s",
                             v + 1, names_get(second, v), names_get(first, v), costs->text.name);
    return true;
}

static bool has_same_shape(const Reading *costs, Reading *weights) {
    const Graph *first = costs->graph, *second = weights->graph;
    bool directed = costs->options->root && !costs->options->undirected;
    weights->text.line = 0;
    if (first->n != second->n || first->m != second->m)
        return TEXT_FAIL(&weights->text,
                         "the weights are for %d vertices and %d edges, but %.200s has %d and %d",
                         second->n, second->m, costs->text.name, first->n, first->m);
    for (int32_t e = 0; e < first->m; e++)
        if ((first->u[e] != second->u[e] || first->v[e] != second->v[e]) &&
            (directed || first->u[e] != second->v[e] || first->v[e] != second->u[e]))
            return TEXT_FAIL(&weights->text,
                             "edge %d joins %d and %d here, but %d and %d in %.200s; both "
                             "files must list the edges in the same order",
                             e + 1, second->u[e] + 1, second->v[e] + 1, first->u[e] + 1,
                             first->v[e] + 1, costs->text.name);
    return has_same_names(costs, weights);
}

/* What the second file has as its costs becomes the weight. */
static bool take_weights(Reading *reading, Reading *second) {
    Graph *graph = reading->graph;
    const uint8_t *marks = second->instance->marks;
    graph->weight[0] = ARENA_NEW(&graph->arena, int64_t, graph->m);
    if (!graph->weight[0] || !reading_set_resources(reading, 1))
        return TEXT_FAIL_MEMORY(&reading->text);
    Values *values = &reading->originals->values[1];
    *values = second->originals->values[0];
    second->originals->values[0] = (Values){0};
    if (graph->m > 0)
        memcpy(graph->weight[0], values->digits, (size_t)graph->m * sizeof(int64_t));
    values->digits = graph->weight[0];
    for (int32_t e = 0; marks && e < graph->m; e++)
        if ((marks[e] & MARK_ABSENT) && !reading_mark_edge(reading, e, MARK_ABSENT))
            return false;
    return true;
}

/* Weights between points come as a matrix; any other format's come in that format. */
bool add_weight_file(Reading *reading, const Format *format) {
    ReadOptions options = *reading->options;
    options.format = format->read == read_points ? "matrix" : format->name;
    Instance instance = {.graph.root = UNDIRECTED};
    Reading second;
    bool opened = reading_start(&second, &options, &instance, reading->text.failure) &&
                  reading_open(&second, options.weight_file);
    format = opened ? choose_format(&second) : NULL;
    bool done = format && format->read(&second) && has_same_shape(reading, &second) &&
                take_weights(reading, &second);
    reading_end(&second, false);
    return done;
}

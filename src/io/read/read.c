/* Making an instance: from a file, whose content picks its format, or from a graph. */
#include "base/wide.h"
#include "io/formats/formats.h"

#include <stdlib.h>
#include <string.h>

bool reading_start(Reading *reading, const ReadOptions *options, Instance *instance) {
    instance->originals = calloc(1, sizeof *instance->originals);
    *reading = (Reading){.options = options,
                         .instance = instance,
                         .graph = &instance->graph,
                         .originals = instance->originals,
                         .most_edges = MAX_EDGES};
    return instance->originals != NULL;
}

static bool wants_no_weight(const ReadOptions *options) {
    return options->weight && span_is(span_of(options->weight), "none");
}

static bool refuse_column_options(Reading *reading) {
    const ReadOptions *options = reading->options;
    const char *flag = options->source                                            ? "--source"
                       : options->target                                          ? "--target"
                       : options->cost                                            ? "--cost"
                       : options->weight && !wants_no_weight(options)             ? "--weight"
                       : options->reliability                                     ? "--reliability"
                       : options->require                                         ? "--require"
                       : options->forbid                                          ? "--forbid"
                       : options->existing                                        ? "--existing"
                       : options->keep && !span_is(span_of(options->keep), "all") ? "--keep"
                                                                                  : NULL;
    return !flag ||
           TEXT_FAIL(&reading->text, "%s picks a column of a table, and this is none", flag);
}

/* For input without columns to pick from, which has brought all its weights. */
static bool drop_weights(Reading *reading) {
    if (wants_no_weight(reading->options)) {
        reading->graph->resources = 0;
        reading->instance->has_budgets = false;
    }
    return true;
}

static bool read_by_content(Reading *reading) {
    Text *text = &reading->text;
    if (!is_wcmst(text_unread(text)) && !text_widen(text))
        return false;
    Span content = span_trim(text_unread(text));
    if (content.start == content.end && text->ended)
        return TEXT_FAIL(text, "the input is empty");
    if (is_wcmst(content) || resembles_wcmst(content, text->ended))
        return refuse_column_options(reading) && read_wcmst(reading) && drop_weights(reading);
    if (is_xml(content))
        return read_graphml(reading);
    return is_networkx(content) ? read_networkx(reading) : read_table(reading);
}

/* The file has a dialect of its own, but is taken to share the input's encoding and decimal mark.
 */
static bool add_nodes(Reading *reading) {
    const ReadOptions *options = reading->options;
    Text edges = reading->text;
    reading->options = &(ReadOptions){.decimal = options->decimal, .comment = options->comment};
    bool done = text_open(&reading->text, options->nodes, options->encoding, edges.failure);
    reading->text.control = options->control;
    done = done && text_widen(&reading->text) && read_nodes(reading);
    text_close(&reading->text);
    reading->text = edges;
    reading->options = options;
    return done;
}

/* A vertex's own limit goes before that of --max-degree. */
static bool settle_degrees(Reading *reading) {
    const char *given = reading->options->max_degree;
    int64_t usual = INT32_MAX;
    if (given && (!span_integer(span_trim(span_of(given)), &usual) || usual < 1))
        return TEXT_FAIL(&reading->text,
                         "--max-degree takes a whole number of 1 or more, not '%.60s'", given);
    if (!given && reading->limits.size == 0)
        return true;
    int32_t n = reading->graph->n;
    int32_t *limits = reading->instance->max_degree = malloc(((size_t)n + 1) * sizeof *limits);
    if (!limits)
        return TEXT_FAIL_MEMORY(&reading->text);
    size_t listed = reading->limits.size / sizeof *limits;
    if (listed > 0)
        memcpy(limits, reading->limits.data, reading->limits.size);
    for (int32_t v = 0; v < n; v++)
        if ((size_t)v >= listed || limits[v] == INT32_MAX)
            limits[v] = (int32_t)min64(usual, INT32_MAX);
    return true;
}

bool reading_complete(Reading *reading) {
    reading->text.line = 0;
    if ((reading->options->nodes && !add_nodes(reading)) || !settle_degrees(reading) ||
        !reading_finish(reading))
        return false;
    if (reading->options->undirected)
        reading->graph->root = UNDIRECTED;
    return true;
}

bool instance_read(const char *path, const ReadOptions *options, Instance *instance,
                   Failure *failure) {
    Reading reading;
    *instance = (Instance){.graph.root = UNDIRECTED};
    if (!reading_start(&reading, options, instance))
        return FAIL_MEMORY(failure);
    bool done = text_open(&reading.text, path, options->encoding, failure);
    reading.text.control = options->control;
    done = done && read_by_content(&reading) && reading_complete(&reading);
    bytes_free(&reading.limits);
    text_close(&reading.text);
    if (!done)
        instance_free(instance);
    return done;
}

static bool adopt_graph(Reading *reading) {
    Graph *graph = reading->graph;
    if (!reading_set_resources(reading, graph->resources))
        return false;
    for (int column = COST_COLUMN; column < graph->resources; column++)
        reading->originals->values[1 + column].digits = column_values(graph, column);
    for (int r = 0; r < graph->resources; r++)
        decimal_from_integer(graph->budget[r], 0, &reading->originals->budget[r]);
    reading->instance->has_budgets = graph->resources > 0;
    return true;
}

bool instance_from_graph(Graph *graph, const ReadOptions *options, Instance *instance,
                         Failure *failure) {
    Reading reading;
    *instance = (Instance){.graph = *graph};
    *graph = (Graph){.root = UNDIRECTED};
    bool done = reading_start(&reading, options, instance) || FAIL_MEMORY(failure);
    reading.text = (Text){.name = "graph", .failure = failure};
    done = done && refuse_column_options(&reading) && adopt_graph(&reading) &&
           drop_weights(&reading) && reading_complete(&reading);
    bytes_free(&reading.limits);
    if (!done)
        instance_free(instance);
    return done;
}

/* Making an instance: from a file, whose content picks its format, or from a graph. */
#include "base/wide.h"
#include "io/read/second_file.h"

#include <stdlib.h>
#include <string.h>

/* For input without columns to pick from, which has brought all its weights. */
static bool drop_weights(Reading *reading) {
    if (wants_no_weight(reading->options)) {
        reading->graph->resources = 0;
        reading->instance->has_budgets = false;
    }
    return true;
}

static bool check_weight_file(Reading *reading, const Format *format) {
    const ReadOptions *options = reading->options;
    if (format->weights != WEIGHTS_IN_SECOND_FILE)
        return !options->weight_file ||
               TEXT_FAIL(&reading->text,
                         "--weight-file is for formats with one value an edge, such as a "
                         "matrix; this is read as %s, which holds its own weights",
                         format->name);
    return options->weight_file || !options->budget ||
           TEXT_FAIL(&reading->text, "--budget needs weights, and this format has only costs; "
                                     "--weight-file names a second file that has them");
}

static bool read_edges(Reading *reading) {
    const Format *format = choose_format(reading);
    if (!format || !check_weight_file(reading, format))
        return false;
    if (format->weights == WEIGHTS_IN_COLUMNS)
        return format->read(reading);
    return reading_refuse_column_options(reading) && format->read(reading) &&
           (!reading->options->weight_file || add_weight_file(reading, format)) &&
           drop_weights(reading);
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
    bool done = reading_start(&reading, options, instance, failure) &&
                reading_open(&reading, path) && read_edges(&reading) && reading_complete(&reading);
    return reading_end(&reading, done);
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
    bool done = reading_start(&reading, options, instance, failure) &&
                reading_refuse_column_options(&reading) && adopt_graph(&reading) &&
                drop_weights(&reading) && reading_complete(&reading);
    return reading_end(&reading, done);
}

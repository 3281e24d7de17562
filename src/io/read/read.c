/* Making an instance: from a file, whose content picks its format, or from a graph. */
#include "io/formats/formats.h"

#include <stdlib.h>

bool reading_start(Reading *reading, const ReadOptions *options, Instance *instance) {
    instance->originals = calloc(1, sizeof *instance->originals);
    *reading = (Reading){.options = options,
                         .instance = instance,
                         .graph = &instance->graph,
                         .originals = instance->originals,
                         .most_edges = MAX_EDGES};
    return instance->originals != NULL;
}

static bool refuse_column_options(Reading *reading) {
    const ReadOptions *options = reading->options;
    const char *flag = options->source        ? "--source"
                       : options->target      ? "--target"
                       : options->cost        ? "--cost"
                       : options->weight      ? "--weight"
                       : options->reliability ? "--reliability"
                                              : NULL;
    return !flag ||
           TEXT_FAIL(&reading->text, "%s picks a column of a table, and this is none", flag);
}

static bool read_by_content(Reading *reading) {
    Text *text = &reading->text;
    if (!is_wcmst(text_unread(text)) && !text_widen(text))
        return false;
    Span content = span_trim(text_unread(text));
    if (content.start == content.end && text->ended)
        return TEXT_FAIL(text, "the input is empty");
    if (is_wcmst(content) || resembles_wcmst(content, text->ended))
        return refuse_column_options(reading) && read_wcmst(reading);
    if (is_xml(content))
        return read_graphml(reading);
    return is_networkx(content) ? read_networkx(reading) : read_table(reading);
}

bool instance_read(const char *path, const ReadOptions *options, Instance *instance,
                   Failure *failure) {
    Reading reading;
    *instance = (Instance){.graph.root = UNDIRECTED};
    if (!reading_start(&reading, options, instance))
        return FAIL_MEMORY(failure);
    bool done = text_open(&reading.text, path, options->encoding, failure) &&
                read_by_content(&reading) && reading_finish(&reading);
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
           reading_finish(&reading);
    if (!done)
        instance_free(instance);
    return done;
}

#include "io/arrays.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "io/read/reading.h"
#include "io/reliability.h"
#include "io/shortest.h"

static bool refuse_value(Reading *reading, int column, int32_t edge, const char *problem) {
    return TEXT_FAIL(&reading->text, "the %.60s of edge %d %s",
                     column_of(reading->instance, column)->name, edge, problem);
}

/* The values of a link that exists or is forbidden never count, so they may be left out. */
static bool set_missing(Reading *reading, int column, int32_t edge, const char *problem) {
    reading->originals->values[1 + column].digits[edge] = 0;
    return is_marked(reading->instance, edge, MARK_EXISTING | MARK_FORBIDDEN) ||
           refuse_value(reading, column, edge, problem);
}

static bool set_absent(Reading *reading, int column, int32_t edge) {
    if (is_marked(reading->instance, edge, MARK_REQUIRED))
        return refuse_value(reading, column, edge, "is infinite, but the link is required");
    reading->originals->values[1 + column].digits[edge] = 0;
    return is_marked(reading->instance, edge, MARK_EXISTING) ||
           reading_mark_edge(reading, edge, MARK_ABSENT);
}

static bool set_real(Reading *reading, int column, int32_t edge, double value) {
    Values *values = &reading->originals->values[1 + column];
    if (value == INFINITY)
        return set_absent(reading, column, edge);
    if (isnan(value))
        return set_missing(reading, column, edge, "is NaN");
    if (isinf(value))
        return refuse_value(reading, column, edge, "is minus infinity");
    ShortDecimal shortest = shortest_decimal(value);
    if (shortest.places >= 0 && values_set_short(values, edge, shortest))
        return true;
    Decimal number;
    decimal_from_integer(shortest.digits, -shortest.places, &number);
    return values_set(values, edge, &number) || TEXT_FAIL_MEMORY(&reading->text);
}

static bool set_text(Reading *reading, int column, int32_t edge, const char *text) {
    Values *values = &reading->originals->values[1 + column];
    if (!text)
        return set_missing(reading, column, edge, "is missing");
    if (strcasecmp(text, "inf") == 0 || strcasecmp(text, "infinity") == 0)
        return set_absent(reading, column, edge);
    Decimal number;
    const char *problem = decimal_parse(text, strlen(text), &number);
    if (problem)
        return refuse_value(reading, column, edge, problem);
    return values_set(values, edge, &number) || TEXT_FAIL_MEMORY(&reading->text);
}

static bool set_whole(Reading *reading, int column, int32_t edge, int64_t value) {
    Values *values = &reading->originals->values[1 + column];
    values->digits[edge] = value;
    if (value < POWERS_OF_TEN[WORD_DIGITS] && value > -POWERS_OF_TEN[WORD_DIGITS])
        return true;
    Decimal number;
    decimal_from_integer(value, 0, &number);
    return values_set(values, edge, &number) || TEXT_FAIL_MEMORY(&reading->text);
}

static bool copy_column(Reading *reading, int column, const ColumnArray *array) {
    bool ok = !array->name || reading_name_column(reading, column, array->name);
    for (int32_t e = 0; ok && e < reading->graph->m; e++)
        ok = array->whole  ? set_whole(reading, column, e, array->whole[e])
             : array->real ? set_real(reading, column, e, array->real[e])
                           : set_text(reading, column, e, array->text ? array->text[e] : NULL);
    return ok;
}

static bool take_probabilities(Reading *reading) {
    int last = reading->graph->resources - 1;
    if (last < 0)
        return TEXT_FAIL(&reading->text, "reliability needs a column of probabilities");
    reading->instance->weight[last].reliability = true;
    for (int32_t e = 0; e < reading->graph->m; e++) {
        Decimal number;
        values_get(&reading->originals->values[1 + last], e, &number);
        if (!is_probability(&number))
            return refuse_value(reading, last, e, "is not between 0 and 1");
    }
    return true;
}

static bool copy_vertices(Reading *reading, const EdgeArrays *arrays) {
    reading->originals->from_zero = true;
    for (int32_t x = 0, number = 0; arrays->names && x < arrays->n; x++) {
        if (!reading_vertex(reading, arrays->names[x], &number))
            return false;
        if (number != x)
            return TEXT_FAIL(&reading->text, "two vertices are called '%.60s'", arrays->names[x]);
    }
    reading->graph->n = arrays->n;
    for (int32_t x = 0; arrays->max_degree && x < arrays->n; x++)
        if (arrays->max_degree[x] != INT32_MAX &&
            !reading_limit_degree(reading, x, arrays->max_degree[x]))
            return false;
    return true;
}

static bool copy_edges(Reading *reading, const EdgeArrays *arrays) {
    Graph *graph = reading->graph;
    if (!reading_set_resources(reading, arrays->resources) || !reading_reserve(reading, arrays->m))
        return false;
    graph->m = arrays->m;
    for (int32_t e = 0; e < graph->m; e++) {
        graph->u[e] = arrays->u[e];
        graph->v[e] = arrays->v[e];
        if ((uint32_t)graph->u[e] >= (uint32_t)graph->n ||
            (uint32_t)graph->v[e] >= (uint32_t)graph->n)
            return TEXT_FAIL(&reading->text,
                             "edge %d joins %d and %d, but the vertices are 0 to %d", e,
                             graph->u[e], graph->v[e], graph->n - 1);
        unsigned marks = arrays->marks ? arrays->marks[e] : 0;
        if (marks & MARK_FORBIDDEN && marks & (MARK_REQUIRED | MARK_EXISTING))
            return TEXT_FAIL(&reading->text, "edge %d is marked as both forbidden and %s", e,
                             marks & MARK_REQUIRED ? "required" : "existing");
        if (arrays->marks && !reading_mark_edge(reading, e, (Mark)marks))
            return false;
    }
    bool ok = copy_column(reading, COST_COLUMN, &arrays->cost);
    for (int r = 0; ok && r < graph->resources; r++)
        ok = copy_column(reading, r, &arrays->weight[r]);
    return ok && (!reading->options->reliability || take_probabilities(reading));
}

bool instance_from_arrays(const EdgeArrays *arrays, const ReadOptions *options, Instance *instance,
                          Failure *failure) {
    Reading reading;
    *instance = (Instance){.graph.root = UNDIRECTED};
    bool done = reading_start(&reading, options, instance, failure) &&
                copy_vertices(&reading, arrays) && copy_edges(&reading, arrays) &&
                reading_complete(&reading);
    return reading_end(&reading, done);
}

#include "io/formats/counts.h"

#include "base/wide.h"

#include <inttypes.h>

bool counts_read(Reading *reading, const Row *row, int first, Counts *counts) {
    *counts = (Counts){.line = reading->text.line, .edges = -1};
    span_integer(row_cell(row, first), &counts->vertices);
    span_integer(row_cell(row, first + 1), &counts->edges);
    return (counts->vertices <= MAX_VERTICES && counts->edges <= MAX_EDGES) ||
           TEXT_FAIL(&reading->text,
                     "the counts are too large: the limits are %d vertices and %d "
                     "edges",
                     MAX_VERTICES, MAX_EDGES);
}

/* -1 for a name that is not written as a number is. */
static int64_t number_of(const Names *names, int32_t vertex) {
    Span name = span_of(names_get(names, vertex));
    int64_t number = -1;
    if (is_digit(*name.start) && (*name.start != '0' || span_length(name) == 1))
        span_integer(name, &number);
    return number;
}

/* Vertices without an edge take no memory: every vertex is now known by its number alone. */
static void renumber(Reading *reading, int32_t vertices, int first_number) {
    Graph *graph = reading->graph;
    Names *names = &reading->originals->vertices;
    for (int32_t e = 0; e < graph->m; e++) {
        graph->u[e] = (int32_t)number_of(names, graph->u[e]) - first_number;
        graph->v[e] = (int32_t)number_of(names, graph->v[e]) - first_number;
    }
    reading_note(reading, "the count line declares %d vertices, and %d of them have no edge",
                 vertices, vertices - graph->n);
    graph->n = vertices;
    names_free(names);
    reading->originals->from_zero = first_number == 0;
}

bool counts_apply(Reading *reading, const Counts *counts) {
    Graph *graph = reading->graph;
    reading->text.line = counts->line;
    if (counts->line > 0 && counts->edges >= 0 && counts->edges != graph->m)
        return TEXT_FAIL(&reading->text, "%" PRId64 " edges are declared, but the file has %d",
                         counts->edges, graph->m);
    if (counts->line == 0 || counts->vertices == graph->n)
        return true;
    int64_t lowest = INT64_MAX, highest = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        int64_t number = number_of(&reading->originals->vertices, v);
        lowest = min64(lowest, number);
        highest = max64(highest, number);
    }
    /* A lone count that is far from the vertices' and equal to the edges' is the edges'. */
    if (counts->edges < 0 && counts->vertices == graph->m &&
        (lowest < 0 || highest - lowest + 1 == graph->n))
        return true;
    if (lowest < 0)
        return TEXT_FAIL(&reading->text, "%" PRId64 " vertices are declared, but the edges name %d",
                         counts->vertices, graph->n);
    if (highest - (lowest > 0) >= counts->vertices)
        return TEXT_FAIL(&reading->text,
                         "%" PRId64 " vertices are declared, but the edges use the numbers %" PRId64
                         " to %" PRId64,
                         counts->vertices, lowest, highest);
    renumber(reading, (int32_t)counts->vertices, lowest > 0);
    return true;
}

#include "io/read/reading.h"

#include "base/wide.h"
#include "io/read/encoding.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 1024 };

bool reading_set_resources(Reading *reading, int resources) {
    static const char *const NUMBERED[MAX_RESOURCES] = {
        "weight1",  "weight2",  "weight3",  "weight4",  "weight5",  "weight6",
        "weight7",  "weight8",  "weight9",  "weight10", "weight11", "weight12",
        "weight13", "weight14", "weight15", "weight16"};
    reading->graph->resources = resources;
    reading->instance->cost.name = "cost";
    for (int r = 0; r < resources; r++)
        reading->instance->weight[r].name = resources == 1 ? "weight" : NUMBERED[r];
    reading->originals->budget = ARENA_NEW(&reading->originals->arena, Decimal, resources);
    return reading->originals->budget || TEXT_FAIL_MEMORY(&reading->text);
}

bool reading_name_column(Reading *reading, int column, const char *name) {
    size_t size = strlen(name) + 1;
    char *copy = ARENA_NEW(&reading->originals->arena, char, size);
    if (!copy)
        return TEXT_FAIL_MEMORY(&reading->text);
    column_of(reading->instance, column)->name = memcpy(copy, name, size);
    return true;
}

static void copy_edges(const Graph *from, Graph *to) {
    size_t count = (size_t)from->m;
    memcpy(to->u, from->u, count * sizeof *to->u);
    memcpy(to->v, from->v, count * sizeof *to->v);
    for (int column = COST_COLUMN; column < from->resources; column++)
        memcpy(column_values(to, column), column_values(from, column), count * sizeof(int64_t));
}

bool reading_reserve(Reading *reading, int32_t capacity) {
    Graph *graph = reading->graph, larger;
    if (!graph_create(&larger, graph->n, capacity, graph->resources))
        return TEXT_FAIL_MEMORY(&reading->text);
    larger.m = graph->m;
    if (graph->m > 0)
        copy_edges(graph, &larger);
    graph_free(graph);
    *graph = larger;
    reading->capacity = capacity;
    for (int column = COST_COLUMN; column < graph->resources; column++)
        if (!values_move(&reading->originals->values[1 + column], column_values(graph, column),
                         capacity))
            return TEXT_FAIL_MEMORY(&reading->text);
    return true;
}

bool reading_add_edge(Reading *reading, int32_t u, int32_t v) {
    Graph *graph = reading->graph;
    if (graph->m == reading->most_edges)
        return TEXT_FAIL(&reading->text, "more than %d edges", reading->most_edges);
    if (graph->m == reading->capacity) {
        int64_t capacity = max64(2 * (int64_t)graph->m, FIRST_CAPACITY);
        if (!reading_reserve(reading, (int32_t)min64(capacity, reading->most_edges)))
            return false;
    }
    graph->u[graph->m] = u;
    graph->v[graph->m++] = v;
    reading->text.idle = 0;
    return true;
}

bool reading_set_value(Reading *reading, int column, const Decimal *number) {
    return values_set(&reading->originals->values[1 + column], reading->graph->m - 1, number) ||
           TEXT_FAIL_MEMORY(&reading->text);
}

bool reading_vertex(Reading *reading, const char *name, int32_t *vertex) {
    *vertex = names_add(&reading->originals->vertices, name);
    if (*vertex == NO_NAME)
        return TEXT_FAIL_MEMORY(&reading->text);
    if (*vertex == MAX_VERTICES)
        return TEXT_FAIL(&reading->text, "more than %d vertices", MAX_VERTICES);
    if (*vertex == reading->graph->n) {
        reading->graph->n++;
        reading->text.idle = 0;
    }
    return true;
}

void reading_note(Reading *reading, const char *format, ...) {
    char *notes = reading->instance->notes, note[sizeof reading->instance->notes];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    make_printable(note);
    size_t used = strlen(notes), length = strlen(note);
    if (used + length + 2 <= sizeof note) {
        memcpy(notes + used, note, length + 1);
        memcpy(notes + used + length, "\n", 2);
    }
}

void reading_note_legacy_text(Reading *reading) {
    if (!reading->legacy_text)
        reading_note(reading,
                     "line %" PRId64 " is not UTF-8: reading such text as Windows-1252; "
                     "--encoding names another encoding",
                     reading->text.line);
    reading->legacy_text = true;
}

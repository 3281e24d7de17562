#include "io/read/reading.h"

#include "base/wide.h"
#include "io/read/encoding.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 1024 };

bool reading_start(Reading *reading, const ReadOptions *options, Instance *instance,
                   Failure *failure) {
    instance->originals = calloc(1, sizeof *instance->originals);
    instance->cost.name = "cost";
    *reading = (Reading){.text = {.name = "graph", .failure = failure},
                         .options = options,
                         .instance = instance,
                         .graph = &instance->graph,
                         .originals = instance->originals,
                         .most_edges = MAX_EDGES};
    return instance->originals || FAIL_MEMORY(failure);
}

bool reading_open(Reading *reading, const char *path) {
    bool done = text_open(&reading->text, path, reading->options->encoding, reading->text.failure);
    reading->text.control = reading->options->control;
    return done;
}

bool reading_end(Reading *reading, bool keep) {
    bytes_free(&reading->limits);
    text_close(&reading->text);
    if (!keep)
        instance_free(reading->instance);
    return keep;
}

bool reading_refuse_column_options(Reading *reading) {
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
    return !flag || TEXT_FAIL(&reading->text,
                              "%s picks a column of a table of edges, and this is none", flag);
}

bool reading_allow_arcs(Reading *reading) {
    return reading->options->root || reading->options->undirected ||
           TEXT_FAIL(&reading->text, IS_DIRECTED);
}

bool reading_set_resources(Reading *reading, int resources) {
    static const char *const NUMBERED[MAX_RESOURCES] = {
        "weight1",  "weight2",  "weight3",  "weight4",  "weight5",  "weight6",
        "weight7",  "weight8",  "weight9",  "weight10", "weight11", "weight12",
        "weight13", "weight14", "weight15", "weight16"};
    reading->graph->resources = resources;
    for (int r = 0; r < resources; r++)
        reading->instance->weight[r].name = resources == 1 ? "weight" : NUMBERED[r];
    reading->originals->budget = ARENA_NEW(&reading->originals->arena, Decimal, resources);
    return reading->originals->budget || TEXT_FAIL_MEMORY(&reading->text);
}

bool reading_name_column(Reading *reading, int column, const char *name) {
    column_of(reading->instance, column)->name = arena_copy_text(&reading->originals->arena, name);
    return column_of(reading->instance, column)->name || TEXT_FAIL_MEMORY(&reading->text);
}

static bool reserve_marks(Reading *reading) {
    uint8_t *marks = calloc((size_t)reading->capacity + 1, 1), *old = reading->instance->marks;
    if (!marks)
        return TEXT_FAIL_MEMORY(&reading->text);
    reading->instance->marks = old ? memcpy(marks, old, (size_t)reading->graph->m) : marks;
    free(old);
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
    return !reading->instance->marks || reserve_marks(reading);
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

bool reading_set_scaled(Reading *reading, int column, int64_t digits, int places) {
    for (; places > 0 && digits % 10 == 0; places--)
        digits /= 10;
    if (places >= 0 && values_set_short(&reading->originals->values[1 + column],
                                        reading->graph->m - 1, (ShortDecimal){digits, places}))
        return true;
    Decimal number;
    decimal_from_integer(digits, -places, &number);
    return reading_set_value(reading, column, &number);
}

bool reading_set_infinite(Reading *reading, int column) {
    if (reading_has_mark(reading, MARK_REQUIRED))
        return TEXT_FAIL(&reading->text, "the link is required, but its %.40s is infinite",
                         column_of(reading->instance, column)->name);
    return reading_set_integer(reading, column, 0) &&
           (reading_has_mark(reading, MARK_EXISTING) || reading_mark(reading, MARK_ABSENT));
}

bool reading_mark_edge(Reading *reading, int32_t edge, Mark mark) {
    if (!reading->instance->marks && !reserve_marks(reading))
        return false;
    reading->instance->marks[edge] |= mark;
    return true;
}

bool reading_mark_two_way(Reading *reading) {
    return !reading->options->root || reading->options->undirected ||
           reading_mark(reading, MARK_TWO_WAY);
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

bool reading_new_vertex(Reading *reading, const char *name, int32_t *vertex) {
    int32_t number = reading->graph->n + 1;
    if (*name && names_find(&reading->originals->vertices, name) == NO_NAME)
        return reading_vertex(reading, name, vertex);
    if (*name && !reading->names_repeat)
        reading_note(reading,
                     "names such as '%.60s' repeat; a later point gets its number in brackets",
                     name);
    reading->names_repeat |= *name != '\0';
    size_t size = strlen(name) + 32;
    char *own = malloc(size);
    if (!own)
        return TEXT_FAIL_MEMORY(&reading->text);
    (void)snprintf(own, size, "%s%s%d%s", name, *name ? " (" : "", number, *name ? ")" : "");
    bool done = reading_new_vertex(reading, own, vertex);
    free(own);
    return done;
}

int32_t reading_find_vertex(const Reading *reading, const char *name) {
    const Originals *originals = reading->originals;
    int64_t number = 0;
    if (originals->vertices.count > 0 || !span_integer(span_of(name), &number))
        return names_find(&originals->vertices, name);
    number -= !originals->from_zero;
    return number >= 0 && number < reading->graph->n ? (int32_t)number : NO_NAME;
}

/* Writes an entry of an array that grows, and fills the gap before it with `unknown`. */
static bool set_entry(Bytes *array, int32_t index, const void *entry, const void *unknown,
                      size_t size) {
    while (array->size <= (size_t)index * size && !array->failed)
        bytes_put(array, unknown, size);
    if (!array->failed)
        memcpy(array->data + (size_t)index * size, entry, size);
    return !array->failed;
}

bool reading_place_vertex(Reading *reading, int32_t vertex, Position position) {
    Attributes *attributes = reading_attributes(reading);
    return (attributes && set_entry(&attributes->positions, vertex, &position,
                                    &(Position){NAN, NAN}, sizeof position)) ||
           TEXT_FAIL_MEMORY(&reading->text);
}

bool reading_limit_degree(Reading *reading, int32_t vertex, int32_t limit) {
    return set_entry(&reading->limits, vertex, &limit, &(int32_t){INT32_MAX}, sizeof limit) ||
           TEXT_FAIL_MEMORY(&reading->text);
}

Attributes *reading_attributes(Reading *reading) {
    if (!reading->instance->attributes)
        reading->instance->attributes = calloc(1, sizeof(Attributes));
    return reading->instance->attributes;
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

const char *reading_utf8(Reading *reading, Span text, Bytes *buffer) {
    buffer->size = 0;
    TextKind kind = put_as_utf8(buffer, text.start, span_length(text));
    bytes_put(buffer, "", 1);
    if (kind == HAS_LEGACY)
        reading_note_legacy_text(reading);
    if (buffer->failed)
        (void)TEXT_FAIL_MEMORY(&reading->text);
    else if (kind == HAS_BOTH)
        text_fail(&reading->text, "the line " PARTLY_UTF8);
    return reading->text.failed ? NULL : (const char *)buffer->data;
}

void reading_note_legacy_text(Reading *reading) {
    if (!reading->legacy_text)
        reading_note(reading,
                     "line %" PRId64 " is not UTF-8: reading such text as Windows-1252; "
                     "--encoding names another encoding",
                     reading->text.line);
    reading->legacy_text = true;
}

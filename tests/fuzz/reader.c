#include "tests/fuzz/reader.h"

#include "io/json_reader.h"
#include "io/utf8.h"
#include "io/write/formats.h"
#include "io/write/plot.h"

#include <string.h>

enum { MAX_WRITTEN = 100 };

static void require_utf8(const char *text) {
    while (*text)
        REQUIRE(utf8_next(&text) != INVALID_UTF8);
}

static void require_number(const char *text) {
    JsonValue value;
    Failure failure;
    REQUIRE(json_parse(text, strlen(text), "number", &value, &failure));
    REQUIRE(value.type == JSON_NUMBER);
}

static void require_column(const Instance *instance, int column, const int32_t *edges,
                           int32_t count) {
    const Graph *graph = &instance->graph;
    const int64_t *values = column == COST_COLUMN ? graph->cost : graph->weight[column];
    char text[NUMBER_TEXT];
    require_utf8(column == COST_COLUMN ? instance->cost.name : instance->weight[column].name);
    for (int32_t e = 0; e < graph->m; e++) {
        REQUIRE(llabs(values[e]) <= MAX_TOTAL / graph->n);
        require_number(instance_value_text(instance, column, values[e], text));
    }
    require_number(instance_total_text(instance, column, edges, count, text));
    if (column != COST_COLUMN) {
        REQUIRE(llabs(graph->budget[column]) <= MAX_TOTAL);
        require_number(instance_budget_text(instance, column, text));
    }
}

/* Whatever was read can be written as valid JSON, and drawn at finite places. */
static void require_writable(const Instance *instance, int32_t *edges, int32_t count) {
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    REQUIRE(file != NULL);
    write_edges_geojson(file, instance, edges, count);
    REQUIRE(fflush(file) == 0 && json_parse(text, size, "tree", &(JsonValue){0}, &(Failure){0}));
    require_utf8(text);
    write_edges_csv(file, instance, edges, count);
    write_edges_graphml(file, instance, edges, count);
    REQUIRE(fflush(file) == 0);
    size_t start = size;
    REQUIRE(!has_map(instance) || plot_map(file, (Box){0, 0, 600, 600}, instance,
                                           &(Outcome){.tree = edges, .size = count}));
    REQUIRE(fclose(file) == 0 && !strstr(text + start, "x=\"nan") &&
            !strstr(text + start, "x=\"-nan"));
    free(text);
}

static void require_valid(const Instance *instance) {
    const Graph *graph = &instance->graph;
    char name[NUMBER_TEXT];
    int32_t edges[64], count = 0;
    REQUIRE(graph->n >= 1 && graph->n <= MAX_VERTICES && graph->root < graph->n);
    for (int32_t e = 0; e < graph->m; e++) {
        REQUIRE(graph->u[e] >= 0 && graph->u[e] < graph->n);
        REQUIRE(graph->v[e] >= 0 && graph->v[e] < graph->n);
        require_utf8(instance_vertex_name(instance, graph->u[e], name));
        require_utf8(instance_vertex_name(instance, graph->v[e], name));
    }
    for (; count < 64 && count < graph->m && count < graph->n - 1; count++)
        edges[count] = count;
    for (int column = COST_COLUMN; column < graph->resources; column++)
        require_column(instance, column, edges, count);
    /* The graph's budgets are a relaxation of the user's. */
    Totals totals = graph_totals(graph, edges, count);
    for (int r = 0; count == graph->n - 1 && r < graph->resources; r++)
        REQUIRE(totals.weight[r] <= graph->budget[r] ||
                !instance_keeps_budget(instance, r, edges, count));
    require_utf8(instance->notes);
    if (graph->n <= MAX_WRITTEN)
        require_writable(instance, edges, count);
}

static bool is_about(const Failure *failure, const char *path) {
    return path && strncmp(failure->message, path, strlen(path)) == 0;
}

void try_reading(const char *path, const ReadOptions *options) {
    Instance instance;
    Failure failure = {0};
    if (instance_read(path, options, &instance, &failure)) {
        require_valid(&instance);
        instance_free(&instance);
    } else {
        REQUIRE(failure.kind == FAILURE_INPUT &&
                (is_about(&failure, path) || is_about(&failure, options->nodes) ||
                 is_about(&failure, options->weight_file)));
        require_utf8(failure.message);
    }
}

void try_format(const char *format, const uint8_t *data, size_t size) {
    const char *path = fuzz_file(data, size);
    const ReadOptions variants[] = {
        {.format = format, .root = "1", .maximize = true},
        {.format = format, .undirected = true, .weight_file = path, .budget = "12.5"},
        {.format = format, .undirected = true, .keep = "all", .ignore_budget = true},
    };
    try_reading(path, &(ReadOptions){.format = format});
    try_reading(path, &variants[size % (sizeof variants / sizeof *variants)]);
}

/* Any bytes are refused with a located message, or give a graph within the solver's limits. */
#include "io/instance.h"
#include "io/json_reader.h"
#include "io/utf8.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

static const ReadOptions VARIANTS[] = {
    {.budget = "12.5"},
    {.maximize = true, .budget = "1e30,-0.000000000000000000001"},
    {.reliability = "uptime", .min_reliability = "0.81"},
    {.reliability = "4", .min_reliability = "1e-30", .header = "no"},
    {.root = "1", .ignore_budget = true},
    {.source = "2", .target = "1", .cost = "cost", .weight = "3,weight", .header = "yes"},
    {.delimiter = ";", .decimal = "comma", .comment = "none", .encoding = "ISO-8859-2"},
};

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
}

static void try_reading(const char *path, const ReadOptions *options) {
    Instance instance;
    Failure failure = {0};
    if (instance_read(path, options, &instance, &failure)) {
        require_valid(&instance);
        instance_free(&instance);
    } else {
        REQUIRE(failure.kind == FAILURE_INPUT && strncmp(failure.message, path, strlen(path)) == 0);
        require_utf8(failure.message);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = fuzz_file(data, size);
    try_reading(path, &(ReadOptions){0});
    try_reading(path, &VARIANTS[size % (sizeof VARIANTS / sizeof *VARIANTS)]);
    return 0;
}

#include "graph/graph.h"

#include <math.h>
#include <string.h>

#include "base/rng.h"
#include "graph/degrees.h"

bool graph_create(Graph *graph, int32_t n, int32_t m, int resources) {
    *graph = (Graph){.n = n, .m = m, .resources = resources, .root = UNDIRECTED};
    graph->u = ARENA_NEW(&graph->arena, int32_t, m);
    graph->v = ARENA_NEW(&graph->arena, int32_t, m);
    graph->cost = ARENA_NEW(&graph->arena, int64_t, m);
    for (int r = 0; r < resources; r++) {
        graph->weight[r] = ARENA_NEW(&graph->arena, int64_t, m);
        graph->budget[r] = MAX_TOTAL;
    }
    if (!graph->arena.failed)
        return true;
    graph_free(graph);
    return false;
}

void graph_free(Graph *graph) {
    arena_release(&graph->arena);
    *graph = (Graph){.root = UNDIRECTED};
}

Totals graph_totals(const Graph *graph, const int32_t *edges, int32_t count) {
    Totals totals = {0};
    for (int32_t i = 0; i < count; i++)
        totals.cost += graph->cost[edges[i]];
    for (int r = 0; r < graph->resources; r++)
        for (int32_t i = 0; i < count; i++)
            totals.weight[r] += graph->weight[r][edges[i]];
    return totals;
}

void graph_copy_tree(const Graph *graph, int32_t *to, const int32_t *from) {
    memcpy(to, from, (size_t)(graph->n - 1) * sizeof *to);
}

bool graph_within_budgets(const Graph *graph, const Totals *totals) {
    for (int r = 0; r < graph->resources; r++)
        if (totals->weight[r] > graph->budget[r])
            return false;
    return true;
}

bool graph_accepts(const Graph *graph, const int32_t *tree, const Totals *totals) {
    return graph_within_budgets(graph, totals) && graph_within_limits(graph, tree) &&
           (!graph->check.accepts || graph->check.accepts(graph->check.data, tree));
}

double graph_spread(const Graph *graph, const int64_t *column) {
    enum { SAMPLES = 128 };
    Rng rng = {0};
    double sum = 0;
    for (int i = 0; i < SAMPLES && graph->m > 0; i++) {
        int64_t first = column[rng_below(&rng, graph->m)];
        sum += fabs((double)(first - column[rng_below(&rng, graph->m)]));
    }
    return sum > SAMPLES ? sum / SAMPLES : 1;
}

void graph_encode(const Graph *graph, Bytes *bytes) {
    bytes_put_int(bytes, graph->n);
    bytes_put_int(bytes, graph->m);
    bytes_put_int(bytes, graph->resources);
    bytes_put_int(bytes, graph->root);
    for (int r = 0; r < graph->resources; r++)
        bytes_put_int(bytes, graph->budget[r]);
    for (int32_t e = 0; e < graph->m; e++) {
        bytes_put_int(bytes, graph->u[e]);
        bytes_put_int(bytes, graph->v[e]);
        bytes_put_int(bytes, graph->cost[e]);
        for (int r = 0; r < graph->resources; r++)
            bytes_put_int(bytes, graph->weight[r][e]);
    }
    degrees_encode(graph, bytes);
}

bool graph_decode(ByteReader *reader, Graph *graph) {
    int32_t n = (int32_t)bytes_get_between(reader, 1, MAX_VERTICES);
    int32_t m = (int32_t)bytes_get_between(reader, 0, min64(MAX_EDGES, (int64_t)reader->left / 3));
    int resources = (int)bytes_get_between(reader, 0, MAX_RESOURCES);
    if (!graph_create(graph, n, m, resources))
        return false;
    graph->root = (int32_t)bytes_get_between(reader, UNDIRECTED, n - 1);
    /* A core's values are shifted to start at zero, which can double them. */
    int64_t largest = 2 * (MAX_TOTAL / n);
    for (int r = 0; r < resources; r++)
        graph->budget[r] = bytes_get_between(reader, -4 * MAX_TOTAL, 4 * MAX_TOTAL);
    for (int32_t e = 0; e < m; e++) {
        graph->u[e] = (int32_t)bytes_get_between(reader, 0, n - 1);
        graph->v[e] = (int32_t)bytes_get_between(reader, 0, n - 1);
        graph->cost[e] = bytes_get_between(reader, -largest, largest);
        for (int r = 0; r < resources; r++)
            graph->weight[r][e] = bytes_get_between(reader, -largest, largest);
    }
    bool ok = degrees_decode(reader, graph);
    if (!ok)
        graph_free(graph);
    return ok;
}

#include <stdlib.h>
#include <string.h>

#include "partition/partition.h"

/* Leaves start[x] at the end of the neighbors of x. */
static void scatter_edges(Adjacency *graph, int32_t m, const int32_t *u, const int32_t *v) {
    for (int32_t e = 0; e < m; e++) {
        graph->start[u[e] + 1]++;
        graph->start[v[e] + 1]++;
    }
    for (int32_t x = 0; x < graph->n; x++)
        graph->start[x + 1] += graph->start[x];
    for (int32_t e = 0; e < m; e++) {
        graph->neighbor[graph->start[u[e]]++] = v[e];
        graph->neighbor[graph->start[v[e]]++] = u[e];
    }
}

static void drop_loops_and_repetitions(Adjacency *graph, int32_t *seen_from) {
    memset(seen_from, 0xff, (size_t)graph->n * sizeof *seen_from);
    int32_t kept = 0;
    for (int32_t x = 0, i = 0; x < graph->n; x++) {
        int32_t end = graph->start[x];
        graph->start[x] = kept;
        seen_from[x] = x;
        for (; i < end; i++) {
            int32_t y = graph->neighbor[i];
            if (seen_from[y] != x)
                graph->neighbor[kept++] = y;
            seen_from[y] = x;
        }
    }
    graph->start[graph->n] = kept;
}

bool adjacency_create(Adjacency *graph, int32_t n, int32_t m, const int32_t *u, const int32_t *v) {
    *graph = (Adjacency){n, calloc((size_t)n + 1, sizeof(int32_t)),
                         calloc(2 * (size_t)m + 1, sizeof(int32_t))};
    int32_t *seen_from = malloc(((size_t)n + 1) * sizeof *seen_from);
    bool ok = graph->start && graph->neighbor && seen_from;
    if (ok) {
        scatter_edges(graph, m, u, v);
        drop_loops_and_repetitions(graph, seen_from);
    } else {
        adjacency_free(graph);
    }
    free(seen_from);
    return ok;
}

void adjacency_free(Adjacency *graph) {
    free(graph->start);
    free(graph->neighbor);
    *graph = (Adjacency){0};
}

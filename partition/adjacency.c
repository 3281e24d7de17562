#include <stdlib.h>
#include <string.h>

#include "partition/partition.h"

static void append_neighbor(Adjacency *graph, int32_t x, int32_t y, const double *weight,
                            int32_t e) {
    if (weight)
        graph->weight[graph->start[x]] = weight[e];
    graph->neighbor[graph->start[x]++] = y;
}

/* Leaves start[x] at the end of the neighbors of x. */
static void scatter_edges(Adjacency *graph, int32_t m, const int32_t *u, const int32_t *v,
                          const double *weight) {
    for (int32_t e = 0; e < m; e++) {
        graph->start[u[e] + 1]++;
        graph->start[v[e] + 1]++;
    }
    for (int32_t x = 0; x < graph->n; x++)
        graph->start[x + 1] += graph->start[x];
    for (int32_t e = 0; e < m; e++) {
        append_neighbor(graph, u[e], v[e], weight, e);
        append_neighbor(graph, v[e], u[e], weight, e);
    }
}

/* kept_at[y] is where y was last kept, which is among the neighbors of x if it is not before them.
 */
static void drop_loops_and_repetitions(Adjacency *graph, int32_t *kept_at) {
    memset(kept_at, 0xff, (size_t)graph->n * sizeof *kept_at);
    int32_t kept = 0;
    for (int32_t x = 0, i = 0; x < graph->n; x++) {
        int32_t end = graph->start[x];
        graph->start[x] = kept;
        for (; i < end; i++) {
            int32_t y = graph->neighbor[i];
            if (y == x)
                continue;
            bool repeated = kept_at[y] >= graph->start[x];
            if (!repeated)
                graph->neighbor[kept_at[y] = kept++] = y;
            if (graph->weight)
                graph->weight[kept_at[y]] =
                    graph->weight[i] + (repeated ? graph->weight[kept_at[y]] : 0);
        }
    }
    graph->start[graph->n] = kept;
}

bool adjacency_create_weighted(Adjacency *graph, int32_t n, int32_t m, const int32_t *u,
                               const int32_t *v, const double *weight) {
    size_t ends = 2 * (size_t)m + 1;
    *graph = (Adjacency){n, calloc((size_t)n + 1, sizeof(int32_t)), calloc(ends, sizeof(int32_t)),
                         weight ? calloc(ends, sizeof(double)) : NULL};
    int32_t *kept_at = malloc(((size_t)n + 1) * sizeof *kept_at);
    bool ok = graph->start && graph->neighbor && (graph->weight || !weight) && kept_at;
    if (ok) {
        scatter_edges(graph, m, u, v, weight);
        drop_loops_and_repetitions(graph, kept_at);
    } else {
        adjacency_free(graph);
    }
    free(kept_at);
    return ok;
}

bool adjacency_create(Adjacency *graph, int32_t n, int32_t m, const int32_t *u, const int32_t *v) {
    return adjacency_create_weighted(graph, n, m, u, v, NULL);
}

void adjacency_free(Adjacency *graph) {
    free(graph->start);
    free(graph->neighbor);
    free(graph->weight);
    *graph = (Adjacency){0};
}

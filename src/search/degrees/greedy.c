#include "search/degrees/greedy.h"

#include "graph/sort.h"
#include "graph/union_find.h"

typedef struct Greedy {
    const Graph *graph;
    int32_t *sets, *ports;
} Greedy;

static bool fits(const Greedy *greedy, int32_t e) {
    const Graph *graph = greedy->graph;
    return greedy->ports[graph->degrees.u[e]] > 0 && greedy->ports[graph->degrees.v[e]] > 0 &&
           sets_find(greedy->sets, graph->u[e]) != sets_find(greedy->sets, graph->v[e]);
}

static void take(const Greedy *greedy, int32_t e) {
    const Graph *graph = greedy->graph;
    sets_join(greedy->sets, graph->u[e], graph->v[e]);
    greedy->ports[graph->degrees.u[e]]--;
    greedy->ports[graph->degrees.v[e]]--;
}

int32_t greedy_forest(const Graph *graph, const Prices *prices, const int32_t *edges, int32_t count,
                      int32_t *forest) {
    Arena arena = {0};
    Greedy greedy = {graph, ARENA_NEW(&arena, int32_t, graph->n), NULL};
    greedy.ports = ARENA_NEW(&arena, int32_t, graph->degrees.sites + 1);
    int32_t *order = ARENA_NEW(&arena, int32_t, graph->m);
    bool ok = !arena.failed;
    if (ok) {
        sets_reset(greedy.sets, graph->n);
        memcpy(greedy.ports, graph->degrees.limit,
               ((size_t)graph->degrees.sites + 1) * sizeof(int32_t));
        memcpy(order, edges, (size_t)count * sizeof *order);
    }
    int32_t size = 0;
    for (int pass = 0; ok && pass < 2; pass++, count = 0) {
        for (int32_t e = 0; pass > 0 && e < graph->m; e++)
            if (fits(&greedy, e))
                order[count++] = e;
        ok = sort_edges(&prices->graph, &prices->weighting, order, count);
        for (int32_t i = 0; i < count; i++)
            if (fits(&greedy, order[i]))
                take(&greedy, forest[size++] = order[i]);
    }
    arena_release(&arena);
    return ok ? size : -1;
}

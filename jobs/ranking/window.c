#include "jobs/ranking/window.h"

#include "graph/sort.h"
#include "graph/spanning.h"

/* Rounds the reduced costs down to their 63 leading bits, which keeps them valid, and sorts. */
static bool order_by_reduced_cost(ReducedCosts *reduced, const Graph *graph, Arena *scratch) {
    int64_t *leading = ARENA_NEW(scratch, int64_t, graph->m);
    if (!leading)
        return false;
    int shift = 0;
    for (int32_t i = 0; i < reduced->count; i++)
        while (reduced->cost[i] >> shift > INT64_MAX)
            shift++;
    for (int32_t i = 0; i < reduced->count; i++)
        leading[reduced->edge[i]] = (int64_t)(reduced->cost[i] >> shift);
    if (!sort_by_key(leading, reduced->edge, reduced->count))
        return false;
    for (int32_t i = 0; i < reduced->count; i++)
        reduced->cost[i] = (Wide)leading[reduced->edge[i]] << shift;
    return true;
}

static bool open_window(Window *window, const int32_t *tree, Arena *scratch) {
    ReducedCosts *reduced = &window->reduced;
    if (!reduced_costs_compute(reduced, window->graph, &window->weighting, tree, NO_LIMIT) ||
        !order_by_reduced_cost(reduced, window->graph, scratch))
        return false;
    window->outside = reduced->count;
    reduced->count = 0;
    window->position = ARENA_NEW(&reduced->arena, int32_t, window->graph->m);
    return window->position && window_widen(window);
}

bool window_create(Window *window, const Graph *graph, const Weighting *weighting) {
    *window = (Window){.graph = graph, .weighting = *weighting};
    Arena scratch = {0};
    int32_t *tree = ARENA_NEW(&scratch, int32_t, graph->n);
    int32_t size = tree ? minimum_spanning_forest(graph, weighting, NULL, graph->m, tree) : -1;
    window->connected = size == graph->n - 1;
    bool ok = window->connected ? open_window(window, tree, &scratch) : size >= 0;
    arena_release(&scratch);
    return ok;
}

void window_free(Window *window) {
    minor_free(&window->minor);
    arena_release(&window->reduced.arena);
}

static bool index_minor(Window *window) {
    Graph *core = &window->minor.graph;
    const int32_t *tree = window->reduced.tree;
    window->key = ARENA_NEW(&core->arena, Wide, core->m);
    window->minimal = ARENA_ZEROED(&core->arena, bool, core->m);
    window->order = ARENA_NEW(&core->arena, int32_t, core->m);
    if (core->arena.failed)
        return false;
    for (int32_t i = 0; i < window->graph->n - 1; i++)
        window->position[tree[i]] = -1;
    for (int32_t e = 0; e < core->m; e++) {
        window->position[window->minor.origin[e]] = window->order[e] = e;
        window->key[e] = weighted_edge(core, &window->weighting, e);
    }
    for (int32_t i = 0; i < window->graph->n - 1; i++)
        if (window->position[tree[i]] >= 0)
            window->minimal[window->position[tree[i]]] = true;
    return sort_edges(core, &window->weighting, window->order, core->m);
}

/* Edges are taken in by number, not by value, so that ties do not bring in the whole graph. */
bool window_widen(Window *window) {
    ReducedCosts *reduced = &window->reduced;
    reduced->count = (int32_t)min64(reduced->count + reduced->count / 2 + 2, window->outside);
    window->reach = reduced->count < window->outside ? reduced->cost[reduced->count] : NO_LIMIT;
    minor_free(&window->minor);
    return reduced_costs_cut(reduced, window->graph, window->reach, &window->minor) &&
           index_minor(window);
}

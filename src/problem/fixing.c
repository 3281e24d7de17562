#include "problem/fixing.h"

#include "bound/reduced_cost.h"
#include "graph/arborescence.h"
#include "graph/spanning.h"

static Wide slack_of(const Graph *graph, const Weighting *weighting, const int32_t *tree,
                     int64_t limit) {
    Wide slack = limit;
    for (int32_t i = 0; i < graph->n - 1; i++)
        slack -= weighted_edge(graph, weighting, tree[i]);
    return slack;
}

/* For a graph with no tree within the limit. */
static bool cut_all(const Graph *graph, Minor *inner) {
    return minor_create(inner, graph, NULL, 0, NULL, 0);
}

static bool cut_undirected(const Graph *graph, const Weighting *weighting, int64_t limit,
                           Arena *arena, Minor *inner) {
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    int32_t size = tree ? minimum_spanning_forest(graph, weighting, NULL, graph->m, tree) : -1;
    Wide slack = size == graph->n - 1 ? slack_of(graph, weighting, tree, limit) : -1;
    if (slack < 0)
        return size >= 0 && cut_all(graph, inner);
    ReducedCosts reduced;
    bool ok = reduced_costs_compute(&reduced, graph, weighting, tree, slack) &&
              reduced_costs_cut(&reduced, graph, slack, inner);
    arena_release(&reduced.arena);
    return ok;
}

/* An arc is forced once it is the only one left into its head. */
static bool cut_directed(const Graph *graph, const Weighting *weighting, int64_t limit,
                         Arena *arena, Minor *inner) {
    Arborescence *oracle = arborescence_create(arena, graph->n, graph->m);
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    int32_t *arcs_into = ARENA_ZEROED(arena, int32_t, graph->n);
    int32_t *kept = ARENA_NEW(arena, int32_t, graph->m);
    bool spans = !arena->failed && arborescence_solve(oracle, graph, weighting, tree);
    Wide slack = spans ? slack_of(graph, weighting, tree, limit) : -1;
    if (slack < 0)
        return !arena->failed && cut_all(graph, inner);
    int32_t kept_count = 0, forced_count = 0;
    for (int32_t arc = 0; arc < graph->m; arc++)
        if (arc_is_usable(graph, arc) &&
            arborescence_reduced_cost(oracle, graph, weighting, arc) <= slack) {
            kept[kept_count++] = arc;
            arcs_into[graph->v[arc]]++;
        }
    for (int32_t i = 0; i < graph->n - 1; i++)
        if (arcs_into[graph->v[tree[i]]] == 1)
            tree[forced_count++] = tree[i];
    return minor_create(inner, graph, tree, forced_count, kept, kept_count);
}

bool fix_by_column(Minor *minor, int column, int64_t limit) {
    const Graph *graph = &minor->graph;
    Weighting weighting = column_weighting(column);
    Arena arena = {0};
    Minor inner = {0};
    bool ok = (graph->root == UNDIRECTED ? cut_undirected : cut_directed)(graph, &weighting, limit,
                                                                          &arena, &inner);
    arena_release(&arena);
    inner.cost_offset = 0; /* offsets are kept exactly, by the scales */
    return ok && minor_descend(minor, &inner);
}

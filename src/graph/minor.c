#include "graph/minor.h"

#include "base/wide.h"
#include "graph/degrees.h"
#include "graph/spanning.h"
#include "graph/union_find.h"

static void copy_edges(Minor *minor, const Graph *parent, const int32_t *label, const int32_t *kept,
                       int32_t kept_count) {
    Graph *graph = &minor->graph;
    int32_t m = 0;
    for (int32_t i = 0; i < kept_count; i++) {
        int32_t e = kept ? kept[i] : i;
        graph->u[m] = label[parent->u[e]];
        graph->v[m] = label[parent->v[e]];
        minor->origin[m] = e;
        m += graph->u[m] != graph->v[m];
    }
    graph->m = m;
    for (int32_t e = 0; e < m; e++)
        graph->cost[e] = parent->cost[minor->origin[e]];
    for (int r = 0; r < graph->resources; r++)
        for (int32_t e = 0; e < m; e++)
            graph->weight[r][e] = parent->weight[r][minor->origin[e]];
}

bool minor_create(Minor *minor, const Graph *parent, const int32_t *forced, int32_t forced_count,
                  const int32_t *kept, int32_t kept_count) {
    *minor = (Minor){.forced_count = forced_count, .cost_scale = 1};
    Graph *graph = &minor->graph;
    if (!graph_create(graph, parent->n - forced_count, kept_count, parent->resources))
        return false;
    minor->origin = ARENA_NEW(&graph->arena, int32_t, kept_count);
    minor->forced = ARENA_NEW(&graph->arena, int32_t, forced_count);
    Arena scratch = {0};
    int32_t *sets = ARENA_NEW(&scratch, int32_t, parent->n);
    int32_t *label = ARENA_NEW(&scratch, int32_t, parent->n);
    bool ok = !scratch.failed && !graph->arena.failed;
    if (ok) {
        sets_reset(sets, parent->n);
        join_edges(parent, forced, forced_count, forced_count, sets, NULL);
        sets_label(sets, parent->n, label);
        copy_edges(minor, parent, label, kept, kept_count);
        for (int32_t i = 0; i < forced_count; i++)
            minor->forced[i] = forced[i];
        Totals fixed = graph_totals(parent, forced, forced_count);
        minor->cost_offset = fixed.cost;
        for (int r = 0; r < graph->resources; r++)
            graph->budget[r] = parent->budget[r] - fixed.weight[r];
        graph->root = parent->root == UNDIRECTED ? UNDIRECTED : label[parent->root];
        ok = degrees_inherit(graph, parent, minor->origin, forced, forced_count);
    }
    if (!ok)
        minor_free(minor);
    arena_release(&scratch);
    return ok;
}

void minor_free(Minor *minor) {
    graph_free(&minor->graph);
    *minor = (Minor){.cost_scale = 1};
}

bool minor_descend(Minor *minor, Minor *inner) {
    int32_t count = minor->forced_count + inner->forced_count;
    int32_t *forced = ARENA_NEW(&inner->graph.arena, int32_t, count);
    if (!forced) {
        minor_free(inner);
        return false;
    }
    memcpy(forced, minor->forced, (size_t)minor->forced_count * sizeof *forced);
    for (int32_t i = 0; i < inner->forced_count; i++)
        forced[minor->forced_count + i] = minor->origin[inner->forced[i]];
    for (int32_t e = 0; e < inner->graph.m; e++)
        inner->origin[e] = minor->origin[inner->origin[e]];
    inner->forced = forced;
    inner->forced_count = count;
    inner->cost_offset += minor->cost_offset;
    minor_free(minor);
    *minor = *inner;
    return true;
}

/* Rewrites each value as (value - *shift) / scale, and returns the scale. */
static int64_t normalize_column(int64_t *values, int32_t count, int64_t *shift) {
    int64_t least = count > 0 ? values[0] : 0;
    for (int32_t e = 1; e < count; e++)
        least = min64(least, values[e]);
    for (int32_t e = 0; e < count; e++)
        values[e] -= least;
    int64_t scale = 0;
    for (int32_t e = 0; e < count && scale != 1; e++)
        scale = gcd64(values[e], scale);
    for (int32_t e = 0; e < count && scale > 1; e++)
        values[e] /= scale;
    *shift = least;
    return max64(scale, 1);
}

void minor_normalize(Minor *minor) {
    Graph *graph = &minor->graph;
    int64_t shift = 0;
    int64_t scale = normalize_column(graph->cost, graph->m, &shift);
    minor->cost_offset += minor->cost_scale * shift * (graph->n - 1);
    minor->cost_scale *= scale;
    for (int r = 0; r < graph->resources; r++) {
        scale = minor->weight_scale[r] = normalize_column(graph->weight[r], graph->m, &shift);
        Wide budget = floor_divide((Wide)graph->budget[r] - (Wide)shift * (graph->n - 1), scale);
        graph->budget[r] = max64(-1, min64(saturate(budget), 2 * MAX_TOTAL));
    }
}

void minor_lift(const Minor *minor, const int32_t *tree, int32_t *parent_tree) {
    memcpy(parent_tree, minor->forced, (size_t)minor->forced_count * sizeof *parent_tree);
    for (int32_t i = 0; i < minor->graph.n - 1; i++)
        parent_tree[minor->forced_count + i] = minor->origin[tree[i]];
}

int64_t minor_lift_cost(const Minor *minor, int64_t cost) {
    if (cost == INFINITE_COST)
        return cost;
    return saturate(minor->cost_offset + (Wide)minor->cost_scale * cost);
}

int64_t minor_lower_cost(const Minor *minor, int64_t parent_cost) {
    if (parent_cost == INFINITE_COST)
        return parent_cost;
    return saturate(ceil_divide((Wide)parent_cost - minor->cost_offset, minor->cost_scale));
}

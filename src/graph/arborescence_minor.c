#include "graph/arborescence_minor.h"

#include "graph/union_find.h"

/* Passes go on while each contracts one vertex in this many, so their number stays small. */
enum { WORTHWHILE_SHARE = 8 };

DirectedMinor directed_minor_create(Arena *arena, const Graph *parent) {
    DirectedMinor directed = {.minor.cost_scale = 1};
    Graph *graph = &directed.minor.graph;
    graph->u = ARENA_NEW(arena, int32_t, parent->m);
    graph->v = ARENA_NEW(arena, int32_t, parent->m);
    graph->cost = ARENA_NEW(arena, int64_t, parent->m);
    for (int r = 0; r < parent->resources; r++)
        graph->weight[r] = ARENA_NEW(arena, int64_t, parent->m);
    directed.minor.origin = ARENA_NEW(arena, int32_t, parent->m);
    directed.minor.forced = ARENA_NEW(arena, int32_t, parent->n);
    directed.state = ARENA_NEW(arena, uint8_t, parent->m);
    directed.top = ARENA_NEW(arena, int32_t, parent->n);
    directed.count = ARENA_NEW(arena, int32_t, parent->n);
    return directed;
}

/* `top` leads from each vertex up its forced arcs to the one that still needs an arc. */
static bool is_open(DirectedMinor *directed, const Graph *parent, int32_t arc) {
    int32_t head = parent->v[arc];
    return directed->top[head] < 0 && head != parent->root &&
           sets_find(directed->top, parent->u[arc]) != head;
}

static bool force(DirectedMinor *directed, const Graph *parent, int32_t arc) {
    if (!is_open(directed, parent, arc))
        return false;
    directed->top[parent->v[arc]] = sets_find(directed->top, parent->u[arc]);
    directed->minor.forced[directed->minor.forced_count++] = arc;
    return true;
}

/* Filters the minor's arcs, and counts those into each vertex. */
static void keep_open_arcs(DirectedMinor *directed, const Graph *parent) {
    Minor *minor = &directed->minor;
    for (int32_t i = 0; i < minor->graph.m; i++)
        directed->count[parent->v[minor->origin[i]]] = 0;
    int32_t kept = 0;
    for (int32_t i = 0; i < minor->graph.m; i++)
        if (is_open(directed, parent, minor->origin[i])) {
            directed->count[parent->v[minor->origin[i]]]++;
            minor->origin[kept++] = minor->origin[i];
        }
    minor->graph.m = kept;
}

static bool force_only_arcs(DirectedMinor *directed, const Graph *parent) {
    Minor *minor = &directed->minor;
    keep_open_arcs(directed, parent);
    for (bool worthwhile = true; worthwhile;) {
        int32_t before = minor->forced_count;
        for (int32_t i = 0; i < minor->graph.m; i++)
            if (directed->count[parent->v[minor->origin[i]]] == 1 &&
                !force(directed, parent, minor->origin[i]))
                return false;
        if (minor->forced_count > before)
            keep_open_arcs(directed, parent);
        worthwhile = (minor->forced_count - before) * WORTHWHILE_SHARE >= parent->n - before;
    }
    return true;
}

static void copy_arcs(DirectedMinor *directed, const Graph *parent) {
    Minor *minor = &directed->minor;
    Graph *graph = &minor->graph;
    int32_t *label = directed->count;
    graph->resources = parent->resources;
    graph->n = 0;
    for (int32_t x = 0; x < parent->n; x++)
        if (directed->top[x] < 0)
            label[x] = graph->n++;
    graph->root = label[parent->root];
    for (int32_t e = 0; e < graph->m; e++) {
        graph->u[e] = label[sets_find(directed->top, parent->u[minor->origin[e]])];
        graph->v[e] = label[parent->v[minor->origin[e]]];
        graph->cost[e] = parent->cost[minor->origin[e]];
        for (int r = 0; r < graph->resources; r++)
            graph->weight[r][e] = parent->weight[r][minor->origin[e]];
    }
    Totals fixed = graph_totals(parent, minor->forced, minor->forced_count);
    minor->cost_offset = fixed.cost;
    for (int r = 0; r < graph->resources; r++)
        graph->budget[r] = parent->budget[r] - fixed.weight[r];
}

bool directed_minor_build(DirectedMinor *directed, const Graph *parent) {
    Minor *minor = &directed->minor;
    sets_reset(directed->top, parent->n);
    minor->forced_count = minor->graph.m = 0;
    for (int32_t e = 0; e < parent->m; e++)
        if (directed->state[e] == ARC_FREE)
            minor->origin[minor->graph.m++] = e;
        else if (directed->state[e] == ARC_FORCED && !force(directed, parent, e))
            return false;
    if (!force_only_arcs(directed, parent))
        return false;
    copy_arcs(directed, parent);
    return true;
}

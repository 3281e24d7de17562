#include "problem/audit.h"

#include "graph/union_find.h"
#include "problem/links.h"

#define REJECT(failure, ...) FAIL(failure, FAILURE_RUN, __VA_ARGS__)

bool audit_begin(Audit *audit, const Instance *instance, Arena *arena) {
    const Graph *graph = &instance->graph;
    *audit = (Audit){
        .instance = instance, .parts = graph->n, .islands = instance->forest ? graph->n : 1};
    audit->existing = ARENA_NEW(arena, int32_t, graph->n);
    audit->sets = ARENA_NEW(arena, int32_t, graph->n);
    audit->ports = ARENA_NEW(arena, int32_t, graph->n);
    audit->open = ARENA_NEW(arena, bool, graph->m);
    audit->flagged = ARENA_NEW(arena, bool, graph->n);
    if (arena->failed)
        return false;
    sets_reset(audit->existing, graph->n);
    sets_reset(audit->sets, graph->n);
    for (int32_t e = 0; e < graph->m; e++) {
        audit->open[e] = is_existing(instance, e);
        audit->required += is_required(instance, e);
        if (audit->open[e] && is_two_way(instance, e))
            audit->parts -= sets_join(audit->existing, graph->u[e], graph->v[e]);
        if (instance->forest && !is_marked(instance, e, MARKS_UNUSABLE))
            audit->islands -= sets_join(audit->sets, graph->u[e], graph->v[e]);
    }
    if (graph->root == UNDIRECTED)
        return true;
    if (!links_reach(instance, audit->open, audit->flagged))
        return false;
    for (int32_t x = 0; x < graph->n; x++)
        audit->parts -= audit->flagged[x] && sets_join(audit->existing, x, graph->root);
    return true;
}

/* Under a root, existing arcs may do the work of some edges. */
static bool audit_size(const Audit *audit, int32_t count, Failure *failure) {
    int32_t needed = audit->parts - audit->islands;
    bool fewer_will_do = audit->instance->graph.root != UNDIRECTED && audit->instance->marks;
    return count == needed || (count < needed && fewer_will_do) ||
           REJECT(failure, "not a spanning tree: it has %d edge%s, and needs %d", count,
                  count == 1 ? "" : "s", needed);
}

static bool audit_marks(const Audit *audit, const int32_t *edges, int32_t count, Failure *failure) {
    const Instance *instance = audit->instance;
    int32_t required = 0;
    for (const int32_t *e = edges; e < edges + count; e++) {
        if (is_marked(instance, *e, MARKS_UNUSABLE | MARK_EXISTING))
            return REJECT(failure, "edge %d %s", *e + 1,
                          is_marked(instance, *e, MARK_ABSENT) ? "has an infinite value"
                          : is_marked(instance, *e, MARK_FORBIDDEN)
                              ? "is forbidden"
                              : "exists already, and is not to be listed");
        required += is_required(instance, *e);
    }
    if (required >= audit->required)
        return true;
    memset(audit->open, 0, (size_t)instance->graph.m * sizeof *audit->open);
    for (int32_t i = 0; i < count; i++)
        audit->open[edges[i]] = true;
    int32_t missing = 0;
    while (audit->open[missing] || !is_required(instance, missing))
        missing++;
    return REJECT(failure, "edge %d is required, and is not in the tree", missing + 1);
}

/* Joins the ends of the edges that run both ways, or of the others. */
static bool audit_cycles(const Audit *audit, const int32_t *edges, int32_t count, bool two_way,
                         Failure *failure) {
    const Graph *graph = &audit->instance->graph;
    for (const int32_t *e = edges; e < edges + count; e++)
        if (is_two_way(audit->instance, *e) == two_way &&
            !sets_join(audit->sets, graph->u[*e], graph->v[*e]))
            return REJECT(failure, "not a spanning tree: edge %d closes a cycle or stands twice",
                          *e + 1);
    return true;
}

/* Each group of vertices that are joined both ways is entered once, and the root reaches them all.
 */
static bool audit_directions(const Audit *audit, const int32_t *edges, int32_t count,
                             Failure *failure) {
    const Instance *instance = audit->instance;
    const Graph *graph = &instance->graph;
    bool *entered = memset(audit->flagged, 0, (size_t)graph->n * sizeof *entered),
         *reached = entered;
    char name[NUMBER_TEXT];
    entered[sets_find(audit->sets, graph->root)] = true;
    for (const int32_t *e = edges; e < edges + count; e++) {
        int32_t head = graph->v[*e];
        if (is_two_way(instance, *e))
            continue;
        if (entered[sets_find(audit->sets, head)])
            return REJECT(failure, "not an arborescence: edge %d %s '%.200s'", *e + 1,
                          head == graph->root ? "points to the root" : "is a second arc into",
                          instance_vertex_name(instance, head, name));
        entered[sets_find(audit->sets, head)] = true;
    }
    for (int32_t e = 0; e < graph->m; e++) {
        int32_t group = sets_find(audit->sets, graph->v[e]);
        audit->open[e] = is_existing(instance, e) &&
                         (!entered[group] || sets_find(audit->sets, graph->u[e]) == group);
    }
    for (int32_t i = 0; i < count; i++)
        audit->open[edges[i]] = true;
    if (!links_reach(instance, audit->open, reached))
        return FAIL_MEMORY(failure);
    for (int32_t x = 0; x < graph->n; x++)
        if (!reached[x])
            return REJECT(failure, "not an arborescence: the root does not reach '%.200s'",
                          instance_vertex_name(instance, x, name));
    return true;
}

static bool audit_degrees(const Audit *audit, const int32_t *edges, int32_t count,
                          Failure *failure) {
    const Instance *instance = audit->instance;
    char name[NUMBER_TEXT];
    links_free_ports(instance, edges, count, audit->ports);
    for (int32_t x = 0; x < instance->graph.n; x++)
        if (audit->ports[x] < 0)
            return REJECT(failure, "the degree of '%.200s' is %d, and its limit %d",
                          instance_vertex_name(instance, x, name),
                          instance->max_degree[x] - audit->ports[x], instance->max_degree[x]);
    return true;
}

bool audit_tree(const Audit *audit, const int32_t *edges, int32_t count, Failure *failure) {
    const Instance *instance = audit->instance;
    memcpy(audit->sets, audit->existing, (size_t)instance->graph.n * sizeof *audit->sets);
    return audit_size(audit, count, failure) && audit_marks(audit, edges, count, failure) &&
           audit_cycles(audit, edges, count, true, failure) &&
           (instance->graph.root == UNDIRECTED ||
            (audit_directions(audit, edges, count, failure) &&
             audit_cycles(audit, edges, count, false, failure))) &&
           (!instance->max_degree || audit_degrees(audit, edges, count, failure));
}

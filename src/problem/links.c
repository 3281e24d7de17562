/* Existing and required links are contracted. For a forest, one vertex of each island is merged
 * with one of every other: that closes no cycle, so the trees of the result are the forests.
 *
 * Under a root, vertices that are joined both ways form a group, which a tree enters once. An arc
 * can be contracted when all others into its group are gone. Existing arcs that the root does not
 * reach by existing ones stay in the graph, at no cost, for the tree to use or not. */
#include "problem/links.h"

#include "graph/degrees.h"
#include "graph/union_find.h"
#include "problem/reason.h"

typedef struct Arranger {
    Problem *problem;
    const Instance *instance;
    const Graph *input;
    int32_t *sets;   /* of the vertices that are merged */
    int32_t *groups; /* the same before any arc was contracted; only under a root */
    bool *entered;   /* by group */
    int32_t *required, required_count;
    Arena arena;
} Arranger;

bool links_reach(const Instance *instance, const bool *open, bool *reached) {
    const Graph *graph = &instance->graph;
    Arena arena = {0};
    /* Lists of the arcs out of each vertex: 2e runs along edge e, and 2e + 1 back. */
    int32_t *first = ARENA_NEW(&arena, int32_t, graph->n);
    int32_t *next = ARENA_NEW(&arena, int32_t, 2 * graph->m);
    int32_t *stack = ARENA_NEW(&arena, int32_t, graph->n);
    if (arena.failed) {
        arena_release(&arena);
        return false;
    }
    memset(first, 0xff, (size_t)graph->n * sizeof *first);
    memset(reached, 0, (size_t)graph->n * sizeof *reached);
    for (int32_t arc = 0; arc < 2 * graph->m; arc++)
        if (open[arc / 2] && (arc % 2 == 0 || is_two_way(instance, arc / 2))) {
            int32_t tail = (arc % 2 ? graph->v : graph->u)[arc / 2];
            next[arc] = first[tail];
            first[tail] = arc;
        }
    stack[0] = graph->root;
    reached[graph->root] = true;
    for (int32_t height = 1; height > 0;)
        for (int32_t arc = first[stack[--height]]; arc >= 0; arc = next[arc]) {
            int32_t head = (arc % 2 ? graph->u : graph->v)[arc / 2];
            if (!reached[head])
                stack[height++] = head;
            reached[head] = true;
        }
    arena_release(&arena);
    return true;
}

void links_free_ports(const Instance *instance, const int32_t *edges, int32_t count,
                      int32_t *ports) {
    const Graph *graph = &instance->graph;
    memcpy(ports, instance->max_degree, (size_t)graph->n * sizeof *ports);
    for (int32_t e = 0; instance->marks && e < graph->m; e++)
        if (is_existing(instance, e) && graph->u[e] != graph->v[e]) {
            ports[graph->u[e]]--;
            ports[graph->v[e]]--;
        }
    for (int32_t i = 0; i < count; i++) {
        ports[graph->u[edges[i]]]--;
        ports[graph->v[edges[i]]]--;
    }
}

static bool join_existing(Arranger *arranger) {
    const Instance *instance = arranger->instance;
    const Graph *input = arranger->input;
    for (int32_t e = 0; e < input->m; e++)
        if (is_existing(instance, e) && is_two_way(instance, e))
            sets_join(arranger->sets, input->u[e], input->v[e]);
    if (input->root == UNDIRECTED)
        return true;
    bool *open = ARENA_NEW(&arranger->arena, bool, input->m);
    bool *reached = ARENA_NEW(&arranger->arena, bool, input->n);
    for (int32_t e = 0; open && e < input->m; e++)
        open[e] = is_existing(instance, e);
    if (!open || !reached || !links_reach(instance, open, reached))
        return false;
    for (int32_t x = 0; x < input->n; x++)
        if (reached[x])
            sets_join(arranger->sets, x, input->root);
    return true;
}

static bool *entered_at(const Arranger *arranger, int32_t vertex) {
    return &arranger->entered[sets_find(arranger->groups, vertex)];
}

/* Contracts the required links that run both ways, or those that do not. */
static void join_required(Arranger *arranger, bool two_way) {
    const Instance *instance = arranger->instance;
    const Graph *input = arranger->input;
    char *obstacle = arranger->problem->obstacle;
    for (int32_t e = 0; e < input->m && !*obstacle; e++) {
        if (!is_required(instance, e) || is_two_way(instance, e) != two_way)
            continue;
        if (is_marked(instance, e, MARKS_UNUSABLE))
            reason_for_link(instance, e, "is required, but forbidden or infinite", obstacle);
        else if (!two_way && *entered_at(arranger, input->v[e]))
            reason_for_link(instance, e, "is required, but its head needs no further arc",
                            obstacle);
        else if (!sets_join(arranger->sets, input->u[e], input->v[e]))
            reason_for_ring(instance, arranger->required, arranger->required_count, e, obstacle);
        else
            arranger->required[arranger->required_count++] = e;
        if (!two_way)
            *entered_at(arranger, input->v[e]) = true;
    }
}

static bool join_required_arcs(Arranger *arranger) {
    const Graph *input = arranger->input;
    arranger->groups = ARENA_NEW(&arranger->arena, int32_t, input->n);
    arranger->entered = ARENA_ZEROED(&arranger->arena, bool, input->n);
    if (arranger->arena.failed)
        return false;
    memcpy(arranger->groups, arranger->sets, (size_t)input->n * sizeof *arranger->groups);
    *entered_at(arranger, input->root) = true;
    join_required(arranger, false);
    return true;
}

static bool join_islands(Arranger *arranger) {
    const Graph *input = arranger->input;
    int32_t *islands = ARENA_NEW(&arranger->arena, int32_t, input->n);
    if (!islands)
        return false;
    sets_reset(islands, input->n);
    for (int32_t e = 0; e < input->m; e++)
        if (!is_marked(arranger->instance, e, MARKS_UNUSABLE))
            sets_join(islands, input->u[e], input->v[e]);
    for (int32_t x = 1; x < input->n; x++)
        if (sets_join(islands, 0, x))
            sets_join(arranger->sets, 0, x);
    return true;
}

/* Returns how many edges the graph gets; without a graph it only counts them. */
static int32_t copy_edges(const Arranger *arranger, const int32_t *label, Minor *minor) {
    const Graph *input = arranger->input;
    int32_t m = 0;
    for (int32_t e = 0; e < input->m; e++) {
        int32_t ends[] = {input->u[e], input->v[e]};
        if (label[ends[0]] == label[ends[1]] || is_marked(arranger->instance, e, MARKS_UNUSABLE))
            continue;
        int directions = 1 + (arranger->groups && is_two_way(arranger->instance, e));
        for (int tail = 0; tail < directions; tail++) {
            if (arranger->groups && *entered_at(arranger, ends[1 - tail]))
                continue;
            if (minor) {
                minor->graph.u[m] = label[ends[tail]];
                minor->graph.v[m] = label[ends[1 - tail]];
                minor->origin[m] = e;
            }
            m++;
        }
    }
    return m;
}

static bool create_minor(Minor *minor, int32_t n, int32_t m, int resources, int32_t forced_count) {
    *minor = (Minor){.forced_count = forced_count, .cost_scale = 1};
    if (!graph_create(&minor->graph, n, m, resources))
        return false;
    minor->origin = ARENA_NEW(&minor->graph.arena, int32_t, m);
    minor->forced = ARENA_NEW(&minor->graph.arena, int32_t, forced_count);
    return !minor->graph.arena.failed;
}

static bool contract(Arranger *arranger) {
    const Graph *input = arranger->input;
    Minor *minor = &arranger->problem->minor;
    arranger->sets = ARENA_NEW(&arranger->arena, int32_t, input->n);
    arranger->required = ARENA_NEW(&arranger->arena, int32_t, input->n);
    int32_t *label = ARENA_NEW(&arranger->arena, int32_t, input->n);
    if (arranger->arena.failed)
        return false;
    sets_reset(arranger->sets, input->n);
    if (!join_existing(arranger))
        return false;
    join_required(arranger, true);
    if ((input->root != UNDIRECTED && !join_required_arcs(arranger)) ||
        (arranger->instance->forest && !join_islands(arranger)))
        return false;
    int32_t n = sets_label(arranger->sets, input->n, label);
    if (!create_minor(minor, n, copy_edges(arranger, label, NULL), input->resources,
                      arranger->required_count))
        return false;
    copy_edges(arranger, label, minor);
    memcpy(minor->forced, arranger->required, (size_t)minor->forced_count * sizeof *minor->forced);
    minor->graph.root = input->root == UNDIRECTED ? UNDIRECTED : label[input->root];
    return true;
}

static bool limit_degrees(Arranger *arranger) {
    const Graph *input = arranger->input;
    Minor *minor = &arranger->problem->minor;
    int32_t *ports = ARENA_NEW(&arranger->arena, int32_t, input->n);
    int32_t *u = ARENA_NEW(&arranger->arena, int32_t, minor->graph.m);
    int32_t *v = ARENA_NEW(&arranger->arena, int32_t, minor->graph.m);
    if (arranger->arena.failed)
        return false;
    links_free_ports(arranger->instance, minor->forced, minor->forced_count, ports);
    for (int32_t x = 0; x < input->n && !*arranger->problem->obstacle; x++)
        if (ports[x] < 0)
            reason_for_ports(arranger->instance, x, -ports[x], arranger->problem->obstacle);
    for (int32_t i = 0; i < minor->graph.m; i++) {
        int32_t e = problem_origin(arranger->problem, i);
        bool has_port = is_existing(arranger->instance, e);
        u[i] = has_port ? NO_VERTEX : input->u[e];
        v[i] = has_port ? NO_VERTEX : input->v[e];
    }
    return graph_limit_degrees(&minor->graph, input->n, ports, u, v);
}

bool links_arrange(Problem *problem, bool share) {
    const Instance *instance = problem->instance;
    Arranger arranger = {.problem = problem, .instance = instance, .input = &instance->graph};
    Minor *minor = &problem->minor;
    if (share) {
        *minor = (Minor){.graph = instance->graph, .cost_scale = 1};
        minor->graph.arena = (Arena){0};
    }
    bool ok = (share || contract(&arranger)) && (!instance->max_degree || limit_degrees(&arranger));
    arena_release(&arranger.arena);
    if (!ok || !*problem->obstacle)
        return ok;
    minor_free(minor);
    ok = create_minor(minor, 2, 0, instance->graph.resources, 0);
    minor->graph.root = instance->graph.root == UNDIRECTED ? UNDIRECTED : 0;
    return ok;
}

#include "problem/reason.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "bound/blame.h"
#include "graph/arborescence.h"
#include "graph/rooted_tree.h"
#include "graph/spanning.h"
#include "graph/union_find.h"
#include "problem/exact_weights.h"
#include "problem/links.h"

enum { NAME_BYTES = 48, MOST_NAMES = 6, MOST_LONE_VERTICES = 1 << 20 };

__attribute__((format(printf, 2, 3))) static void say(char *reason, const char *format, ...) {
    size_t used = strlen(reason);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason + used, REASON_TEXT - used, format, arguments);
    va_end(arguments);
}

/* A long name is cut between two characters. */
static void say_name(char *reason, const char *before, const char *name) {
    int length = (int)strnlen(name, NAME_BYTES);
    while (length > 0 && (name[length] & 0xc0) == 0x80)
        length--;
    say(reason, "%s%.*s%s", before, length, name, name[length] ? "..." : "");
}

static void say_vertex(char *reason, const char *before, const Instance *instance, int32_t vertex) {
    char buffer[NUMBER_TEXT];
    say_name(reason, before, instance_vertex_name(instance, vertex, buffer));
}

static void say_vertices(char *reason, const Instance *instance, const int32_t *vertices,
                         int32_t count) {
    for (int32_t i = 0; i < count && i < MOST_NAMES; i++)
        say_vertex(reason, i == 0 ? "" : i == count - 1 ? " and " : ", ", instance, vertices[i]);
    if (count > MOST_NAMES)
        say(reason, " and %d more", count - MOST_NAMES);
}

void reason_for_link(const Instance *instance, int32_t edge, const char *complaint,
                     char reason[REASON_TEXT]) {
    (void)snprintf(reason, REASON_TEXT, "edge %d", edge + 1);
    say_vertex(reason, " (", instance, instance->graph.u[edge]);
    say_vertex(reason, " to ", instance, instance->graph.v[edge]);
    say(reason, ") %s", complaint);
}

void reason_for_ports(const Instance *instance, int32_t vertex, int32_t excess,
                      char reason[REASON_TEXT]) {
    *reason = '\0';
    say_vertex(reason, "vertex ", instance, vertex);
    say(reason, " needs at least %d link%s, and its degree limit is %d",
        instance->max_degree[vertex] + excess,
        instance->max_degree[vertex] + excess == 1 ? "" : "s", instance->max_degree[vertex]);
}

/* Writes the vertices between the ends of `edge` in a forest of the existing and required links,
 * and returns their number; 0 without memory. Made-up edges complete the forest to a tree. */
static int32_t find_ring(const Instance *instance, const int32_t *required, int32_t count,
                         int32_t edge, Arena *arena, int32_t *ring) {
    const Graph *input = &instance->graph;
    Graph tree = {.n = input->n,
                  .u = ARENA_NEW(arena, int32_t, input->n),
                  .v = ARENA_NEW(arena, int32_t, input->n)};
    int32_t *sets = ARENA_NEW(arena, int32_t, input->n),
            *edges = ARENA_NEW(arena, int32_t, input->n);
    RootedTree rooted = rooted_tree_create(arena, input->n);
    if (arena->failed)
        return 0;
    sets_reset(sets, input->n);
    for (int32_t i = 0; i < count + input->m + input->n; i++) {
        int32_t e = i < count ? required[i] : i - count;
        bool made_up = e >= input->m;
        tree.u[tree.m] = made_up ? 0 : input->u[e];
        tree.v[tree.m] = made_up ? e - input->m : input->v[e];
        edges[tree.m] = tree.m;
        if (i < count || made_up || is_existing(instance, e))
            tree.m += sets_join(sets, tree.u[tree.m], tree.v[tree.m]);
    }
    rooted_tree_build(&rooted, &tree, edges);
    int32_t a = input->u[edge], b = input->v[edge], front = 0, back = input->n;
    while (a != b) {
        int32_t *deeper = rooted.depth[a] >= rooted.depth[b] ? &a : &b;
        ring[deeper == &a ? front++ : --back] = *deeper;
        *deeper = rooted.parent[*deeper];
    }
    ring[front++] = a;
    memmove(ring + front, ring + back, (size_t)(input->n - back) * sizeof *ring);
    return front + input->n - back;
}

void reason_for_ring(const Instance *instance, const int32_t *required, int32_t count, int32_t edge,
                     char reason[REASON_TEXT]) {
    Arena arena = {0};
    int32_t *ring = ARENA_NEW(&arena, int32_t, instance->graph.n);
    int32_t length = find_ring(instance, required, count, edge, &arena, ring);
    (void)snprintf(reason, REASON_TEXT,
                   "edge %d is required, and closes a ring of required or existing links%s",
                   edge + 1, length > 0 ? " through " : "");
    say_vertices(reason, instance, ring, length);
    arena_release(&arena);
}

/* Marks the vertices of the largest island, and returns the number of islands. */
static int32_t find_mainland(const Instance *instance, const bool *usable, int32_t *sets,
                             bool *reached) {
    const Graph *graph = &instance->graph;
    int32_t islands = graph->n, largest = 0;
    sets_reset(sets, graph->n);
    for (int32_t e = 0; e < graph->m; e++)
        islands -= usable[e] && sets_join(sets, graph->u[e], graph->v[e]);
    for (int32_t x = 0; x < graph->n; x++)
        largest = sets[x] < sets[largest] ? x : largest;
    for (int32_t x = 0; x < graph->n; x++)
        reached[x] = sets_find(sets, x) == largest;
    return islands;
}

static bool explain_cut_off(const Instance *instance, Arena *arena, char *reason) {
    const Graph *graph = &instance->graph;
    bool *usable = ARENA_NEW(arena, bool, graph->m), *reached = ARENA_NEW(arena, bool, graph->n);
    int32_t *vertices = ARENA_NEW(arena, int32_t, graph->n), count = 0;
    if (instance->forest || arena->failed)
        return false;
    for (int32_t e = 0; e < graph->m; e++)
        usable[e] = !is_marked(instance, e, MARKS_UNUSABLE);
    bool rooted = graph->root != UNDIRECTED;
    int32_t islands = rooted ? 0 : find_mainland(instance, usable, vertices, reached);
    if (rooted && !links_reach(instance, usable, reached))
        return false;
    for (int32_t x = 0; x < graph->n; x++)
        if (!reached[x])
            vertices[count++] = x;
    if (count == 0)
        return false;
    *reason = '\0';
    if (!rooted)
        say(reason, "the graph is disconnected: it has %d components, and ", islands);
    say_vertices(reason, instance, vertices, count);
    say(reason, "%s",
        rooted ? " cannot be reached from the root"
               : " cannot be reached from the largest; --forest gives a tree for each");
    return true;
}

static bool explain_ports(const Problem *problem, char *reason) {
    Blame blame = degrees_blame(&problem->minor.graph);
    if (blame.vertex != NO_VERTEX)
        reason_for_ports(problem->instance, blame.vertex, blame.shortfall, reason);
    return blame.vertex != NO_VERTEX;
}

/* An edge of the problem, for sorting by a weight's exact value. */
typedef struct Entry {
    const Problem *problem;
    int resource;
    int32_t edge;
} Entry;

static int by_exact_weight(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return exact_weights_compare(a->problem, a->resource, a->edge, b->edge);
}

/* A tree that is best in one resource. An arborescence is so only up to rounding. */
static bool find_lightest(const Problem *problem, int resource, Arena *arena, int32_t *tree) {
    const Graph *graph = &problem->minor.graph;
    Weighting weighting = column_weighting(resource);
    if (graph->root != UNDIRECTED) {
        Arborescence *oracle = arborescence_create(arena, graph->n, graph->m);
        return !arena->failed && arborescence_solve(oracle, graph, &weighting, tree);
    }
    if (!problem_scale(problem, resource)->rounded &&
        !problem->instance->weight[resource].reliability)
        return minimum_spanning_forest(graph, &weighting, NULL, graph->m, tree) == graph->n - 1;
    Entry *entries = ARENA_NEW(arena, Entry, graph->m);
    int32_t *edges = ARENA_NEW(arena, int32_t, graph->m),
            *sets = ARENA_NEW(arena, int32_t, graph->n);
    if (arena->failed)
        return false;
    for (int32_t e = 0; e < graph->m; e++)
        entries[e] = (Entry){problem, resource, e};
    qsort(entries, (size_t)graph->m, sizeof *entries, by_exact_weight);
    for (int32_t e = 0; e < graph->m; e++)
        edges[e] = entries[e].edge;
    sets_reset(sets, graph->n);
    return join_edges(graph, edges, graph->m, graph->n - 1, sets, tree) == graph->n - 1;
}

/* Only with one budget and no degree limit is the lightest tree's weight sure to be enough. */
static bool explain_budget(const Problem *problem, int resource, Arena *arena, char *reason) {
    const Instance *instance = problem->instance;
    const Graph *graph = &problem->minor.graph;
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    if (!tree || !find_lightest(problem, resource, arena, tree))
        return false;
    int32_t count = problem_lift(problem, tree, problem->lifted);
    if (instance_keeps_budget(instance, resource, problem->lifted, count))
        return false;
    char total[NUMBER_TEXT];
    instance_total_text(instance, resource, problem->lifted, count, total);
    *reason = '\0';
    if (instance->weight[resource].reliability) {
        say(reason, "even the most reliable spanning tree reaches only %s", total);
    } else if (graph->resources == 1 && !graph_has_limits(graph)) {
        say(reason,
            "even the lightest spanning tree is over the budget: the least that would do is %s",
            total);
    } else {
        say(reason, "every spanning tree is over budget %d", resource + 1);
        say_name(reason, " (", instance->weight[resource].name);
        say(reason, "), which must be at least %s", total);
    }
    return true;
}

void reason_for_infeasibility(const Instance *instance, char reason[REASON_TEXT]) {
    if (instance->graph.n - 2 * (int64_t)instance->graph.m > MOST_LONE_VERTICES &&
        has_plain_links(instance)) {
        (void)snprintf(reason, REASON_TEXT,
                       "the graph is disconnected: most vertices have no edge");
        return;
    }
    *reason = '\0';
    say(reason, "no %s is within the %s",
        instance->graph.root == UNDIRECTED ? "spanning tree" : "arborescence",
        !instance->max_degree           ? "budgets"
        : instance->graph.resources > 0 ? "budgets and the degree limits"
                                        : "degree limits");
    Problem *problem =
        problem_pose(instance, &(Posing){.whole = true, .compress = true}, &(Failure){0});
    if (!problem)
        return;
    Arena arena = {0};
    bool found = *problem->obstacle;
    if (found)
        memcpy(reason, problem->obstacle, REASON_TEXT);
    found = found || explain_cut_off(instance, &arena, reason) || explain_ports(problem, reason);
    for (int r = 0; !found && r < instance->graph.resources; r++)
        found = explain_budget(problem, r, &arena, reason);
    arena_release(&arena);
    problem_free(problem);
}

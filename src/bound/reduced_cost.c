#include "bound/reduced_cost.h"

#include "graph/rooted_tree.h"
#include "graph/sort.h"
#include "graph/spanning.h"
#include "graph/union_find.h"

/* Kruskal's union-find without compression: a vertex was linked to `parent` by tree edge number
 * `time`. Times rise along a chain of links, and a chain has at most log n of them. */
typedef struct Link {
    int32_t parent, time;
} Link;

static void link_tree(const Graph *graph, const int32_t *tree, int32_t *sets, Link *links) {
    sets_reset(sets, graph->n);
    for (int32_t x = 0; x < graph->n; x++)
        links[x] = (Link){x, INT32_MAX};
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t a = sets_find(sets, graph->u[tree[i]]);
        int32_t b = sets_find(sets, graph->v[tree[i]]);
        int32_t top = sets_link(sets, a, b);
        links[a ^ b ^ top] = (Link){top, i};
    }
}

/* The place in the sorted tree of the last edge on the path between two different vertices. */
static inline int32_t path_maximum(const Link *links, int32_t a, int32_t b) {
    int32_t time = 0;
    while (a != b) {
        int32_t earlier = links[a].time < links[b].time ? a : b;
        b = a ^ b ^ earlier;
        time = links[earlier].time;
        a = links[earlier].parent;
    }
    return time;
}

/* Lists the edges outside the tree with a reduced cost up to the limit. */
static void find_near_edges(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                            const Link *links, const Wide *tree_key) {
    int32_t *edge = reduced->edge;
    Wide ceiling = tree_key[graph->n - 2] + reduced->limit;
    int32_t candidates = select_edges_up_to(graph, weighting, NULL, graph->m, ceiling, edge);
    for (int32_t i = 0; i < candidates; i++) {
        int32_t e = edge[i];
        if (graph->u[e] == graph->v[e])
            continue;
        int32_t place = path_maximum(links, graph->u[e], graph->v[e]);
        edge[reduced->count] = e;
        reduced->count += weighted_edge(graph, weighting, e) - tree_key[place] <= reduced->limit &&
                          reduced->tree[place] != e;
    }
}

/* The cheapest replacement of a tree edge is the first near edge whose cycle holds it. A far edge
 * cannot matter: it lies more than the limit above every edge of its cycle. */
static void find_replacements(ReducedCosts *reduced, const Graph *graph, const RootedTree *rooted,
                              int32_t *top, int32_t *replacement) {
    for (int32_t x = 0; x < graph->n; x++)
        top[x] = replacement[x] = -1;
    for (int32_t i = 0; i < reduced->count; i++) {
        int32_t e = reduced->edge[i];
        int32_t a = sets_find(top, graph->u[e]);
        int32_t b = sets_find(top, graph->v[e]);
        while (a != b) {
            int32_t deeper = rooted->depth[a] >= rooted->depth[b] ? a : b;
            b = a ^ b ^ deeper;
            replacement[deeper] = e;
            a = top[deeper] = sets_find(top, rooted->parent[deeper]);
        }
    }
}

static bool price_tree(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                       int32_t *sets, Arena *scratch) {
    RootedTree rooted = rooted_tree_create(scratch, graph->n);
    if (scratch->failed)
        return false;
    rooted_tree_build(&rooted, graph, reduced->tree);
    int32_t *replacement = rooted.degree;
    find_replacements(reduced, graph, &rooted, sets, replacement);
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t e = reduced->tree[i];
        int32_t best = replacement[rooted.edge[graph->u[e]] == e ? graph->u[e] : graph->v[e]];
        Wide cost =
            best < 0 ? NO_LIMIT + 1 : weighted_edge(graph, weighting, best) - reduced->tree_cost[i];
        reduced->tree_cost[i] = cost > reduced->limit ? reduced->limit + 1 : cost;
    }
    return true;
}

/* reduced->tree_cost holds the tree's keys until price_tree replaces them. */
static bool price_edges(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                        Arena *scratch) {
    int32_t *sets = ARENA_NEW(scratch, int32_t, graph->n);
    Link *links = ARENA_NEW(scratch, Link, graph->n);
    if (scratch->failed || !sort_edges(graph, weighting, reduced->tree, graph->n - 1))
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++)
        reduced->tree_cost[i] = weighted_edge(graph, weighting, reduced->tree[i]);
    link_tree(graph, reduced->tree, sets, links);
    find_near_edges(reduced, graph, weighting, links, reduced->tree_cost);
    reduced->cost = ARENA_NEW(&reduced->arena, Wide, reduced->count);
    if (!reduced->cost || !sort_edges(graph, weighting, reduced->edge, reduced->count))
        return false;
    for (int32_t i = 0; i < reduced->count; i++) {
        int32_t e = reduced->edge[i];
        int32_t place = path_maximum(links, graph->u[e], graph->v[e]);
        reduced->cost[i] = weighted_edge(graph, weighting, e) - reduced->tree_cost[place];
    }
    return price_tree(reduced, graph, weighting, sets, scratch);
}

bool reduced_costs_compute(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                           const int32_t *tree, Wide limit) {
    *reduced = (ReducedCosts){.limit = limit < NO_LIMIT ? limit : NO_LIMIT};
    reduced->tree = ARENA_NEW(&reduced->arena, int32_t, graph->n);
    reduced->tree_cost = ARENA_NEW(&reduced->arena, Wide, graph->n);
    reduced->edge = ARENA_NEW(&reduced->arena, int32_t, graph->m + 1);
    if (reduced->arena.failed || graph->n == 1)
        return !reduced->arena.failed;
    memcpy(reduced->tree, tree, (size_t)(graph->n - 1) * sizeof *tree);
    Arena scratch = {0};
    bool ok = price_edges(reduced, graph, weighting, &scratch);
    arena_release(&scratch);
    return ok;
}

bool reduced_costs_cut(const ReducedCosts *reduced, const Graph *graph, Wide limit, Minor *minor) {
    Arena scratch = {0};
    int32_t *forced = ARENA_NEW(&scratch, int32_t, graph->n);
    int32_t *kept = ARENA_NEW(&scratch, int32_t, graph->n + reduced->count);
    int32_t forced_count = 0;
    int32_t kept_count = 0;
    *minor = (Minor){.cost_scale = 1};
    limit = limit < NO_LIMIT ? limit : NO_LIMIT;
    for (int32_t i = 0; !scratch.failed && i < graph->n - 1; i++) {
        if (reduced->tree_cost[i] > limit)
            forced[forced_count++] = reduced->tree[i];
        else
            kept[kept_count++] = reduced->tree[i];
    }
    for (int32_t i = 0; !scratch.failed && i < reduced->count; i++)
        if (reduced->cost[i] <= limit)
            kept[kept_count++] = reduced->edge[i];
    bool ok = !scratch.failed && minor_create(minor, graph, forced, forced_count, kept, kept_count);
    arena_release(&scratch);
    return ok;
}

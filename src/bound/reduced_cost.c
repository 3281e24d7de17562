#include "bound/reduced_cost.h"

#include "base/sieve.h"
#include "graph/cycles.h"
#include "graph/select.h"
#include "graph/sort.h"

typedef struct Heights {
    const Graph *graph;
    const Weighting *weighting;
    const int32_t *height;
    Wide zero;
    int shift;
} Heights;

static inline bool may_be_near(const void *user, int32_t e) {
    const Heights *heights = user;
    const Graph *graph = heights->graph;
    return (weighted_edge(graph, heights->weighting, e) - heights->zero) >> heights->shift <=
           max64(heights->height[graph->u[e]], heights->height[graph->v[e]]);
}

/* Keeps the edges that may be near the tree. No path rises above the higher of its ends' paths to
 * the top of the links. Those heights are cut to 31 bits, so that they stay in the cache. */
static int32_t drop_far_edges(const ReducedCosts *reduced, const Graph *graph,
                              const Weighting *weighting, const Link *links, int32_t count,
                              int32_t *height) {
    const Wide *tree_key = reduced->tree_cost;
    int shift = 0;
    while ((tree_key[graph->n - 2] - tree_key[0]) >> shift > INT32_MAX)
        shift++;
    for (int32_t x = 0; x < graph->n; x++) {
        int32_t last = 0;
        for (int32_t y = x; links[y].parent != y; y = links[y].parent)
            last = links[y].time;
        height[x] = (int32_t)((tree_key[last] - tree_key[0]) >> shift);
    }
    Heights heights = {graph, weighting, height, tree_key[0] + reduced->limit, shift};
    return sieve(reduced->edge, count, may_be_near, &heights, reduced->edge);
}

/* Lists the edges outside the tree with a reduced cost up to the limit. */
static void find_near_edges(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                            const Link *links, int32_t *scratch) {
    const Wide *tree_key = reduced->tree_cost;
    int32_t *edge = reduced->edge;
    int32_t count = select_edges_up_to(graph, weighting, NULL, graph->m,
                                       tree_key[graph->n - 2] + reduced->limit, edge);
    count = drop_far_edges(reduced, graph, weighting, links, count, scratch);
    for (int32_t i = 0; i < count; i++) {
        int32_t e = edge[i];
        int32_t place = path_maximum(links, graph->u[e], graph->v[e]);
        edge[reduced->count] = e;
        reduced->count += (graph->u[e] != graph->v[e]) & (reduced->tree[place] != e) &
                          (weighted_edge(graph, weighting, e) - tree_key[place] <= reduced->limit);
    }
}

/* A far edge cannot be a replacement that matters: it lies more than the limit above every edge of
 * its cycle. */
static bool price_tree(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                       int32_t *sets, Arena *scratch) {
    RootedTree rooted = rooted_tree_create(scratch, graph->n);
    if (scratch->failed)
        return false;
    rooted_tree_build(&rooted, graph, reduced->tree);
    int32_t *replacement = rooted.degree;
    find_replacements(graph, &rooted, reduced->edge, reduced->count, sets, replacement);
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t e = reduced->tree[i];
        int32_t best = replacement[rooted_tree_below(&rooted, graph, e)];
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
    find_near_edges(reduced, graph, weighting, links, sets);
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
    graph_copy_tree(graph, reduced->tree, tree);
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

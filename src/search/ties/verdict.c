#include "search/ties/verdict.h"

#include "graph/sort.h"

/* For each edge of the core, the truly lightest of those that the core takes for as heavy or
 * heavier, by the graph's number. NULL without memory. */
static int32_t *find_lightest(const TrueWeights *truth, const Minor *core, int resource,
                              Arena *arena) {
    const int64_t *weight = core->graph.weight[resource];
    int32_t m = core->graph.m;
    int32_t *order = ARENA_NEW(arena, int32_t, m);
    int32_t *lightest = ARENA_NEW(arena, int32_t, m);
    for (int32_t e = 0; order && e < m; e++)
        order[e] = e;
    if (arena->failed || !sort_by_key(weight, order, m))
        return NULL;
    int32_t least = core->origin[order[m - 1]];
    for (int32_t i = m - 1, end = m; i >= 0; i--) {
        if (truth->compare(truth->data, resource, core->origin[order[i]], least) < 0)
            least = core->origin[order[i]];
        while (end > i && (i == 0 || weight[order[i - 1]] < weight[order[i]]))
            lightest[order[--end]] = least;
    }
    return lightest;
}

/* Edges that the core takes for equal may differ in their last digits, so the question is put for
 * the lightest that the family could have. */
static bool family_exceeds(const TrueWeights *truth, const Minor *core, int resource,
                           const int32_t *tree, Arena *arena) {
    int32_t *edges = ARENA_NEW(arena, int32_t, core->forced_count + core->graph.n);
    if (!edges)
        return false;
    minor_lift(core, tree, edges);
    if (!truth->exceed(truth->data, resource, edges))
        return false;
    Minor lightened = *core;
    lightened.origin = find_lightest(truth, core, resource, arena);
    if (!lightened.origin)
        return false;
    minor_lift(&lightened, tree, edges);
    return truth->exceed(truth->data, resource, edges);
}

Verdict verdict_on_family(const Graph *graph, const Minor *core, const int32_t *tree) {
    const TrueWeights *truth = &graph->check.weights;
    Verdict verdict = REFUSED_ALONE;
    Arena arena = {0};
    for (int r = 0; truth->exceed && r < graph->resources && verdict == REFUSED_ALONE; r++)
        if (family_exceeds(truth, core, r, tree, &arena))
            verdict = r;
    arena_release(&arena);
    return verdict;
}

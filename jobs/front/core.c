#include "jobs/front/core.h"

#include "bound/reduced_cost.h"

typedef struct CoreEdge {
    Wide height;
    int32_t edge;
} CoreEdge;

void core_free(Core *core) {
    free(core->edges.at);
    free(core->ranked.at);
    free(core->place.at);
    free(core->forced.at);
    minor_free(&core->minor);
}

static int by_height(const void *first, const void *second) {
    const CoreEdge *a = first;
    const CoreEdge *b = second;
    if (a->height != b->height)
        return a->height < b->height ? -1 : 1;
    return a->edge - b->edge;
}

static void rank_edges(Core *core, const ReducedCosts *reduced, int32_t tree_size) {
    for (int32_t i = 0; i < tree_size; i++)
        if (reduced->tree_cost[i] <= core->limit)
            core->ranked.at[core->ranked.count++] =
                (CoreEdge){reduced->tree_cost[i], reduced->tree[i]};
    for (int32_t i = 0; i < reduced->count; i++)
        core->ranked.at[core->ranked.count++] = (CoreEdge){reduced->cost[i], reduced->edge[i]};
    qsort(core->ranked.at, (size_t)core->ranked.count, sizeof *core->ranked.at, by_height);
    for (int32_t i = 0; i < core->ranked.count; i++) {
        core->edges.at[core->edges.count++] = core->ranked.at[i].edge;
        core->place.at[core->ranked.at[i].edge] = i;
    }
}

bool core_find(Core *core, const Graph *graph, const Weighting *weighting, const int32_t *tree,
               Wide limit, Work *work) {
    ReducedCosts reduced;
    core->limit = limit;
    if (!RESERVE(work, &core->place, graph->m - core->place.count))
        return false;
    while (core->place.count < graph->m)
        core->place.at[core->place.count++] = 0;
    if (work_check(work, reduced_costs_compute(&reduced, graph, weighting, tree, limit)) &&
        RENEW(work, &core->ranked, (int64_t)graph->n + reduced.count) &&
        RENEW(work, &core->edges, (int64_t)graph->n + reduced.count))
        rank_edges(core, &reduced, graph->n - 1);
    arena_release(&reduced.arena);
    return work_spend(work, graph->m + 16 * (int64_t)graph->n);
}

Wide core_height(const Core *core, int32_t index) {
    return core->ranked.at[index].height;
}

int32_t core_size(const Core *core, Wide height) {
    int32_t size = 0;
    while (size < core->ranked.count && core->ranked.at[size].height <= height)
        size++;
    return size;
}

static bool is_among_first(const Core *core, int32_t edge, int32_t size) {
    return core->place.at[edge] < size && core->edges.at[core->place.at[edge]] == edge;
}

bool core_cut(Core *core, const Graph *graph, const int32_t *tree, Wide height, Work *work) {
    int32_t size = core_size(core, height);
    Integers *forced = &core->forced;
    if (!RENEW(work, forced, graph->n))
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        forced->at[forced->count] = tree[i];
        forced->count += !is_among_first(core, tree[i], size);
    }
    minor_free(&core->minor);
    return work_check(work, minor_create(&core->minor, graph, forced->at, forced->count,
                                         core->edges.at, size)) &&
           work_spend(work, graph->n + size);
}

void core_restrict(const Core *core, const Graph *graph, const int32_t *tree, int32_t *restricted) {
    for (int32_t i = 0; i < graph->n - 1; i++)
        if (is_among_first(core, tree[i], core->minor.graph.m))
            *restricted++ = core->place.at[tree[i]];
}

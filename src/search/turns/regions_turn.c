/* Exact solves of one region of the incumbent after another. */
#include "search/turns/turn.h"

enum {
    LEAST_REGION_WORK = 100000,
    REGION_SHARE = 16, /* of a turn's work, and as much again after each success */
};

/* The core need not hold the incumbent. This minor holds both, and its first edges are the
 * incumbent's. */
static bool widen_core(const Search *search, Arena *arena, Minor *minor) {
    enum { IN_INCUMBENT = 1, FORCED = 2 };
    const Graph *graph = search->graph;
    const Minor *core = &search->open.core;
    const int32_t *incumbent = search->outcome->tree;
    uint8_t *role = ARENA_ZEROED(arena, uint8_t, graph->m);
    int32_t *forced = ARENA_NEW(arena, int32_t, core->forced_count);
    int32_t *kept = ARENA_NEW(arena, int32_t, 2 * (size_t)graph->n + (size_t)core->graph.m);
    if (arena->failed)
        return false;
    int32_t forced_count = 0;
    int32_t kept_count = 0;
    for (int32_t i = 0; i < core->forced_count; i++)
        role[core->forced[i]] = FORCED;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t e = incumbent[i];
        *(role[e] == FORCED ? &forced[forced_count++] : &kept[kept_count++]) = e;
        role[e] = IN_INCUMBENT;
    }
    for (int32_t i = 0; i < core->forced_count + core->graph.m; i++) {
        int32_t e = i < core->graph.m ? core->origin[i] : core->forced[i - core->graph.m];
        if (role[e] != IN_INCUMBENT)
            kept[kept_count++] = e;
    }
    return minor_create(minor, graph, forced, forced_count, kept, kept_count);
}

void regions_turn(Search *search, int64_t turn_work) {
    int64_t work = turn_work / REGION_SHARE;
    if (search->open.round.checked || !outcome_has_tree(search->outcome) ||
        work < LEAST_REGION_WORK + (int64_t)search->graph->m)
        return;
    Arena arena = {0};
    Minor minor = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, search->graph->n);
    if (tree && widen_core(search, &arena, &minor)) {
        for (int32_t e = 0; e < minor.graph.n - 1; e++)
            tree[e] = e;
        uint64_t seed = (uint64_t)search->outcome->nodes;
        for (int i = 0; i < REGION_SHARE && regions_improve(&minor.graph, tree, work, seed + i,
                                                            search->solve_part, search->control);
             i++) {
            minor_lift(&minor, tree, search->tree);
            search_accept(search, search->tree, "regions");
        }
    }
    minor_free(&minor);
    arena_release(&arena);
}

/* When the search calls on the decompositions of its core. docs/decomposition.md has the figures
 * behind each choice. */
#include "search/dynamic/dynamic_program.h"
#include "search/primal/regions.h"
#include "search/separators.h"
#include "search/state.h"

enum {
    /* The dynamic program's work: at first, and more for each edge, */
    FIRST_PROGRAM_WORK = 500000,
    PROGRAM_EDGE_WORK = 1000,
    /* then steeply more while a core proves hard for branching, */
    HARD_NODES = 150,
    HARD_PROGRAM_WORK = 50000000,
    /* and a multiple of a turn's, which only a knapsack can use up. */
    PROGRAM_FACTOR = 8,
    LEAST_REGION_WORK = 100000,
    REGION_SHARE = 16, /* of a turn's work, and as much again after each success */
    SPLIT_NODES = 300, /* a round after one this long starts from a separator */
};

static bool is_on(const Search *search, Technique technique) {
    return search->techniques & technique;
}

/* The work of this turn's try, or 0 for none: each starts afresh, so it needs much more than the
 * last. */
static int64_t program_work(const Search *search, int64_t turn_work) {
    const OpenRound *open = &search->open;
    int64_t nodes = min64(search->outcome->nodes - open->first_node, HARD_NODES);
    int64_t work = saturate(FIRST_PROGRAM_WORK + (Wide)PROGRAM_EDGE_WORK * open->core.graph.m +
                            HARD_PROGRAM_WORK * nodes * nodes / HARD_NODES / HARD_NODES +
                            (Wide)PROGRAM_FACTOR * turn_work);
    return work / 2 > open->program_work ? work : 0;
}

/* True if it has settled the round. */
static bool try_dynamic_program(Search *search, int64_t work) {
    OpenRound *open = &search->open;
    open->program_work = work;
    Arena arena = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, open->core.graph.n);
    int64_t bound = minor_lower_cost(&open->core, search->outcome->bound);
    int64_t cutoff = explorer_cutoff(open->explorer);
    ProgramResult result =
        tree ? dynamic_program_solve(&open->core.graph, &bound, cutoff, work, search->control, tree)
             : PROGRAM_DECLINED;
    /* A tree may fail the instance's check. The bounds hold all the same, since they saw none. */
    bool accepted = (result == PROGRAM_OPTIMAL || result == PROGRAM_FEASIBLE) &&
                    search_offer(search, tree, "dynamic-program");
    arena_release(&arena);
    bool settled = result == PROGRAM_EMPTY || (result == PROGRAM_OPTIMAL && accepted);
    if (settled)
        round_settle(search);
    else if (bound < cutoff)
        outcome_raise_bound(search->outcome, minor_lift_cost(&open->core, bound));
    return settled;
}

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

static void try_regions(Search *search, int64_t work) {
    Arena arena = {0};
    Minor minor = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, search->graph->n);
    if (tree && widen_core(search, &arena, &minor)) {
        for (int32_t e = 0; e < minor.graph.n - 1; e++)
            tree[e] = e;
        uint64_t seed = (uint64_t)search->outcome->nodes;
        for (int i = 0; i < REGION_SHARE &&
                        regions_improve(&minor.graph, tree, work, seed + i, search->control);
             i++) {
            minor_lift(&minor, tree, search->tree);
            search_accept(search, search->tree, "regions");
        }
    }
    minor_free(&minor);
    arena_release(&arena);
}

void decompose_take_turn(Search *search, int64_t work) {
    const OpenRound *open = &search->open;
    int64_t share = program_work(search, work);
    if (is_on(search, TECHNIQUE_DYNAMIC_PROGRAM) && open->core.graph.resources == 1 && share > 0 &&
        try_dynamic_program(search, share))
        return;
    share = work / REGION_SHARE;
    if (is_on(search, TECHNIQUE_REGIONS) && !open->round.checked &&
        outcome_has_tree(search->outcome) && share >= LEAST_REGION_WORK + (int64_t)search->graph->m)
        try_regions(search, share);
}

bool decompose_push_root(Search *search, const Subproblem *root) {
    const Graph *core = &search->open.core.graph;
    Pool *pool = explorer_pool(search->open.explorer);
    if (is_on(search, TECHNIQUE_SEPARATORS) && core->root == UNDIRECTED &&
        search->shooting.last.nodes >= SPLIT_NODES && separators_worthwhile(core))
        return separators_split(core, root, pool);
    return pool_push(pool, root) != NULL;
}

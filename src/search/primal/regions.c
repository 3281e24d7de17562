/* A large-neighborhood search. METIS cuts the core into regions; each in turn may change the
 * edges at its vertices and use all that the budgets have left. Regions grow while their searches
 * finish, and shrink when they do not. */
#include "search/primal/regions.h"

#include "base/rng.h"
#include "graph/minor.h"
#include "partition/partition.h"

enum {
    FIRST_SIZE = 16, /* vertices in a region */
    REGION_NODES = 400,
    ROOT_NODES = 60, /* take as long as the root of a search */
    /* Work for each edge: to partition the core, and to expand a node of a region. */
    PARTITION_WORK = 60,
    NODE_WORK = 10,
};

typedef struct Regions {
    const Graph *core;
    SolveFunction *solve;
    Control *control;
    int32_t *tree;
    int32_t *region;       /* of each vertex */
    int32_t *fixed, *open; /* scratch: lists of edges */
    bool *in_tree;         /* scratch, false between uses */
    int64_t work;
    bool improved;
} Regions;

static bool touches(const Regions *regions, int32_t edge, int32_t region) {
    return regions->region[regions->core->u[edge]] == region ||
           regions->region[regions->core->v[edge]] == region;
}

/* Contracts the tree outside the region. The minor's first edges are the rest of the tree. */
static bool cut_region(Regions *regions, int32_t region, Minor *minor) {
    const Graph *core = regions->core;
    int32_t fixed_count = 0;
    int32_t open_count = 0;
    for (int32_t i = 0; i < core->n - 1; i++) {
        int32_t e = regions->tree[i];
        regions->in_tree[e] = true;
        if (touches(regions, e, region))
            regions->open[open_count++] = e;
        else
            regions->fixed[fixed_count++] = e;
    }
    for (int32_t e = 0; e < core->m; e++) {
        if (!regions->in_tree[e] && touches(regions, e, region))
            regions->open[open_count++] = e;
        regions->in_tree[e] = false;
    }
    regions->work -= core->m + core->n;
    return minor_create(minor, core, regions->fixed, fixed_count, regions->open, open_count);
}

/* Searches from the minor's first edges; true if the search finished. */
static bool search_region(Regions *regions, const Minor *minor, Outcome *outcome) {
    const Graph *graph = &minor->graph;
    for (int32_t e = 0; e < graph->n - 1; e++)
        regions->open[e] = e;
    outcome_set_tree(outcome, graph, regions->open, "regions");
    int64_t cost = outcome->totals.cost;
    SolveOptions options = {.without = TECHNIQUE_REGIONS, .node_limit = REGION_NODES};
    Control control = *regions->control; /* the node limit must not stop the caller */
    Failure failure = {0};
    bool finished = regions->solve(graph, &options, &control, outcome, &failure) &&
                    outcome->status == STATUS_OPTIMAL;
    if (control.stop == STOP_SIGNAL)
        control_stop(regions->control, STOP_SIGNAL);
    regions->work -= (outcome->nodes + ROOT_NODES) * NODE_WORK * graph->m;
    if (outcome->totals.cost < cost) {
        minor_lift(minor, outcome->tree, regions->tree);
        regions->improved = true;
    }
    return finished;
}

/* True if the tree is now the best that changes this region alone. */
static bool solve_region(Regions *regions, int32_t region) {
    Minor minor;
    if (!cut_region(regions, region, &minor))
        return false;
    Outcome outcome;
    bool solved = minor.graph.m < minor.graph.n;
    if (!solved && outcome_create(&outcome, &minor.graph)) {
        solved = search_region(regions, &minor, &outcome);
        outcome_free(&outcome);
    }
    minor_free(&minor);
    return solved;
}

static bool may_go_on(Regions *regions) {
    return regions->work > 0 && !control_should_stop(regions->control);
}

static void solve_partitions(Regions *regions, const Adjacency *adjacency, Rng *rng) {
    const Graph *core = regions->core;
    for (int64_t size = FIRST_SIZE; may_go_on(regions);) {
        int32_t count = (int32_t)max64(2, core->n / size);
        regions->work -= (int64_t)PARTITION_WORK * (core->m + core->n);
        if (!partition_regions(adjacency, count, (uint32_t)rng_next(rng), regions->region))
            return;
        int32_t first = rng_below(rng, count);
        int32_t solved = 0;
        for (int32_t i = 0; i < count && may_go_on(regions); i++)
            solved += solve_region(regions, (first + i) % count);
        size = 2 * solved > count ? min64(core->n, size + size / 2)
                                  : max64(FIRST_SIZE, size - size / 4);
    }
}

bool regions_improve(const Graph *core, int32_t *tree, int64_t work, uint64_t seed,
                     SolveFunction *solve, Control *control) {
    Arena arena = {0};
    Regions regions = {.core = core,
                       .solve = solve,
                       .control = control,
                       .tree = tree,
                       .region = ARENA_NEW(&arena, int32_t, core->n),
                       .fixed = ARENA_NEW(&arena, int32_t, core->n),
                       .open = ARENA_NEW(&arena, int32_t, core->m),
                       .in_tree = ARENA_ZEROED(&arena, bool, core->m),
                       .work = work};
    Adjacency adjacency;
    if (!arena.failed && adjacency_create(&adjacency, core->n, core->m, core->u, core->v)) {
        solve_partitions(&regions, &adjacency, &(Rng){seed});
        adjacency_free(&adjacency);
    }
    arena_release(&arena);
    return regions.improved;
}

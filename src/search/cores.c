#include "search/cores.h"

#include "bound/dominance.h"
#include "bound/relax.h"
#include "graph/degrees.h"
#include "graph/spanning.h"
#include "search/options.h"

enum { LOOK_AHEAD = 8, FIRST_SHARE_OF_KEYS = 64 };

/* The graph that the root's weighting is for. */
static const Graph *priced_graph(const Cores *cores) {
    return cores->degrees.multiplier ? &cores->degrees.prices.graph : cores->graph;
}

static void value_root(Cores *cores) {
    if (cores->root.bound == INFINITE_COST)
        return;
    const Graph *graph = priced_graph(cores);
    Totals totals = graph_totals(graph, cores->root.tree, graph->n - 1);
    cores->value = weighted_excess(graph, &cores->root.weighting, &totals);
}

bool cores_keep_limits(Cores *cores, Control *control) {
    cores->keeps_limits = true;
    cores->source = *cores->graph;
    if (cores->techniques == 0 || cores->root.bound == INFINITE_COST)
        return true;
    arena_release(&cores->reduced.arena);
    cores->reduced = (ReducedCosts){0};
    if (!degree_root_solve(&cores->degrees, cores->graph, cores->techniques & TECHNIQUE_PRIMAL,
                           control, &cores->arena, &cores->root))
        return false;
    value_root(cores);
    return true;
}

bool cores_create(Cores *cores, const Graph *graph, unsigned techniques, Control *control) {
    *cores = (Cores){.graph = graph, .techniques = techniques, .root.bound = -INT64_MAX};
    cores->source = *graph;
    cores->source.degrees.sites = 0;
    if (techniques == 0)
        return true;
    if (!relax(graph, control, &cores->arena, &cores->root))
        return false;
    value_root(cores);
    return true;
}

void cores_free(Cores *cores) {
    arena_release(&cores->reduced.arena);
    arena_release(&cores->arena);
}

/* A tree below the cutoff is at most this far above the root's tree. */
static Wide limit_for(const Cores *cores, int64_t cutoff) {
    return (Wide)cores->root.weighting.cost * (cutoff - 1) - cores->value;
}

/* Works out reduced costs up to `limit`, and beyond it for the rounds to come. */
static bool reach(Cores *cores, Wide limit) {
    const Graph *graph = priced_graph(cores);
    const Relaxation *root = &cores->root;
    if (cores->reduced.tree && (limit <= cores->reduced.limit || cores->reduced.limit == NO_LIMIT))
        return true;
    Wide ahead = limit < NO_LIMIT / LOOK_AHEAD ? limit * LOOK_AHEAD : NO_LIMIT;
    if (!cores->reduced.tree) {
        /* A share of the tree's range of keys that leaves some hundreds of edges near. */
        Wide low = NO_LIMIT;
        Wide high = -NO_LIMIT;
        for (int32_t i = 0; i < graph->n - 1; i += 1 + graph->n / 256) {
            Wide key = weighted_edge(graph, &root->weighting, root->tree[i]);
            low = key < low ? key : low;
            high = key > high ? key : high;
        }
        Wide share = (high - low) / (8 + graph->n / FIRST_SHARE_OF_KEYS);
        ahead = share > limit ? share : limit;
    }
    arena_release(&cores->reduced.arena);
    return reduced_costs_compute(&cores->reduced, graph, &root->weighting, root->tree, ahead);
}

static int32_t count_near(const Cores *cores, int64_t cutoff) {
    int32_t count = 0;
    if (cores->root.flip_bound) {
        for (int32_t e = 0; e < cores->graph->m; e++)
            count += cores->root.flip_bound[e] < cutoff;
        return count - (cores->graph->n - 1);
    }
    Wide limit = limit_for(cores, cutoff);
    for (int32_t i = 0; i < cores->reduced.count; i++)
        count += cores->reduced.cost[i] <= limit;
    return count;
}

bool cores_cutoff_for(Cores *cores, int32_t count, int64_t low, int64_t high, int64_t *cutoff) {
    *cutoff = low;
    while ((cores->techniques & TECHNIQUE_REDUCTION) && *cutoff < high) {
        if (!cores->root.flip_bound && !reach(cores, limit_for(cores, *cutoff)))
            return false;
        if (count_near(cores, *cutoff) >= count)
            break;
        *cutoff += min64(high - *cutoff, (*cutoff - cores->root.bound + 1) / 2);
    }
    return true;
}

/* Arcs into the root are in no arborescence. */
static bool cut_directed(const Cores *cores, int64_t cutoff, Minor *core) {
    const Graph *graph = cores->graph;
    bool reducing = cores->techniques & TECHNIQUE_REDUCTION;
    Arena arena = {0};
    int32_t *kept = ARENA_NEW(&arena, int32_t, graph->m);
    int32_t count = 0;
    for (int32_t e = 0; kept && e < graph->m; e++)
        if (graph->v[e] != graph->root && (!reducing || cores->root.flip_bound[e] < cutoff))
            kept[count++] = e;
    bool ok = kept && minor_create(core, graph, NULL, 0, kept, count);
    arena_release(&arena);
    return ok;
}

/* Henn's Algorithm 9.2 and its mirror image: an edge is fixed if the lightest tree that disagrees
 * about it is over the budget. A budget with slack for any one exchange can fix only bridges. */
static bool fix_by_weight(Minor *core, int resource) {
    const Graph *graph = &core->graph;
    Weighting weighting = column_weighting(resource);
    ReducedCosts reduced = {0};
    Arena arena = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, graph->n);
    int32_t size = tree ? minimum_spanning_forest(graph, &weighting, NULL, graph->m, tree) : -1;
    bool ok = size >= 0;
    if (size == graph->n - 1) {
        int64_t slack = graph->budget[resource] - graph_totals(graph, tree, size).weight[resource];
        Minor inner;
        if (slack >= 0 && (double)slack < 8 * graph_spread(graph, graph->weight[resource]))
            ok = reduced_costs_compute(&reduced, graph, &weighting, tree, slack) &&
                 reduced_costs_cut(&reduced, graph, slack, &inner) && minor_descend(core, &inner);
    }
    arena_release(&reduced.arena);
    arena_release(&arena);
    return ok;
}

static bool fix_by_dominance(Minor *core) {
    Minor inner;
    return dominance_cut(&core->graph, &inner) && minor_descend(core, &inner);
}

static bool cut_undirected(Cores *cores, int64_t cutoff, Minor *core) {
    const Graph *graph = &cores->source;
    Wide limit = limit_for(cores, cutoff);
    bool ok = cores->techniques & TECHNIQUE_REDUCTION
                  ? reach(cores, limit) && reduced_costs_cut(&cores->reduced, graph, limit, core)
                  : minor_create(core, graph, NULL, 0, NULL, graph->m);
    if (!(cores->techniques & TECHNIQUE_DOMINANCE))
        return ok;
    ok = ok && (graph->check.accepts || graph_has_limits(&core->graph) || fix_by_dominance(core));
    for (int r = 0; r < graph->resources; r++)
        ok = ok && fix_by_weight(core, r);
    return ok;
}

bool cores_cut(Cores *cores, int64_t cutoff, Minor *core) {
    *core = (Minor){0};
    bool ok = cores->graph->root == UNDIRECTED ? cut_undirected(cores, cutoff, core)
                                               : cut_directed(cores, cutoff, core);
    if (ok)
        minor_normalize(core);
    else
        minor_free(core);
    return ok;
}

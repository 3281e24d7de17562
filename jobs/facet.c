/* The walk between two minimal trees of Ravi and Goemans (1996; Henn, Theorem 12.1), by bisection.
 * Tree k is Kruskal's tree over the light tree and the first k edges of the heavy one, which win
 * ties. One more edge changes a greedy basis by one exchange at most. */
#include "jobs/facet.h"

#include "bound/reduced_cost.h"
#include "graph/sort.h"
#include "graph/union_find.h"

typedef struct Walk {
    Minor minor;   /* without the shared edges: first the heavy tree's, then the light tree's */
    int64_t *rank; /* equal for equal keys */
    int32_t *order, *sets, *tree;
} Walk;

static bool contract_shared_edges(const Graph *graph, const Dual *dual, Minor *minor) {
    Arena arena = {0};
    int32_t size = graph->n - 1;
    bool *in_light = ARENA_ZEROED(&arena, bool, graph->m);
    int32_t *shared = ARENA_NEW(&arena, int32_t, size);
    int32_t *both = ARENA_NEW(&arena, int32_t, 2 * size);
    bool ok = !arena.failed;
    if (ok) {
        int32_t count = 0;
        for (int32_t i = 0; i < size; i++) {
            both[i] = dual->heavy[i];
            both[size + i] = dual->light[i];
            in_light[dual->light[i]] = true;
        }
        for (int32_t i = 0; i < size; i++)
            if (in_light[dual->heavy[i]])
                shared[count++] = dual->heavy[i];
        ok = minor_create(minor, graph, shared, count, both, 2 * size);
    }
    arena_release(&arena);
    return ok;
}

static bool rank_edges(Walk *walk, const Weighting *weighting) {
    const Graph *graph = &walk->minor.graph;
    int32_t *order = walk->order;
    for (int32_t e = 0; e < graph->m; e++)
        order[e] = e;
    if (!sort_edges(graph, weighting, order, graph->m))
        return false;
    walk->rank[order[0]] = 0;
    for (int32_t i = 1; i < graph->m; i++) {
        bool rises = weighted_edge(graph, weighting, order[i]) >
                     weighted_edge(graph, weighting, order[i - 1]);
        walk->rank[order[i]] = walk->rank[order[i - 1]] + rises;
    }
    return true;
}

static bool build_tree(Walk *walk, int32_t k) {
    const Graph *graph = &walk->minor.graph;
    int32_t size = graph->n - 1;
    for (int32_t i = 0; i < k + size; i++)
        walk->order[i] = i < k ? i : size + i - k;
    if (!sort_by_key(walk->rank, walk->order, k + size))
        return false;
    sets_reset(walk->sets, graph->n);
    for (int32_t i = 0, count = 0; count < size; i++)
        if (sets_join(walk->sets, graph->u[walk->order[i]], graph->v[walk->order[i]]))
            walk->tree[count++] = walk->order[i];
    return true;
}

static bool bisect(Walk *walk, Facet *facet) {
    const Graph *graph = &walk->minor.graph;
    int32_t within = 0;
    int32_t over = graph->n - 1;
    while (over - within > 1) {
        int32_t middle = within + (over - within) / 2;
        if (!build_tree(walk, middle))
            return false;
        bool fits = graph_totals(graph, walk->tree, graph->n - 1).weight[0] <= graph->budget[0];
        *(fits ? &within : &over) = middle;
        minor_lift(&walk->minor, walk->tree, fits ? facet->within : facet->over);
    }
    facet->entering = walk->minor.origin[within];
    return true;
}

static bool walk_to_budget(const Graph *graph, Facet *facet) {
    Walk walk;
    if (!contract_shared_edges(graph, &facet->dual, &walk.minor))
        return false;
    Graph *rest = &walk.minor.graph;
    walk.rank = ARENA_NEW(&rest->arena, int64_t, rest->m);
    walk.order = ARENA_NEW(&rest->arena, int32_t, rest->m);
    walk.sets = ARENA_NEW(&rest->arena, int32_t, rest->n);
    walk.tree = ARENA_NEW(&rest->arena, int32_t, rest->n);
    bool ok =
        !rest->arena.failed && rank_edges(&walk, &facet->dual.weighting) && bisect(&walk, facet);
    minor_free(&walk.minor);
    return ok;
}

static int32_t *copy_tree(const Graph *graph, const int32_t *tree, Arena *arena) {
    int32_t *copy = ARENA_NEW(arena, int32_t, graph->n);
    return copy ? memcpy(copy, tree, (size_t)(graph->n - 1) * sizeof *copy) : NULL;
}

bool facet_find(const Graph *graph, Arena *arena, Facet *facet) {
    *facet = (Facet){.entering = -1};
    if (!dual_solve(graph, arena, &facet->dual))
        return false;
    facet->within = facet->dual.light;
    facet->within_totals = facet->dual.light_totals;
    if (facet->dual.kind != DUAL_TIGHT)
        return true;
    facet->within = copy_tree(graph, facet->dual.light, arena);
    facet->over = copy_tree(graph, facet->dual.heavy, arena);
    if (!facet->within || !facet->over || !walk_to_budget(graph, facet))
        return false;
    facet->within_totals = graph_totals(graph, facet->within, graph->n - 1);
    facet->over_totals = graph_totals(graph, facet->over, graph->n - 1);
    return true;
}

void facet_report(const Facet *facet, const Graph *graph, Outcome *outcome, const char *source) {
    if (facet->dual.kind == DUAL_DISCONNECTED || facet->dual.kind == DUAL_INFEASIBLE) {
        outcome_raise_bound(outcome, INFINITE_COST);
    } else {
        outcome_raise_bound(outcome, facet->dual.bound);
        outcome_offer(outcome, graph, facet->within, source);
    }
}

bool facet_core(const Facet *facet, const Graph *graph, int64_t cutoff, bool plain, Minor *core) {
    if (plain)
        return minor_create(core, graph, NULL, 0, NULL, graph->m);
    const Dual *dual = &facet->dual;
    Wide limit = (Wide)dual->weighting.cost * (cutoff - 1) -
                 weighted_excess(graph, &dual->weighting, &dual->light_totals);
    ReducedCosts reduced;
    bool ok = reduced_costs_compute(&reduced, graph, &dual->weighting, dual->light, limit) &&
              reduced_costs_cut(&reduced, graph, limit, core);
    arena_release(&reduced.arena);
    return ok;
}

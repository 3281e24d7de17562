/* Kruskal's algorithm may order tied edges as it likes. Letting the first k of the heavy tree's own
 * edges go before their ties gives minimal trees that change by one exchange as k grows, from the
 * light tree to the heavy one, so a bisection on k finds the step that crosses the budget. */
#include "bound/face.h"

#include "graph/minor.h"
#include "graph/sort.h"
#include "graph/union_find.h"

typedef struct Face {
    const Graph *graph; /* the heavy tree's own n - 1 edges, then the light tree's; each by key */
    const Weighting *weighting;
    int32_t *sets;
    int32_t *tree;
} Face;

static Totals mix(const Face *face, int32_t k) {
    const Graph *graph = face->graph;
    int32_t heavy = 0;
    int32_t light = graph->n - 1;
    sets_reset(face->sets, graph->n);
    for (int32_t size = 0; size < graph->n - 1;) {
        bool heavy_first =
            heavy < k && (light == graph->m || weighted_edge(graph, face->weighting, heavy) <=
                                                   weighted_edge(graph, face->weighting, light));
        int32_t e = heavy_first ? heavy++ : light++;
        if (sets_join(face->sets, graph->u[e], graph->v[e]))
            face->tree[size++] = e;
    }
    return graph_totals(graph, face->tree, graph->n - 1);
}

/* Contracts the edges that the two trees share. */
static bool take_difference(const Graph *graph, const Dual *dual, Arena *arena, Minor *minor) {
    uint8_t *trees = ARENA_ZEROED(arena, uint8_t, graph->m);
    int32_t *shared = ARENA_NEW(arena, int32_t, graph->n);
    int32_t *own = ARENA_NEW(arena, int32_t, 2 * graph->n);
    if (arena->failed)
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        trees[dual->light[i]]++;
        trees[dual->heavy[i]]++;
    }
    int32_t shared_count = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < graph->n - 1; i++)
        *(trees[dual->heavy[i]] == 2 ? &shared[shared_count++] : &own[count++]) = dual->heavy[i];
    for (int32_t i = 0; i < graph->n - 1; i++)
        if (trees[dual->light[i]] == 1)
            own[count++] = dual->light[i];
    return sort_edges(graph, &dual->weighting, own, count / 2) &&
           sort_edges(graph, &dual->weighting, own + count / 2, count / 2) &&
           minor_create(minor, graph, shared, shared_count, own, count);
}

static Totals lift_mix(const Face *face, int32_t k, const Minor *minor, const Graph *graph,
                       int32_t *tree) {
    Totals totals = mix(face, k);
    totals.cost += minor->cost_offset;
    for (int r = 0; r < graph->resources; r++)
        totals.weight[r] += graph->budget[r] - minor->graph.budget[r];
    minor_lift(minor, face->tree, tree);
    return totals;
}

bool face_walk(const Graph *graph, Dual *dual) {
    Arena arena = {0};
    Minor minor = {0};
    bool ok = take_difference(graph, dual, &arena, &minor);
    Face face = {&minor.graph, &dual->weighting, ARENA_NEW(&arena, int32_t, minor.graph.n),
                 ARENA_NEW(&arena, int32_t, minor.graph.n)};
    ok = ok && !arena.failed;
    if (ok) {
        int32_t within = 0;
        for (int32_t over = minor.graph.n - 1; over - within > 1;) {
            int32_t middle = within + (over - within) / 2;
            Totals totals = mix(&face, middle);
            *(graph_within_budgets(&minor.graph, &totals) ? &within : &over) = middle;
        }
        dual->light_totals = lift_mix(&face, within, &minor, graph, dual->light);
        dual->heavy_totals = lift_mix(&face, within + 1, &minor, graph, dual->heavy);
    }
    minor_free(&minor);
    arena_release(&arena);
    return ok;
}

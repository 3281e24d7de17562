#include "bound/dominance.h"

#include "base/rng.h"
#include "graph/sort.h"
#include "graph/union_find.h"

enum {
    PAIRWISE_EDGES = 128,    /* up to here, every edge is compared with every other */
    LEVELS = 32,             /* weight classes of the sweep */
    SWEEP_ENTRIES = 1 << 23, /* levels * vertices */
    PARALLEL_RIVALS = 8,
};

typedef enum Verdict { EDGE_FREE, EDGE_INCLUDED, EDGE_EXCLUDED } Verdict;

static bool dominates(const Graph *graph, int32_t a, int32_t b) {
    if (graph->cost[a] > graph->cost[b])
        return false;
    bool better = graph->cost[a] < graph->cost[b];
    for (int r = 0; r < graph->resources; r++) {
        if (graph->weight[r][a] > graph->weight[r][b])
            return false;
        better = better || graph->weight[r][a] < graph->weight[r][b];
    }
    return better || a < b;
}

/* Whether the edges that dominate e, or else those that e does not dominate, join its ends. */
static bool rivals_join(const Graph *graph, int32_t e, bool dominating, const uint8_t *verdict,
                        int32_t *sets) {
    sets_reset(sets, graph->n);
    for (int32_t f = 0; f < graph->m; f++)
        if (f != e && verdict[f] != EDGE_EXCLUDED &&
            (dominating ? dominates(graph, f, e) : !dominates(graph, e, f)))
            sets_join(sets, graph->u[f], graph->v[f]);
    return sets_find(sets, graph->u[e]) == sets_find(sets, graph->v[e]);
}

static void test_pairwise(const Graph *graph, uint8_t *verdict, int32_t *sets) {
    for (int32_t e = 0; e < graph->m; e++)
        if (rivals_join(graph, e, true, verdict, sets))
            verdict[e] = EDGE_EXCLUDED;
    for (int32_t e = 0; e < graph->m; e++)
        if (verdict[e] == EDGE_FREE && !rivals_join(graph, e, false, verdict, sets))
            verdict[e] = EDGE_INCLUDED;
}

/* Compares each edge with the last few kept edges between the same two vertices. */
static bool exclude_parallel(const Graph *graph, int32_t *order, uint8_t *verdict, Arena *arena) {
    int64_t *ends = ARENA_NEW(arena, int64_t, graph->m);
    if (!ends)
        return false;
    for (int32_t e = 0; e < graph->m; e++)
        ends[e] = min64(graph->u[e], graph->v[e]) * graph->n + max64(graph->u[e], graph->v[e]);
    if (!sort_by_key(ends, order, graph->m))
        return false;
    int32_t kept = 0;
    for (int32_t i = 0; i < graph->m; i++) {
        int32_t e = order[i];
        for (int32_t j = kept - 1; j >= max64(0, kept - PARALLEL_RIVALS); j--)
            if (ends[order[j]] == ends[e] && dominates(graph, order[j], e))
                verdict[e] = EDGE_EXCLUDED;
        if (verdict[e] == EDGE_FREE)
            order[kept++] = e;
    }
    return true;
}

/* Quantiles of the weights, denser at the light end, where the edges that dominate are. */
static bool choose_ceilings(const Graph *graph, int levels, int64_t *ceiling) {
    enum { SAMPLES = 1024 };
    int32_t sample[SAMPLES];
    Rng rng = {0};
    for (int i = 0; i < SAMPLES; i++)
        sample[i] = rng_below(&rng, graph->m);
    if (!sort_by_key(graph->weight[0], sample, SAMPLES))
        return false;
    for (int level = 0; level < levels; level++)
        ceiling[level] = graph->weight[0][sample[(level + 1) * (level + 2) * (SAMPLES - 1) /
                                                 (levels * (levels + 1))]];
    return true;
}

/* Edges come by rising cost. Level k joins those so far whose weight is at most ceiling k, so an
 * edge of at least that weight whose ends it has joined is dominated along a whole path. */
static bool exclude_by_sweep(const Graph *graph, const int32_t *order, uint8_t *verdict,
                             Arena *arena) {
    int levels = (int)max64(1, min64(LEVELS, SWEEP_ENTRIES / graph->n));
    size_t n = (size_t)graph->n;
    int64_t ceiling[LEVELS];
    int32_t *sets = ARENA_NEW(arena, int32_t, (size_t)levels * n);
    if (!sets || !choose_ceilings(graph, levels, ceiling))
        return false;
    sets_reset(sets, levels * graph->n);
    for (int32_t i = 0; i < graph->m; i++) {
        int32_t e = order[i];
        int below = 0;
        int up_to = 0;
        for (int level = 0; level < levels; level++) {
            below += ceiling[level] < graph->weight[0][e];
            up_to += ceiling[level] <= graph->weight[0][e];
        }
        int32_t *lighter = sets + (size_t)max64(up_to - 1, 0) * n;
        if (up_to > 0 && sets_find(lighter, graph->u[e]) == sets_find(lighter, graph->v[e]))
            verdict[e] = EDGE_EXCLUDED;
        for (int level = below; verdict[e] == EDGE_FREE && level < levels; level++)
            if (!sets_join(sets + (size_t)level * n, graph->u[e], graph->v[e]))
                break;
    }
    return true;
}

static bool test_large(const Graph *graph, uint8_t *verdict, int32_t *order, Arena *arena) {
    for (int32_t e = 0; e < graph->m; e++)
        order[e] = e;
    return sort_edges(graph, &(Weighting){.cost = 1}, order, graph->m) &&
           (graph->resources != 1 || exclude_by_sweep(graph, order, verdict, arena)) &&
           exclude_parallel(graph, order, verdict, arena);
}

bool dominance_cut(const Graph *graph, Minor *minor) {
    Arena arena = {0};
    uint8_t *verdict = ARENA_ZEROED(&arena, uint8_t, graph->m);
    int32_t *forced = ARENA_NEW(&arena, int32_t, graph->n);
    int32_t *kept = ARENA_NEW(&arena, int32_t, graph->m);
    bool ok = !arena.failed;
    /* Both lists serve as scratch first. */
    if (ok && graph->m <= PAIRWISE_EDGES)
        test_pairwise(graph, verdict, forced);
    else if (ok)
        ok = test_large(graph, verdict, kept, &arena);
    int32_t forced_count = 0;
    int32_t kept_count = 0;
    for (int32_t e = 0; ok && e < graph->m; e++) {
        if (verdict[e] == EDGE_INCLUDED)
            forced[forced_count++] = e;
        else if (verdict[e] == EDGE_FREE)
            kept[kept_count++] = e;
    }
    ok = ok && minor_create(minor, graph, forced, forced_count, kept, kept_count);
    arena_release(&arena);
    return ok;
}

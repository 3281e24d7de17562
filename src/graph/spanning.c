/* After Osipov, Sanders and Singler's Filter-Kruskal (2009), without recursion: sort only the edges
 * below a sampled threshold, then drop those that the forest so far makes useless, and repeat. */
#include "graph/spanning.h"

#include "base/rng.h"
#include "base/sieve.h"
#include "graph/select.h"
#include "graph/sort.h"
#include "graph/union_find.h"

enum { SAMPLES = 256, EDGES_PER_COMPONENT = 3 };

typedef struct Kruskal {
    const Graph *graph;
    const Weighting *weighting;
    int32_t *sets, *label;
    int32_t *forest;
    int32_t size;
} Kruskal;

/* A key with about `wanted` of the edges at or below it. */
static bool sample_threshold(const Kruskal *kruskal, const int32_t *edges, int32_t count,
                             int64_t wanted, Wide *threshold) {
    int32_t sample[SAMPLES];
    Rng rng = {(uint64_t)count};
    for (int i = 0; i < SAMPLES; i++) {
        int32_t place = rng_below(&rng, count);
        sample[i] = edges ? edges[place] : place;
    }
    if (!sort_edges(kruskal->graph, kruskal->weighting, sample, SAMPLES))
        return false;
    *threshold =
        weighted_edge(kruskal->graph, kruskal->weighting, sample[wanted * SAMPLES / count]);
    return true;
}

int32_t join_edges(const Graph *graph, const int32_t *edges, int32_t count, int32_t most,
                   int32_t *sets, int32_t *joined) {
    int32_t size = 0;
    for (int32_t i = 0; i < count && size < most; i++) {
        prefetch_ends(graph, edges + i, count - i, sets);
        if (joined)
            joined[size] = edges[i];
        size += sets_join(sets, graph->u[edges[i]], graph->v[edges[i]]);
    }
    return size;
}

static bool add_batch(Kruskal *kruskal, int32_t *batch, int32_t count) {
    const Graph *graph = kruskal->graph;
    if (!sort_edges(graph, kruskal->weighting, batch, count))
        return false;
    kruskal->size += join_edges(graph, batch, count, graph->n - 1 - kruskal->size, kruskal->sets,
                                kruskal->forest + kruskal->size);
    return true;
}

static inline bool crosses(const void *user, int32_t e) {
    const Kruskal *kruskal = user;
    return kruskal->label[kruskal->graph->u[e]] != kruskal->label[kruskal->graph->v[e]];
}

/* Keeps the edges that join two components; `crossing` may be `edges`. */
static int32_t keep_crossing(const Kruskal *kruskal, const int32_t *edges, int32_t count,
                             int32_t *crossing) {
    for (int32_t x = 0; x < kruskal->graph->n; x++)
        kruskal->label[x] = sets_find(kruskal->sets, x);
    return sieve(edges, count, crosses, kruskal, crossing);
}

int32_t minimum_spanning_forest(const Graph *graph, const Weighting *weighting,
                                const int32_t *edges, int32_t count, int32_t *forest) {
    Arena arena = {0};
    Kruskal kruskal = {graph, weighting, ARENA_NEW(&arena, int32_t, graph->n), .forest = forest};
    kruskal.label = ARENA_NEW(&arena, int32_t, graph->n);
    int32_t *batch = ARENA_NEW(&arena, int32_t, count);
    int32_t *crossing = ARENA_NEW(&arena, int32_t, count);
    bool ok = !arena.failed;
    if (ok)
        sets_reset(kruskal.sets, graph->n);
    /* Batches double, so that even an unlucky graph needs few passes over its edges. */
    for (int64_t growth = 1; ok && count > 0 && kruskal.size < graph->n - 1; growth *= 2) {
        int64_t components = graph->n - kruskal.size;
        int64_t wanted =
            growth * (components * (components > 50000 ? 1 : EDGES_PER_COMPONENT) + 64);
        if (2 * wanted + SAMPLES >= count) {
            for (int32_t i = 0; i < count; i++)
                batch[i] = edges ? edges[i] : i;
            ok = add_batch(&kruskal, batch, count);
            break;
        }
        Wide threshold = 0;
        ok = sample_threshold(&kruskal, edges, count, wanted, &threshold) &&
             add_batch(&kruskal, batch,
                       select_edges_up_to(graph, weighting, edges, count, threshold, batch));
        if (kruskal.size < graph->n - 1)
            count = keep_crossing(&kruskal, edges, count, crossing);
        edges = crossing;
    }
    arena_release(&arena);
    return ok ? kruskal.size : -1;
}

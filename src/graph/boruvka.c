#include "graph/boruvka.h"

#include <string.h>

#include "base/wide.h"

/* An edge between two components. The last bits of `rank` are its place in the list, so that ranks
 * differ and the least one names its edge. */
typedef struct Crossing {
    int64_t rank;
    int32_t u, v, edge;
} Crossing;

Boruvka boruvka_create(int32_t n, int32_t m, Arena *arena) {
    Boruvka work;
    work.crossing = ARENA_NEW(arena, Crossing, m);
    work.best = ARENA_NEW(arena, int64_t, n);
    work.next = ARENA_NEW(arena, int32_t, n);
    work.label = ARENA_NEW(arena, int32_t, n);
    return work;
}

/* An integer that is ordered as the key is. */
static int64_t rank_of(double key) {
    int64_t bits;
    memcpy(&bits, &key, sizeof bits);
    return bits < 0 ? bits ^ INT64_MAX : bits;
}

static void find_best(const Boruvka *work, int32_t components, int32_t count) {
    int64_t *best = work->best;
    for (int32_t x = 0; x < components; x++)
        best[x] = INT64_MAX;
    for (int32_t i = 0; i < count; i++) {
        Crossing edge = work->crossing[i];
        best[edge.u] = min64(best[edge.u], edge.rank);
        best[edge.v] = min64(best[edge.v], edge.rank);
    }
}

/* Each component follows its best edge, and of two that chose the same, the first stays. Writes
 * the edges that were followed, labels the new components, and returns their number. */
static int32_t merge(const Boruvka *work, int32_t components, int64_t places, int32_t *forest) {
    int32_t *next = work->next;
    int32_t roots = 0;
    for (int32_t x = 0, size = 0; x < components; x++) {
        int64_t best = work->best[x];
        const Crossing *edge = &work->crossing[best == INT64_MAX ? 0 : best & places];
        int32_t other = best == INT64_MAX ? x : edge->u ^ edge->v ^ x;
        bool stays = (work->best[other] == best) & (x <= other);
        next[x] = stays ? x : other;
        work->label[x] = roots;
        roots += stays;
        forest[size] = edge->edge;
        size += !stays;
    }
    for (int32_t x = 0; x < components; x++) {
        int32_t root = next[next[next[x]]];
        while (next[root] != root)
            root = next[root] = next[next[root]];
        next[x] = root;
        work->label[x] = work->label[root];
    }
    return roots;
}

int32_t boruvka_forest(const Boruvka *work, const Graph *graph, const double *key,
                       int32_t *forest) {
    Crossing *crossing = work->crossing;
    int64_t places = (int64_t)(UINT64_MAX >> __builtin_clzll((uint64_t)graph->m | 1));
    int32_t components = graph->n;
    int32_t count = 0;
    for (int32_t e = 0; e < graph->m; e++) {
        crossing[count] =
            (Crossing){(rank_of(key[e]) & ~places) | count, graph->u[e], graph->v[e], e};
        count += graph->u[e] != graph->v[e];
    }
    while (count > 0) {
        find_best(work, components, count);
        components = merge(work, components, places, forest + (graph->n - components));
        int32_t kept = 0;
        for (int32_t i = 0; components > 1 && i < count; i++) {
            Crossing edge = crossing[i];
            int32_t u = work->label[edge.u];
            int32_t v = work->label[edge.v];
            crossing[kept] = (Crossing){(edge.rank & ~places) | kept, u, v, edge.edge};
            kept += u != v;
        }
        count = kept;
    }
    return graph->n - components;
}

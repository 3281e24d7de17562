#include "graph/degrees.h"

#include <string.h>

#include "base/wide.h"

static bool allocate_sites(Graph *graph, int32_t sites) {
    Degrees *degrees = &graph->degrees;
    *degrees = (Degrees){0};
    if (sites == 0)
        return true;
    degrees->limit = ARENA_NEW(&graph->arena, int32_t, sites + 1);
    degrees->vertex = ARENA_NEW(&graph->arena, int32_t, sites + 1);
    degrees->u = ARENA_NEW(&graph->arena, int32_t, graph->m);
    degrees->v = ARENA_NEW(&graph->arena, int32_t, graph->m);
    if (graph->arena.failed)
        return false;
    degrees->sites = sites;
    degrees->limit[FREE_SITE] = INT32_MAX;
    degrees->vertex[FREE_SITE] = NO_VERTEX;
    return true;
}

bool graph_limit_degrees(Graph *graph, int32_t vertices, const int32_t *limit, const int32_t *u,
                         const int32_t *v) {
    Arena scratch = {0};
    int32_t *table = ARENA_ZEROED(&scratch, int32_t, (size_t)vertices + 1);
    if (!table)
        return false;
    int32_t *site = table - NO_VERTEX; /* first the number of edges at each vertex */
    for (int32_t e = 0; e < graph->m; e++) {
        site[u[e]] += graph->u[e] != graph->v[e];
        site[v[e]] += graph->u[e] != graph->v[e];
    }
    int32_t sites = 0;
    site[NO_VERTEX] = FREE_SITE;
    for (int32_t x = 0; x < vertices; x++)
        site[x] = limit[x] < min64(site[x], graph->n - 1) ? ++sites : FREE_SITE;
    bool ok = allocate_sites(graph, sites);
    Degrees *degrees = &graph->degrees;
    for (int32_t x = 0; ok && x < vertices; x++)
        if (site[x] != FREE_SITE) {
            degrees->limit[site[x]] = (int32_t)max64(limit[x], -1);
            degrees->vertex[site[x]] = x;
        }
    for (int32_t e = 0; graph_has_limits(graph) && e < graph->m; e++) {
        degrees->u[e] = site[u[e]];
        degrees->v[e] = site[v[e]];
    }
    arena_release(&scratch);
    return ok;
}

bool degrees_inherit(Graph *minor, const Graph *parent, const int32_t *origin,
                     const int32_t *forced, int32_t forced_count) {
    if (!graph_has_limits(parent))
        return true;
    const Degrees *from = &parent->degrees;
    Arena scratch = {0};
    int32_t *limit = ARENA_NEW(&scratch, int32_t, from->sites + 1);
    int32_t *u = ARENA_NEW(&scratch, int32_t, minor->m);
    int32_t *v = ARENA_NEW(&scratch, int32_t, minor->m);
    bool ok = !scratch.failed;
    if (ok) {
        memcpy(limit, from->limit, ((size_t)from->sites + 1) * sizeof *limit);
        for (int32_t i = 0; i < forced_count; i++) {
            limit[from->u[forced[i]]]--;
            limit[from->v[forced[i]]]--;
        }
        for (int32_t e = 0; e < minor->m; e++) {
            u[e] = from->u[origin[e]];
            v[e] = from->v[origin[e]];
        }
        ok = graph_limit_degrees(minor, from->sites + 1, limit, u, v);
    }
    for (int32_t site = 1; site <= minor->degrees.sites; site++)
        minor->degrees.vertex[site] = from->vertex[minor->degrees.vertex[site]];
    arena_release(&scratch);
    return ok;
}

/* Counts a window of sites at a time, so that it needs no memory and cannot fail. */
int32_t degrees_exceeded_at(const Graph *graph, const int32_t *edges, int32_t count) {
    enum { WINDOW = 1 << 13 };
    const Degrees *degrees = &graph->degrees;
    int32_t used[WINDOW + 1]; /* the last entry takes the sites outside the window */
    for (int32_t first = 1; first <= degrees->sites; first += WINDOW) {
        int32_t size = (int32_t)min64(WINDOW, degrees->sites + 1 - first);
        memset(used, 0, ((size_t)size + 1) * sizeof *used);
        for (int32_t i = 0; i < count; i++) {
            used[min64((uint32_t)(degrees->u[edges[i]] - first), size)]++;
            used[min64((uint32_t)(degrees->v[edges[i]] - first), size)]++;
        }
        for (int32_t i = 0; i < size; i++)
            if (used[i] > degrees->limit[first + i])
                return degrees->vertex[first + i];
    }
    return NO_VERTEX;
}

void degrees_encode(const Graph *graph, Bytes *bytes) {
    const Degrees *degrees = &graph->degrees;
    bytes_put_int(bytes, degrees->sites);
    for (int32_t site = 1; site <= degrees->sites; site++) {
        bytes_put_int(bytes, degrees->limit[site]);
        bytes_put_int(bytes, degrees->vertex[site]);
    }
    for (int32_t e = 0; graph_has_limits(graph) && e < graph->m; e++) {
        bytes_put_int(bytes, degrees->u[e]);
        bytes_put_int(bytes, degrees->v[e]);
    }
}

bool degrees_decode(ByteReader *reader, Graph *graph) {
    Degrees *degrees = &graph->degrees;
    int64_t most = min64(MAX_VERTICES, (int64_t)reader->left / 2);
    if (!allocate_sites(graph, (int32_t)bytes_get_between(reader, 0, most)))
        return false;
    for (int32_t site = 1; site <= degrees->sites; site++) {
        degrees->limit[site] = (int32_t)bytes_get_between(reader, -1, graph->n);
        degrees->vertex[site] = (int32_t)bytes_get_between(reader, 0, MAX_VERTICES);
    }
    for (int32_t e = 0; graph_has_limits(graph) && e < graph->m; e++) {
        degrees->u[e] = (int32_t)bytes_get_between(reader, 0, degrees->sites);
        degrees->v[e] = (int32_t)bytes_get_between(reader, 0, degrees->sites);
    }
    return !reader->failed;
}

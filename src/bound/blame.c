/* Each site becomes a node of its own, which holds its ends of edges and is tied to the vertex that
 * it is part of. If that node lies in k blocks, then without its edges the graph falls into k parts
 * and every tree takes k - 1 of them. The blocks come from Hopcroft and Tarjan's search (1973). */
#include "bound/blame.h"

#include <string.h>

#include "base/wide.h"

typedef struct Network {
    int32_t nodes;     /* the vertices, then the sites */
    int64_t *first;    /* by node, into `neighbor` */
    int32_t *neighbor; /* with repeats, which do not change the blocks at a node */
} Network;

static void link_nodes(Network *network, int32_t a, int32_t b) {
    if (network->neighbor) {
        network->neighbor[--network->first[a]] = b;
        network->neighbor[--network->first[b]] = a;
    } else {
        network->first[a]++;
        network->first[b]++;
    }
}

/* The node that holds an end, tied to its vertex on the first visit. */
static int32_t node_of_end(Network *network, const Graph *graph, int32_t vertex, int32_t site,
                           bool *tied) {
    if (site == FREE_SITE)
        return vertex;
    if (!tied[site])
        link_nodes(network, vertex, graph->n + site);
    tied[site] = true;
    return graph->n + site;
}

/* Counts the links while `neighbor` is NULL, and writes them after that. */
static void link_all(Network *network, const Graph *graph, bool *tied) {
    memset(tied, 0, (size_t)graph->degrees.sites + 1);
    for (int32_t e = 0; e < graph->m; e++) {
        int32_t a = node_of_end(network, graph, graph->u[e], graph->degrees.u[e], tied);
        int32_t b = node_of_end(network, graph, graph->v[e], graph->degrees.v[e], tied);
        link_nodes(network, a, b);
    }
}

static bool network_create(Network *network, const Graph *graph, Arena *arena) {
    *network = (Network){.nodes = graph->n + graph->degrees.sites + 1};
    network->first = ARENA_ZEROED(arena, int64_t, (size_t)network->nodes + 1);
    bool *tied = ARENA_NEW(arena, bool, graph->degrees.sites + 1);
    if (arena->failed)
        return false;
    link_all(network, graph, tied);
    for (int32_t x = 0; x < network->nodes; x++)
        network->first[x + 1] += network->first[x];
    network->neighbor = ARENA_NEW(arena, int32_t, network->first[network->nodes]);
    if (network->neighbor)
        link_all(network, graph, tied);
    return network->neighbor != NULL;
}

/* For each node reached from node 0, the number of its subtrees that reach nothing above it. */
static const int32_t *count_cut_off(const Network *network, Arena *arena) {
    int32_t *cut_off = ARENA_ZEROED(arena, int32_t, network->nodes);
    int32_t *number = ARENA_ZEROED(arena, int32_t, network->nodes);
    int32_t *low = ARENA_NEW(arena, int32_t, network->nodes);
    int32_t *path = ARENA_NEW(arena, int32_t, network->nodes);
    int64_t *next = ARENA_NEW(arena, int64_t, network->nodes);
    if (arena->failed)
        return NULL;
    memcpy(next, network->first, (size_t)network->nodes * sizeof *next);
    int32_t visited = number[0] = low[0] = 1;
    path[0] = 0;
    for (int32_t depth = 0; depth >= 0;) {
        int32_t x = path[depth];
        if (next[x] < network->first[x + 1]) {
            int32_t y = network->neighbor[next[x]++];
            if (number[y] == 0) {
                number[y] = low[y] = ++visited;
                path[++depth] = y;
            }
            low[x] = (int32_t)min64(low[x], number[y]);
        } else if (--depth >= 0) {
            int32_t parent = path[depth];
            cut_off[parent] += low[x] >= number[parent];
            low[parent] = (int32_t)min64(low[parent], low[x]);
        }
    }
    return cut_off;
}

Blame degrees_blame(const Graph *graph) {
    const Degrees *degrees = &graph->degrees;
    Blame blame = {NO_VERTEX, 0};
    Arena arena = {0};
    Network network;
    const int32_t *needed = graph_has_limits(graph) && network_create(&network, graph, &arena)
                                ? count_cut_off(&network, &arena)
                                : NULL;
    for (int32_t site = 1; needed && site <= degrees->sites; site++)
        if (needed[graph->n + site] - degrees->limit[site] > blame.shortfall)
            blame = (Blame){degrees->vertex[site], needed[graph->n + site] - degrees->limit[site]};
    arena_release(&arena);
    return blame;
}

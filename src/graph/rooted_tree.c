#include "graph/rooted_tree.h"

#include <string.h>

RootedTree rooted_tree_create(Arena *arena, int32_t n) {
    RootedTree rooted;
    rooted.parent = ARENA_NEW(arena, int32_t, n);
    rooted.edge = ARENA_NEW(arena, int32_t, n);
    rooted.depth = ARENA_NEW(arena, int32_t, n);
    rooted.order = ARENA_NEW(arena, int32_t, n);
    rooted.degree = ARENA_NEW(arena, int32_t, n);
    return rooted;
}

/* Peels leaves. A vertex keeps the xor of its edges, which at a leaf is its one edge. */
void rooted_tree_build(RootedTree *rooted, const Graph *graph, const int32_t *tree) {
    int32_t n = graph->n;
    int32_t *degree = rooted->degree;
    int32_t *edge = rooted->edge;
    memset(degree, 0, (size_t)n * sizeof *degree);
    memset(edge, 0, (size_t)n * sizeof *edge);
    for (int32_t i = 0; i < n - 1; i++) {
        int32_t e = tree[i];
        prefetch_ends(graph, tree + i, n - 1 - i, degree);
        degree[graph->u[e]]++;
        degree[graph->v[e]]++;
        edge[graph->u[e]] ^= e;
        edge[graph->v[e]] ^= e;
    }
    int32_t peeled = 0;
    for (int32_t start = 1; start < n; start++)
        for (int32_t leaf = start; leaf != 0 && degree[leaf] == 1; leaf = rooted->parent[leaf]) {
            int32_t parent = graph_other_end(graph, edge[leaf], leaf);
            rooted->parent[leaf] = parent;
            rooted->order[peeled++] = leaf;
            degree[leaf] = 0;
            degree[parent]--;
            edge[parent] ^= edge[leaf];
        }
    rooted->order[peeled] = 0;
    rooted->parent[0] = edge[0] = -1;
    rooted->depth[0] = 0;
    while (peeled-- > 0) {
        int32_t vertex = rooted->order[peeled];
        rooted->depth[vertex] = rooted->depth[rooted->parent[vertex]] + 1;
    }
}

int32_t rooted_tree_path(const RootedTree *rooted, int32_t a, int32_t b, int32_t *edges) {
    int32_t count = 0;
    while (a != b) {
        int32_t *deeper = rooted->depth[a] >= rooted->depth[b] ? &a : &b;
        edges[count++] = rooted->edge[*deeper];
        *deeper = rooted->parent[*deeper];
    }
    return count;
}

#include "graph/cycles.h"

#include "graph/union_find.h"

void link_tree(const Graph *graph, const int32_t *tree, int32_t *sets, Link *links) {
    sets_reset(sets, graph->n);
    for (int32_t x = 0; x < graph->n; x++)
        links[x] = (Link){x, INT32_MAX};
    for (int32_t i = 0; i < graph->n - 1; i++) {
        prefetch_ends(graph, tree + i, graph->n - 1 - i, sets);
        int32_t a = sets_find(sets, graph->u[tree[i]]);
        int32_t b = sets_find(sets, graph->v[tree[i]]);
        int32_t top = sets_link(sets, a, b);
        links[a ^ b ^ top] = (Link){top, i};
    }
}

/* A tree edge that has its replacement is contracted into its parent, so each is walked once. */
void find_replacements(const Graph *graph, const RootedTree *rooted, const int32_t *edges,
                       int32_t count, int32_t *sets, int32_t *replacement) {
    for (int32_t x = 0; x < graph->n; x++)
        sets[x] = replacement[x] = -1;
    for (int32_t i = 0; i < count; i++) {
        int32_t a = sets_find(sets, graph->u[edges[i]]);
        int32_t b = sets_find(sets, graph->v[edges[i]]);
        while (a != b) {
            int32_t deeper = rooted->depth[a] >= rooted->depth[b] ? a : b;
            b = a ^ b ^ deeper;
            replacement[deeper] = edges[i];
            a = sets[deeper] = sets_find(sets, rooted->parent[deeper]);
        }
    }
}

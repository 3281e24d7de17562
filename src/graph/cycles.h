/* The extreme edges of a tree's fundamental cycles and cuts, all in near-linear time. */
#ifndef WCMST_GRAPH_CYCLES_H
#define WCMST_GRAPH_CYCLES_H

#include "graph/rooted_tree.h"

/* Kruskal's union-find without compression: a vertex was linked to `parent` by tree edge number
 * `time`. Times rise along a chain of links, and a chain has at most log n of them. */
typedef struct Link {
    int32_t parent, time;
} Link;

/* `sets` is scratch for n entries. */
void link_tree(const Graph *graph, const int32_t *tree, int32_t *sets, Link *links);

/* The latest place in the linked tree among the edges between two different vertices. */
static inline int32_t path_maximum(const Link *links, int32_t a, int32_t b) {
    int32_t time = 0;
    while (a != b) {
        int32_t earlier = links[a].time < links[b].time ? a : b;
        b = a ^ b ^ earlier;
        time = links[earlier].time;
        a = links[earlier].parent;
    }
    return time;
}

/* Writes for each vertex the first of `edges` whose cycle holds the edge to its parent, or -1.
 * `sets` is scratch for n entries. */
void find_replacements(const Graph *graph, const RootedTree *rooted, const int32_t *edges,
                       int32_t count, int32_t *sets, int32_t *replacement);

#endif

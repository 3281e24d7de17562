/* Minimum arborescences under an exact Lagrangian cost, with their dual values. */
#ifndef WCMST_GRAPH_ARBORESCENCE_H
#define WCMST_GRAPH_ARBORESCENCE_H

#include "graph/weighting.h"

typedef struct Arborescence Arborescence;

/* A workspace for graphs of up to n vertices and m arcs; test arena->failed. */
Arborescence *arborescence_create(Arena *arena, int32_t n, int32_t m);

/* Writes the n - 1 arcs of a minimum arborescence; false if the root does not reach every vertex.
 * O(m log m), and allocates nothing. */
bool arborescence_solve(Arborescence *oracle, const Graph *graph, const Weighting *weighting,
                        int32_t *tree);

/* After a solve with these arguments: an arborescence with `arc`, which is no loop and does not
 * enter the root, is dearer than the minimum by at least this much. O(log n). */
Wide arborescence_reduced_cost(const Arborescence *oracle, const Graph *graph,
                               const Weighting *weighting, int32_t arc);

/* Whether some arborescence might have the arc. */
static inline bool arc_is_usable(const Graph *graph, int32_t arc) {
    return graph->u[arc] != graph->v[arc] && graph->v[arc] != graph->root;
}

#endif

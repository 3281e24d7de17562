/* The edges that can differ between trees near one hull edge, by rising reduced cost. */
#ifndef WCMST_JOBS_FRONT_CORE_H
#define WCMST_JOBS_FRONT_CORE_H

#include "graph/minor.h"
#include "search/pareto/point.h"

/* A zeroed Core is empty. */
typedef struct Core {
    Wide limit; /* every edge with a reduced cost up to this is listed */
    Integers edges;
    VECTOR(struct CoreEdge) ranked;
    Integers place;  /* for each edge of the graph, its index if it is listed */
    Integers forced; /* scratch */
    Minor minor;     /* the first `minor.graph.m` edges, as core_cut left them */
} Core;

void core_free(Core *core);

/* `tree` is minimal under `weighting`. */
bool core_find(Core *core, const Graph *graph, const Weighting *weighting, const int32_t *tree,
               Wide limit, Work *work);

/* The reduced cost of core->edges.at[index]. */
Wide core_height(const Core *core, int32_t index);

/* The number of edges with a reduced cost up to `height`. */
int32_t core_size(const Core *core, Wide height);

/* Makes the minor that holds every tree up to `height`, of which `tree` is one. */
bool core_cut(Core *core, const Graph *graph, const int32_t *tree, Wide height, Work *work);

/* Writes the minor's tree for a tree of the graph that it holds. */
void core_restrict(const Core *core, const Graph *graph, const int32_t *tree, int32_t *restricted);

#endif

/* The edges that can differ between trees near one hull edge, by rising reduced cost. */
#ifndef WCMST_JOBS_FRONT_CORE_H
#define WCMST_JOBS_FRONT_CORE_H

#include "jobs/front/point.h"

/* A zeroed Core is empty. */
typedef struct Core {
    Wide limit; /* every edge with a reduced cost up to this is listed */
    Integers edges;
    VECTOR(struct CoreEdge) ranked;
} Core;

void core_free(Core *core);

/* `tree` is minimal under `price`. */
bool core_find(Core *core, const Graph *graph, Price price, const int32_t *tree, Wide limit,
               Work *work);

/* The reduced cost of core->edges.at[index]. */
Wide core_height(const Core *core, int32_t index);

/* The number of edges with a reduced cost up to `height`. */
int32_t core_size(const Core *core, Wide height);

#endif

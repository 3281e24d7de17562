/* From a minimal tree of the dual to one that keeps the limits and budgets, by exchanges. */
#ifndef WCMST_SEARCH_DEGREES_REPAIR_H
#define WCMST_SEARCH_DEGREES_REPAIR_H

#include "base/control.h"
#include "graph/graph.h"

typedef struct RepairGoal {
    int64_t cutoff; /* only a cheaper tree is wanted, */
    int64_t bound;  /* and one of this cost ends the search */
    int64_t work;   /* edges of cycles to look at */
    uint64_t seed;
} RepairGoal;

/* The best tree that it finds, in `arena`; NULL for none, or without memory. The graph has limits
 * and no loops, and the multipliers are by row as in bound/degrees/prices.h. */
const int32_t *repair_search(const Graph *graph, const double *multiplier, RepairGoal goal,
                             Control *control, Arena *arena);

#endif

/* From a minimal tree of the dual to one that keeps the limits and budgets, by exchanges. */
#ifndef WCMST_SEARCH_DEGREES_REPAIR_H
#define WCMST_SEARCH_DEGREES_REPAIR_H

#include "base/control.h"
#include "graph/graph.h"

typedef struct Repair Repair;

typedef struct RepairGoal {
    int64_t cutoff; /* only a cheaper tree is wanted, */
    int64_t bound;  /* and one of this cost ends the search */
    int64_t work;   /* edges of cycles to look at */
} RepairGoal;

/* With room for this graph and its minors; test arena->failed. */
Repair *repair_create(const Graph *graph, Arena *arena);

/* The best tree that it finds, valid until the next call, or NULL. The graph has no loops, and
 * sites and multipliers as for prices_set. `control` may be NULL. */
const int32_t *repair_search(Repair *repair, const Graph *graph, const double *multiplier,
                             const int32_t *start, RepairGoal goal, Control *control);

#endif

/* An edge's reduced cost: the least rise in a minimal tree's weighted value when the edge is
 * forced into it (by the path maximum) or out of it (by the cheapest replacement). */
#ifndef WCMST_BOUND_REDUCED_COST_H
#define WCMST_BOUND_REDUCED_COST_H

#include "graph/minor.h"
#include "graph/weighting.h"

/* Beyond every reduced cost, and still safe to add to. */
#define NO_LIMIT ((Wide)1 << 125)

/* Only reduced costs up to `limit` are worked out, since few edges are near the tree. */
typedef struct ReducedCosts {
    Wide limit;
    int32_t *tree;   /* by rising key */
    Wide *tree_cost; /* for each of those; limit + 1 stands for anything larger */
    int32_t count;
    int32_t *edge; /* the other edges with a reduced cost up to the limit, by rising key */
    Wide *cost;
    Arena arena;
} ReducedCosts;

/* `tree` should be minimal under `weighting`; for another tree, the limit -1 gives the edges that
 * would improve it. O(m log n). False without memory. Release
 * reduced->arena in either case. */
bool reduced_costs_compute(ReducedCosts *reduced, const Graph *graph, const Weighting *weighting,
                           const int32_t *tree, Wide limit);

/* The minor that holds every tree whose value is at most `limit` above the minimal one; `limit`
 * is at most reduced->limit. False without memory. */
bool reduced_costs_cut(const ReducedCosts *reduced, const Graph *graph, Wide limit, Minor *minor);

#endif

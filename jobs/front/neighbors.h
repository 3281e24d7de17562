/* Pareto local search: offers a staircase the trees one exchange away from those it holds. */
#ifndef WCMST_JOBS_FRONT_NEIGHBORS_H
#define WCMST_JOBS_FRONT_NEIGHBORS_H

#include "jobs/front/staircase.h"

/* Whatever is left zero restricts nothing. */
typedef struct NeighborRule {
    const int32_t *entering; /* the only edges that may enter a tree */
    int32_t entering_count;
    Price price; /* only points priced up to `ceiling` are kept */
    Wide ceiling;
    /* Only the trees beside a local nadir priced at `floor` or more are expanded. */
    CostWeight unit;
    Wide floor;
    /* With these corners, a tree above the hull is kept only once it is met from two others. */
    const CostWeight *hull;
    int32_t corner_count;
} NeighborRule;

/* Expands each tree of the staircase once, those that it adds included, until none is left or the
 * work halts. With no restriction this is the neighbourhood search, and with `hull` the
 * adjacency search. */
void neighbors_search(const Graph *graph, const NeighborRule *rule, Work *work,
                      Staircase *staircase);

/* Expands the trees on short random walks that start near open gaps, until no gap is open or the
 * work halts. The walks pass through dominated and tied trees, which neighbors_search never does.
 */
void neighbors_wander(const Graph *graph, const NeighborRule *rule, Work *work,
                      Staircase *staircase);

#endif

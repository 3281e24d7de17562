/* The Pareto list of one block, by dynamic programming along a vertex order. */
#ifndef WCMST_SEARCH_DYNAMIC_SWEEP_H
#define WCMST_SEARCH_DYNAMIC_SWEEP_H

#include "search/dynamic/plan.h"

/* Four bits for each slot name the lowest slot connected to it. A free slot names itself. */
typedef uint64_t Partition;

typedef struct State {
    Wide least;     /* the least loss in its list */
    Wide allowance; /* the most that a point may lose */
    Partition partition;
    int32_t first, count; /* its list, among the layer's points */
    int32_t arrival;      /* the last move into it, or -1 */
} State;

typedef struct Layer {
    Buffer states, points;
} Layer;

/* Move 2s leaves the link apart in state s, and move 2s + 1 joins it. */
typedef struct Sweep {
    Lists *lists;
    const Step *steps;
    Wide limit;
    int32_t done; /* steps */
    Layer layer, next;
    Buffer earlier_arrival; /* for each move, the one before it into the same state */
    Buffer table;           /* open addressing, from a partition to its state in `next` */
} Sweep;

static inline List state_list(const Layer *layer, const State *state) {
    return (List){(const Point *)layer->points.data + state->first, state->count};
}

/* Before its first step; each tree is added to each point of `start`, whose least loss is 0. */
Sweep sweep_start(Lists *lists, const Step *steps, List start, Wide limit);
void sweep_advance(Sweep *sweep);
void sweep_release(Sweep *sweep);

/* Whether forests with these two partitions of the frontier's slots make a tree. */
bool span_together(Partition a, Partition b, unsigned frontier);

/* The non-dominated spanning trees that lose at most `limit`; test lists->failed. */
List sweep_network(Lists *lists, const Network *network, Wide limit);

#endif

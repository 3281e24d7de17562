/* The Pareto list of one block, by dynamic programming along a vertex order. */
#ifndef WCMST_SEARCH_PARETO_SWEEP_H
#define WCMST_SEARCH_PARETO_SWEEP_H

#include "search/pareto/plan.h"

/* Four bits for each slot name the lowest slot connected to it. A free slot names itself. */
typedef uint64_t Partition;

typedef struct State {
    Wide least;     /* no point of its list loses less */
    Wide allowance; /* the most that a point may lose */
    Wide penalty;   /* that its points pay; `least` and `allowance` include it */
    Partition partition;
    int32_t first, count; /* its list, among the layer's points */
    int32_t arrival;      /* the last move into it, or -1 */
} State;

/* The states after `done` steps. */
typedef struct Layer {
    VECTOR(State) states;
    Points points;
    Partition connected; /* the whole frontier */
    int32_t done;
    int32_t next;  /* the first state not yet expanded */
    int32_t flips; /* no later pair belongs to its points */
} Layer;

/* A zeroed Sweep is idle, and serves one network after another. */
typedef struct Sweep {
    Lists *lists;
    Plan plan;
    Wide limit;
    /* Unless this is 0, a layer that outgrows it is finished in portions, depth first, and each
     * portion's flips replace those of the last. Memory then stays bounded. */
    size_t layer_bytes;
    VECTOR(Layer) layers; /* a stack; those from `depth` on are spare */
    int32_t depth;
    Integers earlier_arrival; /* for each move, the one before it into the same state */
    Integers table;           /* open addressing, from a partition to its state in the new layer */
} Sweep;

void sweep_free(Sweep *sweep);

static inline List state_list(const Layer *layer, const State *state) {
    return (List){layer->points.at + state->first, state->count};
}

/* Seeks the spanning trees that lose at most `limit` and stay in the lists' region, each added to
 * each point of `start`, whose least loss is 0. */
void sweep_start(Sweep *sweep, Lists *lists, Plan plan, List start, Wide limit);

/* Takes one step from the top layer. */
void sweep_advance(Sweep *sweep);

/* The next portion of trees, valid until the next call; empty when none is left or the work halts.
 * Each tree sought is matched or dominated in some portion, which has a list for each penalty. The
 * region may shrink between calls. */
List sweep_next(Sweep *sweep);

/* The non-dominated trees sought in a network, as a kept list. The sweep takes no portions. */
List sweep_network(Sweep *sweep, Lists *lists, const Network *network, Wide limit);

/* Whether forests with these two partitions of the frontier's slots make a tree. */
bool span_together(Partition a, Partition b, unsigned frontier);

#endif

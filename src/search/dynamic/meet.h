/* One hard block and the lists of all others, solved without listing the block's trees. */
#ifndef WCMST_SEARCH_DYNAMIC_MEET_H
#define WCMST_SEARCH_DYNAMIC_MEET_H

#include "search/dynamic/goal.h"
#include "search/pareto/sweep.h"

/* Deals the classes to two halves and lists the sums of each, up to `limit`. False if a half gets
 * over `most` points. */
bool sum_in_halves(Lists *lists, const List *classes, int32_t count, Wide limit, int32_t most,
                   List halves[2]);

/* As knapsack_solve, for a spanning tree of the network and a point of each half. */
bool meet_solve(Sweep sweeps[2], Lists *lists, const Network *network, const List halves[2],
                Goal goal, Point *best);

#endif

/* One point from each of many Pareto lists: the multiple-choice knapsack problem. */
#ifndef WCMST_SEARCH_DYNAMIC_KNAPSACK_H
#define WCMST_SEARCH_DYNAMIC_KNAPSACK_H

#include "search/dynamic/goal.h"

/* Whether some sum of one point of each class is within the goal; `best` is then a
 * cheapest one. Each class has a point (0, 0) and no negative loss. If the work halts, the
 * sum is the best that was found. */
bool knapsack_solve(Lists *lists, const List *classes, int32_t count, Goal goal, Point *best);

#endif

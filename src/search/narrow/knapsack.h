/* One point from each of many Pareto lists: the multiple-choice knapsack problem. */
#ifndef WCMST_SEARCH_NARROW_KNAPSACK_H
#define WCMST_SEARCH_NARROW_KNAPSACK_H

#include "search/narrow/lists.h"

/* What is sought, relative to the reference tree. */
typedef struct Goal {
    int64_t room;  /* the most weight; not negative */
    int64_t most;  /* the most cost */
    int64_t least; /* no sum within the room is cheaper */
} Goal;

/* The most that a sum within the goal loses. */
static inline Wide goal_limit(const Lists *lists, const Goal *goal) {
    return point_loss(lists, &(Point){.weight = goal->room, .cost = goal->most});
}

/* Whether some sum of one point of each class is within the goal; `best` is then a
 * cheapest one. Each class has a point (0, 0) and no negative loss. After a failure of `lists`, the
 * sum is the best that was found. */
bool knapsack_solve(Lists *lists, const List *classes, int32_t count, Goal goal, Point *best);

#endif

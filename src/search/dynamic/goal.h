/* What the dynamic program seeks, and the best sum of two lists that meets it. */
#ifndef WCMST_SEARCH_DYNAMIC_GOAL_H
#define WCMST_SEARCH_DYNAMIC_GOAL_H

#include "search/pareto/lists.h"

/* Relative to the reference tree. */
typedef struct Goal {
    int64_t room;  /* the most weight; not negative */
    int64_t most;  /* the most cost */
    int64_t least; /* no sum within the room is cheaper */
} Goal;

/* The most that a sum within the goal loses. */
static inline Wide goal_limit(const Lists *lists, const Goal *goal) {
    return priced(lists->price, (CostWeight){goal->most, goal->room});
}

/* Whether a point of `a` and one of `b` add up to within the goal. `best` is then the cheapest such
 * sum, and the goal's cost falls below it. */
bool cheapest_pair(Lists *lists, List a, List b, Goal *goal, Point *best);

#endif

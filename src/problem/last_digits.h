/* The gap that rounding leaves. A tree that beats the best one in the exact costs is below its
 * exact cost in the rounded ones too, and there are seldom many such trees: this looks at each. */
#ifndef WCMST_PROBLEM_LAST_DIGITS_H
#define WCMST_PROBLEM_LAST_DIGITS_H

#include "problem/problem.h"

/* `outcome` is optimal for the problem's graph, and `cost` is the exact cost of some feasible tree.
 * Stores the cheapest tree that it meets below that, and writes a bound on the exact costs, which
 * is their optimum unless the nodes run out. False without memory. */
bool last_digits_close(const Problem *problem, const Decimal *cost, int64_t node_limit,
                       Control *control, Outcome *outcome, Decimal *bound);

#endif

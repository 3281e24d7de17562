/* What the search may ask about the user's own weights, where the graph's are rounded. */
#ifndef WCMST_PROBLEM_EXACT_WEIGHTS_H
#define WCMST_PROBLEM_EXACT_WEIGHTS_H

#include "problem/problem.h"

/* The check for the problem's graph; a zeroed one where its budgets are exact. */
TreeCheck exact_weights_check(const Problem *problem);

/* Orders two edges of the problem's graph. The less reliable edge is the heavier. */
int exact_weights_compare(const Problem *problem, int resource, int32_t a, int32_t b);

#endif

/* The cost-weight front of an instance, in the user's own values. */
#ifndef WCMST_PROBLEM_TRADE_OFF_H
#define WCMST_PROBLEM_TRADE_OFF_H

#include "graph/front.h"
#include "problem/problem.h"

typedef struct TradeOff {
    /* Finds the front of the problem's graph. It is called again for the parts of the front that
     * need a finer scale. */
    bool (*find)(void *user, const Problem *problem, bool trees, Front *front, Failure *failure);
    void *user;
    bool trees;     /* are to be listed */
    bool hull_only; /* which points are corners depends on ratios */
    bool sampled;   /* `find` gives only some points */
} TradeOff;

/* The front is in terms of the instance's graph. Where that is rounded, the points come with trees,
 * which give the exact totals. A point is proven only if rounding hides no tree that beats a listed
 * one by more than the tolerance. `rounded` is as from problem_rounded_columns. Release
 * front->arena in any case. */
bool trade_off_find(const Instance *instance, const TradeOff *trade_off, Front *front,
                    unsigned *rounded, Failure *failure);

#endif

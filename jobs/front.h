/* The cost-weight Pareto front, whatever the budget. */
#ifndef WCMST_JOBS_FRONT_H
#define WCMST_JOBS_FRONT_H

#include "base/farm.h"
#include "graph/front.h"

enum { LONG_FRONT = 100000 };

typedef struct FrontOptions {
    const char *method; /* "exact" (also for NULL), "hull", "neighborhood" or "adjacency" */
    bool trees;
    int64_t points;   /* unless 0, only the optima of this many evenly spaced budgets */
    double tolerance; /* the relative gap at which such an optimum counts as proven */
    /* If not NULL, called once when the front has grown past LONG_FRONT points, or seems endless.
     */
    void (*grew_long)(void *user);
    void *user;
} FrontOptions;

/* The tasks that `farm` must know: stretches between hull points, and the optimum of a budget. */
extern const TaskType front_task, budget_task;

/* When `control` stops it, the front holds what was found. Without a memory limit, it
 * also stops once millions of points lie between two corners. Release front->arena afterwards. */
bool front_compute(const Graph *graph, const FrontOptions *options, const Farm *farm,
                   Control *control, Front *front, Failure *failure);

#endif

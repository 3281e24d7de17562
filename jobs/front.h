/* The cost-weight Pareto front, whatever the budget. */
#ifndef WCMST_JOBS_FRONT_H
#define WCMST_JOBS_FRONT_H

#include "base/farm.h"
#include "graph/front.h"

typedef struct FrontOptions {
    const char *method; /* "exact" (also for NULL), "hull", "neighborhood" or "adjacency" */
    bool trees;
} FrontOptions;

/* The task that `farm` must know: a stretch of the front between two hull points. */
extern const TaskType front_task;

/* When `control` stops it, the front holds what was found. Release front->arena afterwards. */
bool front_compute(const Graph *graph, const FrontOptions *options, const Farm *farm,
                   Control *control, Front *front, Failure *failure);

#endif

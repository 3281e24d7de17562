/* One budget of a sample, as a task for any rank. */
#ifndef WCMST_JOBS_FRONT_BUDGET_TASK_H
#define WCMST_JOBS_FRONT_BUDGET_TASK_H

#include "jobs/front.h"
#include "search/pareto/point.h"

/* A budget that asks for the lightest tree. */
#define LEAST_BUDGET (-MAX_TOTAL - 1)

/* The task, and with the rest filled in, its result. */
typedef struct BudgetTask {
    int32_t index; /* for the sender */
    int64_t budget;
    double seconds; /* that it may take; 0 for as long as the run lasts */
    bool found;
    bool proven; /* the tree is the lightest of the cheapest, or there is none */
    CostWeight point;
    int64_t nodes;
    StopReason stop;
} BudgetTask;

/* What all tasks share. */
void budget_task_share(const Graph *graph, double tolerance, Bytes *shared);

/* If the task has found a tree, its n - 1 edges go with it. Test reader->failed. */
void budget_task_encode(const BudgetTask *task, const Graph *graph, const int32_t *tree,
                        Bytes *bytes);
BudgetTask budget_task_decode(ByteReader *reader, const Graph *graph, int32_t *tree);

#endif

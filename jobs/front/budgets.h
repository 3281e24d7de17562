/* A sample of the front: the optima of evenly spaced budgets. It honours degree limits. */
#ifndef WCMST_JOBS_FRONT_BUDGETS_H
#define WCMST_JOBS_FRONT_BUDGETS_H

#include "jobs/front.h"

/* As front_compute, for options->points budgets. */
bool budgets_solve(const Graph *graph, const FrontOptions *options, const Farm *farm,
                   Control *control, Front *front, Failure *failure);

#endif

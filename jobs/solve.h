/* An exact solve in one process, by the search or by a job type. */
#ifndef WCMST_JOBS_SOLVE_H
#define WCMST_JOBS_SOLVE_H

#include "base/failure.h"
#include "graph/outcome.h"
#include "search/options.h"

/* What one rank did, where several share a solve. */
typedef struct RankStatistics {
    int64_t nodes;
    int64_t steals; /* parcels of subproblems taken from another rank */
    double idle_seconds;
} RankStatistics;

/* Fills and concludes an outcome fresh from outcome_create. */
bool solve(const Graph *graph, const SolveOptions *options, Control *control, Outcome *outcome,
           Failure *failure);

#endif

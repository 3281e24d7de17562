/* Jobs that workers run beside the search, for their trees and bounds. A worker joins the search
 * when no job is left for it. */
#ifndef WCMST_MPI_MASTER_SIDE_JOBS_H
#define WCMST_MPI_MASTER_SIDE_JOBS_H

#include "base/farm.h"
#include "jobs/job.h"
#include "mpi/master/session.h"
#include "search/search.h"

/* Every worker knows this task. */
extern const TaskType side_job_task;

/* Set `waiting` and `count`; the rest starts as zero. Only ranks 1 to `count` run jobs. */
typedef struct SideJobs {
    const Job *waiting[MAX_JOBS];
    int count, begun;
    const Job *running[MAX_JOBS + 1]; /* by rank */
    double start[MAX_JOBS + 1], busy_seconds[MAX_JOBS + 1];
} SideJobs;

/* Before the first round. */
void side_jobs_start(SideJobs *jobs, Session *session, Search *search);

/* Takes a worker's answer to a job, and gives it the next. A job that refused adds nothing. */
void side_jobs_take(SideJobs *jobs, Session *session, Search *search, const Message *answer);

bool side_jobs_occupy(const SideJobs *jobs, int rank);
double side_jobs_seconds(const SideJobs *jobs, int rank);

#endif

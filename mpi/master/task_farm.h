/* Rank 0 in a farm: it hands tasks to the workers, and takes their results. */
#ifndef WCMST_MPI_MASTER_TASK_FARM_H
#define WCMST_MPI_MASTER_TASK_FARM_H

#include "base/farm.h"
#include "mpi/master/session.h"

/* Farm.run, with a session that is not yet open. While the master runs a task of its own, it serves
 * the workers whenever that task polls its control, so `next` and `done` are called from there too.
 * `next` is asked again after each result. After a stop, a task from `next` may never be run. */
bool task_farm_run(Session *session, const TaskList *tasks, Failure *failure);

#endif

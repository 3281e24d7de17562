/* Rank 0 in a farm: it hands tasks to the workers, and takes their results. */
#ifndef WCMST_MPI_FOREMAN_H
#define WCMST_MPI_FOREMAN_H

#include "base/farm.h"
#include "mpi/crew.h"

/* Farm.run, with a crew that is not yet open. While the master runs a task of its own, it serves
 * the workers whenever that task polls its control, so `next` and `done` are called from there too.
 * `next` is asked again after each result. After a stop, a task from `next` may never be run. */
bool foreman_run(Crew *crew, const TaskList *tasks, Failure *failure);

#endif

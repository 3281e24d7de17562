/* A rank other than the master: it serves one session after another, searching and running tasks.
 */
#ifndef WCMST_MPI_WORKER_WORKER_H
#define WCMST_MPI_WORKER_WORKER_H

#include "base/farm.h"
#include "mpi/transport.h"

/* Returns when the master says quit. `types` ends with NULL; `signals` has `interrupted`. */
void worker_serve(Transport *transport, const TaskType *const *types, const Control *signals);

#endif

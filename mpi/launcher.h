/* What the environment says about how this process was started. It needs no libmpi. */
#ifndef WCMST_MPI_LAUNCHER_H
#define WCMST_MPI_LAUNCHER_H

#include "mpi/cluster.h"

/* Whether to join other ranks through MPI. */
bool launcher_wants_mpi(MpiChoice choice);

/* Fails where the tasks of a Slurm step would each repeat the whole run, for want of a launcher. */
bool launcher_allows_alone(MpiChoice choice, Failure *failure);

#endif

/* What the environment says about how this process was started. It needs no libmpi. */
#ifndef WCMST_MPI_LAUNCHER_H
#define WCMST_MPI_LAUNCHER_H

#include "mpi/cluster.h"

/* Fails where the tasks of a Slurm step would each repeat the whole run, for want of MPI. */
bool launcher_place(MpiChoice choice, Placement *placement, Failure *failure);

/* Fails if MPI has joined fewer processes than were launched: they would repeat the run too. */
bool launcher_check_world(const Placement *placement, int world_size, Failure *failure);

#endif

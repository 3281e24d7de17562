/* Rank 0 in a search: it holds the incumbent and the rounds, and pairs idle ranks with busy ones.
 */
#ifndef WCMST_MPI_MASTER_MASTER_H
#define WCMST_MPI_MASTER_MASTER_H

#include "mpi/cluster.h"
#include "mpi/master/session.h"

/* cluster_solve by a branching scheme, with a session that is not yet open. */
bool master_solve(Session *session, const Graph *graph, const SolveOptions *options,
                  Outcome *outcome, RankStatistics *statistics, Failure *failure);

#endif

/* The ranks of a run, as the command line sees them. Rank 0 runs the command, and alone reads,
 * prints and writes; the others serve it. Without MPI the cluster is this one process. */
#ifndef WCMST_MPI_CLUSTER_H
#define WCMST_MPI_CLUSTER_H

#include "base/farm.h"
#include "jobs/solve.h"

typedef struct Placement {
    int rank, size;
    bool needs_mpi;
} Placement;

typedef struct Cluster {
    Placement placement;
    struct Transport *transport; /* NULL without MPI */
} Cluster;

typedef enum MpiChoice {
    USE_MPI_IF_LAUNCHED, /* as one of several processes */
    USE_RANK_0_ONLY,     /* for a command that shares no work: the others have nothing to serve */
    USE_MPI_ALWAYS,
    USE_MPI_NEVER,
} MpiChoice;

/* Call it first: where MPI is wanted, `wcmst` replaces itself here with `wcmst-mpi`.
 * NULL on failure. */
Cluster *cluster_start(char **argv, MpiChoice choice, Failure *failure);

/* On rank 0 it first releases the workers from cluster_serve. */
void cluster_stop(Cluster *cluster);

static inline int cluster_rank(const Cluster *cluster) {
    return cluster->placement.rank;
}

static inline int cluster_size(const Cluster *cluster) {
    return cluster->placement.size;
}

/* A worker's whole life. `types` ends with NULL. `control` has this rank's `interrupted`; limits
 * come from rank 0. */
void cluster_serve(Cluster *cluster, const TaskType *const *types, const Control *control);

/* On rank 0, unless it is the only one used: `solve` of jobs/solve.h, on all ranks. `statistics`
 * has room for each rank. */
bool cluster_solve(Cluster *cluster, const Graph *graph, const SolveOptions *options,
                   Control *control, Outcome *outcome, RankStatistics *statistics,
                   Failure *failure);

/* Likewise: a farm over all ranks. */
Farm cluster_farm(Cluster *cluster);

#endif

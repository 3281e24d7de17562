/* The cluster of `wcmst`, which does not link libmpi and so starts in a millisecond: one process.
 * Where MPI is wanted, it becomes `wcmst-mpi`. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "jobs/solve.h"
#include "mpi/launcher.h"

/* Returns only on failure. */
static void become_mpi_program(char **argv, Failure *failure) {
    static const char sibling[] = "wcmst-mpi";
    char path[PATH_MAX + sizeof sibling];
    if (!realpath("/proc/self/exe", path) && !realpath(argv[0], path)) {
        failure_set(failure, FAILURE_RUN, "cannot find %s: %s", sibling, strerror(errno));
        return;
    }
    memcpy(strrchr(path, '/') + 1, sibling, sizeof sibling);
    execv(path, argv);
    failure_set(failure, FAILURE_RUN, "cannot start %s, which a run under MPI needs: %s", path,
                strerror(errno));
}

Cluster *cluster_start(char **argv, MpiChoice choice, Failure *failure) {
    Placement placement;
    if (!launcher_place(choice, &placement, failure))
        return NULL;
    if (placement.needs_mpi) {
        become_mpi_program(argv, failure);
        return NULL;
    }
    Cluster *cluster = malloc(sizeof *cluster);
    if (cluster)
        *cluster = (Cluster){.placement = placement};
    else
        (void)FAIL_MEMORY(failure);
    return cluster;
}

void cluster_stop(Cluster *cluster) {
    free(cluster);
}

/* Without MPI no work comes. */
void cluster_serve(Cluster *cluster, const TaskType *const *types, const Control *control) {
    (void)cluster;
    (void)types;
    (void)control;
}

bool cluster_solve(Cluster *cluster, const Graph *graph, const SolveOptions *options,
                   Control *control, Outcome *outcome, RankStatistics *statistics,
                   Failure *failure) {
    (void)cluster;
    bool ok = solve(graph, options, control, outcome, failure);
    statistics[0] = (RankStatistics){.nodes = outcome->nodes};
    return ok;
}

Farm cluster_farm(Cluster *cluster) {
    (void)cluster;
    return farm_local();
}

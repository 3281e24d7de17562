/* The cluster of `wcmst-mpi`. */
#include "mpi/cluster.h"

#include <stdlib.h>
#include <string.h>

#include "jobs/job.h"
#include "jobs/solve.h"
#include "mpi/launcher.h"
#include "mpi/master/master.h"
#include "mpi/master/task_farm.h"
#include "mpi/worker/worker.h"

static bool join_ranks(Cluster *cluster, Failure *failure) {
    Transport *transport = cluster->transport = transport_start(failure);
    if (!transport)
        return false;
    if (!launcher_check_world(&cluster->placement, transport_size(transport), failure)) {
        transport_stop(transport);
        return false;
    }
    cluster->placement = (Placement){transport_rank(transport), transport_size(transport), true};
    return true;
}

Cluster *cluster_start(char **argv, MpiChoice choice, Failure *failure) {
    (void)argv;
    Cluster *cluster = calloc(1, sizeof *cluster);
    if ((cluster || FAIL_MEMORY(failure)) && launcher_place(choice, &cluster->placement, failure) &&
        (!cluster->placement.needs_mpi || join_ranks(cluster, failure)))
        return cluster;
    free(cluster);
    return NULL;
}

void cluster_stop(Cluster *cluster) {
    if (cluster->transport) {
        for (int rank = 1; cluster_rank(cluster) == MASTER && rank < cluster_size(cluster); rank++)
            transport_send_int(cluster->transport, rank, TAG_QUIT, 0);
        transport_stop(cluster->transport);
    }
    free(cluster);
}

void cluster_serve(Cluster *cluster, const TaskType *const *types, const Control *control) {
    if (cluster->transport)
        worker_serve(cluster->transport, types, control);
}

static Session session_of(const Cluster *cluster, Control *control) {
    const char *eager = getenv("WCMST_EAGER_STEALING");
    return (Session){.transport = cluster->transport,
                     .control = control,
                     .eager = eager && strcmp(eager, "1") == 0};
}

static bool solve_on_master(const Cluster *cluster, const Graph *graph, const SolveOptions *options,
                            Control *control, Outcome *outcome, RankStatistics *statistics,
                            Failure *failure) {
    double start = clock_seconds();
    bool ok = solve(graph, options, control, outcome, failure);
    statistics[MASTER] = (RankStatistics){.nodes = outcome->nodes};
    for (int rank = 1; rank < cluster_size(cluster); rank++)
        statistics[rank] = (RankStatistics){.idle_seconds = clock_seconds() - start};
    return ok;
}

bool cluster_solve(Cluster *cluster, const Graph *graph, const SolveOptions *options,
                   Control *control, Outcome *outcome, RankStatistics *statistics,
                   Failure *failure) {
    if (cluster_size(cluster) == 1 || job_find(options->algorithm))
        return solve_on_master(cluster, graph, options, control, outcome, statistics, failure);
    Session session = session_of(cluster, control);
    bool ok = master_solve(&session, graph, options, outcome, statistics, failure);
    session_free(&session);
    return ok;
}

static bool run_farm(void *self, const TaskList *tasks, Control *control, Failure *failure) {
    Session session = session_of(self, control);
    bool ok = task_farm_run(&session, tasks, failure);
    session_free(&session);
    return ok;
}

Farm cluster_farm(Cluster *cluster) {
    if (cluster_size(cluster) == 1)
        return farm_local();
    return (Farm){.run = run_farm, .self = cluster, .ranks = cluster_size(cluster)};
}

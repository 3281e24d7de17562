/* Solves one instance with the real mpi/ code on SimGrid's simulated ranks, and prints the seconds,
 * nodes, steals, idle seconds and cost. SimGrid runs the ranks in turn in one thread, and charges
 * each the processor time that it takes.
 *
 *     simulated FAMILY VERTICES EDGES BUDGETS SEED */
#include <simgrid/actor.h>
#include <simgrid/engine.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/heap.h"
#include "graph/generate.h"
#include "mpi/cluster.h"

/* The linker sends the solver's clock_gettime here. */
int simulated_clock(clockid_t clock, struct timespec *time) __asm__("__wrap_clock_gettime");
int real_clock(clockid_t clock, struct timespec *time) __asm__("__real_clock_gettime");

/* Simulated time advances only in MPI calls, so add the real time since the last. SimGrid's own
 * clock_gettime would switch ranks at every reading, and so empty the cache at every node. */
int simulated_clock(clockid_t clock, struct timespec *time) {
    static double last_simulated = -1;
    static double mark;
    static aid_t last_rank;
    real_clock(clock, time);
    double real = (double)time->tv_sec + 1e-9 * (double)time->tv_nsec;
    if (simgrid_get_clock() != last_simulated || sg_actor_self_get_pid() != last_rank) {
        last_simulated = simgrid_get_clock();
        last_rank = sg_actor_self_get_pid();
        mark = real;
    }
    double now = last_simulated + real - mark;
    *time = (struct timespec){(time_t)now, (long)(1e9 * (now - (double)(time_t)now))};
    return 0;
}

static void print_row(const Outcome *outcome, const RankStatistics *statistics, int ranks,
                      double seconds) {
    RankStatistics total = {0};
    for (int rank = 0; rank < ranks; rank++) {
        total.steals += statistics[rank].steals;
        total.idle_seconds += statistics[rank].idle_seconds;
    }
    printf("%.4f %lld %lld %.4f %lld\n", seconds, (long long)outcome->nodes,
           (long long)total.steals, total.idle_seconds, (long long)outcome->totals.cost);
}

/* Long runs show how far they are. */
static void print_progress(void *user, const Progress *progress) {
    (void)user;
    if (progress->source && strcmp(progress->source, "round") == 0)
        (void)fprintf(stderr, "%9.3f s: %lld nodes, bound %lld, best %lld\n", clock_seconds(),
                      (long long)progress->nodes, (long long)progress->bound,
                      (long long)progress->cost);
}

static bool measure(Cluster *cluster, char **words, Failure *failure) {
    GeneratorSettings settings = {.family = words[0],
                                  .vertices = strtol(words[1], NULL, 10),
                                  .edges = strtol(words[2], NULL, 10),
                                  .range = 1000,
                                  .resources = strtol(words[3], NULL, 10),
                                  .quarters = 2,
                                  .seed = strtol(words[4], NULL, 10)};
    Graph graph;
    if (!generate_graph(&settings, &graph, failure))
        return false;
    Outcome outcome = {0};
    RankStatistics *statistics = ARENA_NEW(&graph.arena, RankStatistics, cluster_size(cluster));
    Control control = {.start = clock_seconds()};
    bool ok = statistics && outcome_create(&outcome, &graph)
                  ? cluster_solve(cluster, &graph, &(SolveOptions){.progress = print_progress},
                                  &control, &outcome, statistics, failure)
                  : FAIL_MEMORY(failure);
    if (ok)
        print_row(&outcome, statistics, cluster_size(cluster), clock_seconds() - control.start);
    outcome_free(&outcome);
    graph_free(&graph);
    return ok;
}

__attribute__((visibility("default"))) int main(int argc, char **argv) {
    Failure failure = {.message = "usage: simulated FAMILY VERTICES EDGES BUDGETS SEED"};
    static bool tuned; /* the ranks share one heap */
    if (!tuned)
        heap_tune();
    tuned = true;
    Cluster *cluster = argc == 6 ? cluster_start(argv, USE_MPI_ALWAYS, &failure) : NULL;
    bool ok = cluster != NULL;
    if (ok && cluster_rank(cluster) == 0)
        ok = measure(cluster, argv + 1, &failure);
    else if (ok)
        cluster_serve(cluster, (const TaskType *const[]){NULL}, &(Control){0});
    if (cluster)
        cluster_stop(cluster);
    if (!ok)
        (void)fprintf(stderr, "%s\n", failure.message);
    return !ok;
}

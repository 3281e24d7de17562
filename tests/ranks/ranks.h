/* A test program that runs on many ranks: rank 0 runs one group of cmocka tests, and the others
 * serve it. tests/test_ranks.c launches it. */
#ifndef WCMST_TESTS_RANKS_H
#define WCMST_TESTS_RANKS_H

#include "mpi/cluster.h"

enum { MAX_TEST_RANKS = 32 };

extern Cluster *cluster;
extern const char *folder; /* for files; it lasts over several launches */

extern const TaskType square_task, meeting_task, ballast_task;

int run_search_tests(void);
int run_farm_tests(void);

/* Goes on with many interrupted searches, and interrupts them again unless this leg is the last. */
int run_relay_leg(int leg, bool last);

/* A concluded outcome, for the caller to free. Fills `statistics` unless it is NULL. */
Outcome solve_on_ranks(const Graph *graph, const SolveOptions *options, Control *control,
                       RankStatistics *statistics);

Graph generated_graph(const char *family, int vertices, int edges, int resources, uint64_t seed);

/* The seed picks a scheme, an instance that it takes, and whether it runs plain. Large instances
 * have some hundred nodes; small ones can be enumerated. */
typedef struct Case {
    Graph graph;
    SolveOptions options;
    int64_t optimum;
} Case;

Case make_case(uint64_t seed, bool large);

#endif

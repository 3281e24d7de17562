/* The Pareto front by enumeration. */
#ifndef WCMST_TESTS_TRUE_FRONT_H
#define WCMST_TESTS_TRUE_FRONT_H

#include <inttypes.h>

#include "base/farm.h"
#include "search/pareto/point.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

#define EXPECT(condition, seed)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %" PRIu64 ": %s", (uint64_t)(seed), #condition);                        \
    } while (0)

enum { MAX_POINTS = 4096 };

typedef struct Truth {
    CostWeight points[MAX_POINTS]; /* by rising cost */
    int32_t count;
} Truth;

/* Small graphs, in turn of any kind, dense and sparse. */
Graph front_graph(uint64_t seed);

/* Keeps the point unless it is dominated, and drops those that it dominates. */
void truth_add(Truth *truth, CostWeight point);

void find_truth(const Graph *graph, Truth *truth);

/* Whether `a` is no dearer and no heavier than `b`. */
bool covers(CostWeight a, CostWeight b);

/* The place of a point in the truth, or -1. */
int32_t place_in(const Truth *truth, CostWeight point);

bool is_corner(const Truth *truth, int32_t place);

/* Fails the test unless `tree` is a spanning tree with these totals. */
void expect_tree(const Graph *graph, const int32_t *tree, CostWeight point, uint64_t seed);

/* A farm that runs up to 64 tasks, each with a control of its own, and hands the results back in
 * reverse. It adds their number to the int at `self`. */
bool run_backwards(void *self, const TaskList *tasks, Control *control, Failure *failure);

#endif

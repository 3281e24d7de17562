/* Graphs whose weights are rounded down from finer ones. */
#ifndef WCMST_TESTS_TIED_H
#define WCMST_TESTS_TIED_H

#include "base/wide.h"
#include "graph/graph.h"

#define TRUE_UNIT ((Wide)1000000000000) /* one of the graph's units */

typedef struct Truth {
    int32_t n, m;
    int resources;
    Wide *weight[MAX_RESOURCES]; /* from edge -1, which is the budget */
} Truth;

/* The caller fills it in, and then calls truth_impose. It lives in the graph's arena. */
Truth *truth_create(Graph *graph);

/* Sets the graph's weights and budgets, and its check if any digit is lost. With `coarse` the check
 * tells no dropped digits, as for a reliability. */
void truth_impose(const Truth *truth, bool coarse, Graph *graph);

/* New values for a small graph: a few kinds of edge, with noise in the last digits, and budgets
 * that n - 1 of the edges meet but for that noise. */
void tie_at_budgets(Graph *graph, uint64_t seed);

#endif

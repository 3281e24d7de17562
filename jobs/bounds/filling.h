/* The knapsack half of variable splitting: choose n - 1 edges within the budget, tree or not. */
#ifndef WCMST_JOBS_BOUNDS_FILLING_H
#define WCMST_JOBS_BOUNDS_FILLING_H

#include "graph/graph.h"

/* Where the table would be too large, the problem is relaxed: first any number of edges may be
 * chosen, and then the weights are rounded down to a coarser unit. */
typedef struct Filling {
    const Graph *graph;
    int32_t counted; /* 1 if n - 1 edges must be chosen, else 0 */
    size_t rows, columns;
    int64_t unit;
    int64_t *best;  /* by count and weight */
    uint8_t *taken; /* by edge, count and weight */
} Filling;

/* For a graph with non-negative weights and a feasible tree. Test arena->failed. */
Filling filling_create(const Graph *graph, Arena *arena);

/* The largest total profit, by dynamic programming, and the edges that make it. The absolute
 * values of any edges' profits must add up to at most MAX_TOTAL. */
int64_t filling_solve(const Filling *filling, const int64_t *profit, bool *chosen);

#endif

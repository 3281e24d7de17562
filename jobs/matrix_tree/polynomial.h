/* The tree polynomial of a graph: the sum of x^cost y^weight over its spanning trees, which is a
 * determinant (Henn, Theorem 11.15). */
#ifndef WCMST_JOBS_MATRIX_TREE_POLYNOMIAL_H
#define WCMST_JOBS_MATRIX_TREE_POLYNOMIAL_H

#include "graph/graph.h"
#include "jobs/effort.h"

/* The exponents from `low` to `high`, both included. */
typedef struct Span {
    int64_t low, high;
} Span;

typedef struct Interpolation {
    const Graph *graph;
    Span costs, weights; /* of all trees */
    Span wanted;         /* the costs asked about; empty if no feasible tree can have one */
    int primes;          /* their product exceeds the number of trees */
    double steps;        /* the work of interpolation_least_cost */
} Interpolation;

/* Measures the work, for a graph with one resource, no loops and no negative values.
 * False without memory. */
bool interpolation_plan(Interpolation *plan, const Graph *graph, Span wanted);

/* The least wanted cost that a tree within the budget has, or INFINITE_COST. It means nothing if
 * the effort ends. The plan's steps must be affordable. False without memory. */
bool interpolation_least_cost(const Interpolation *plan, Effort *effort, int64_t *cost);

#endif

/* A solved Lagrangian relaxation with its reduced costs: all that shooting needs to cut a core. */
#ifndef WCMST_BOUND_RELAXATION_H
#define WCMST_BOUND_RELAXATION_H

#include "graph/weighting.h"

typedef struct Relaxation {
    int64_t bound;       /* INFINITE_COST proves infeasibility, and the rest is then unset */
    Weighting weighting; /* the multipliers */
    int32_t *tree;       /* a minimal tree under them */
    int32_t *feasible;   /* the cheapest tree within the budgets that was met, or NULL */
    /* For each edge, a bound on the cost of feasible trees that disagree with `tree` about it.
     * Directed graphs only: an undirected one has bound/reduced_cost.h. */
    int64_t *flip_bound;
} Relaxation;

#endif

/* The Lagrangian dual of a graph with any number of budgets. */
#ifndef WCMST_BOUND_RELAX_H
#define WCMST_BOUND_RELAX_H

#include "base/control.h"
#include "graph/weighting.h"

/* Solved, with its reduced costs: all that shooting needs to cut a core. */
typedef struct Relaxation {
    int64_t bound;       /* INFINITE_COST proves infeasibility, and the rest is then unset */
    Weighting weighting; /* the multipliers */
    int32_t *tree;       /* a minimal tree under them */
    int32_t *feasible;   /* the cheapest tree within the budgets that was met, or NULL */
    /* For each edge, a bound on the cost of feasible trees that disagree with `tree` about it.
     * Directed graphs only: an undirected one has bound/reduced_cost.h. */
    int64_t *flip_bound;
} Relaxation;

/* With one budget the bound is the dual's exact optimum. With several, or if `control` stops it, it
 * is the exact value of the best multipliers found. The arrays live in `arena`. False without
 * memory. */
bool relax(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation);

/* Above the cost of every tree, so that a bound this high proves infeasibility. */
int64_t cost_ceiling(const Graph *graph);

#endif

/* The Lagrangian dual of a directed graph, without allocation: by secant steps for one budget
 * (Henn, 7.3) and by column generation for several. Every bound is an exact value, rounded up. */
#ifndef WCMST_BOUND_DIRECTED_DUAL_H
#define WCMST_BOUND_DIRECTED_DUAL_H

#include "base/control.h"
#include "bound/master_lp.h"
#include "graph/arborescence.h"
#include "graph/arborescence_exchange.h"

typedef struct DualGoal {
    const double *start; /* multipliers near the best ones, or NULL */
    int64_t cutoff;      /* a bound this high is enough */
    double tolerance;    /* with several budgets, so is one this near the optimum, */
    int trees;           /* or the best of this many trees for each budget */
    Control *control;
} DualGoal;

typedef struct DirectedDual {
    const Graph *graph;
    int64_t bound; /* INFINITE_COST if there is no feasible tree */
    /* The best multipliers, and their Lagrangian value: exact and times weighting.cost, and not. */
    Weighting weighting;
    Wide excess;
    double value;
    int32_t *feasible;     /* the cheapest tree within the budgets that was met */
    int64_t feasible_cost; /* INFINITE_COST if there was none */
    /* The trees whose mix solves the linear relaxation; none if it did not come to that. */
    int mixed;
    const int32_t *mix[MASTER_ROWS + 1];
    double share[MASTER_ROWS + 1];

    int32_t *tree; /* the oracle's last */
    Totals totals;
    bool tree_is_best;
    Arborescence *oracle;
    ArcExchanger *exchanger;
    MasterLp *lp;
    int32_t *columns; /* a tree for each slot of the linear program */
} DirectedDual;

/* A workspace for graphs of up to n vertices and m arcs; test arena->failed. */
DirectedDual directed_dual_create(Arena *arena, int32_t n, int32_t m, bool several_budgets);

void directed_dual_solve(DirectedDual *dual, const Graph *graph, const DualGoal *goal);

/* Seeks a better `feasible` from the mix, by at most `steps` rounds of exchanges. */
void directed_dual_fill(DirectedDual *dual, int steps, Control *control);

/* With a finite bound: makes `tree` minimal under the best multipliers, for the next function. */
void directed_dual_price(DirectedDual *dual);

/* The Lagrangian value, times weighting.cost, that no tree with this usable arc is below. */
static inline Wide directed_dual_excess_with(const DirectedDual *dual, int32_t arc) {
    return dual->excess +
           arborescence_reduced_cost(dual->oracle, dual->graph, &dual->weighting, arc);
}

#endif

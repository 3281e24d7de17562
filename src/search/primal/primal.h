/* A tabu search over single and paired exchanges. It repairs a tree that breaks a budget, and
 * spends what a feasible tree leaves of the budgets. */
#ifndef WCMST_SEARCH_PRIMAL_H
#define WCMST_SEARCH_PRIMAL_H

#include "base/control.h"
#include "graph/graph.h"

typedef struct Primal Primal;

typedef struct PrimalGoal {
    const double *key;        /* each edge's Lagrangian cost */
    const double *multiplier; /* the budgets' part in it */
    double value;             /* the Lagrangian bound that these give */
    int64_t bound;            /* a tree this cheap ends the search */
    int64_t cutoff;           /* only cheaper trees count */
    int64_t target;           /* a lower cost that the optimum is likely near; or the cutoff */
    int64_t work;             /* in units of about 10 ns */
} PrimalGoal;

/* For graphs no larger than this one; test arena->failed. Nothing allocates afterwards. */
Primal *primal_create(const Graph *graph, Arena *arena);

/* Searches with different seeds take different turns. */
void primal_seed(Primal *primal, uint64_t seed);

/* Starts from `tree`, which should be minimal under the keys. Returns the best tree found that is
 * within the budgets and below the cutoff, valid until the next call, or NULL. Each call takes
 * other random turns. `control` may be NULL. */
const int32_t *primal_search(Primal *primal, const Graph *graph, const int32_t *tree,
                             PrimalGoal goal, Control *control);

#endif

/* What an algorithm found on a graph: the best tree, a bound, and what they prove. */
#ifndef WCMST_GRAPH_OUTCOME_H
#define WCMST_GRAPH_OUTCOME_H

#include "base/control.h"
#include "graph/graph.h"

#define NO_BOUND (-INT64_MAX)

enum { REASON_TEXT = 500 };

typedef enum Status {
    STATUS_UNKNOWN,
    STATUS_FEASIBLE,
    STATUS_OPTIMAL,
    STATUS_INFEASIBLE,
    STATUS_OVER_BUDGET,
} Status;

typedef struct Outcome {
    Status status;
    StopReason stopped_by;
    int32_t *tree;   /* room for n - 1 edges */
    int32_t size;    /* n - 1, or fewer for an instance with existing links or islands */
    Totals totals;   /* of the tree; the cost is INFINITE_COST while there is none */
    int64_t bound;   /* no feasible tree is cheaper; NO_BOUND, or INFINITE_COST if none exists */
    int64_t nodes;   /* subproblems expanded, or trees ranked */
    char source[32]; /* what found the tree */
    char reason[REASON_TEXT]; /* why there is no feasible tree */
    char guarantee[256];      /* what an approximation promises on this instance */
} Outcome;

/* No tree and no bound yet. False without memory. */
bool outcome_create(Outcome *outcome, const Graph *graph);
void outcome_free(Outcome *outcome);

static inline bool outcome_has_tree(const Outcome *outcome) {
    return outcome->totals.cost != INFINITE_COST;
}

/* Stores `tree` whatever its totals. */
void outcome_set_tree(Outcome *outcome, const Graph *graph, const int32_t *tree,
                      const char *source);

/* Stores `tree` and returns true if it is feasible and cheaper than the one stored. */
bool outcome_offer(Outcome *outcome, const Graph *graph, const int32_t *tree, const char *source);

void outcome_raise_bound(Outcome *outcome, int64_t bound);

/* Derives the status from the tree and the bound. `stop` is reported unless they prove a result. */
void outcome_conclude(Outcome *outcome, const Graph *graph, StopReason stop);

/* (cost - bound) / max(|cost|, 1); infinite without a tree or a bound. */
double relative_gap(int64_t cost, int64_t bound);

const char *status_name(Status status);

#endif

/* The choice of a split by measured gains, for any scheme whose dual yields a mix of trees. It may
 * fall on an edge, a count or a sum of price classes. */
#ifndef WCMST_SEARCH_SHOGAN_BRANCHER_H
#define WCMST_SEARCH_SHOGAN_BRANCHER_H

#include "search/shogan/count_split.h"
#include "search/shogan/pseudo_costs.h"

typedef struct BranchedDual {
    /* Raises a child's bound and returns its dual's value, or infinity if it needs no children. */
    double (*solve)(void *state, Explorer *explorer, Subproblem *child);
    /* A free edge of the last minimal tree, or -1. */
    int32_t (*free_edge)(void *state, Subproblem *node);
    void *state;
    bool cheap; /* enough to probe edges for their pseudo-costs */
} BranchedDual;

typedef struct Brancher {
    const Graph *core;
    unsigned techniques;
    BranchedDual dual;
    int64_t ceiling;
    Mix mix;
    PseudoCost *costs;
    Subproblem *probe;
    int64_t *weights; /* scratch */
    PriceClasses prices;
    int64_t class_credit; /* in nodes, of which a try takes NODES_PER_COUNT_TRY */
    int64_t count_credit; /* for trying counts where patience has run out */
} Brancher;

/* Test arena->failed. */
void brancher_create(Brancher *brancher, const Graph *core, unsigned techniques, BranchedDual dual,
                     Arena *arena);

/* For Scheme.learned. */
double *brancher_learned(Brancher *brancher, size_t *count);

/* For the node just solved, whose dual it may replace by others. False if the node has one tree
 * left. */
bool brancher_choose(Brancher *brancher, Explorer *explorer, Subproblem *node, Mix mix,
                     Split *split);

/* Learns from the values of a node's dual and its parent's; infinity for a node that is closed. */
void brancher_learn(Brancher *brancher, Explorer *explorer, Subproblem *node, double parent,
                    double value);

#endif

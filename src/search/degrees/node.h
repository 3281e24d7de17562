/* The dual of one subproblem under degree limits. A scheme's workspace: nothing here allocates
 * after degree_node_create. */
#ifndef WCMST_SEARCH_DEGREES_NODE_H
#define WCMST_SEARCH_DEGREES_NODE_H

#include "bound/degrees/ascent.h"
#include "graph/cycles.h"
#include "search/explorer.h"
#include "search/schemes/residual.h"

typedef struct DegreeNode {
    Residual residual;
    /* The residual with its budgets, its count rows as further budgets, and the limits that it
     * might still exceed. Edge e is the core's residual.edge[e], and degrees.vertex gives the
     * core's sites. */
    Graph graph;
    Ascent ascent;
    double value;    /* of the dual, with A */
    int64_t ceiling; /* above the cost of every tree */

    /* The result of degree_node_prove. */
    bool priced; /* it has run since the last ascent */
    Prices prices;
    int32_t *tree; /* a minimal one, by rising key */
    Wide proven;   /* its value without A, times prices.weighting.cost */

    int32_t *ports, *site; /* by the core's sites: those left, and the number in `graph` */
    int32_t *whole;
    Link *links;
    RootedTree rooted;
} DegreeNode;

/* Test arena->failed. */
void degree_node_create(DegreeNode *work, const Graph *core, Arena *arena);

/* Forbids the edges at full sites, and ascends from the node's multipliers for about `trees` steps.
 * It leaves the best ones in the node, and offers the feasible trees that it meets. False if the
 * node plainly has no other tree. */
bool degree_node_ascend(DegreeNode *work, Explorer *explorer, Subproblem *node, int64_t trees);

/* Raises the node's bound to the exact value of those multipliers. False if that closes it. */
bool degree_node_prove(DegreeNode *work, Explorer *explorer, Subproblem *node);

/* After that, moves into A or B each edge whose exact reduced cost reaches the cutoff. */
void degree_node_fix(DegreeNode *work, Explorer *explorer, Subproblem *node);

/* Offers a tree of `graph` together with A. */
void degree_node_offer(DegreeNode *work, Explorer *explorer, const int32_t *part,
                       const char *source);

static inline int64_t degree_node_cutoff(const DegreeNode *work, const Explorer *explorer) {
    return min64(explorer_cutoff(explorer), work->ceiling);
}

#endif

/* The Lagrangian bound of a subproblem of a directed core. A scheme's workspace; nothing here
 * allocates after directed_node_create. */
#ifndef WCMST_SEARCH_ARBORESCENCE_NODE_H
#define WCMST_SEARCH_ARBORESCENCE_NODE_H

#include "bound/directed_dual.h"
#include "graph/arborescence_minor.h"
#include "search/explorer.h"

typedef struct DirectedNode {
    const Graph *core;
    unsigned techniques;
    /* The core with the arcs contracted that all its trees have, and what a subproblem leaves of
     * that. The residual has the count rows as further resources. */
    DirectedMinor base, residual;
    bool has_tree;
    uint64_t *in_all, *in_none; /* the arcs of the core that the base lacks */
    int64_t ceiling;
    DirectedDual dual; /* of the residual */
    double value;      /* the subproblem's bound before rounding, or the cutoff if it is closed */
    int32_t *base_tree, *core_tree;
    Control control; /* asks the explorer */
} DirectedNode;

/* Test arena->failed. */
void directed_node_create(DirectedNode *work, const Graph *core, unsigned techniques, Arena *arena);

/* Offers the best tree that it meets. False if that settles the subproblem; otherwise it updates
 * the bound and the multipliers. */
bool directed_node_solve(DirectedNode *work, Explorer *explorer, Subproblem *node);

/* After a solve: forbids the arcs whose reduced cost would lift the bound to the cutoff. */
void directed_node_fix(DirectedNode *work, const Explorer *explorer, Subproblem *node);

/* The number of forced arcs that count towards a row. */
int32_t directed_node_count(const DirectedNode *work, const CountRow *row);

/* The core's number for an arc of the residual. */
static inline int32_t directed_node_arc(const DirectedNode *work, int32_t arc) {
    return work->base.minor.origin[work->residual.minor.origin[arc]];
}

#endif

/* The Lagrangian dual of a subproblem, by column generation from its parent's multipliers. */
#ifndef WCMST_SEARCH_SHOGAN_NODE_DUAL_H
#define WCMST_SEARCH_SHOGAN_NODE_DUAL_H

#include "bound/master_lp.h"
#include "search/shogan/pricing.h"
#include "search/shogan/split.h"

typedef struct NodeDual {
    Pricing pricing;
    MasterLp lp;
    bool precise; /* solve each dual fully, not just well enough to branch */
    int64_t ceiling;
    double cost_unit, row_unit[MAX_ROWS];
    int32_t *parts; /* the free edges of each column's tree */
    int32_t *whole;

    /* Trees of recent mixes, as sets of core edges. Those that fit a node start its program. */
    uint64_t *recent;
    int recent_count, recent_next;
    bool from_recent[MASTER_COLUMNS];

    /* The result of node_dual_solve. */
    double value;
    double room;  /* the highest cost of the free edges that still counts */
    bool at_best; /* the pricing's last tree is that of the best multipliers */
    double *share;
    EdgeShare *mix; /* the free edges of the mix's trees */
    int32_t mix_count;
} NodeDual;

/* Test arena->failed. */
void node_dual_create(NodeDual *dual, const Graph *core, bool precise, Arena *arena);

/* Raises the node's bound, stores its multipliers and offers the feasible trees that it meets.
 * False if the node needs no children. */
bool node_dual_solve(NodeDual *dual, Explorer *explorer, Subproblem *node);

/* Reduced-cost fixing, for the node just solved. */
void node_dual_fix(NodeDual *dual, Subproblem *node);

#endif

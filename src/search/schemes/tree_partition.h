/* What the schemes of Aggarwal, Aneja and Nair and of Yamada, Watanabe and Kataoka share: a bound
 * from the convex hull, and the partition of a subproblem around one of its feasible trees. */
#ifndef WCMST_SEARCH_TREE_PARTITION_H
#define WCMST_SEARCH_TREE_PARTITION_H

#include "search/explorer.h"
#include "search/shogan/pricing.h"

typedef struct TreePartition {
    Pricing pricing;
    bool fixing;
    int32_t *tree; /* a feasible tree of the subproblem, already offered */
} TreePartition;

/* Test arena->failed. */
void tree_partition_create(TreePartition *partition, const Graph *core, unsigned techniques,
                           Arena *arena);

/* Finds the facet of the subproblem's hull that crosses the budget, offers the tree at its feasible
 * end, and raises the node's bound to the crossing. False if that leaves nothing to search for. */
bool tree_partition_bound(TreePartition *partition, Explorer *explorer, Subproblem *node,
                          const char *source);

/* With e1 .. eK the tree's edges outside A, child k forces e1 .. e(k-1) and forbids ek. */
void tree_partition_branch(const TreePartition *partition, Explorer *explorer, Subproblem *node);

#endif

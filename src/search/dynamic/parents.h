/* Some of the trees of a block, as independent choices. */
#ifndef WCMST_SEARCH_DYNAMIC_PARENTS_H
#define WCMST_SEARCH_DYNAMIC_PARENTS_H

#include "graph/exchanges.h"
#include "search/pareto/lists.h"

/* Writes, for each vertex of the block but its first, the list of its edges to earlier vertices
 * that lose at most `limit` against the edge to its parent. Any choice of one from each list is a
 * tree. Reorders the block's edges and returns the number of lists; the work may halt. */
int32_t list_parents(Lists *lists, const Graph *graph, const bool *in_tree, Block block, Wide limit,
                     List *classes);

#endif

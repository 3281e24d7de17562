/* A first tree where the dual's own is within a budget only by the grace of rounding. */
#ifndef WCMST_SEARCH_TIES_SAFE_TREE_H
#define WCMST_SEARCH_TIES_SAFE_TREE_H

#include "graph/outcome.h"

/* Solves the dual again, with each budget that `refused` breaks lowered by more than rounding can
 * hide. The tree lives in `arena`; NULL if it finds none, or has no memory. */
const int32_t *find_safe_tree(const Graph *graph, const int32_t *refused, Control *control,
                              Arena *arena);

#endif

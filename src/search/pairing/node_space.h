/* The exchanges of a subproblem. Slices name items by their numbers, so every rank and every later
 * release must get the same items from the same node and cutoff: nothing here is an estimate. */
#ifndef WCMST_SEARCH_PAIRING_NODE_SPACE_H
#define WCMST_SEARCH_PAIRING_NODE_SPACE_H

#include "graph/minor.h"
#include "search/pairing/space.h"
#include "search/subproblem.h"

typedef enum Loaded { LOADED, NO_TREES, TOO_LARGE } Loaded;

/* Makes the minor that the node leaves of the core, with its rows and limits as further budgets,
 * and fills a space on it under the node's multipliers. The minor's arena owns both; free it in any
 * case. */
Loaded node_space_load(const Graph *core, Subproblem *node, int64_t cutoff, Minor *minor,
                       Space *space);

#endif

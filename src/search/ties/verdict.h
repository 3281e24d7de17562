/* What the search does about a tree that the instance's check refuses. */
#ifndef WCMST_SEARCH_TIES_VERDICT_H
#define WCMST_SEARCH_TIES_VERDICT_H

#include "graph/minor.h"
#include "search/explorer.h"

/* For a refused tree of a core of `graph`: a resource in which the user's own weights put its whole
 * family over the budget, or REFUSED_ALONE. */
Verdict verdict_on_family(const Graph *graph, const Minor *core, const int32_t *tree);

#endif

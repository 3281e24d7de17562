/* Branching that splits a core: it decides the edges across a separator of the largest block. */
#ifndef WCMST_SEARCH_SEPARATORS_H
#define WCMST_SEARCH_SEPARATORS_H

#include "search/pool.h"

/* Whether the core's largest block is most of it, and falls into two large parts when a few edges
 * are cut. O(m) and one call of METIS. */
bool separators_worthwhile(const Graph *core);

/* Pushes fresh subproblems that partition the trees of `root`; a copy of it if there is nothing to
 * split. The core is undirected. False without memory, and the pool is then as it was. */
bool separators_split(const Graph *core, const Subproblem *root, Pool *pool);

#endif

/* Improving a tree by solving one region of the graph exactly, with the rest of the tree fixed. */
#ifndef WCMST_SEARCH_REGIONS_H
#define WCMST_SEARCH_REGIONS_H

#include "base/failure.h"
#include "graph/outcome.h"
#include "search/options.h"

/* An exact search, which starts from the tree in `outcome`. */
typedef bool SolveFunction(const Graph *graph, const SolveOptions *options, Control *control,
                           Outcome *outcome, Failure *failure);

/* Whether the feasible `tree` became cheaper; it stays feasible. The core is undirected and has no
 * check. `work` is in units of roughly 10 ns, and the seed picks the regions. */
bool regions_improve(const Graph *core, int32_t *tree, int64_t work, uint64_t seed,
                     SolveFunction *solve, Control *control);

#endif

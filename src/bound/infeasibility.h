/* Why an instance has no feasible tree, in words for its user. */
#ifndef WCMST_BOUND_INFEASIBILITY_H
#define WCMST_BOUND_INFEASIBILITY_H

#include "graph/outcome.h"

/* Writes the plainest reason into an outcome that is known to be infeasible. */
void explain_infeasibility(const Graph *graph, Outcome *outcome);

#endif

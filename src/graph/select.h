/* The cheap edges under a Lagrangian cost. Most passes over a large graph are this one. */
#ifndef WCMST_GRAPH_SELECT_H
#define WCMST_GRAPH_SELECT_H

#include "graph/weighting.h"

/* Writes those of the listed edges whose key is at most `ceiling`, and returns their number.
 * `edges` is NULL for 0 .. count - 1, and `selected` has room for all of them. */
int32_t select_edges_up_to(const Graph *graph, const Weighting *weighting, const int32_t *edges,
                           int32_t count, Wide ceiling, int32_t *selected);

#endif

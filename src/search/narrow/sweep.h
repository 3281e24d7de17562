/* The Pareto list of one block, by dynamic programming along a vertex order. */
#ifndef WCMST_SEARCH_NARROW_SWEEP_H
#define WCMST_SEARCH_NARROW_SWEEP_H

#include "search/narrow/network.h"

/* The non-dominated spanning trees that lose at most `limit`; test lists->failed. */
List sweep_network(Lists *lists, const Network *network, Wide limit);

#endif

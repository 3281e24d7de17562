/* Branching on the number of edges in a class. Where edges fall into clusters, the dual mixes trees
 * with k and k + 1 heavy edges, and forbidding one edge only swaps in its twin. */
#ifndef WCMST_SEARCH_SHOGAN_COUNT_SPLIT_H
#define WCMST_SEARCH_SHOGAN_COUNT_SPLIT_H

#include "search/shogan/split.h"

enum { MAX_COUNT_SPLITS = 3 };

/* Splits of the node just solved, on weight thresholds at which its mix has a fractional count.
 * Returns their number. `scratch` has an entry for each edge of the mix. */
int count_splits(const Mix *mix, const Subproblem *node, int64_t *scratch,
                 Split splits[MAX_COUNT_SPLITS]);

/* The same on sums of price classes: with three kinds of edge or more, the mix can keep any one
 * count whole. */
int class_splits(const Mix *mix, const Subproblem *node, const PriceClasses *prices,
                 Split splits[MAX_PRICE_CLASSES]);

#endif

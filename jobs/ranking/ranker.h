/* The spanning trees of an undirected graph by rising Lagrangian cost, each of them once. */
#ifndef WCMST_JOBS_RANKING_RANKER_H
#define WCMST_JOBS_RANKING_RANKER_H

#include "base/control.h"
#include "graph/weighting.h"

typedef struct Ranker Ranker;

typedef struct RankedTree {
    const int32_t *edges; /* valid until the next call */
    Totals totals;
} RankedTree;

/* NULL without memory. The graph and `control` must outlive it. */
Ranker *ranker_create(const Graph *graph, const Weighting *weighting, Control *control);
void ranker_free(Ranker *ranker);

/* False when no tree is left or, if control->stop is set, when it had to stop. A tree costs 56
 * bytes, and time in proportion to the number of edges in which the trees so far differ. */
bool ranker_next(Ranker *ranker, RankedTree *tree);

/* Skips the trees to come whose weighted_excess is above `ceiling`, which may only fall. */
void ranker_lower_ceiling(Ranker *ranker, Wide ceiling);

/* For a loop that stores as it goes and holds `held` bytes: stops the control at its limits,
 * and at half of the machine's memory if it has no memory limit. */
bool ranking_should_stop(Control *control, size_t held);

#endif

/* What jobs take from the exact dual of one budget: a bound, trees on the facet of the convex hull
 * that the budget crosses, and the core around that facet. */
#ifndef WCMST_JOBS_FACET_H
#define WCMST_JOBS_FACET_H

#include "bound/dual.h"
#include "graph/minor.h"
#include "graph/outcome.h"

/* Solves the dual. If it is tight, its light and heavy trees differ by one exchange, and the heavy
 * one costs less than the dual's value. The trees live in `arena`. False without memory. */
bool facet_find(const Graph *graph, Arena *arena, Dual *facet);

/* Gives `outcome` the bound and the tree within the budget, or the proof that there is none. */
void facet_report(const Dual *facet, const Graph *graph, Outcome *outcome, const char *source);

/* A minor that holds the facet and every feasible tree cheaper than `cutoff`, which must exceed the
 * bound of a tight dual. With `plain` it is the whole graph. False without memory. */
bool facet_core(const Dual *facet, const Graph *graph, int64_t cutoff, bool plain, Minor *core);

#endif

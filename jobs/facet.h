/* What jobs take from the exact dual of one budget: a bound, trees on the facet of the convex hull
 * that the budget crosses, and the core around that facet. */
#ifndef WCMST_JOBS_FACET_H
#define WCMST_JOBS_FACET_H

#include "bound/dual.h"
#include "graph/minor.h"
#include "graph/outcome.h"

typedef struct Facet {
    Dual dual;
    /* For DUAL_TIGHT, two minimal trees that differ by one exchange. `over` is over the budget, so
     * it costs less than the dual's value; it has the edge `entering`, and `within` has not. */
    int32_t *within, *over;
    Totals within_totals, over_totals;
    int32_t entering;
} Facet;

/* For DUAL_SLACK, `within` is a cheapest tree. The trees live in `arena`. O(n log n) beyond the
 * dual. False without memory. */
bool facet_find(const Graph *graph, Arena *arena, Facet *facet);

/* Gives `outcome` the bound and the tree within the budget, or the proof that there is none. */
void facet_report(const Facet *facet, const Graph *graph, Outcome *outcome, const char *source);

/* A minor that holds the facet and every feasible tree cheaper than `cutoff`, which must exceed the
 * bound of a tight dual. With `plain` it is the whole graph. False without memory. */
bool facet_core(const Facet *facet, const Graph *graph, int64_t cutoff, bool plain, Minor *core);

#endif

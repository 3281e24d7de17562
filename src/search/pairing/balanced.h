/* Pairing as a search for good trees. It joins four short lists of the sets that lose least, so
 * that both sides are equally large and n sums try n^2 sets.
 *
 * Where many exchanges lose next to nothing, as with prices by the metre, this fills the budgets to
 * thirty or forty bits. The lists are then longer, and only sums of nearly the right cost are
 * formed, which gains half as many bits again (Wagner, 2002). */
#ifndef WCMST_SEARCH_PAIRING_BALANCED_H
#define WCMST_SEARCH_PAIRING_BALANCED_H

#include "base/control.h"
#include "bound/relax.h"

typedef struct BalancedGoal {
    int64_t bound;  /* no tree is cheaper */
    int64_t enough; /* a tree this cheap ends the search */
    int64_t cutoff; /* only cheaper trees count */
    int64_t work;   /* in about nanoseconds */
    uint64_t seed;
} BalancedGoal;

/* For an undirected graph with its solved dual. Writes the best tree found that is within the
 * budgets and below the cutoff; false if there is none, or no memory. */
bool balanced_search(const Graph *graph, const Relaxation *relaxation, BalancedGoal goal,
                     Control *control, int32_t *tree);

#endif

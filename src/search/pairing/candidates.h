/* The exchanges that a search for good trees draws on, the most useful first. */
#ifndef WCMST_SEARCH_PAIRING_CANDIDATES_H
#define WCMST_SEARCH_PAIRING_CANDIDATES_H

#include "base/rng.h"
#include "bound/relax.h"
#include "search/pairing/spread.h"

/* The caller sets the first three. */
typedef struct Candidates {
    const Graph *graph;
    const Relaxation *relaxation;
    Rng rng;
    Exchange *exchanges;
    int32_t *order; /* of the `count` that lose at most `gap` */
    int32_t count;
    Wide gap; /* 0 until they are in order */
} Candidates;

/* The least exchange of each edge that is near enough. Its leaving edge is the last of its
 * cycle in one order of the tree, so any set with different leaving edges makes a tree. */
bool candidates_list(Candidates *candidates, Wide gap, Arena *arena);

/* Orders them for a gap, and drops those beyond it. False without memory, as above and below. */
bool candidates_order(Candidates *candidates, Wide gap);

/* Writes the first ones, and returns their number. Ties get losses below the unit, which keep their
 * order. */
int32_t candidates_first(const Candidates *candidates, Wide unit, int32_t most,
                         Exchange *exchanges);

/* How far the mean sum of some lists is from the budgets. */
typedef struct Offset {
    Spread spread;
    double weight[MAX_RESOURCES];
    double square; /* in widths */
} Offset;

/* Applies ties to the space's tree until that mean meets the budgets. Each item is in the given
 * share of its list, and the ties leave the edges of those items alone. */
bool candidates_centre(const Candidates *candidates, Space *space, const double *share,
                       Offset *offset, Arena *arena);

#endif

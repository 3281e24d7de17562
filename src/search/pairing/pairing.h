/* Pairing closes a subproblem by meeting in the middle over its exchanges.
 *
 *     choice.c      whether to pair a subproblem or to branch
 *     slices.c      it becomes slices, enough for the ranks
 *     pairing.c     a slice is worked off piece by piece
 *     node_space.c  its exchanges
 *     space.c       their values in whole units, and their conflicts
 *     spread.c      what a typical set of them is like
 *     staircase.c   which sets are stored and which streamed, and the work that this will take
 *     sums.c        the sets of one side, as two lists that METIS keeps short
 *     join.c        the inner loop
 *     balanced.c    the same join as a search for good trees, without a proof
 *     candidates.c  its exchanges
 *     quarters.c    its lists
 */
#ifndef WCMST_SEARCH_PAIRING_PAIRING_H
#define WCMST_SEARCH_PAIRING_PAIRING_H

#include "graph/minor.h"
#include "search/explorer.h"
#include "search/pairing/join.h"
#include "search/pairing/staircase.h"

/* One rank's workspace for a core. It keeps what the next slice is likely to need. */
typedef struct Pairing {
    const Graph *core;
    int32_t piece_sums; /* stored at a time */

    /* The subproblem, as a graph whose budgets include its rows. */
    Subproblem *loaded;
    Minor minor;
    Space space;
    Spread spread;
    double *chance;
    int32_t *whole;

    /* The band whose lists are built, and the stored costs that divide it into pieces. */
    Band band;
    Arena lists, table;
    Join join;
    int64_t *cuts;
    int32_t cut_count;
    int64_t list_work;
    int64_t piece_work; /* a running mean; above 0 */
    Explorer *explorer;
} Pairing;

/* Whether most edges count in most budgets. Where they do not, as with a budget for each zone, a
 * branch settles part of the problem for good, and pairing seldom wins. */
bool has_dense_budgets(const Graph *graph);

/* Test arena->failed. */
void pairing_create(Pairing *pairing, const Graph *core, Arena *arena);
void pairing_release(Pairing *pairing);

/* Plans the pairing of a node under its multipliers; false if it has far too many sets. A plan
 * without bands says that it has no tree left. */
bool pairing_plan(Pairing *pairing, Explorer *explorer, const Subproblem *node, Staircase *plan);

/* Whether the lists of the last plan fit the memory. In doubt it counts them, which takes long. */
bool pairing_fits(const Pairing *pairing, Explorer *explorer, const Staircase *plan);

/* Gives the node the slices of the last plan. */
void pairing_branch(const Pairing *pairing, Explorer *explorer, const Subproblem *node,
                    const Staircase *plan);

/* Offers every tree of a piece of a slice, and leaves the rest to its children. */
void pairing_expand(Pairing *pairing, Explorer *explorer, Subproblem *node);

#endif

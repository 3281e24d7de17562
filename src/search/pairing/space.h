/* The trees near a minimal tree, as sets of exchanges whose values add up.
 *
 * Let T be minimal under the cost k = c + mu.w. Any other tree is T plus a matching of single
 * exchanges (Brualdi, 1969), none of which gains, and
 *
 *     its cost = the Lagrangian value of T + the exchanges' losses + mu.(its slack in the budgets).
 *
 * So below a cutoff the losses and the priced slacks together stay within one small gap. A Space
 * holds both in whole units, rounded so that this condition only widens. */
#ifndef WCMST_SEARCH_PAIRING_SPACE_H
#define WCMST_SEARCH_PAIRING_SPACE_H

#include "base/bitset.h"
#include "graph/exchanges.h"

enum { MOST_ITEMS = 4096, ITEM_WORDS = MOST_ITEMS / 64 + 1 };

/* An exchange, by what it changes. */
typedef struct Item {
    int64_t cost;
    int32_t loss; /* in units, rounded down */
    int32_t out, in;
} Item;

/* Priced weights in units, modulo 2^32: a sum is right wherever it is near enough to matter. */
typedef struct Point {
    uint32_t lane[MAX_RESOURCES];
} Point;

typedef struct Space {
    const Graph *graph;
    Weighting weighting;
    const int32_t *tree;
    Totals totals; /* of the tree */
    Wide unit;

    Item *items; /* by rising loss */
    int32_t count, words;
    uint64_t *conflicts; /* for each item, the set of those that no tree needs beside it */

    /* Set by space_project. */
    int lanes;
    Point *points;
    Point room;     /* the tree's slack: a feasible set's points add up to no more in any lane */
    int32_t margin; /* what rounding can add to the slacks of all lanes together */

    uint8_t *leaves; /* scratch */
    int32_t *sets;
} Space;

/* The units to divide a gap into: fine, but with bits to spare in a lane that is the only one. */
static inline int32_t space_units(const Graph *graph) {
    return graph->resources > 1 ? 1 << 16 : 1 << 10;
}

/* The gap for trees cheaper than `cutoff`, under the weighting; negative if there are none. */
Wide space_gap(const Space *space, int64_t cutoff);

/* The same in units, and -1 for none. */
int32_t space_reach(const Space *space, int64_t cutoff);

/* Fills a space whose graph, weighting, tree, totals and unit are set, from up to MOST_ITEMS
 * exchanges, which it sorts, for sets that lose at most `reach`. The order depends on nothing but
 * their values. Test arena->failed. */
void space_fill(Space *space, Exchange *exchanges, int32_t count, int32_t reach, Arena *arena);

/* Gives each listed budget a lane, for sets that lose at most `reach`. Test arena->failed. */
void space_project(Space *space, const int *budgets, int lanes, int32_t reach, Arena *arena);

/* Writes the tree that the items make; false if they make none, or break a budget. */
bool space_tree(const Space *space, const int32_t *chosen, int32_t count, int32_t *tree);

static inline const uint64_t *space_conflicts(const Space *space, int32_t item) {
    return space->conflicts + (size_t)item * (size_t)space->words;
}

static inline int64_t item_weight(const Space *space, const Item *item, int budget) {
    return space->graph->weight[budget][item->in] - space->graph->weight[budget][item->out];
}

#endif

/* The open round of a search: its core, its explorer and what they have proven. */
#ifndef WCMST_SEARCH_ROUND_H
#define WCMST_SEARCH_ROUND_H

#include "search/incumbent.h"

/* Starts the explorer on open.core and open.target, with an empty pool. False without memory. */
bool round_start(Search *search);
void round_free(Search *search);

/* The round seeks trees below this cost of the whole graph. */
int64_t round_cutoff(const Search *search);

static inline int64_t round_nodes(const Search *search) {
    return search->outcome->nodes - search->open.first_node;
}

static inline bool round_takes_turns(const Search *search) {
    return search->techniques != 0 && search->graph->root == UNDIRECTED;
}

/* Solves the core's dual, once, if there will be turns. False without memory. */
bool round_relax(Search *search);

/* A bound above every tree's cost becomes the proof that none is feasible. */
void round_raise_bound(Search *search, int64_t bound);

/* Raises the outcome's bound to what the open round has proven. */
void round_update_bound(Search *search);

/* Records that the core has no tree below the cutoff. */
void round_settle(Search *search);

#endif

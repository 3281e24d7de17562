/* The best tree of a search, and what its caller hears of it. */
#ifndef WCMST_SEARCH_INCUMBENT_H
#define WCMST_SEARCH_INCUMBENT_H

#include "search/state.h"

static inline bool is_within_tolerance(const Search *search) {
    const SolveOptions *options = search->options;
    return options->tolerance > 0 && options_gap(options, search->outcome) <= options->tolerance;
}

static inline bool is_proven(const Search *search) {
    return search->outcome->bound >= search->outcome->totals.cost;
}

/* Offers a tree of the whole graph. False only if it fails the instance's check. */
bool search_accept(Search *search, const int32_t *tree, const char *source);
void search_report(Search *search, const char *source, const char *warning);

/* Stops the search for lack of memory, unless `ok`; returns `ok`. */
bool search_has_memory(Search *search, bool ok);

#endif

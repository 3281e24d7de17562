/* Running the exact search in this process. */
#ifndef WCMST_TESTS_SEARCH_RUNS_H
#define WCMST_TESTS_SEARCH_RUNS_H

#include "search/search.h"

/* Fails the test if the search does. Free the outcome. */
Outcome run_search(const Graph *graph, const SolveOptions *options, Control control);

/* Returns the nodes that the proof took. */
int64_t assert_proves(const Graph *graph, SolveOptions options, int64_t optimum, uint64_t seed);

unsigned random_techniques(uint64_t seed);

/* For Control.interrupted: true once the int at `left` has been counted below zero. */
bool count_down(void *left);

/* For a TreeCheck whose data is the graph. */
bool accepts_one_in_three(const void *data, const int32_t *tree);

#endif

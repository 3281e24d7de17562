/* Stands in for the parts of the solver that the library does not have yet. */
#include "jobs/rank.h"
#include "search/search.h"

#define WEAK __attribute__((weak))
#define NOT_BUILT FAIL(failure, FAILURE_RUN, "%s is not built yet", __func__)
#pragma GCC diagnostic ignored "-Wunused-parameter"

WEAK bool rank_trees(const Graph *graph, const RankRequest *request, Control *control,
                     Failure *failure) {
    return NOT_BUILT;
}

WEAK Search *search_create(const Graph *graph, const SolveOptions *options, Control *control,
                           Outcome *outcome, Failure *failure) {
    (void)NOT_BUILT;
    return NULL;
}

WEAK bool search_finish(Search *search, Failure *failure) {
    return NOT_BUILT;
}

WEAK void search_run(Search *search) {}

WEAK bool search_should_stop(Search *search) {
    return true;
}

WEAK const Graph *search_job_graph(const Search *search) {
    return NULL;
}

WEAK void search_take_job(Search *search, const Outcome *result, const char *name) {}

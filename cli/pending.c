/* Stands in for the parts of the solver that the library does not have yet. */
#include "jobs/rank.h"

#define WEAK __attribute__((weak))
#define NOT_BUILT FAIL(failure, FAILURE_RUN, "%s is not built yet", __func__)
#pragma GCC diagnostic ignored "-Wunused-parameter"

WEAK bool rank_trees(const Graph *graph, const RankRequest *request, Control *control,
                     Failure *failure) {
    return NOT_BUILT;
}
